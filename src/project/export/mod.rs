//! A project as firmware source, or as a script.

mod script;

use super::Project;
use crate::chip::Interface;
use crate::error::{Result, fail};
use crate::module::Module;
use crate::named::{Named, named};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Arduino,
    C,
    Rust,
    Python,
    Script,
}

named!(Language {
    Arduino: "arduino", "Arduino";
    C: "c", "C";
    Rust: "rust", "Rust";
    Python: "python", "Python";
    Script: "lcd", "Script";
});

impl Language {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Arduino => "ino",
            Self::C => "c",
            Self::Rust => "rs",
            Self::Python => "py",
            Self::Script => "lcd",
        }
    }

    /// The buses that its source can be written for, the usual one first.
    pub fn interfaces(self, module: &Module) -> &'static [Interface] {
        match self {
            Self::C | Self::Rust => module.interfaces(),
            Self::Arduino => &[Interface::FourBit, Interface::EightBit],
            Self::Python => &[Interface::I2c],
            Self::Script => &[],
        }
    }
}

/// `screen` is the one that a script shows; firmware holds them all.
pub fn export(
    project: &Project,
    module: &Module,
    language: Language,
    interface: Option<Interface>,
    screen: usize,
) -> Result<String> {
    let library = match language {
        Language::Script => return Ok(script::write(project, module, screen)),
        Language::Arduino => Some("LiquidCrystal"),
        Language::Python => Some("RPLCD"),
        Language::C | Language::Rust => None,
    };
    if let Some(library) = library.filter(|_| !module.features().suits_libraries) {
        fail!(
            "{library} does not drive the {}; export to C, which also builds in a sketch, or to Rust",
            module.spec().controller.label()
        );
    }
    let choices = language.interfaces(module);
    let interface = interface.unwrap_or(choices[0]);
    if !choices.contains(&interface) {
        let ids: Vec<_> = choices.iter().map(|choice| choice.id()).collect();
        fail!(
            "{} source for {} cannot use the bus `{}`; choose from {}",
            language.label(),
            module.id(),
            interface.id(),
            ids.join(", ")
        );
    }
    fail!("{}", interface.id())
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
