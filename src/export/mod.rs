//! A project as firmware source, as a script, or as a sheet for translators.

mod bus;
mod cost;
mod expander;
mod firmware;
mod outline;
mod pins;
mod ports;
mod rplcd;
mod script;
pub mod translation_sheet;
pub mod walk;

use std::path::{Path, PathBuf};

use bus::Bus;
pub use cost::{Cost, cost};
use firmware::Firmware;
pub use pins::{InputKind, Pin};

use crate::bus::backpack::Wiring;
use crate::chip::Interface;
use crate::error::{Error, Result, fail};
use crate::files;
use crate::module::Module;
use crate::named::{Named, named};
use crate::project::Project;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Arduino,
    C,
    Header,
    Rust,
    Python,
    Script,
}

named!(Language {
    Arduino: "arduino", "Arduino";
    C: "c", "C";
    Header: "h", "C header";
    Rust: "rust", "Rust";
    Python: "python", "Python";
    Script: "lcd", "Script";
});

impl Language {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Arduino => "ino",
            Self::C => "c",
            Self::Header => "h",
            Self::Rust => "rs",
            Self::Python => "py",
            Self::Script => "lcd",
        }
    }

    /// The buses that its source can be written for, the usual one first.
    pub fn interfaces(self, module: &Module) -> &'static [Interface] {
        match self {
            Self::Arduino | Self::C | Self::Header | Self::Rust => module.interfaces(),
            Self::Python => &[Interface::I2c],
            Self::Script => &[],
        }
    }
}

/// What to export, and for which wiring.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub language: Language,
    /// `None` is the usual one.
    pub interface: Option<Interface>,
    /// `None` is the usual one.
    pub i2c_address: Option<u8>,
    /// It is used where the bus is I2C and the module has no port of its own.
    pub backpack: Wiring,
    /// Of a sketch. `None` is what suits the project.
    pub input: Option<InputKind>,
    /// Of a sketch. Those that are not here have their usual pins, and those that it does not use are passed over.
    pub pins: Vec<Pin>,
}

impl Options {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            interface: None,
            i2c_address: None,
            backpack: Wiring::default(),
            input: None,
            pins: Vec::new(),
        }
    }

    pub fn input_for(&self, project: &Project) -> InputKind {
        self.input.unwrap_or_else(|| InputKind::usual(project))
    }

    /// Every pin of the sketch, for its bus and its input.
    pub fn pins_for(&self, project: &Project, module: &Module) -> Result<Vec<Pin>> {
        let mut pins = pins::usual(self.bus(module)?, module, self.input_for(project));
        for pin in &mut pins {
            if let Some(own) = self.pins.iter().rfind(|own| own.name.eq_ignore_ascii_case(&pin.name)) {
                pin.pin = own.pin.trim().to_ascii_uppercase();
            }
        }
        Ok(pins)
    }

    fn bus(&self, module: &Module) -> Result<Bus> {
        let choices = self.language.interfaces(module);
        let names_a_backpack = self.backpack != Wiring::default() && module.description().ports().takes_backpack();
        let asked = self.interface.map(|bus| {
            if bus == Interface::Spi && self.backpack.is_on_spi() && names_a_backpack {
                Interface::I2c
            } else {
                bus
            }
        });
        match asked
            .or(names_a_backpack.then_some(Interface::I2c))
            .or(choices.first().copied())
        {
            Some(interface) if choices.contains(&interface) => Ok(Bus::of(module, interface, self.backpack)),
            interface => {
                let ids: Vec<_> = choices.iter().map(|choice| choice.id()).collect();
                fail!(
                    "{} source for {} cannot use the bus `{}`; choose from {}",
                    self.language.label(),
                    module.id(),
                    interface.map_or("", Named::id),
                    ids.join(", ")
                )
            }
        }
    }
}

/// `screen` is the one that a script shows; firmware holds them all.
pub fn export(project: &Project, module: &Module, options: &Options, screen: usize) -> Result<String> {
    let firmware = || Firmware::new(project, module, options);
    match options.language {
        Language::Script => Ok(script::write(project, module, screen)),
        Language::Arduino => firmware()?.sketch(),
        Language::C => firmware()?.c(),
        Language::Header => firmware()?.header(),
        Language::Rust => firmware()?.rust(),
        Language::Python => {
            let library = rplcd::Settings::of(module, options.backpack)?;
            firmware()?.python(&library)
        }
    }
}

/// Writes an Arduino sketch as a folder, and returns the path of the user's own file, which is only ever created.
pub fn write_sketch_folder(project: &Project, module: &Module, options: &Options, folder: &Path) -> Result<PathBuf> {
    let options = Options {
        language: Language::Arduino,
        ..options.clone()
    };
    let firmware = Firmware::new(project, module, &options)?;
    let header = firmware.header()?;
    let source = firmware.board_source()?;
    let in_folder = |error| Error::from(error).in_file(folder);
    std::fs::create_dir_all(folder).map_err(in_folder)?;
    // The Arduino IDE wants the main file to have the folder's name.
    let whole = folder.canonicalize().map_err(in_folder)?;
    let mut name = whole.file_name().unwrap_or("sketch".as_ref()).to_owned();
    name.push(".ino");
    let own = folder.join(name);
    files::write_bytes(&folder.join("lcd_screens.h"), header)?;
    files::write_bytes(&folder.join("lcd_screens.cpp"), source)?;
    if own.symlink_metadata().is_err() {
        files::write_bytes(&own, firmware.users_file()?)?;
    }
    Ok(own)
}

/// A name in lower-case ASCII words, or `fallback` if it has none.
pub fn identifier(name: &str, fallback: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    let plain: String = name
        .nfkd()
        .filter(|c| !unicode_normalization::char::is_combining_mark(*c))
        .collect();
    let words: Vec<_> = plain
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let joined: String = words.join("_").to_ascii_lowercase().chars().take(40).collect();
    match joined.trim_end_matches('_') {
        "" => fallback.into(),
        digits_first if digits_first.starts_with(|c: char| c.is_ascii_digit()) => format!("n{digits_first}"),
        name => name.into(),
    }
}

/// A user's text made harmless inside a comment of any of the languages: it cannot end, nest or continue one.
fn comment(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{200E}' | '\u{200F}' | '\u{61C}')
    };
    let line: String = text
        .chars()
        .take(200)
        .map(|c| if is_hidden(c) { ' ' } else { c })
        .collect();
    let safe = line.replace("*/", "* /").replace("/*", "/ *").replace('\\', "∖");
    safe.replace("??", "? ?").replace("??", "? ?")
}
