//! Drawing one glyph: its dots, its size and its frames.

use egui::{DragValue, EventFilter, Id, Key, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::gui::design::play_button;
use crate::gui::editor::Editor;
use crate::gui::theme::{Colours, GLASS_MARK};
use crate::gui::widgets::dots::{self, DotLayout};
use crate::gui::widgets::{draft_field, heading, hint, labelled, sign_button};
use crate::module::Spec;
use crate::project::art::{Art, Extent, TILE_LIMIT};
use crate::project::library::{CustomGlyph, FRAME_LIMIT, NAME_LIMIT, is_valid_name};

const LARGEST_PITCH: f32 = 30.0;

#[derive(Default)]
pub struct Drawing {
    pub frame: usize,
    /// What a drag sets dots to, and where the pointer last was.
    stroke: Option<(bool, egui::Pos2)>,
    /// The dot that the keyboard is on.
    dot: (usize, usize),
}

impl Drawing {
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor, index: usize) {
        ui.add_space(4.0);
        name(ui, editor, index);
        let module = editor.module().clone();
        let glyph = &mut editor.project.glyphs[index];
        self.frame = self.frame.min(glyph.frames.len() - 1);
        let art = &mut glyph.frames[self.frame];
        if art.extent().columns == 1 {
            ui.horizontal_top(|ui| {
                self.grid(ui, art, module.spec());
                ui.vertical(|ui| tools(ui, art));
            });
        } else {
            self.grid(ui, art, module.spec());
            ui.horizontal_wrapped(|ui| tools(ui, art));
        }
        let warning = Colours::of(ui).warning;
        if art.extent().tall && !module.spec().tall_cells {
            ui.colored_label(
                warning,
                "This glass has 5x8 cells, so it shows only the top eight rows.",
            );
        } else if art.uses_cursor_row() {
            ui.colored_label(
                warning,
                "The bottom row is the cursor's. An underline cursor will hide it.",
            );
        }
        size(ui, glyph);
        let is_animated = self.frames(ui, glyph);
        if is_animated {
            play_button(ui, editor, false, "Animate");
        }
    }

    fn grid(&mut self, ui: &mut Ui, art: &mut Art, spec: &Spec) {
        // The gaps between a tile's cells are the module's own.
        let (extent, geometry) = (art.extent(), spec.geometry);
        let cell_gap = vec2(
            geometry.cell_pitch.0 / geometry.dot_pitch.0 - 5.0,
            geometry.cell_pitch.1 / geometry.dot_pitch.1 - spec.cell_height() as f32,
        )
        .max(egui::Vec2::ZERO);
        let in_pitches = vec2(extent.width() as f32, extent.height() as f32)
            + cell_gap * vec2(extent.columns as f32 - 1.0, extent.rows as f32 - 1.0);
        let pitch = ((ui.available_width() - 18.0) / in_pitches.x)
            .min(270.0 / in_pitches.y)
            .min(LARGEST_PITCH);
        let layout = DotLayout::new(ui, extent, pitch, cell_gap);
        let (rect, response) = ui.allocate_exact_size(layout.size(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Glyph dots"));

        match response
            .interact_pointer_pos()
            .filter(|_| response.is_pointer_button_down_on() || response.clicked())
        {
            None => self.stroke = None,
            Some(position) => {
                let origin = ui.input(|input| input.pointer.press_origin()).unwrap_or(position);
                let first = || Some((layout.dot_at(rect.min, origin).map(|(x, y)| !art.lit(x, y))?, origin));
                if let Some((lit, from)) = self.stroke.or_else(first) {
                    // A quick drag skips dots between two frames.
                    let steps = (from.distance(position) / 3.0) as u16 + 1;
                    let passed = (0..=steps).filter_map(|step| {
                        layout.dot_at(rect.min, from.lerp(position, f32::from(step) / f32::from(steps)))
                    });
                    passed.for_each(|(x, y)| art.set(x, y, lit));
                    self.stroke = Some((lit, position));
                }
            }
        }
        // With nothing else in focus, the arrows go to the dots.
        let arrows = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];
        if ui.memory(|memory| memory.focused().is_none())
            && ui.input(|input| arrows.iter().any(|&key| input.key_pressed(key)))
        {
            response.request_focus();
            ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        }
        if response.has_focus() {
            self.keys(ui, response.id, art);
        }
        let corner = layout.paint(ui, rect, art);
        let hovered = response
            .hover_pos()
            .and_then(|position| layout.dot_at(rect.min, position));
        for (x, y) in hovered.into_iter().chain(response.has_focus().then_some(self.dot)) {
            ui.painter().rect_stroke(
                layout.dot_rect(corner, x, y),
                0,
                Stroke::new(2.0, GLASS_MARK),
                StrokeKind::Inside,
            );
        }
        for y in (1..=extent.rows).map(|row| row * extent.cell_height() - 1) {
            let (left, right) = (
                layout.dot_rect(corner, 0, y).left_top(),
                layout.dot_rect(corner, extent.width() - 1, y).right_top(),
            );
            ui.painter().extend(egui::Shape::dashed_line(
                &[left - vec2(0.0, 1.0), right - vec2(0.0, 1.0)],
                Stroke::new(1.0, GLASS_MARK),
                4.0,
                4.0,
            ));
        }
    }

    fn keys(&mut self, ui: &Ui, id: Id, art: &mut Art) {
        ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(
                id,
                EventFilter {
                    horizontal_arrows: true,
                    vertical_arrows: true,
                    ..Default::default()
                },
            )
        });
        let (x, y) = &mut self.dot;
        for event in ui.input(|input| input.events.clone()) {
            match event {
                egui::Event::Key {
                    key: Key::ArrowLeft,
                    pressed: true,
                    ..
                } => *x = x.saturating_sub(1),
                egui::Event::Key {
                    key: Key::ArrowRight,
                    pressed: true,
                    ..
                } => *x += 1,
                egui::Event::Key {
                    key: Key::ArrowUp,
                    pressed: true,
                    ..
                } => *y = y.saturating_sub(1),
                egui::Event::Key {
                    key: Key::ArrowDown,
                    pressed: true,
                    ..
                } => *y += 1,
                egui::Event::Key {
                    key: Key::Space | Key::Enter,
                    pressed: true,
                    ..
                } => art.set(*x, *y, !art.lit(*x, *y)),
                _ => {}
            }
            (*x, *y) = ((*x).min(art.extent().width() - 1), (*y).min(art.extent().height() - 1));
        }
    }

    /// Returns whether there is more than one.
    fn frames(&mut self, ui: &mut Ui, glyph: &mut CustomGlyph) -> bool {
        heading(ui, "Frames");
        ui.horizontal_wrapped(|ui| {
            ui.add_space(2.0);
            for (index, art) in glyph.frames.iter().enumerate() {
                if dots::button(ui, art, 3.0, &format!("Frame {}", index + 1), index == self.frame).clicked() {
                    self.frame = index;
                }
            }
            if sign_button(
                ui,
                glyph.frames.len() < FRAME_LIMIT,
                "+",
                "Add a frame, to animate the glyph",
            ) {
                glyph.frames.insert(self.frame + 1, glyph.frames[self.frame].clone());
                self.frame += 1;
            }
            if sign_button(ui, glyph.frames.len() > 1, "×", "Delete frame") {
                glyph.frames.remove(self.frame);
                self.frame = self.frame.saturating_sub(1);
            }
        });
        glyph.frames.len() > 1
    }
}

