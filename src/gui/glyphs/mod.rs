//! The Glyphs page: the library on the left, the drawing on the right, and the glyph on the glass between them.

mod dot_grid;
mod drawing;
mod exchange;
mod library;
mod preview;

use egui::{Event, Ui};
pub use exchange::take;

use super::shared::glyph_slots;
use super::state::{Action, WindowState};
use super::widgets::{self, hint, plain_tabs, project_fields, rom_chart};
use crate::editor::Edit;
use crate::import::{self, Form};
use crate::named::named;
use crate::project::art::Art;
use crate::project::library::CustomGlyph;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Exchange,
    Rom,
}

named!(Tab {
    Exchange: "exchange", "Paste and copy";
    Rom: "rom", "Start from the ROM";
});

#[derive(Default)]
pub struct GlyphsPage {
    tab: Tab,
    library: library::Library,
    drawing: drawing::Drawing,
    exchange: exchange::Exchange,
}

impl GlyphsPage {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        if takes_keys && !ui.ctx().text_edit_focused() {
            clipboard(ui, state);
        }
        if state.has_room_on_the_right(ui) {
            widgets::left_panel(ui, "library", 200.0, |ui| self.library.show(ui, state));
        }
        let preview = preview::Preview::of(&state.editor);
        widgets::right_panel(ui, "drawing", 320.0, |ui| {
            if state.editor.glyph().is_some() {
                project_fields(ui, |ui| self.drawing.show(ui, state));
            } else {
                widgets::heading(ui, "No glyphs yet");
                hint(
                    ui,
                    "Draw one, take one from the starter set, or paste an array from your firmware with Ctrl+V.",
                );
                if widgets::primary(ui, "Draw a glyph").clicked() {
                    library::add_blank(state);
                }
            }
            glyph_slots(ui, &preview.compiled, preview.step);
        });
        widgets::dock(ui, "glyph sources", 190.0, |ui| {
            ui.horizontal(|ui| plain_tabs(ui, &mut self.tab));
            match self.tab {
                Tab::Exchange => self.exchange.show(ui, state),
                Tab::Rom => start_from_rom(ui, state),
            }
        });
        widgets::stage(ui, |ui| preview.show(ui, state));
    }
}

fn clipboard(ui: &Ui, state: &mut WindowState) {
    for event in ui.input(|input| input.events.clone()) {
        match event {
            Event::Paste(text) => state.actions.push(Action::ReadGlyphs(text)),
            Event::Copy => exchange::copy(ui, state, Form::Arduino),
            _ => {}
        }
    }
}

fn start_from_rom(ui: &mut Ui, state: &mut WindowState) {
    let rom = state.editor.compiled().rom;
    let rows = state.editor.module().spec().cell_height();
    if let Some(code) = rom_chart::show(ui, rom, rows) {
        let art = Art::from_glyph(rom.glyph(code).cropped(rows));
        state.edit(Edit::AddGlyphs(vec![CustomGlyph::new(
            &format!("from {code:02X}"),
            art,
        )]));
    }
}
