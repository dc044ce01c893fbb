//! The panels that pages are laid out in, and the cards in them.

use egui::{Frame, Id, Response, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo};

use crate::gui::theme::Colours;

/// The widget with the focus, if it has been laid out in this pass so far.
pub fn focus_laid_out(ui: &Ui) -> Option<Id> {
    let focused = ui.memory(egui::Memory::focused)?;
    ui.ctx()
        .viewport(|viewport| viewport.this_pass.widgets.contains(focused))
        .then_some(focused)
}

/// Shows `content`, and returns the widget in it that has the focus.
pub fn focus_within(ui: &mut Ui, content: impl FnOnce(&mut Ui)) -> Option<Id> {
    let outside = focus_laid_out(ui);
    content(ui);
    focus_laid_out(ui).filter(|&id| Some(id) != outside)
}

/// A scrolling column that follows the keyboard's focus.
pub fn scrolling(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        let focused = focus_within(ui, content).and_then(|id| ui.ctx().read_response(id));
        if let Some(widget) = focused.filter(|widget| widget.gained_focus() && widget.layer_id == ui.layer_id()) {
            ui.scroll_to_rect(widget.rect, None);
        }
    });
}

/// Scrolls a list to its selected item whenever that is another one.
#[derive(Default)]
pub struct FollowSelection(Option<usize>);

impl FollowSelection {
    pub fn keep_in_sight(&mut self, index: usize, item: &Response) {
        if self.0 != Some(index) {
            item.scroll_to_me(None);
            self.0 = Some(index);
        }
    }
}

/// A whole-width item that can be clicked and chosen.
pub fn card(ui: &mut Ui, label: &str, chosen: bool, content: impl FnOnce(&mut Ui)) -> Response {
    let colours = Colours::of(ui);
    let inside = |ui: &mut Ui| {
        let fill = if ui.response().hovered() {
            colours.card.lerp_to_gamma(colours.text, 0.06)
        } else {
            colours.card
        };
        Frame::new().fill(fill).corner_radius(7).inner_margin(6).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 3.0;
            content(ui);
        });
    };
    let response = ui
        .scope_builder(UiBuilder::new().sense(Sense::click()), inside)
        .response;
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, chosen, label));
    if chosen || response.has_focus() {
        let colour = if response.has_focus() {
            colours.text
        } else {
            colours.accent
        };
        ui.painter()
            .rect_stroke(response.rect, 7, Stroke::new(1.5, colour), StrokeKind::Inside);
    }
    response
}

/// Keeps a click on a disabled control from reaching the card behind it. `why` is its tooltip.
pub fn absorb_clicks(ui: &Ui, disabled: &Response, why: &str) {
    ui.interact(disabled.rect, disabled.id.with("cover"), Sense::CLICK)
        .on_hover_text(why);
}

/// It has no fill: the window is cleared to the panel colour, which halves the work of software GL.
pub fn side_frame() -> Frame {
    Frame::new().inner_margin(egui::Margin::symmetric(10, 6))
}

/// The panel that takes the rest of the window, behind a module.
pub fn stage(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    egui::CentralPanel::no_frame()
        .frame(Frame::new().fill(Colours::of(ui).stage).inner_margin(8))
        .show(ui, content);
}

pub fn left_panel(ui: &mut Ui, id: &str, width: f32, content: impl FnOnce(&mut Ui)) {
    egui::Panel::left(id)
        .resizable(false)
        .exact_size(width)
        .frame(side_frame())
        .show(ui, content);
}

pub fn right_panel_unscrolled(ui: &mut Ui, id: &str, width: f32, content: impl FnOnce(&mut Ui)) {
    egui::Panel::right(id)
        .resizable(false)
        .exact_size(width)
        .frame(side_frame())
        .show(ui, content);
}

pub fn right_panel(ui: &mut Ui, id: &str, width: f32, content: impl FnOnce(&mut Ui)) {
    right_panel_unscrolled(ui, id, width, |ui| scrolling(ui, id, content));
}

/// A strip at the foot of a panel, as high as its content.
pub fn footer(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    egui::Panel::bottom(id)
        .show_separator_line(false)
        .frame(Frame::new())
        .show(ui, content);
}

/// A panel under the module, which the user can drag higher.
pub fn dock(ui: &mut Ui, id: &str, height: f32, content: impl FnOnce(&mut Ui)) {
    let most = (ui.available_height() * 0.65).max(130.0);
    let panel = egui::Panel::bottom(id)
        .resizable(true)
        .default_size(height)
        .size_range(120.0..=most);
    panel.frame(side_frame()).show(ui, |ui| {
        content(ui);
        ui.take_available_space();
    });
}
