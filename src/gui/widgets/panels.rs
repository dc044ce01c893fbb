//! The panels and bars that every place is laid out in.

use egui::{Align, CentralPanel, Frame, Id, Layout, Margin, Panel, ScrollArea, Stroke, Ui, vec2};

use super::focus::focus_within;
use crate::gui::theme::{Colours, size};

/// Of the room that is left, for each side panel.
const SIDE_SHARE: f32 = 0.21;

/// A scrolling column that follows the keyboard's focus. It has the panel's margins, so that its bar lies in them.
pub fn scrolling(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        padded(ui, |ui| {
            let focused = focus_within(ui, content).and_then(|id| ui.ctx().read_response(id));
            if let Some(widget) = focused.filter(|widget| widget.gained_focus() && widget.layer_id == ui.layer_id()) {
                ui.scroll_to_rect(widget.rect, None);
            }
        });
    });
}

/// Within a panel's margins.
pub fn padded<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let fill = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        content(ui)
    };
    Frame::new()
        .inner_margin(Margin::symmetric(size::PAD, size::GAP as i8))
        .show(ui, fill)
        .inner
}

/// What stays in place above a list that scrolls.
pub fn padded_heading<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let result = padded(ui, content);
    // The list has a margin of its own.
    ui.add_space(-size::GAP - ui.spacing().item_spacing.y);
    result
}

/// A side panel has no fill: the window is cleared to the panel colour, which halves the work of software GL.
fn side(ui: &mut Ui, panel: Panel, width: f32, content: impl FnOnce(&mut Ui)) {
    panel
        .resizable(false)
        .exact_size(width.round())
        .frame(Frame::new())
        .show(ui, content);
}

/// On the left: what there is.
pub fn list_panel(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let width = (ui.available_width() * SIDE_SHARE).clamp(184.0, 280.0);
    side(ui, Panel::left("list"), width, content);
}

/// On the right: what is selected.
pub fn inspector(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let width = (ui.available_width() * SIDE_SHARE).clamp(248.0, 330.0);
    side(ui, Panel::right("inspector"), width, content);
}

pub fn outer_panel(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui)) {
    side(ui, Panel::right("outer"), width, content);
}

/// The panel that takes the rest of the window, behind what is worked on.
pub fn stage(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    CentralPanel::no_frame()
        .frame(Frame::new().fill(Colours::of(ui).stage))
        .show(ui, content);
}

/// A row across the top of a stage or a dock.
pub fn header(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().inner_margin(Margin::symmetric(size::PAD, 0));
    let panel = Panel::top(id).resizable(false).exact_size(size::STAGE_BAR).frame(frame);
    panel.show(ui, |ui| ui.horizontal_centered(content));
}

/// The rest of a row, filled from its right end.
pub fn from_the_right<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), content).inner
}

/// Room of this height at the foot of a panel, with no line above it.
pub fn footer(ui: &mut Ui, id: &str, height: f32, content: impl FnOnce(&mut Ui)) {
    let panel = Panel::bottom(id)
        .resizable(false)
        .exact_size(height)
        .show_separator_line(false);
    panel.frame(Frame::new()).show(ui, content);
}

/// A part of this height at the foot of a panel or a stage, under a line.
pub fn shelf(ui: &mut Ui, id: &str, height: f32, content: impl FnOnce(&mut Ui)) {
    let panel = Panel::bottom(id).resizable(false).exact_size(height.round());
    panel.frame(Frame::new()).show(ui, content);
}

/// A shelf that is as high as its content, up to `most`, and scrolls beyond that.
pub fn growing_shelf(ui: &mut Ui, id: &str, most: f32, content: impl FnOnce(&mut Ui)) {
    let memo = Id::unique(("shelf height", id));
    let needed = ui.data(|data| data.get_temp(memo)).unwrap_or(most);
    shelf(ui, id, needed.min(most), |ui| {
        let shown = ScrollArea::vertical()
            .id_salt(id)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| padded(ui, content));
        remember_size(ui, memo, needed, shown.content_size.y.ceil() + 2.0);
    });
}

/// A shelf that the user can drag higher.
pub fn dock(ui: &mut Ui, id: &str, height: f32, content: impl FnOnce(&mut Ui)) {
    let most = (ui.available_height() * 0.65).max(150.0);
    let panel = Panel::bottom(id)
        .resizable(true)
        .default_size(height)
        .size_range(140.0..=most);
    panel.frame(Frame::new()).show(ui, |ui| {
        content(ui);
        ui.take_available_space();
    });
}

/// egui learns a size by drawing, so a frame that was laid out for another is drawn again before it shows.
fn remember_size(ui: &Ui, memo: Id, expected: f32, measured: f32) {
    if (measured - expected).abs() > 0.5 {
        ui.data_mut(|data| data.insert_temp(memo, measured));
        ui.ctx().request_discard("a size has changed");
        ui.ctx().request_repaint();
    }
}

/// A row of controls in the middle of the room.
pub fn centred_row(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    let memo = Id::unique(("row width", id));
    let width = ui.data(|data| data.get_temp(memo)).unwrap_or(0.0);
    ui.horizontal(|ui| {
        ui.add_space(((ui.available_width() - width) / 2.0).max(0.0).round());
        let measured = ui.scope(content).response.rect.width();
        remember_size(ui, memo, width, measured);
    });
}

/// Tools that float on the stage.
pub fn tray(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let colours = Colours::of(ui);
    let frame = Frame::new()
        .fill(colours.panel)
        .stroke(Stroke::new(1.0, colours.border));
    frame
        .corner_radius(size::CARD_RADIUS)
        .inner_margin(size::TIGHT)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            content(ui);
        });
}

/// A frame round controls that belong together.
pub fn group<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = Frame::new().fill(Colours::of(ui).card).corner_radius(size::CARD_RADIUS);
    let fill = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        content(ui)
    };
    frame.inner_margin(size::GAP).show(ui, fill).inner
}

/// A box round code, a list or a plot.
pub fn well<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let colours = Colours::of(ui);
    let frame = Frame::new().fill(colours.field).stroke(Stroke::new(1.0, colours.line));
    let fill = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        content(ui)
    };
    frame
        .corner_radius(size::RADIUS)
        .inner_margin(size::GAP)
        .show(ui, fill)
        .inner
}
