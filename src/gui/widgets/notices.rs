//! Hints and warnings. They have room of their own, so that none ever moves a control or takes the focus.

use egui::text::LayoutJob;
use egui::{Color32, Frame, Label, Margin, RichText, Sense, TextStyle, Ui, UiBuilder, vec2};

use super::text::{emblem, hint, strong, typeset};
use crate::diagnostic::Severity;
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};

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
    let mut job = LayoutJob::simple(
        typeset(&text),
        TextStyle::Small.resolve(ui.style()),
        colour,
        rect.width(),
    );
    job.wrap.max_rows = lines;
    slot.add(Label::new(job).wrap());
}

/// The icon and colour for the worst that was found, or with `None` for all being well.
pub fn verdict_mark(ui: &Ui, worst: Option<Severity>) -> (Icon, Color32) {
    let colours = Colours::of(ui);
    match worst {
        None => (icon::GOOD, colours.good),
        Some(Severity::Warning) => (icon::WARNING, colours.warning),
        Some(note) => (icon::NOTE, colours.severity(note)),
    }
}

/// A warning or a note: what is wrong, where, why, and buttons that show or cure it.
pub fn finding_card(
    ui: &mut Ui,
    severity: Severity,
    [title, place, sentence]: [&str; 3],
    buttons: impl FnOnce(&mut Ui),
) {
    let colours = Colours::of(ui);
    let margin = Margin {
        left: size::PAD,
        ..Margin::same(size::GAP as i8)
    };
    let frame = Frame::new()
        .fill(colours.card)
        .corner_radius(size::RADIUS)
        .inner_margin(margin);
    let card = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing = vec2(6.0, 3.0);
        ui.spacing_mut().interact_size.y = size::ROW;
        ui.add(Label::new(strong(title)).wrap());
        if !place.is_empty() {
            hint(ui, place);
        }
        ui.add(Label::new(RichText::new(typeset(sentence)).size(size::CODE)).wrap());
        ui.add_space(2.0);
        ui.horizontal_wrapped(buttons);
    });
    let rect = card.response.rect;
    let stripe = ui.painter().with_clip_rect(rect.with_max_x(rect.left() + 3.0));
    stripe.rect_filled(rect, size::RADIUS, colours.severity(severity));
}

/// An icon and a sentence, for good news as for bad.
pub fn remark(ui: &mut Ui, icon: Icon, colour: Color32, text: &str) {
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        emblem(ui, icon, 15.0, colour);
        ui.add(Label::new(RichText::new(typeset(text)).size(size::CODE)).wrap());
    });
}

pub fn warning(ui: &mut Ui, text: &str) {
    remark(ui, icon::WARNING, Colours::of(ui).warning, text);
}
