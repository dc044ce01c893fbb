//! Drawing the selected glyph: its name, dots, size and frames.

use egui::{Button, DragValue, Id, Ui, vec2};

use super::dot_grid::DotGrid;
use crate::editor::{Edit, Playing};
use crate::gui::shared::play_button;
use crate::gui::state::WindowState;
use crate::gui::widgets::{Message, dots, draft_field, heading, labelled, message_slot, placeholder, sign_button};
use crate::project::art::{Art, Extent, TILE_LIMIT};
use crate::project::library::{CustomGlyph, FRAME_LIMIT, NAME_LIMIT};
use crate::project::row::Cell;

#[derive(Default)]
pub struct Drawing {
    grid: DotGrid,
}

impl Drawing {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let Some(glyph) = state.editor.glyph().cloned() else {
            return;
        };
        let frame = state.editor.selection().frame;
        let module = state.editor.module().clone();
        ui.add_space(4.0);
        let is_name_refused = ui.horizontal(|ui| name(ui, state, &glyph.name)).inner;

        let mut art = glyph.frames[frame].clone();
        if art.extent().columns == 1 {
            ui.horizontal_top(|ui| {
                self.grid.show(ui, &mut art, module.spec());
                ui.vertical(|ui| tools(ui, &mut art));
            });
        } else {
            self.grid.show(ui, &mut art, module.spec());
            ui.horizontal_wrapped(|ui| tools(ui, &mut art));
        }
        let warning = if is_name_refused {
            Some("That name is taken, holds { } or |, or starts with 0x.")
        } else if art.extent().tall && !module.spec().tall_cells {
            Some("This glass has 5x8 cells, so it shows only the top eight rows.")
        } else if art.uses_cursor_row() {
            Some("The bottom row is the cursor's. An underline cursor will hide it.")
        } else {
            None
        };
        let message = warning.map_or(
            Message::Hint("The row under the dashes is the cursor's.".into()),
            Message::warning,
        );
        message_slot(ui, 2, message);
        if art != glyph.frames[frame] {
            state.edit(Edit::Draw(art));
        }

        ui.horizontal(|ui| size(ui, state, glyph.extent()));
        if state.editor.project().is_fitted() {
            ui.horizontal(|ui| fallback(ui, state, &glyph));
        }
        frames(ui, state, &glyph);
    }
}

/// Returns whether what is being typed cannot be the name.
fn name(ui: &mut Ui, state: &mut WindowState, current: &str) -> bool {
    let mut is_refused = false;
    labelled(ui, "Glyph name", |ui| {
        let (response, typed) = draft_field(ui, Id::unique("glyph name field"), current.into(), |field| {
            field.char_limit(NAME_LIMIT).desired_width(f32::INFINITY)
        });
        let typed = typed.trim();
        if response.changed() {
            state.edit(Edit::RenameGlyph(typed.into()));
        }
        let was_taken = state.editor.glyph().is_some_and(|glyph| glyph.name == typed);
        is_refused = response.has_focus() && !typed.is_empty() && !was_taken;
        response
    });
    is_refused
}

fn fallback(ui: &mut Ui, state: &mut WindowState, glyph: &CustomGlyph) {
    let field = labelled(ui, "Fallback text", |ui| {
        let id = Id::unique(("fallback", state.editor.selection().glyph));
        let current = glyph.fallback.0.iter().filter_map(Cell::character).collect();
        let (response, typed) = draft_field(ui, id, current, |field| {
            field
                .char_limit(NAME_LIMIT)
                .desired_width(f32::INFINITY)
                .hint_text(placeholder("Nothing"))
        });
        if response.changed() {
            state.edit(Edit::SetFallback(typed));
        }
        response
    });
    field.on_hover_text("It is shown where a module has no slot for the glyph");
}

fn tools(ui: &mut Ui, art: &mut Art) {
    ui.horizontal(|ui| {
        if sign_button(ui, true, "←", "Shift left") {
            *art = art.shifted(-1, 0);
        }
        if sign_button(ui, true, "→", "Shift right") {
            *art = art.shifted(1, 0);
        }
    });
    ui.horizontal(|ui| {
        if sign_button(ui, true, "↑", "Shift up") {
            *art = art.shifted(0, -1);
        }
        if sign_button(ui, true, "↓", "Shift down") {
            *art = art.shifted(0, 1);
        }
    });
    let mut tool = |label: &str| ui.add(Button::new(label).min_size(vec2(63.0, 0.0))).clicked();
    if tool("Mirror") {
        *art = art.mirrored();
    }
    if tool("Flip") {
        *art = art.flipped();
    }
    if tool("Invert") {
        *art = art.inverted();
    }
    if tool("Clear") {
        *art = Art::from_fn(art.extent(), |_, _| false);
    }
}

fn size(ui: &mut Ui, state: &mut WindowState, current: Extent) {
    let mut extent = current;
    for (label, cells) in [("Across", &mut extent.columns), ("Down", &mut extent.rows)] {
        let field = DragValue::new(cells)
            .range(1..=TILE_LIMIT)
            .speed(0.03)
            .update_while_editing(false);
        labelled(ui, label, |ui| ui.add(field)).on_hover_text("Cells, for a tile. Each takes a CGRAM slot.");
    }
    ui.add_enabled(extent.rows == 1, egui::Checkbox::new(&mut extent.tall, "5x10"))
        .on_hover_text("For a one-line module with the 5x10 font");
    extent.tall &= extent.rows == 1;
    if extent != current {
        state.edit(Edit::ResizeGlyph(extent));
    }
}

fn frames(ui: &mut Ui, state: &mut WindowState, glyph: &CustomGlyph) {
    let selection = state.editor.selection();
    heading(ui, "Frames");
    ui.horizontal_wrapped(|ui| {
        ui.add_space(2.0);
        for (index, art) in glyph.frames.iter().enumerate() {
            if dots::button(ui, art, 3.0, &format!("Frame {}", index + 1), index == selection.frame).clicked() {
                state.editor.select_glyph(selection.glyph, index);
            }
        }
        if sign_button(
            ui,
            glyph.frames.len() < FRAME_LIMIT,
            "+",
            "Add a frame, to animate the glyph",
        ) {
            state.edit(Edit::AddFrame);
        }
        if sign_button(ui, glyph.frames.len() > 1, "×", "Delete frame") {
            state.edit(Edit::RemoveFrame);
        }
    });
    if glyph.frames.len() > 1 {
        play_button(ui, &mut state.editor, Playing::OneScreen);
    }
}
