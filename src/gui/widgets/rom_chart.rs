//! Every character of a ROM: hover for its code, click to use it.

use egui::{Response, Ui, vec2};

use super::dots;
use crate::dots::Glyph;
use crate::font::Rom;
use crate::project::art::Art;

/// Returns the code that was clicked. Glyphs are cut to `rows`, as the glass would cut them.
pub fn show(ui: &mut Ui, rom: Rom, rows: usize) -> Option<u8> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        for code in (0x10..=0xFF).filter(|&code| rom.glyph(code) != Glyph::BLANK) {
            if code_button(ui, rom, code, rows).clicked() {
                clicked = Some(code);
            }
        }
    });
    clicked
}

fn code_button(ui: &mut Ui, rom: Rom, code: u8, rows: usize) -> Response {
    let meaning = match rom.character(code) {
        Some(character) => format!("{character}  U+{:04X}", u32::from(character)),
        None => "no Unicode character".into(),
    };
    let art = Art::from_glyph(rom.glyph(code).cropped(rows));
    let response = dots::button(ui, &art, 3.0, &format!("Code {code:02X}"), false);
    response.on_hover_ui(|ui| {
        ui.horizontal(|ui| {
            dots::picture(ui, &art, 7.0);
            ui.label(format!("Code {code:02X} ({code})\n{meaning}"));
        });
    })
}
