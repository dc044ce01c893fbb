//! The colours, light and dark, and those of marks on the glass.

use egui::{Color32, Ui};

use crate::diagnostic::Severity;

#[derive(Clone, Copy)]
pub struct Colours {
    /// For the selection and the main action, and nothing else.
    pub accent: Color32,
    /// The accent as text, or as a thin line.
    pub link: Color32,
    pub selected: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// Behind a module.
    pub stage: Color32,
    pub panel: Color32,
    pub card: Color32,
    /// Under the pointer, or switched on.
    pub raised: Color32,
    /// Inside a box.
    pub field: Color32,
    /// Between panels.
    pub line: Color32,
    /// Round a control.
    pub border: Color32,
    pub text: Color32,
    pub weak: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

pub(super) const DARK: Colours = Colours {
    accent: hex(0x3574F5),
    link: hex(0x82AAFF),
    selected: hex(0x23314F),
    good: hex(0x45C286),
    warning: hex(0xF2B23E),
    error: hex(0xFF7B72),
    stage: hex(0x111215),
    panel: hex(0x1B1D22),
    card: hex(0x23262C),
    raised: hex(0x31353E),
    field: hex(0x131418),
    line: hex(0x2A2D34),
    border: hex(0x383C45),
    text: hex(0xE7E9ED),
    weak: hex(0x979DA8),
};

pub(super) const LIGHT: Colours = Colours {
    accent: hex(0x2563EB),
    link: hex(0x1D55D3),
    selected: hex(0xE2EBFF),
    good: hex(0x16864F),
    warning: hex(0x9E5800),
    error: hex(0xC4281C),
    stage: hex(0xE8EAEE),
    panel: hex(0xFFFFFF),
    card: hex(0xF6F7F9),
    raised: hex(0xDEE1E7),
    field: hex(0xFBFBFD),
    line: hex(0xDDE0E6),
    border: hex(0xCFD3DB),
    text: hex(0x1A1D23),
    weak: hex(0x616977),
};

const MARK_ON_DARK_GLASS: Color32 = hex(0xFFDD55);
const MARK_ON_LIGHT_GLASS: Color32 = hex(0x0A14B4);

impl Colours {
    pub const DARK: Self = DARK;

    pub fn of(ui: &Ui) -> Self {
        if ui.visuals().dark_mode { DARK } else { LIGHT }
    }

    pub fn severity(self, severity: Severity) -> Color32 {
        if severity == Severity::Warning {
            self.warning
        } else {
            self.weak
        }
    }
}

/// The ratio of WCAG 2, from 1 to 21.
fn contrast(first: Color32, second: Color32) -> f32 {
    let [first, second] = [first, second].map(|colour| {
        let linear = egui::Rgba::from(colour);
        0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
    });
    first.max(second) / first.min(second)
}

fn clearest_on(ground: Color32, first: Color32, second: Color32) -> Color32 {
    if contrast(ground, first) >= contrast(ground, second) {
        first
    } else {
        second
    }
}

/// For the caret and the outlines on a glass of this colour.
pub fn mark_on(ground: Color32) -> Color32 {
    clearest_on(ground, MARK_ON_DARK_GLASS, MARK_ON_LIGHT_GLASS)
}

pub fn text_on(ground: Color32) -> Color32 {
    clearest_on(ground, Color32::WHITE, Color32::BLACK)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::glass::Look;
    use crate::module::{Backlight, Module};
    use crate::named::Named;

    /// WCAG 2 asks for 3 to 1 of what is not text, and 4.5 to 1 of text.
    #[test]
    fn marks_stand_out_on_every_glass_and_text_on_every_panel() {
        for module in Module::catalogue() {
            for &backlight in Backlight::ALL {
                let look = Look {
                    backlight: Some(backlight),
                    ..Look::default()
                };
                let [red, green, blue] = look.palette(&module, true).ground;
                let ground = Color32::from_rgb(red, green, blue);
                assert!(
                    contrast(ground, mark_on(ground)) >= 3.0,
                    "{} {backlight:?}",
                    module.id()
                );
            }
        }
        for colours in [DARK, LIGHT] {
            for text in [colours.text, colours.weak, colours.link, colours.warning] {
                assert!(
                    contrast(text, colours.panel).min(contrast(text, colours.card)) >= 4.5,
                    "{text:?}"
                );
            }
        }
    }
}
