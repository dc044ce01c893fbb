//! The stage of Glyphs: the dot grid, with its tools beside it and its frames under it.

use egui::{Align, DragValue, Label, Layout, Rect, RichText, ScrollArea, Ui, UiBuilder, vec2};

use super::dot_grid::{self, DotGrid};
use crate::editor::{Edit, Playing, ScreenSetting};
use crate::gui::shared::play_button;
use crate::gui::state::WindowState;
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::{Button, centred_row, clock, dots, named_as, number, sized, small, tray};
use crate::module::Spec;
use crate::project::STEP_MS;
use crate::project::art::Art;
use crate::project::library::{CustomGlyph, FRAME_LIMIT};

/// Beside the grid: for the tools on the left, and the rows' values on the right.
const SIDE_ROOM: f32 = 62.0;
/// Under it: for the frames and a line of advice.
const ROOM_BELOW: f32 = 96.0;
const TOP_MARGIN: f32 = 18.0;
const FRAME_PITCH: f32 = 4.0;

type Tool = (Icon, &'static str, fn(&Art) -> Art);

const TOOLS: [Tool; 8] = [
    (icon::UP, "Shift up", |art| art.shifted(0, -1)),
    (icon::DOWN, "Shift down", |art| art.shifted(0, 1)),
    (icon::LEFT, "Shift left", |art| art.shifted(-1, 0)),
    (icon::RIGHT, "Shift right", |art| art.shifted(1, 0)),
    (icon::MIRROR, "Mirror", Art::mirrored),
    (icon::FLIP, "Flip", Art::flipped),
    (icon::INVERT, "Invert", Art::inverted),
    (icon::CLEAR, "Clear", |art| Art::from_fn(art.extent(), |_, _| false)),
];

#[derive(Default)]
pub struct Drawing {
    grid: DotGrid,
}

impl Drawing {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let Some(glyph) = state.editor.glyph().cloned() else {
            return;
        };
        let module = state.editor.module().clone();
        let frame = state.editor.selection().frame;
        let mut art = glyph.frames[frame].clone();

        let whole = ui.available_rect_before_wrap();
        let room = whole
            .shrink2(vec2(SIDE_ROOM, 0.0))
            .with_min_y(whole.top() + TOP_MARGIN)
            .with_max_y(whole.bottom() - ROOM_BELOW);
        let layout = dot_grid::layout(ui, art.extent(), module.spec(), room.size());
        let grid = Rect::from_center_size(room.center(), layout.size());
        self.grid.show(ui, grid, layout, &mut art);
        tools(ui, grid, &mut art);

        let below = whole.with_min_y(grid.bottom() + size::GAP + size::TIGHT);
        ui.scope_builder(UiBuilder::new().max_rect(below), |ui| {
            frames(ui, state, &glyph);
            let (words, is_warning) = advice(&art, module.spec());
            let words = if is_warning {
                small(words).color(Colours::of(ui).warning)
            } else {
                small(words)
            };
            ui.vertical_centered(|ui| ui.add(Label::new(words).truncate()));
        });
        if art != glyph.frames[frame] {
            state.edit(Edit::Draw(art));
        }
    }
}

/// With whether it is a warning.
fn advice(art: &Art, spec: &Spec) -> (&'static str, bool) {
    if art.extent().tall && !spec.tall_cells {
        ("This glass has 5x8 cells, so it shows only the top eight rows.", true)
    } else if art.uses_cursor_row() {
        (
            "The bottom row is the cursor's. An underline cursor will hide it.",
            true,
        )
    } else {
        (
            "Click or drag to draw. The row under the dashes is the cursor's.",
            false,
        )
    }
}

fn tools(ui: &mut Ui, grid: Rect, art: &mut Art) {
    let size = vec2(
        size::CONTROL + 10.0,
        TOOLS.len() as f32 * (size::CONTROL + 2.0) + size::GAP,
    );
    let rect = Rect::from_center_size(grid.left_center() - vec2(SIDE_ROOM / 2.0 + 2.0, 0.0), size);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Min)));
    tray(ui, |ui| {
        for (icon, name, change) in TOOLS {
            if Button::icon(icon, name).clicked(ui) {
                *art = change(art);
            }
        }
    });
}

fn frames(ui: &mut Ui, state: &mut WindowState, glyph: &CustomGlyph) {
    const BUTTONS: f32 = 250.0;
    let selection = state.editor.selection();
    let is_animated = glyph.frames.len() > 1;
    let room = (ui.available_width() - BUTTONS).max(size::CONTROL);
    centred_row(ui, "frames", |ui| {
        tray(ui, |ui| {
            ui.set_min_height(dots::picture_size(ui, &glyph.frames[0], FRAME_PITCH).y + 6.0);
            if is_animated {
                play_button(ui, &mut state.editor, Playing::OneScreen);
            }
            ScrollArea::horizontal().max_width(room).show(ui, |ui| {
                egui::Frame::new().inner_margin(3).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.x = size::GAP;
                    for (index, art) in glyph.frames.iter().enumerate() {
                        if dots::button(
                            ui,
                            art,
                            FRAME_PITCH,
                            &format!("Frame {}", index + 1),
                            index == selection.frame,
                        )
                        .clicked()
                        {
                            state.editor.select_glyph(selection.glyph, index);
                        }
                    }
                });
            });
            let add = Button::quiet("Add a frame")
                .with_icon(icon::ADD)
                .shortened(is_animated)
                .tip("A copy of this one, to animate the glyph");
            if add.enabled(glyph.frames.len() < FRAME_LIMIT).clicked(ui) {
                state.edit(Edit::AddFrame);
                state.editor.play(Playing::OneScreen, clock(ui.ctx()));
            }
            if is_animated {
                pace(ui, state);
            }
        });
    });
}

fn pace(ui: &mut Ui, state: &mut WindowState) {
    if Button::icon(icon::DELETE, "Delete frame").clicked(ui) {
        state.edit(Edit::RemoveFrame);
    }
    let mut step_ms = state.editor.design().step_ms;
    let field = sized(ui, 70.0, |ui| {
        number(ui, DragValue::new(&mut step_ms).range(STEP_MS).speed(5).suffix(" ms"))
    });
    let tip = format!(
        "On the screen “{}”. Each screen has its own.",
        state.editor.design().name
    );
    if named_as(field, "Time for a frame").on_hover_text(tip).changed() {
        state.edit(Edit::ChangeScreen(ScreenSetting::StepMs(step_ms)));
    }
    ui.add_space(size::TIGHT);
    ui.add(Label::new(RichText::new("a frame").weak()).extend());
    ui.add_space(size::TIGHT);
}
