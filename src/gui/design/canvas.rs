//! The module that is typed on, with the caret, the selection, the fields and the warnings marked over it.

use egui::IMEPurpose;
use egui::output::IMEOutput;
use egui::{Color32, CursorIcon, EventFilter, Id, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::{context_menu, keys};
use crate::diagnostic::Severity;
use crate::editor::{Edit, Editor, Motion, Playing};
use crate::gui::state::WindowState;
use crate::gui::theme::GLASS_MARK;
use crate::gui::widgets::module_view::{Seen, Shown};
use crate::project::field::Field;
use crate::project::place::{Block, Place};

const WARNING_MARK: Color32 = Color32::from_rgb(0xFF, 0x45, 0x1A);

#[derive(Default)]
pub struct Canvas {
    was_pressed_on_layout: bool,
    grip: Option<Grip>,
}

/// Where the pointer holds the selected field.
#[derive(Clone, Copy, PartialEq)]
enum Grip {
    /// By this one of its cells.
    Body(Place),
    LeftEdge,
    RightEdge,
}

/// The selected field's handles.
fn handles(shown: &Shown, editor: &Editor) -> Vec<(Grip, Rect)> {
    let rect = editor
        .field()
        .and_then(|field| block_rect(shown, &field.block(), editor.last_place()));
    let at = |centre| Rect::from_center_size(centre, vec2(7.0, 16.0));
    rect.into_iter()
        .flat_map(|rect| {
            [
                (Grip::LeftEdge, at(rect.left_center())),
                (Grip::RightEdge, at(rect.right_center())),
            ]
        })
        .collect()
}

fn handle_at(shown: &Shown, editor: &Editor, position: egui::Pos2) -> Option<Grip> {
    handles(shown, editor)
        .into_iter()
        .find(|(_, rect)| rect.expand(3.0).contains(position))
        .map(|(grip, _)| grip)
}

/// The field with one edge at `column`.
fn resized(field: &Field, grip: Grip, column: usize) -> Field {
    let least = field.style.least_width();
    let end = field.column + field.width;
    if grip == Grip::LeftEdge {
        let column = column.min(end - least);
        return Field {
            column,
            width: end - column,
            ..field.clone()
        };
    }
    Field {
        width: (column + 1)
            .saturating_sub(field.column + field.unit.0.len())
            .max(least),
        ..field.clone()
    }
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, takes_keys: bool) {
        let seen = Seen {
            screen: &state.editor.screen_to_type_on(),
            look: &state.look(),
        };
        let Some(mut shown) = state
            .views
            .centre(ui, Id::unique("canvas"), seen, state.zoom, Sense::click_and_drag())
        else {
            return;
        };
        shown
            .response
            .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Screen editor"));
        self.start_typing_on_press(ui, &shown, state);
        shown.top_row = state.editor.top_row().unwrap_or(0);
        explain_hovered(ui, &shown, &state.editor);
        self.point(ui, &shown, state);
        shown.response.context_menu(|ui| context_menu::show(ui, state));
        if takes_keys {
            take_keys(ui, &shown, state);
        }
        if state.editor.playing() == Some(Playing::AllScreens) {
            return;
        }
        if !state.editor.shows_as_typed() {
            mark_warnings(&shown, &state.editor);
        }
        if let Some(top_row) = state.editor.top_row() {
            shown.top_row = top_row;
            mark_fields(&shown, &state.editor);
            for (_, rect) in handles(&shown, &state.editor) {
                shown.painter.rect(
                    rect,
                    3,
                    Color32::WHITE,
                    Stroke::new(1.5, GLASS_MARK),
                    StrokeKind::Middle,
                );
            }
            mark_caret(&shown, &state.editor);
        }
    }

    fn start_typing_on_press(&mut self, ui: &Ui, shown: &Shown, state: &mut WindowState) {
        let pressed_at = shown.response.interact_pointer_pos();
        let Some(position) = pressed_at.filter(|_| ui.input(|input| input.pointer.any_pressed())) else {
            return;
        };
        self.was_pressed_on_layout = state.editor.top_row().is_none();
        let showed_a_translation = state.editor.shows_a_translation();
        match shown.place_at(position).filter(|_| self.was_pressed_on_layout) {
            Some(cell) => state.editor.start_typing_at(cell),
            None => state.editor.start_typing(),
        }
        if showed_a_translation {
            keys::turn_to_first_language(state);
        }
    }

    fn point(&mut self, ui: &Ui, shown: &Shown, state: &mut WindowState) {
        let response = &shown.response;
        let Some(position) = response.interact_pointer_pos() else {
            return;
        };
        response.request_focus();
        // Other cells are under the pointer now than those that were pressed.
        if self.was_pressed_on_layout {
            return;
        }
        if ui.input(|input| input.pointer.any_pressed()) {
            self.grip = handle_at(shown, &state.editor, position);
            if let Some(place) = shown.place_at(position).filter(|_| self.grip.is_none()) {
                self.press(ui, &mut state.editor, place);
            }
        } else if response.dragged_by(egui::PointerButton::Primary) {
            // An edge goes to the cell whose middle it has passed.
            let half_cell = shown.cell_rect(Place::default()).map_or(0.0, |cell| cell.width() / 2.0);
            let inward = match self.grip {
                Some(Grip::LeftEdge) => half_cell,
                Some(Grip::RightEdge) => -half_cell,
                _ => 0.0,
            };
            if let Some(place) = shown.place_at(position + vec2(inward, 0.0)) {
                self.drag(state, place);
            }
        }
    }

    fn press(&mut self, ui: &Ui, editor: &mut Editor, place: Place) {
        if editor.playing() == Some(Playing::AllScreens) {
            editor.stop();
        }
        let selection = editor.selection();
        let is_in_selection = selection.anchor.is_some() && selection.block().contains(place);
        if is_in_selection && ui.input(|input| input.pointer.secondary_pressed()) {
            return;
        }
        editor.move_caret(Motion::To(place), ui.input(|input| input.modifiers.shift));
        if let Some(layout) = editor.surface().menu.filter(|layout| place.row >= layout.first_row) {
            let top = (selection.item + 1).saturating_sub(layout.visible);
            editor.select_item(top + (place.row - layout.first_row) / layout.rows_each);
        }
        self.grip = editor.field().map(|field| {
            Grip::Body(Place {
                row: place.row.saturating_sub(field.row),
                column: place.column.saturating_sub(field.column),
            })
        });
    }

    fn drag(&self, state: &mut WindowState, place: Place) {
        match self.grip.zip(state.editor.field()) {
            Some((Grip::Body(held), field)) => {
                let to = Place {
                    row: place.row.saturating_sub(held.row),
                    column: place.column.saturating_sub(held.column),
                };
                if to != field.place() {
                    state.edit(Edit::MoveField(to));
                }
            }
            Some((edge, field)) => state.edit(Edit::ChangeField(resized(field, edge, place.column))),
            None if place != state.editor.selection().caret => state.editor.move_caret(Motion::To(place), true),
            None => {}
        }
    }
}