fn name(ui: &mut Ui, editor: &mut Editor, index: usize) {
    let mut refused = false;
    ui.horizontal(|ui| {
        labelled(ui, "Glyph name", |ui| {
            let current = editor.project.glyphs[index].name.clone();
            let (response, typed) = draft_field(ui, Id::unique("glyph name field"), current, |field| {
                field.char_limit(NAME_LIMIT).desired_width(f32::INFINITY)
            });
            if response.changed() {
                editor.project.rename_glyph(index, typed.trim());
            }
            refused = response.has_focus()
                && !typed.is_empty()
                && (!is_valid_name(typed.trim()) || editor.project.glyphs[index].name != typed.trim());
            response
        });
    });
    if refused {
        hint(ui, "That name is taken, holds { } or |, or starts with 0x.");
    }
}

fn tools(ui: &mut Ui, art: &mut Art) {
    for pair in [
        [("←", "Shift left", -1, 0), ("→", "Shift right", 1, 0)],
        [("↑", "Shift up", 0, -1), ("↓", "Shift down", 0, 1)],
    ] {
        ui.horizontal(|ui| {
            for (_, _, right, down) in pair
                .into_iter()
                .filter(|(sign, words, ..)| sign_button(ui, true, sign, words))
            {
                *art = art.shifted(right, down);
            }
        });
    }
    type Change = fn(&Art) -> Art;
    let changes: [(&str, Change); 4] = [
        ("Mirror", Art::mirrored),
        ("Flip", Art::flipped),
        ("Invert", Art::inverted),
        ("Clear", |art| Art::from_fn(art.extent(), |_, _| false)),
    ];
    for (_, change) in changes
        .into_iter()
        .filter(|(label, _)| ui.add(egui::Button::new(*label).min_size(vec2(63.0, 0.0))).clicked())
    {
        *art = change(art);
    }
}

fn size(ui: &mut Ui, glyph: &mut CustomGlyph) {
    let mut extent = glyph.extent();
    ui.horizontal(|ui| {
        for (label, cells) in [("Across", &mut extent.columns), ("Down", &mut extent.rows)] {
            labelled(ui, label, |ui| {
                ui.add(
                    DragValue::new(cells)
                        .range(1..=TILE_LIMIT)
                        .speed(0.03)
                        .update_while_editing(false),
                )
            })
            .on_hover_text("Cells, for a tile. Each takes a CGRAM slot.");
        }
        ui.add_enabled(extent.rows == 1, egui::Checkbox::new(&mut extent.tall, "5x10"))
            .on_hover_text("For a one-line module with the 5x10 font");
    });
    let extent = Extent {
        tall: extent.tall && extent.rows == 1,
        ..extent
    };
    if extent != glyph.extent() {
        glyph.frames.iter_mut().for_each(|art| *art = art.resized(extent));
    }
}
