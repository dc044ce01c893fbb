//! The module that is typed on, with the caret, the selection, the fields and the problems marked over it.

use egui::{Color32, CursorIcon, EventFilter, Id, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo};

use super::typing;
use crate::diagnostic::Severity;
use crate::gui::editor::Editor;
use crate::gui::state::WindowState;
use crate::gui::theme::GLASS_MARK;
use crate::gui::widgets::module_view::Shown;
use crate::project::screen_design::Place;
use crate::rig::Screen;

const PROBLEM_MARK: Color32 = Color32::from_rgb(0xFF, 0x45, 0x1A);

#[derive(Default)]
pub struct Canvas {
    pub inserts: bool,
    /// Which of a field's cells the pointer holds, while it is dragged.
    grip: Option<Place>,
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        let (screen, look, editor) = (state.editor.screen(), state.look(), &mut state.editor);
        state.views.centre(
            ui,
            Id::unique("canvas"),
            (&screen, &look),
            state.zoom,
            Sense::click_and_drag(),
            |ui, shown| {
                shown
                    .response
                    .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Screen editor"));
                self.point(ui, &shown, &screen, editor);
                // With nothing else in focus, typing goes to the glass.
                let is_idle = ui.memory(|memory| memory.focused().is_none())
                    && !ui.input(|input| input.key_pressed(egui::Key::Tab));
                let had_focus = shown.response.has_focus() && !shown.response.gained_focus();
                if takes_keys && is_idle && !egui::Popup::is_any_open(ui.ctx()) {
                    shown.response.request_focus();
                }
                if takes_keys && had_focus {
                    let filter = EventFilter {
                        horizontal_arrows: true,
                        vertical_arrows: true,
                        escape: true,
                        ..Default::default()
                    };
                    ui.memory_mut(|memory| memory.set_focus_lock_filter(shown.response.id, filter));
                    for event in ui.input(|input| input.events.clone()) {
                        typing::handle(ui.ctx(), editor, &event, &mut self.inserts);
                    }
                    let cursor_rect = shown.cell_rect(&screen, editor.caret).unwrap_or(shown.response.rect);
                    let ime = egui::output::IMEOutput {
                        purpose: Default::default(),
                        rect: cursor_rect,
                        cursor_rect,
                        should_interrupt_composition: false,
                    };
                    ui.output_mut(|output| output.ime = Some(ime));
                }
                if !editor.plays_all_screens() {
                    self.mark(ui, &shown, &screen, editor);
                }
            },
        );
    }

    fn point(&mut self, ui: &Ui, shown: &Shown, screen: &Screen, editor: &mut Editor) {
        let response = &shown.response;
        let place = |position: Option<egui::Pos2>| shown.place_at(screen, position?);
        if let Some(hovered) = place(response.hover_pos()) {
            let field = typing::field_at(editor, hovered).map(|index| &editor.current().fields[index]);
            ui.ctx().set_cursor_icon(if field.is_some() {
                CursorIcon::Grab
            } else {
                CursorIcon::Text
            });
            let diagnostic = editor
                .compiled(editor.screen_index)
                .diagnostics
                .iter()
                .find(|diagnostic| diagnostic.places.contains(&hovered));
            let tip = diagnostic
                .map(|diagnostic| diagnostic.kind.to_string())
                .or(field.map(|field| format!("{}: drag to move", field.name)));
            tip.into_iter()
                .for_each(|tip| _ = response.clone().on_hover_text_at_pointer(tip));
        }
        let Some(place) = place(response.interact_pointer_pos()) else {
            return;
        };
        response.request_focus();
        if ui.input(|input| input.pointer.any_pressed()) {
            if editor.plays_all_screens() {
                editor.stop();
            }
            typing::move_to(editor, place, ui.input(|input| input.modifiers.shift));
            let field = editor.field.map(|index| &editor.current().fields[index]);
            self.grip = field.map(|field| Place {
                row: place.row - field.row,
                column: place.column - field.column,
            });
        } else if response.dragged() && place != editor.caret {
            let (Some(grip), Some(index), last) = (self.grip, editor.field, editor.last_place()) else {
                return typing::move_to(editor, place, true);
            };
            let field = &mut editor.current_mut().fields[index];
            field.row = place
                .row
                .saturating_sub(grip.row)
                .min((last.row + 1).saturating_sub(field.height()));
            field.column = place
                .column
                .saturating_sub(grip.column)
                .min((last.column + 1).saturating_sub(field.width));
            editor.caret = place;
        }
    }

    fn mark(&self, ui: &Ui, shown: &Shown, screen: &Screen, editor: &Editor) {
        let (painter, last) = (ui.painter(), editor.last_place());
        let cell = |place: Place| {
            shown.cell_rect(
                screen,
                Place {
                    row: place.row.min(last.row),
                    column: place.column.min(last.column),
                },
            )
        };
        let span = |from: Place, to: Place| Some(cell(from)?.union(cell(to)?));
        for (index, field) in editor
            .current()
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.row <= last.row && field.column <= last.column)
        {
            let end = Place {
                row: field.row + field.height() - 1,
                column: field.column + field.width - 1,
            };
            let Some(rect) = span(
                Place {
                    row: field.row,
                    column: field.column,
                },
                end,
            ) else {
                continue;
            };
            if editor.field == Some(index) {
                painter.rect_stroke(rect, 2, Stroke::new(2.0, GLASS_MARK), StrokeKind::Outside);
            } else {
                let corners = [
                    rect.left_top(),
                    rect.right_top(),
                    rect.right_bottom(),
                    rect.left_bottom(),
                    rect.left_top(),
                ];
                painter.extend(Shape::dashed_line(
                    &corners,
                    Stroke::new(1.0, GLASS_MARK.gamma_multiply(0.75)),
                    3.0,
                    3.0,
                ));
            }
        }
        let warnings = editor
            .compiled(editor.screen_index)
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.kind.class().1 == Severity::Warning);
        for &place in warnings.flat_map(|diagnostic| &diagnostic.places) {
            let Some(rect) = cell(place) else { continue };
            // What lies beyond the glass is marked at the edge that it overhangs.
            let rect = match (place.row > last.row, place.column > last.column) {
                (true, _) => Rect::from_min_max(
                    rect.left_bottom(),
                    cell(last).unwrap_or(rect).right_bottom() + egui::vec2(0.0, 4.0),
                ),
                (false, true) => Rect::from_min_max(rect.right_top(), rect.right_bottom() + egui::vec2(4.0, 0.0)),
                (false, false) => rect,
            };
            painter.rect(
                rect,
                1,
                PROBLEM_MARK.gamma_multiply(0.3),
                Stroke::new(2.0, PROBLEM_MARK),
                StrokeKind::Middle,
            );
        }
        let strength = if shown.response.has_focus() { 1.0 } else { 0.45 };
        let stroke = Stroke::new(2.0, GLASS_MARK.gamma_multiply(strength));
        if let Some(rect) = editor.anchor.and_then(|anchor| span(anchor, editor.caret)) {
            painter.rect(rect, 2, GLASS_MARK.gamma_multiply(0.22), stroke, StrokeKind::Outside);
        } else if let Some(rect) = shown.cell_rect(screen, editor.caret).filter(|_| editor.field.is_none()) {
            if self.inserts || editor.caret.column > last.column {
                painter.vline(rect.left() - 1.0, rect.y_range(), stroke);
            } else {
                painter.rect_stroke(rect, 2, stroke, StrokeKind::Outside);
            }
        }
    }
}
