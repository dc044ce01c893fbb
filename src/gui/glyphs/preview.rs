//! The selected glyph on the selected screen, whether or not it has been put there yet.

use egui::{Id, Sense, Ui};

use crate::compile::compiled::CompiledScreen;
use crate::editor::{Edit, Editor, Motion};
use crate::glass::{Fit, Look};
use crate::gui::state::{Action, WindowState};
use crate::gui::widgets::module_view::{Seen, size_of};
use crate::gui::widgets::{plain_footer, primary};
use crate::module::Screen;
use crate::project::library::CustomGlyph;
use crate::project::place::Place;

pub struct Preview {
    pub compiled: CompiledScreen,
    /// The one that shows the frame being drawn.
    pub step: u32,
    /// Where the glyph is being tried, if it is not on the screen.
    tried_at: Option<Place>,
}

/// The caret, moved as far as needed for the whole glyph to show. `None` if it is on the screen already.
fn place_to_try(editor: &Editor, glyph: &CustomGlyph) -> Option<Place> {
    let extent = glyph.extent();
    let uses = editor.grid().uses_of(&glyph.name);
    if (0..extent.cells()).all(|wanted| uses.iter().any(|&(_, part)| part == wanted)) {
        return None;
    }
    // A tile that is there in part stays where it stands.
    let corner = uses.iter().find(|&&(_, part)| part == 0).map(|&(place, _)| place);
    let last = editor.last_place();
    let furthest = Place {
        row: (last.row + 1).saturating_sub(extent.rows),
        column: (last.column + 1).saturating_sub(extent.columns),
    };
    Some(corner.unwrap_or(editor.selection().caret).within(furthest))
}

impl Preview {
    pub fn of(editor: &Editor) -> Self {
        let step = if editor.playing().is_some() {
            editor.step()
        } else {
            editor.selection().frame as u32
        };
        let tried_at = editor.glyph().and_then(|glyph| place_to_try(editor, glyph));
        let Some((glyph, at)) = editor.glyph().zip(tried_at) else {
            return Self {
                compiled: editor.compiled().clone(),
                step,
                tried_at,
            };
        };
        let mut surface = editor.surface().clone();
        for (row, cells) in (at.row..).zip(glyph.cells()) {
            for column in at.column..at.column + cells.len() {
                surface
                    .grid
                    .fields
                    .retain(|field| !field.block().contains(Place { row, column }));
            }
            surface.grid.overwrite(Place { row, ..at }, &cells);
        }
        let top = (at.row + glyph.extent().rows).saturating_sub(surface.lines).min(at.row);
        let design = surface.as_fixed(editor.design(), top, editor.cursor_place());
        Self {
            compiled: editor.project().compile_in(&design, editor.module(), &editor.state()),
            step,
            tried_at,
        }
    }

    pub fn show(&self, ui: &mut Ui, state: &mut WindowState) {
        if state.editor.playing().is_some() {
            ui.ctx()
                .request_repaint_after_secs(state.editor.design().step_ms as f32 / 2000.0);
        }
        ui.horizontal_wrapped(|ui| self.tools(ui, state));
        let screen = self.compiled.screen(self.step);
        plain_footer(ui, "true size", |ui| true_size(ui, state, &screen));
        let seen = Seen {
            screen: &screen,
            look: &state.look(),
        };
        let shown = state
            .views
            .centre(ui, Id::unique("glyph stage"), seen, state.zoom, 0.0, Sense::CLICK);
        if let Some(place) = shown.and_then(|shown| shown.place_at(shown.response.interact_pointer_pos()?)) {
            state.editor.move_caret(Motion::To(place), false);
        }
    }

    fn tools(&self, ui: &mut Ui, state: &mut WindowState) {
        let Some((glyph, at)) = state.editor.glyph().cloned().zip(self.tried_at) else {
            ui.weak(format!("On the screen “{}”", state.editor.design().name));
            return;
        };
        if primary(ui, "Put it on the screen").clicked() {
            state.editor.move_caret(Motion::To(at), false);
            state.edit(Edit::PutGlyph(glyph));
        }
        ui.weak("This is a preview. Click a cell to move it.");
    }
}

fn true_size(ui: &mut Ui, state: &mut WindowState, screen: &Screen) {
    let seen = Seen {
        screen,
        look: &Look {
            flat: true,
            ..state.look()
        },
    };
    let fit = Fit::PixelsPerMm(state.pixels_per_mm(ui));
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(size_of(ui, seen, fit), Sense::hover());
        state
            .views
            .live(ui, Id::unique("true size glass"), seen, rect, fit, Sense::hover());
        ui.weak("Actual size");
        if ui.button("Calibrate…").clicked() {
            state.actions.push(Action::Calibrate);
        }
    });
}
