//! Hints and warnings. They have room of their own, so that none ever moves a control or takes the focus.

use egui::text::LayoutJob;
use egui::{Frame, Label, Response, RichText, Sense, TextStyle, Ui, UiBuilder, vec2};

use super::panels::{card, scrolling};
use crate::diagnostic::Severity;
use crate::gui::theme::Colours;

pub enum Message {
    None,
    Hint(String),
    Warning(String),
    Error(String),
}

impl Message {
    pub fn warning(text: &str) -> Self {
        Self::Warning(text.into())
    }
}

/// Room for so many lines, whether or not there is anything to say. Hovering shows a longer message whole.
pub fn message_slot(ui: &mut Ui, lines: usize, message: Message) {
    let height = ui.text_style_height(&TextStyle::Small) * lines as f32;
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height.ceil()), Sense::hover());
    let mut slot = ui.new_child(
        UiBuilder::new()
            .max_rect(rect)
            .layout(egui::Layout::top_down(egui::Align::Min)),
    );
    let colours = Colours::of(ui);
    let (text, colour) = match message {
        Message::None => return,
        Message::Hint(text) => (text, colours.weak),
        Message::Warning(text) => (text, colours.warning),
        Message::Error(text) => (text, colours.error),
    };
    let mut job = LayoutJob::simple(text, TextStyle::Small.resolve(ui.style()), colour, rect.width());
    job.wrap.max_rows = lines;
    slot.add(Label::new(job).wrap());
}

/// A list at the foot of a side panel, at first a share of its height. The user can drag it higher.
pub fn diagnostics_area(ui: &mut Ui, id: &str, share: f32, content: impl FnOnce(&mut Ui)) {
    let height = ui.available_height();
    egui::Panel::bottom(id)
        .resizable(true)
        .default_size(height * share)
        .size_range(70.0..=(height * 0.8).max(70.0))
        .frame(Frame::new())
        .show(ui, |ui| scrolling(ui, id, content));
}

pub fn diagnostic_text(ui: &mut Ui, severity: Severity, title: &str, message: &str) {
    ui.label(RichText::new(title).small().color(Colours::of(ui).severity(severity)));
    ui.add(Label::new(message).wrap());
}

/// A warning or a note, with its cause and cure.
pub fn diagnostic_card(ui: &mut Ui, severity: Severity, title: &str, message: &str) -> Response {
    card(ui, title, false, |ui| diagnostic_text(ui, severity, title, message))
}