fn explain_hovered(ui: &Ui, shown: &Shown, editor: &Editor) {
    if shown
        .response
        .hover_pos()
        .is_some_and(|position| handle_at(shown, editor, position).is_some())
    {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        return;
    }
    let Some(place) = shown.response.hover_pos().and_then(|position| shown.place_at(position)) else {
        return;
    };
    let field = editor
        .grid()
        .field_at(place)
        .filter(|_| editor.top_row().is_some())
        .map(|index| &editor.grid().fields[index]);
    ui.ctx().set_cursor_icon(if field.is_some() {
        CursorIcon::Grab
    } else {
        CursorIcon::Text
    });
    let diagnostic = editor
        .compiled()
        .diagnostics
        .iter()
        .find(|diagnostic| diagnostic.places.contains(&place) && !editor.shows_as_typed());
    let tip = match (diagnostic, field) {
        (Some(diagnostic), _) => diagnostic.kind.to_string(),
        (None, Some(field)) => format!("{}: drag to move", field.variable),
        (None, None) => return,
    };
    shown.response.clone().on_hover_text_at_pointer(tip);
}

/// With nothing else in focus, typing goes to the glass.
fn take_keys(ui: &Ui, shown: &Shown, state: &mut WindowState) {
    let response = &shown.response;
    let had_focus = response.has_focus() && !response.gained_focus();
    let is_idle =
        ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.key_pressed(egui::Key::Tab));
    if is_idle && !egui::Popup::is_any_open(ui.ctx()) {
        response.request_focus();
    }
    if !had_focus {
        return;
    }
    let filter = EventFilter {
        horizontal_arrows: true,
        vertical_arrows: true,
        escape: true,
        ..EventFilter::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    for event in ui.input(|input| input.events.clone()) {
        keys::handle(ui.ctx(), state, event);
    }
    let rect = shown.cell_rect(state.editor.selection().caret).unwrap_or(response.rect);
    let ime = IMEOutput {
        purpose: IMEPurpose::default(),
        rect,
        cursor_rect: rect,
        should_interrupt_composition: false,
    };
    ui.output_mut(|output| output.ime = Some(ime));
}

