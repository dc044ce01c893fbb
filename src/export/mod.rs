//! A project as firmware source, as a script, or as a sheet for translators.

mod boards;
mod bus;
mod cost;
mod earlier;
mod expander;
mod features;
mod firmware;
pub mod folder;
mod keywords;
mod library;
mod listing;
mod neighbours;
mod options;
mod outline;
pub mod own_file;
mod pins;
mod ports;
mod prefix;
mod script;
mod source_text;
mod start_up;
pub mod translation_sheet;
pub mod walk;

pub use cost::{Cost, cost};
pub use earlier::Earlier;
use firmware::Firmware;
pub use options::{Options, USUAL_PREFIX};
pub use pins::Pin;

use crate::chip::Interface;
use crate::error::Result;
use crate::module::Module;
use crate::named::named;
use crate::project::Project;
use crate::project::wiring::Library;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Arduino,
    C,
    Header,
    Rust,
    Python,
    MicroPython,
    Script,
}

named!(Language {
    Arduino: "arduino", "Arduino";
    C: "c", "C";
    Header: "h", "C header";
    Rust: "rust", "Rust";
    Python: "python", "Python";
    MicroPython: "micropython", "MicroPython";
    Script: "lcd", "Script";
});

impl Language {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Arduino => "ino",
            Self::C => "c",
            Self::Header => "h",
            Self::Rust => "rs",
            Self::Python | Self::MicroPython => "py",
            Self::Script => "lcd",
        }
    }

    /// The buses that its source can be written for, the usual one first.
    pub fn interfaces(self, module: &Module) -> &'static [Interface] {
        match self {
            Self::Arduino | Self::C | Self::Header | Self::Rust | Self::MicroPython => module.interfaces(),
            Self::Python => &[Interface::I2c],
            Self::Script => &[],
        }
    }

    pub fn libraries(self) -> &'static [Library] {
        match self {
            Self::Arduino => &[Library::None, Library::LiquidCrystal, Library::LiquidCrystalI2c],
            Self::C => &[Library::None, Library::Stm32Hal, Library::EspIdf, Library::PicoSdk],
            Self::Rust => &[Library::None, Library::EmbeddedHal],
            Self::Header | Self::Python | Self::MicroPython | Self::Script => &[Library::None],
        }
    }

    /// Whether its names are global, so that a second display needs others.
    pub fn takes_a_prefix(self) -> bool {
        matches!(self, Self::Arduino | Self::C | Self::Header)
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
        Language::Python => firmware()?.python(&library::Rplcd::of(module, options.backpack)?),
        Language::MicroPython => firmware()?.micropython(),
    }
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
