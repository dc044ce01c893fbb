//! ELF files, with the names of their functions and of their chip.

use object::read::elf::{ElfFile32, FileHeader, ProgramHeader};
use object::{LittleEndian, Object, ObjectSection, ObjectSymbol, SymbolKind};

use super::{Image, foreign};
use crate::error::{Error, Result, excerpt, fail};

const LONGEST_NAME: usize = 200;

/// Without its parameters, and without the compiler's suffixes.
fn readable(symbol: &str) -> String {
    let stem = symbol.split('.').next().unwrap_or(symbol);
    let options = cpp_demangle::DemangleOptions::new().no_params().no_return_type();
    let symbol = Some(stem).filter(|stem| stem.starts_with("_Z") && stem.len() <= LONGEST_NAME);
    let demangled = symbol.and_then(|stem| {
        cpp_demangle::Symbol::new(stem)
            .ok()?
            .demangle_with_options(&options)
            .ok()
    });
    excerpt(demangled.as_deref().unwrap_or(stem))
}

impl Image {
    pub fn from_elf(bytes: &[u8]) -> Result<Self> {
        match bytes.get(18..20).filter(|_| bytes.starts_with(b"\x7FELF")) {
            Some(&[low, high]) => foreign::refuse_by_machine(u16::from_le_bytes([low, high]))?,
            _ => fail!("this is not an ELF file"),
        }
        let damaged = |cause: &dyn std::fmt::Display| Error::new(format!("the ELF file is damaged: {cause}"));
        let file = ElfFile32::<LittleEndian>::parse(bytes).map_err(|error| damaged(&error))?;
        if file.elf_header().e_phnum(LittleEndian) == 0 {
            fail!("this ELF file has not been linked");
        }
        let mut image = Self::default();
        for segment in file.elf_program_headers() {
            let content = segment
                .data(LittleEndian, bytes)
                .map_err(|()| damaged(&"a segment lies outside it"))?;
            if !content.is_empty() {
                image.put(segment.p_paddr(LittleEndian), content)?;
            }
        }
        let note = file
            .section_by_name(".note.gnu.avr.deviceinfo")
            .and_then(|section| section.data().ok());
        let name = note.and_then(|note| note.split(|&byte| byte == 0).find(|word| word.starts_with(b"at")));
        image.device = name.map(|name| excerpt(&String::from_utf8_lossy(name)));
        for symbol in file
            .symbols()
            .filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.size() > 0)
        {
            let start = symbol.address() as u32;
            image.functions.push((
                start..start.saturating_add(symbol.size() as u32),
                readable(symbol.name().unwrap_or_default()),
            ));
        }
        Ok(image)
    }
}
