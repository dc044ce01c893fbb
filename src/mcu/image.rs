//! Firmware files: Intel HEX and ELF.

use std::ops::Range;

use ihex::{ReaderError, Record};
use object::read::elf::{ElfFile32, FileHeader, ProgramHeader};
use object::{LittleEndian, Object, ObjectSection, ObjectSymbol, SymbolKind};

use super::cpu::FlashSize;
use super::cpu::decode::{self, Op, X, Y};
use super::{Board, Model};
use crate::error::{Error, Result, excerpt, fail};
use crate::named::Named;

pub const SIZE_LIMIT: u64 = 32 << 20;
/// avr-gcc puts RAM, EEPROM and fuses at addresses from here on.
const NOT_FLASH: u32 = 0x80_0000;
const LONGEST_NAME: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Image {
    pub(super) flash: Vec<u8>,
    /// The chip that an ELF file names.
    device: Option<String>,
    functions: Vec<(Range<u32>, String)>,
}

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
    pub fn of_flash(flash: Vec<u8>) -> Self {
        Self {
            flash,
            ..Self::default()
        }
    }

    fn put(&mut self, address: u32, bytes: &[u8]) -> Result<()> {
        if address >= NOT_FLASH {
            return Ok(());
        }
        let start = address as usize;
        let end = start + bytes.len();
        if end > Model::Atmega2560.flash_bytes() {
            fail!(
                "it is too large for the flash: it reaches 0x{end:X}, and the largest here, the ATmega2560's, has 256 KiB"
            );
        }
        self.flash.resize(end.max(self.flash.len()), 0xFF);
        self.flash[start..end].copy_from_slice(bytes);
        Ok(())
    }

    pub fn from_hex(text: &str) -> Result<Self> {
        let mut image = Self::default();
        let mut base = 0_u32;
        let mut last_line = None;
        for (number, line) in (1_u64..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty())
        {
            last_line = Some(number);
            let record = Some(line)
                .filter(|line| line.is_ascii())
                .map(Record::from_record_string);
            let outcome = match record {
                Some(Ok(Record::Data { offset, value })) => image.put(base.saturating_add(offset.into()), &value),
                Some(Ok(Record::ExtendedSegmentAddress(segment))) => {
                    base = u32::from(segment) << 4;
                    Ok(())
                }
                Some(Ok(Record::ExtendedLinearAddress(upper))) => {
                    base = u32::from(upper) << 16;
                    Ok(())
                }
                Some(Ok(Record::EndOfFile)) => return Ok(image),
                Some(Ok(_)) => Ok(()),
                Some(Err(ReaderError::ChecksumMismatch(..))) => Err(Error::new(
                    "the checksum is wrong, so the file is damaged; build it again",
                )),
                _ => Err(Error::new(format!("`{}` is not a record of Intel HEX", excerpt(line)))),
            };
            outcome.map_err(|error| error.at_line(number))?;
        }
        Err(Error::new("there is no end record, so the file is cut short; build it again").at_line(last_line))
    }

    pub fn from_elf(bytes: &[u8]) -> Result<Self> {
        let other_chip = "this ELF file is for another chip than an AVR; the ATmega328P and ATmega2560 are emulated";
        let machine = bytes.get(18..20).filter(|_| bytes.starts_with(b"\x7FELF"));
        match machine {
            None => fail!("this is not an ELF file"),
            Some([83, 0]) => {}
            Some(_) => fail!("{other_chip}"),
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

    pub fn has_names(&self) -> bool {
        !self.functions.is_empty()
    }

    pub fn function_at(&self, address: u32) -> Option<&str> {
        self.functions
            .iter()
            .find(|(range, _)| range.contains(&address))
            .map(|(_, name)| name.as_str())
    }

    /// The chip that an ELF file names, if it is one of ours.
    pub fn named_model(&self) -> Option<Model> {
        match self.device.as_deref()? {
            "atmega328" => Some(Model::Atmega328p),
            name => Model::from_id("", name).ok(),
        }
    }

    /// Where avr-libc's start-up code puts the stack, which is the end of the chip's RAM.
    fn stack_top(&self) -> Option<u16> {
        let code = decode::program(&self.flash, FlashSize(Model::Atmega2560.flash_bytes()));
        let (Op::Jmp(start) | Op::Rjmp(start)) = *code.first()? else {
            return None;
        };
        match *code.get(start as usize..)? {
            [Op::Eor(1, 1), Op::Out(1, _), Op::Ldi(Y, low), Op::Ldi(29, high), ..] => {
                Some(u16::from_le_bytes([low, high]))
            }
            [Op::Eor(1, 1), Op::Out(1, _), Op::Ldi(Y, low), ..] => Some(low.into()),
            _ => None,
        }
    }

    /// The chip that it is for, as far as that can be told.
    pub fn likely_model(&self) -> Option<Model> {
        let top = self.stack_top();
        let by_stack = || Model::ALL.iter().copied().find(|model| Some(*model.ram().end()) == top);
        if self.device.is_some() {
            self.named_model()
        } else {
            by_stack()
        }
    }

    pub fn check_fit(&self, board: Board) -> Result<()> {
        let model = board.model();
        let own = format!("the {} has an {}", board.label(), model.label());
        match (self.likely_model(), &self.device, self.stack_top()) {
            (Some(other), ..) if other != model => {
                let cure = if other.is_mega() { Board::Mega } else { Board::Uno };
                fail!(
                    "it was built for another chip, the {}, and {own}; choose the board `{}` (--board)",
                    other.label(),
                    cure.id()
                )
            }
            (None, Some(name), _) => fail!("it was built for another chip, the {name}, which is not emulated; {own}"),
            (None, None, Some(top)) if self.flash.len() <= model.flash_bytes() => {
                fail!("it was built for another chip, whose RAM ends at 0x{top:04X}; {own}")
            }
            _ => {}
        }
        if self.flash.len() > model.flash_bytes() {
            fail!(
                "it is too large for the flash: it needs {} bytes, and {own}, with {}",
                self.flash.len(),
                model.flash_bytes()
            );
        }
        if self.flash.iter().take(2).all(|&byte| byte == 0xFF) {
            fail!("there is no program at address 0; a bootloader or EEPROM file alone cannot be run");
        }
        Ok(())
    }
}

/// The first address after the variables, from the start-up loops that copy and clear them.
pub(super) fn data_end(code: &[Op]) -> Option<u16> {
    const START_UP_WORDS: usize = 48;
    let (Op::Jmp(start) | Op::Rjmp(start)) = *code.first()? else {
        return None;
    };
    let start_up = code.get(start as usize..)?;
    let mut loaded = [0; 32];
    let mut end = None;
    for ops in start_up.windows(3).take(START_UP_WORDS) {
        match *ops {
            [Op::Ldi(register, value), ..] => loaded[usize::from(register)] = value,
            [Op::StIncrement(_, X), Op::Cpi(X, low), Op::Cpc(27, high)] => {
                end = end.max(Some(u16::from_le_bytes([low, loaded[usize::from(high)]])));
            }
            [Op::Call(_) | Op::Rcall(_), ..] => break,
            _ => {}
        }
    }
    end
}
