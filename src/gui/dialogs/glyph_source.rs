//! A box to paste source code or text art in, and the way to a file instead.

use egui::{Context, Id, ScrollArea, TextEdit, TextStyle, Ui};

use super::buttons::{buttons, confirm, other};
use crate::error::Result;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{Message, claim_focus, dots, focus_soon, message_slot, named_as, sized};
use crate::import::{self, Reading};

const PREVIEWED: usize = 12;
const BOX_HEIGHT: f32 = 220.0;

pub struct GlyphSource {
    text: String,
    parsed: Option<Result<Vec<Reading>>>,
}

fn box_id() -> Id {
    Id::unique("glyph source")
}

impl GlyphSource {
    pub fn new(context: &Context) -> Self {
        focus_soon(context, box_id());
        Self {
            text: String::new(),
            parsed: None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let example = "Paste an array, a whole sketch or text art:\n{B00000, B01010, B11111, …}";
        let field = TextEdit::multiline(&mut self.text)
            .id(box_id())
            .font(TextStyle::Monospace)
            .hint_text(example);
        let field = field.desired_width(f32::INFINITY).min_size(egui::vec2(0.0, BOX_HEIGHT));
        let area = ScrollArea::vertical()
            .max_height(BOX_HEIGHT)
            .min_scrolled_height(BOX_HEIGHT);
        let field = named_as(area.show(ui, |ui| ui.add(field)).inner, "Glyph source");
        claim_focus(ui, &field, box_id());
        if field.changed() {
            self.parsed = (!self.text.trim().is_empty()).then(|| import::parse(&self.text));
        }
        ui.spacing_mut().interact_size.y = 44.0;
        sized(ui, ui.available_width(), |ui| self.preview(ui));
        ui.spacing_mut().interact_size.y = size::CONTROL;
        buttons(ui, |ui| {
            if ui
                .add_enabled_ui(matches!(self.parsed, Some(Ok(_))), |ui| {
                    confirm(ui, "Choose and import…")
                })
                .inner
            {
                state.actions.push(Action::ReadGlyphs(self.text.clone()));
            }
            other(ui, "Cancel");
            if other(ui, "A picture or source file…") {
                state.actions.push(Action::Choose(Purpose::ImportGlyph, String::new()));
            }
        });
    }

    fn preview(&self, ui: &mut Ui) {
        match &self.parsed {
            Some(Ok(readings)) => {
                let found = readings
                    .iter()
                    .take(1)
                    .flat_map(|reading| reading.found.iter().chain(&reading.unloaded));
                for found in found.take(PREVIEWED) {
                    dots::picture(ui, &found.glyph.frames[0], 4.0).on_hover_text(&found.glyph.name);
                }
            }
            Some(Err(error)) => message_slot(ui, 2, Message::Warning(error.to_string())),
            None => message_slot(
                ui,
                2,
                Message::Hint("Arduino, C, Python, Rust, BASIC, assembler and YAML are read.".into()),
            ),
        }
    }
}