/// As much of it as is on the glass.
fn block_rect(shown: &Shown, block: &Block, last: Place) -> Option<Rect> {
    let last = Place {
        row: last.row.min(shown.top_row + shown.lines.len().checked_sub(1)?),
        ..last
    };
    let start = Place {
        row: block.start().row.max(shown.top_row),
        ..block.start()
    };
    let is_in_sight = start.row <= last.row;
    let rect = shown
        .cell_rect(start.within(last))?
        .union(shown.cell_rect(block.end().within(last))?);
    is_in_sight.then_some(rect)
}

fn mark_fields(shown: &Shown, editor: &Editor) {
    let last = editor.last_place();
    for (index, field) in editor.grid().fields.iter().enumerate() {
        let is_on_glass = field.place().within(last) == field.place();
        let Some(rect) = block_rect(shown, &field.block(), last).filter(|_| is_on_glass) else {
            continue;
        };
        if editor.selection().field == Some(index) {
            shown
                .painter
                .rect_stroke(rect, 2, Stroke::new(2.0, GLASS_MARK), StrokeKind::Outside);
        } else {
            let corners = [
                rect.left_top(),
                rect.right_top(),
                rect.right_bottom(),
                rect.left_bottom(),
                rect.left_top(),
            ];
            let stroke = Stroke::new(1.0, GLASS_MARK.gamma_multiply(0.75));
            shown.painter.extend(Shape::dashed_line(&corners, stroke, 3.0, 3.0));
        }
    }
}

/// What lies beyond the glass is marked at the edge that it overhangs.
fn mark_warnings(shown: &Shown, editor: &Editor) {
    let last = Place {
        row: shown.lines.len().saturating_sub(1),
        ..editor.last_place()
    };
    let diagnostics = editor.compiled().diagnostics.iter();
    let warnings = diagnostics.filter(|diagnostic| diagnostic.kind.severity() == Severity::Warning);
    for &place in warnings.flat_map(|warning| &warning.places) {
        let Some(cell) = shown.cell_rect(place.within(last)) else {
            continue;
        };
        let rect = if place.row > last.row {
            let end = shown.cell_rect(last).unwrap_or(cell);
            Rect::from_min_max(cell.left_bottom(), end.right_bottom() + vec2(0.0, 4.0))
        } else if place.column > last.column {
            Rect::from_min_max(cell.right_top(), cell.right_bottom() + vec2(4.0, 0.0))
        } else {
            cell
        };
        shown.painter.rect(
            rect,
            1,
            WARNING_MARK.gamma_multiply(0.3),
            Stroke::new(2.0, WARNING_MARK),
            StrokeKind::Middle,
        );
    }
}

fn mark_caret(shown: &Shown, editor: &Editor) {
    let selection = editor.selection();
    let last = editor.last_place();
    let strength = if shown.response.has_focus() { 1.0 } else { 0.45 };
    let stroke = Stroke::new(2.0, GLASS_MARK.gamma_multiply(strength));
    if selection.anchor.is_some() {
        if let Some(rect) = block_rect(shown, &selection.block(), last) {
            shown
                .painter
                .rect(rect, 2, GLASS_MARK.gamma_multiply(0.22), stroke, StrokeKind::Outside);
        }
    } else if let Some(rect) = shown.cell_rect(selection.caret).filter(|_| selection.field.is_none()) {
        if editor.inserts || selection.caret.column > last.column {
            shown.painter.vline(rect.left() - 1.0, rect.y_range(), stroke);
        } else {
            shown.painter.rect_stroke(rect, 2, stroke, StrokeKind::Outside);
        }
    }
}
