//! What the panels that are not yet redrawn still call.

use egui::{Id, Response, Ui, Vec2};

use super::module_view::{Seen, Views, thumbnail_size};
use super::{Button, Segments, finding_card, inspector, list_panel, padded, scrolling, shelf};
use crate::diagnostic::Severity;
use crate::glass::Look;
use crate::module::{Module, Screen};

pub fn labelled(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    super::inline(ui, label, 130.0, control)
}
pub fn closes_menu(ui: &Ui, item: &Response) -> bool {
    if item.clicked() {
        ui.close();
    }
    item.clicked()
}
pub fn menu_item(ui: &mut Ui, enabled: bool, button: egui::Button) -> bool {
    let item = ui.add_enabled(enabled, button);
    closes_menu(ui, &item)
}
pub fn plain_tabs<T: crate::named::Named>(ui: &mut Ui, value: &mut T) {
    Segments::all().snug().edit(ui, value);
}
pub fn sign_button(ui: &mut Ui, enabled: bool, sign: &str, words: &str) -> bool {
    Button::quiet(sign).named(words).enabled(enabled).clicked(ui)
}
pub fn primary(ui: &mut Ui, text: &str) -> Response {
    Button::primary(text).show(ui)
}
pub fn draft_field(
    ui: &mut Ui,
    id: Id,
    current: String,
    _: impl FnOnce(egui::TextEdit) -> egui::TextEdit,
) -> (Response, String) {
    super::TextBox::new(id).draft(ui, current)
}
pub fn absorb_clicks(ui: &Ui, disabled: &Response, why: &str) {
    ui.interact(disabled.rect, disabled.id.with("cover"), egui::Sense::CLICK)
        .on_hover_text(why);
}
pub fn side_frame() -> egui::Frame {
    egui::Frame::new().inner_margin(6)
}
pub fn left_panel(ui: &mut Ui, _: &str, _: f32, content: impl FnOnce(&mut Ui)) {
    list_panel(ui, |ui| padded(ui, content));
}
pub fn right_panel_unscrolled(ui: &mut Ui, _: &str, _: f32, content: impl FnOnce(&mut Ui)) {
    inspector(ui, content);
}
pub fn right_panel(ui: &mut Ui, id: &str, _: f32, content: impl FnOnce(&mut Ui)) {
    inspector(ui, |ui| scrolling(ui, id, content));
}
pub fn plain_footer(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    egui::Panel::bottom(id).frame(egui::Frame::new()).show(ui, content);
}
pub fn diagnostics_area(ui: &mut Ui, id: &str, share: f32, content: impl FnOnce(&mut Ui)) {
    shelf(ui, id, ui.available_height() * share, |ui| scrolling(ui, id, content));
}
pub fn diagnostic_text(ui: &mut Ui, severity: Severity, title: &str, message: &str) {
    finding_card(ui, severity, [title, "", message], |_| {});
}
pub fn diagnostic_card(ui: &mut Ui, severity: Severity, title: &str, message: &str) -> Response {
    super::card(ui, title, false, |ui| diagnostic_text(ui, severity, title, message))
}
impl Views {
    pub fn plain_thumbnail(&mut self, ui: &mut Ui, id: Id, seen: Seen, room: Vec2) {
        self.thumbnail_with(ui, id, &seen.screen.module, seen.look, room, || seen.screen.clone());
    }
    pub fn thumbnail_with(
        &mut self,
        ui: &mut Ui,
        id: Id,
        module: &Module,
        look: &Look,
        room: Vec2,
        screen: impl FnOnce() -> Screen,
    ) {
        let (rect, _) = ui.allocate_exact_size(thumbnail_size(module, room), egui::Sense::hover());
        self.thumbnail(ui, id, rect, module, look, screen);
    }
}
