//! The module that is typed on, and what the pointer does on it.

use egui::output::IMEOutput;
use egui::{CursorIcon, EventFilter, IMEPurpose, Id, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::marks::{self, block_rect};
use super::value_list::DraggedValue;
use super::{context_menu, keys, tools};
use crate::editor::{Edit, Editor, Motion, NewField, Playing};
use crate::gui::state::WindowState;
use crate::gui::widgets::module_view::{Seen, Shown};
use crate::gui::widgets::{self, is_focus_awaited};
use crate::project::field::Field;
use crate::project::place::Place;

const HANDLE: egui::Vec2 = vec2(7.0, 16.0);

#[derive(Default)]
pub struct Canvas {
    is_press_spent: bool,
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
    let at = |centre| Rect::from_center_size(centre, HANDLE);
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
            look: &state.close_look(),
        };
        let id = Id::unique("canvas");
        let Some(mut shown) = state
            .views
            .centre(ui, id, seen, state.zoom, tools::HEIGHT, Sense::click_and_drag())
        else {
            return;
        };
        shown
            .response
            .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Screen editor"));
        self.start_on_press(ui, &shown, state);
        take_dropped_value(ui, &shown, state);
        shown.top_row = state.editor.top_row().unwrap_or(0);
        explain_hovered(ui, &shown, &state.editor);
        self.point(ui, &shown, state);
        widgets::context_menu(&shown.response, |ui| context_menu::of_glass(ui, state));
        if takes_keys {
            take_keys(ui, &shown, state);
        }
        if state.editor.playing() != Some(Playing::AllScreens) {
            mark(ui, shown, &state.editor);
        }
    }

    /// A press on an item, on the frame or on a layout with other cells than are typed does all its work here.
    fn start_on_press(&mut self, ui: &Ui, shown: &Shown, state: &mut WindowState) {
        let pressed_at = shown.response.interact_pointer_pos();
        let Some(position) = pressed_at.filter(|_| ui.input(|input| input.pointer.any_pressed())) else {
            return;
        };
        let editor = &mut state.editor;
        let showed_a_translation = editor.shows_a_translation();
        let cell = shown.place_at(position);
        self.is_press_spent = true;
        match (cell, cell.and_then(|cell| editor.item_at(cell))) {
            (_, Some((item, within))) if item < editor.design().items().len() => editor.click_item(item, within),
            (_, Some(_)) => editor.go_to_menu_end(),
            (Some(cell), _) if editor.top_row().is_none() => editor.start_typing_at(cell),
            (None, _) if editor.field().is_none() || !is_near_glass(shown, position) => return editor.deselect(),
            _ => {
                editor.start_typing();
                self.is_press_spent = false;
            }
        }
        state.status.clear();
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
        if self.is_press_spent {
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

/// A handle of a field at the edge lies just outside the cells.
fn is_near_glass(shown: &Shown, position: egui::Pos2) -> bool {
    [-HANDLE.x, HANDLE.x]
        .into_iter()
        .any(|aside| shown.place_at(position + vec2(aside, 0.0)).is_some())
}

fn take_dropped_value(ui: &Ui, shown: &Shown, state: &mut WindowState) {
    let cell = ui
        .input(|input| input.pointer.interact_pos())
        .and_then(|position| shown.place_at(position));
    let is_carried = shown.response.dnd_hover_payload::<DraggedValue>().is_some();
    let Some(cell) = cell.filter(|_| is_carried) else {
        return;
    };
    if let Some(rect) = shown.cell_rect(cell) {
        shown.painter.rect_filled(rect, 3, shown.mark.gamma_multiply(0.4));
    }
    if let Some(value) = shown.response.dnd_release_payload::<DraggedValue>() {
        state.editor.start_typing_at(cell);
        state.edit(Edit::AddField(NewField::Existing(value.0.clone())));
    }
}

fn mark(ui: &Ui, mut shown: Shown, editor: &Editor) {
    shown.top_row = 0;
    if !editor.shows_as_typed() {
        marks::warnings(&shown, editor);
    }
    if editor.is_in_menu() {
        marks::label(&shown, editor);
    }
    if let Some(top_row) = editor.top_row() {
        shown.top_row = top_row;
        let handles: Vec<_> = handles(&shown, editor).into_iter().map(|(_, rect)| rect).collect();
        marks::fields(ui, &shown, editor, &handles);
        if !editor.is_in_menu() && !editor.is_on_listed_variable() {
            marks::caret(&shown, editor);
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
        (Some(diagnostic), _) => diagnostic.kind.sentence(),
        (None, Some(field)) => format!("{}: drag to move", field.variable),
        (None, None) => return,
    };
    shown.response.clone().on_hover_text_at_pointer(tip);
}

/// With nothing else in focus, typing goes to the glass.
fn take_keys(ui: &Ui, shown: &Shown, state: &mut WindowState) {
    let response = &shown.response;
    // The Escape that closes a menu is not also for the glass.
    let is_under_popup = egui::Popup::is_any_open(ui.ctx());
    let was_under_popup =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(response.id.with("popup")), is_under_popup));
    let had_focus = response.has_focus() && !response.gained_focus();
    let is_idle =
        ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.key_pressed(egui::Key::Tab));
    if is_idle && !is_under_popup && !is_focus_awaited(ui.ctx()) {
        response.request_focus();
    }
    if !had_focus || is_under_popup || was_under_popup {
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
