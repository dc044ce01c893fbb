//! Headings, hints and icons, and text that a widget paints for itself.

use std::sync::Arc;

use egui::{
    Align, Color32, FontId, Galley, Label, Layout, Pos2, Rect, RichText, Sense, TextStyle, TextWrapMode, Ui,
    WidgetText, pos2, vec2,
};

use crate::gui::theme::icon::Icon;
use crate::gui::theme::{Colours, size};

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).variation("wght", 600.0)
}

pub fn small(text: impl Into<String>) -> RichText {
    RichText::new(text).small().weak()
}

/// One line, cut with an ellipsis at `width`.
pub fn one_line(ui: &Ui, text: RichText, width: f32) -> Arc<Galley> {
    WidgetText::from(text).into_galley(ui, Some(TextWrapMode::Truncate), width.max(0.0), TextStyle::Body)
}

pub fn wrapped(ui: &Ui, text: RichText, width: f32) -> Arc<Galley> {
    WidgetText::from(text).into_galley(ui, Some(TextWrapMode::Wrap), width, TextStyle::Body)
}

/// From `left`, which is the middle of its left edge.
pub fn paint_line(ui: &Ui, left: Pos2, galley: Arc<Galley>, colour: Color32) {
    let corner = pos2(left.x.round(), (left.y - galley.size().y / 2.0).round());
    ui.painter().galley(corner, galley, colour);
}

pub fn paint_centred(ui: &Ui, centre: Pos2, galley: Arc<Galley>, colour: Color32) {
    paint_line(ui, centre - vec2(galley.size().x / 2.0, 0.0), galley, colour);
}

pub fn paint_icon(ui: &Ui, centre: Pos2, icon: Icon, size: f32, colour: Color32) {
    let font = FontId::new(size, icon.font_family());
    let galley = ui.painter().layout_no_wrap(icon.codepoint.into(), font, colour);
    // The font sets its icons a little low, to stand beside letters.
    paint_centred(ui, centre - vec2(0.0, 0.05 * size), galley, colour);
}

/// An icon that is only to be looked at.
pub fn emblem(ui: &mut Ui, icon: Icon, size: f32, colour: Color32) -> Rect {
    let (rect, _) = ui.allocate_exact_size(egui::Vec2::splat(size), Sense::hover());
    paint_icon(ui, rect.center(), icon, size, colour);
    rect
}

/// The title of a part of a panel, with its buttons at the right.
pub fn section(ui: &mut Ui, title: &str, buttons: impl FnOnce(&mut Ui)) {
    if ui.cursor().top() > ui.max_rect().top() + size::GAP {
        ui.add_space(size::GAP);
    }
    let room = vec2(ui.available_width(), size::ROW);
    ui.allocate_ui_with_layout(room, Layout::right_to_left(Align::Center), |ui| {
        ui.set_min_size(room);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().interact_size.y = size::ROW;
        buttons(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let capitals = strong(title.to_uppercase())
                .size(size::CAPTION)
                .extra_letter_spacing(0.6)
                .weak();
            let label = ui.add(Label::new(capitals).truncate());
            ui.ctx().accesskit_node_builder(label.id, |node| node.set_value(title));
        });
    });
}

pub fn heading(ui: &mut Ui, title: &str) {
    section(ui, title, |_| {});
}

pub fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(small(text)).wrap());
}

/// A message of the core with quotation marks, where the terminal has back-ticks.
pub fn typeset(message: &str) -> String {
    let mut marks = ['“', '”'].into_iter().cycle();
    let mark = |character| {
        if character == '`' {
            marks.next().unwrap_or(character)
        } else {
            character
        }
    };
    message.chars().map(mark).collect()
}

/// What an empty place says: what it is for, and under that what to do next.
pub fn invitation(ui: &mut Ui, icon: Icon, title: &str, sentence: &str) {
    const WIDTH: f32 = 400.0;
    ui.vertical_centered(|ui| {
        emblem(ui, icon, 36.0, Colours::of(ui).weak);
        ui.label(strong(title).size(size::TITLE));
        let width = WIDTH.min(ui.available_width());
        ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Center), |ui| {
            ui.add(Label::new(RichText::new(sentence).weak()).wrap());
        });
        ui.add_space(size::GAP);
    });
}
