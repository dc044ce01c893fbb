//! Where the keys go: to what was just added, from box to box, and to the project's undo.

use std::ops::Range;

use egui::text::{CCursor, CCursorRange};
use egui::{Context, Id, Key, Response, TextEdit, Ui};

/// A box that is asked for and does not show within so many frames is forgotten.
const PATIENCE: u64 = 8;
const MORE_THAN_ANY_TEXT: usize = 1 << 20;

/// A box's key, and the frame in which it was asked for.
#[derive(Clone, Copy)]
struct Wanted(Id, u64);

/// Whether Enter has been pressed in an earlier box of the form that is being drawn.
#[derive(Clone, Copy)]
struct PassesOn(bool);

#[derive(Clone, Copy)]
struct WithinProject(Id);

fn memo() -> Id {
    Id::unique("focus")
}

/// The box with this key takes the focus as soon as it is drawn, wherever that is.
pub fn focus_soon(context: &Context, key: Id) {
    let wanted = Wanted(key, context.cumulative_frame_nr());
    context.data_mut(|data| data.insert_temp(memo(), wanted));
    context.request_repaint();
}

/// Whether the keys are meant for a box that has not been drawn yet.
pub fn is_focus_awaited(context: &Context) -> bool {
    let wanted = context.data(|data| data.get_temp::<Wanted>(memo()));
    wanted.is_some_and(|Wanted(_, frame)| context.cumulative_frame_nr() < frame + PATIENCE)
}

/// Typing then replaces what is in it.
fn take_focus(ui: &Ui, field: &Response) {
    field.request_focus();
    field.scroll_to_me(None);
    select_text(ui, field.id, 0..MORE_THAN_ANY_TEXT);
    ui.ctx().request_repaint();
}

/// Gives `field` the focus if [`focus_soon`] has asked for `key`.
pub fn claim_focus(ui: &Ui, field: &Response, key: Id) {
    let wanted = ui.data(|data| data.get_temp::<Wanted>(memo()));
    if wanted.is_some_and(|wanted| wanted.0 == key) && is_focus_awaited(ui.ctx()) && !ui.is_sizing_pass() {
        ui.data_mut(|data| data.remove::<Wanted>(memo()));
        take_focus(ui, field);
    }
}

/// Among the boxes of `content`, Enter goes on to the next.
pub(super) fn chained<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.data_mut(|data| data.insert_temp(memo(), PassesOn(false)));
    let result = content(ui);
    ui.data_mut(|data| data.remove::<PassesOn>(memo()));
    result
}

/// Every box calls this. It is given the focus after it is drawn, so that it never sees the same Enter.
pub(super) fn join_chain(ui: &Ui, field: &Response) {
    let Some(PassesOn(is_next)) = ui.data(|data| data.get_temp(memo())) else {
        return;
    };
    if field.enabled() {
        if is_next {
            take_focus(ui, field);
        }
        let passes_on = PassesOn(!is_next && submitted(field));
        ui.data_mut(|data| data.insert_temp(memo(), passes_on));
    }
}

/// The widget with the focus, if it has been laid out in this pass so far.
fn focus_laid_out(ui: &Ui) -> Option<Id> {
    let focused = ui.memory(egui::Memory::focused)?;
    ui.ctx()
        .viewport(|viewport| viewport.this_pass.widgets.contains(focused))
        .then_some(focused)
}

/// Shows `content`, and returns the widget in it that has the focus.
pub(super) fn focus_within(ui: &mut Ui, content: impl FnOnce(&mut Ui)) -> Option<Id> {
    let outside = focus_laid_out(ui);
    content(ui);
    focus_laid_out(ui).filter(|&id| Some(id) != outside)
}

/// Shows controls whose boxes hold a part of the project, so that Undo in them is the project's.
pub fn project_fields(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    if let Some(focused) = focus_within(ui, content) {
        ui.data_mut(|data| data.insert_temp(memo(), WithinProject(focused)));
    }
}

/// Whether the focus is on one of the [`project_fields`].
pub fn edits_project(context: &Context) -> bool {
    let marked = context.data(|data| data.get_temp::<WithinProject>(memo()));
    marked.is_some_and(|marked| Some(marked.0) == context.memory(egui::Memory::focused))
}

/// Selects characters of a box. An empty range only places its cursor.
pub fn select_text(ui: &Ui, field: Id, characters: Range<usize>) {
    let mut state = TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    let range = CCursorRange::two(CCursor::new(characters.start), CCursor::new(characters.end));
    state.cursor.set_char_range(Some(range));
    state.store(ui.ctx(), field);
}

/// Whether Enter was pressed in the box.
pub fn submitted(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Whether the user has left the box other than by Escape.
pub fn committed(response: &Response) -> bool {
    response.lost_focus() && !response.ctx.input(|input| input.key_pressed(Key::Escape))
}

/// Names a control that has no label of its own, for screen readers and tests.
pub fn named_as(response: Response, name: &str) -> Response {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}
