//! How the selected screen is laid out on this module, and the ways to change that.

use egui::{Button, Ui};

use crate::editor::{Edit, Fitting};
use crate::gui::state::{Action, WindowState};
use crate::gui::widgets::{menu_item, primary};
use crate::named::Named;
use crate::project::field::Align;
use crate::project::layouts::GlassSize;

pub fn anchor_items(ui: &mut Ui, state: &mut WindowState) {
    let current = state.editor.anchor();
    for &anchor in Align::ALL {
        let label = format!("Anchor {}", anchor.id());
        if menu_item(
            ui,
            current.is_some(),
            Button::new(label).selected(current == Some(anchor)),
        ) {
            state.edit(Edit::Fit(Fitting::Anchor(anchor)));
        }
    }
}

pub fn row_items(ui: &mut Ui, state: &mut WindowState) {
    for (label, fitting) in [
        ("Insert a row below", Fitting::InsertRow),
        ("Delete this row", Fitting::RemoveRow),
    ] {
        if menu_item(ui, true, Button::new(label)) {
            state.edit(Edit::Fit(fitting));
        }
    }
}

fn pages(ui: &mut Ui, state: &mut WindowState) {
    let count = state.editor.compiled().placed().pages.len();
    let shown = state.editor.state().page;
    if count > 1 {
        let label = format!("Page {} of {count}", shown + 1);
        if ui.button(label).on_hover_text("Show the next page").clicked() {
            state.editor.show_page((shown + 1) % count);
        }
    }
}

fn by_hand(ui: &mut Ui, state: &mut WindowState) {
    let size = GlassSize::of(state.editor.module());
    let (label, tip, fitting) = if state.editor.hand_layout().is_some() {
        ui.weak(format!("By hand for {size}"));
        (
            "Make automatic".into(),
            "Use the screen's own rows here too",
            Fitting::RemoveHandLayout,
        )
    } else {
        let tip = "Type other rows for this size. Other sizes stay automatic";
        (format!("Lay out by hand for {size}"), tip, Fitting::LayOutByHand)
    };
    if ui.button(label).on_hover_text(tip).clicked() {
        state.edit(Edit::Fit(fitting));
    }
}

/// The line under the glass.
pub fn bar(ui: &mut Ui, state: &mut WindowState) {
    if ui
        .button("On every module…")
        .on_hover_text("Which modules can show this, and what each gives up")
        .clicked()
    {
        state.actions.push(Action::Survey);
    }
    if !state.editor.project().is_fitted() {
        if primary(ui, "Fit the design")
            .on_hover_text("On this module its dots stay as they are")
            .clicked()
        {
            state.edit(Edit::Fit(Fitting::Fit));
        }
        ui.weak("It keeps the same cells on every module until it is fitted.");
        return;
    }
    by_hand(ui, state);
    if state.editor.shows_as_typed() {
        let row = state.editor.selection().caret.row;
        if row < state.editor.surface().spans.len() && ui.button(format!("Delete row {}", row + 1)).clicked() {
            state.edit(Edit::Fit(Fitting::RemoveRow));
        }
        if ui.button("Show the layout").on_hover_text("Esc").clicked() {
            state.editor.stop_typing();
        }
        ui.weak("Rows are shown as typed.");
    } else {
        pages(ui, state);
    }
}
