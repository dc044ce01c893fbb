//! The Glyphs page: the library on the left, the editor on the right, and the glyph on the glass between them.

mod drawing;
mod exchange;
mod library;

use egui::{Event, Id, Sense, Ui};

use super::design::{self, typing};
use super::editor::Editor;
use super::state::{Action, WindowState};
use super::widgets::{self, hint, module_view, rom_chart, tabs};
use crate::glass::Fit;
use crate::named::named;
use crate::project::art::{Art, Extent};
use crate::project::compiled::CompiledScreen;
use crate::project::glyph_text::{self, Form, Pasted};
use crate::project::library::CustomGlyph;
use crate::project::screen_design::Place;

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
pub struct Panels {
    chosen: usize,
    tab: Tab,

    drawing: drawing::Drawing,
    exchange: exchange::Exchange,
}

fn is_on_screen(editor: &Editor, glyph: &CustomGlyph) -> bool {
    glyph
        .cells()
        .concat()
        .iter()
        .all(|part| editor.current().rows.iter().any(|row| row.0.contains(part)))
}

impl Panels {
    fn add(&mut self, editor: &mut Editor, glyph: CustomGlyph) {
        self.chosen = editor.project.add_glyph(glyph).unwrap_or(self.chosen);
        self.drawing = Default::default();
    }

    pub fn take(&mut self, state: &mut WindowState, pasted: Pasted) {
        let before = state.editor.project.glyphs.len();
        pasted
            .glyphs
            .into_iter()
            .for_each(|glyph| self.add(&mut state.editor, glyph));
        let added = state.editor.project.glyphs.len() - before;
        state.status = format!(
            "Added {added} {} to the library. {}",
            if added == 1 { "glyph" } else { "glyphs" },
            pasted.note.unwrap_or_default()
        );
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        if takes_keys && !ui.ctx().text_edit_focused() {
            self.clipboard(ui, state);
        }
        if state.has_room_on_the_right(ui) {
            widgets::left_panel(ui, "library", 200.0, |ui| self.library(ui, state));
        }
        self.chosen = self.chosen.min(state.editor.project.glyphs.len().saturating_sub(1));
        widgets::right_panel(ui, "editor", 320.0, |ui| {
            if state.editor.project.glyphs.is_empty() {
                widgets::heading(ui, "No glyphs yet");
                hint(
                    ui,
                    "Draw one, take one from the starter set, or paste an array from your firmware with Ctrl+V.",
                );
                if widgets::primary(ui, "Draw a glyph").clicked() {
                    self.add_blank(&mut state.editor);
                }
            } else {
                self.drawing.show(ui, &mut state.editor, self.chosen);
            }
            let (compiled, step) = self.in_context(&state.editor);
            design::budget(ui, &compiled, step);
        });
        widgets::dock(ui, "glyph sources", 190.0, |ui| self.sources(ui, state));
        widgets::stage(ui, |ui| self.stage(ui, state));
    }

    fn add_blank(&mut self, editor: &mut Editor) {
        let extent = Extent {
            tall: editor.module().spec().tall_cells,
            ..Extent::CELL
        };
        self.add(editor, CustomGlyph::new("glyph", Art::from_fn(extent, |_, _| false)));
    }

    fn clipboard(&mut self, ui: &Ui, state: &mut WindowState) {
        for event in ui.input(|input| input.events.clone()) {
            match (event, state.editor.project.glyphs.get(self.chosen)) {
                (Event::Paste(text), _) => match glyph_text::parse(&text) {
                    Ok(pasted) => self.take(state, pasted),
                    Err(error) => state.actions.push(Action::Fail(error.in_file("the pasted text"))),
                },
                (Event::Copy, Some(glyph)) => state.status = exchange::copy(ui, glyph, Form::Arduino),
                _ => {}
            }
        }
    }

