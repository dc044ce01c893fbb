//! What is written under a module, so that a picture which is passed on still says what it shows.

use super::Look;
use crate::module::{Backlight, Module};
use crate::named::Named;

pub const WHAT_IF_MARK: &str = "What-if: not sold like this";

#[derive(Clone, Debug, PartialEq)]
pub struct Caption {
    pub name: String,
    /// Its glass, backlight and size.
    pub detail: String,
    pub is_what_if: bool,
}

impl Caption {
    pub fn of(module: &Module, look: &Look) -> Self {
        let backlight = match look.backlight_on(module) {
            Backlight::Off => "no backlight".into(),
            colour => format!("{} backlight", colour.label().to_lowercase()),
        };
        let outline = module.spec().geometry.outline;
        let mut parts = vec![look.technology_of(module).label().to_owned(), backlight];
        if module.has_what_if_rom() {
            parts.push(format!("ROM {}", module.rom().id()));
        }
        parts.push(format!("{}\u{A0}×\u{A0}{}\u{A0}mm", outline.0, outline.1));
        Self {
            name: module.name_with_size(),
            detail: parts.join(", "),
            is_what_if: look.is_what_if(module) || module.has_what_if_rom(),
        }
    }
}