    fn sources(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.horizontal(|ui| tabs(ui, &mut self.tab));
        if self.tab == Tab::Exchange {
            let glyph = state.editor.project.glyphs.get(self.chosen).cloned();
            let pasted = self.exchange.show(ui, state, glyph.as_ref(), self.drawing.frame);
            return pasted.into_iter().for_each(|pasted| self.take(state, pasted));
        }
        let (rom, rows) = (
            state.editor.compiled(state.editor.screen_index).rom,
            state.editor.module().spec().cell_height(),
        );
        if let Some(code) = rom_chart::show(ui, rom, rows) {
            self.add(
                &mut state.editor,
                CustomGlyph::new(
                    &format!("from {code:02X}"),
                    Art::from_glyph(rom.glyph(code).cropped(rows)),
                ),
            );
        }
    }

    /// The present screen with the glyph on it, and the step that shows the frame being edited.
    fn in_context(&self, editor: &Editor) -> (CompiledScreen, u32) {
        let mut design = editor.current().clone();
        if let Some(glyph) = editor
            .project
            .glyphs
            .get(self.chosen)
            .filter(|glyph| !is_on_screen(editor, glyph))
        {
            let at = preview_place(editor, glyph);
            design.fields.retain(|field| !field.covers(at.row, at.column));
            (at.row..)
                .zip(glyph.cells())
                .for_each(|(row, cells)| design.overwrite(Place { row, ..at }, &cells));
        }
        let step = if editor.playback.is_some() {
            editor.step
        } else {
            self.drawing.frame as u32
        };
        (editor.project.compile(&design, editor.module()), step)
    }

    fn stage(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let (compiled, step) = self.in_context(&state.editor);
        let (screen, look, scale) = (compiled.screen(step), state.look(), state.pixels_per_mm(ui));
        if state.editor.playback.is_some() {
            ui.ctx()
                .request_repaint_after_secs(state.editor.current().step_ms as f32 / 2000.0);
        }
        let glyph = state.editor.project.glyphs.get(self.chosen).cloned();
        let unplaced = glyph.filter(|glyph| !is_on_screen(&state.editor, glyph));
        ui.horizontal_wrapped(|ui| {
            if let Some(glyph) = &unplaced {
                if widgets::primary(ui, "Put it on the screen").clicked() {
                    state.editor.caret = preview_place(&state.editor, glyph);
                    typing::put_glyph(&mut state.editor, glyph, false);
                }
                ui.weak("This is a preview. Click a cell to move it.");
            } else {
                ui.weak(format!("On the screen “{}”", state.editor.current().name));
            }
        });
        let true_look = crate::glass::Look { flat: true, ..look };
        let size = module_view::size_of(ui, &screen, &true_look, Fit::PixelsPerMm(scale));
        widgets::footer(ui, "true size", |ui| {
            ui.horizontal(|ui| {
                let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
                state.views.live(
                    ui,
                    Id::unique("true size glass"),
                    (&screen, &true_look),
                    (rect, Fit::PixelsPerMm(scale)),
                    Sense::hover(),
                );
                ui.weak("Actual size");
                if ui.button("Calibrate…").clicked() {
                    state.actions.push(Action::Calibrate);
                }
            });
        });
        let editor = &mut state.editor;
        state.views.centre(
            ui,
            Id::unique("glyph stage"),
            (&screen, &look),
            state.zoom,
            Sense::CLICK,
            |_, shown| {
                let clicked = shown
                    .response
                    .interact_pointer_pos()
                    .and_then(|position| shown.place_at(&screen, position));
                clicked
                    .into_iter()
                    .for_each(|place| typing::move_to(editor, place, false));
            },
        );
    }
}

/// The caret, moved as far as needed for the whole glyph to show.
fn preview_place(editor: &Editor, glyph: &CustomGlyph) -> Place {
    let (last, extent) = (editor.last_place(), glyph.extent());
    // A glyph that has grown into a tile stays where it stood.
    let first = glyph.cells().concat().into_iter().next();
    let stands = editor.current().rows.iter().enumerate().find_map(|(row, cells)| {
        Some(Place {
            row,
            column: cells.0.iter().position(|cell| Some(cell) == first.as_ref())?,
        })
    });
    let at = stands.unwrap_or(editor.caret);
    Place {
        row: at.row.min((last.row + 1).saturating_sub(extent.rows)),
        column: at.column.min((last.column + 1).saturating_sub(extent.columns)),
    }
}
