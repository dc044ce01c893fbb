//! The button, in its three kinds, with or without an icon.

use egui::{
    Color32, Popup, PopupCloseBehavior, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, Ui, Widget,
    WidgetInfo, pos2, vec2,
};

use super::menus::menu_of;
use super::text::{one_line, paint_icon, paint_line, strong};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Primary,
    Outlined,
    /// It has no frame until the pointer is over it.
    Quiet,
    /// It looks like a drop-down list, and is as wide as there is room.
    List,
}

#[must_use]
#[derive(Clone, Copy)]
pub struct Button<'a> {
    kind: Kind,
    label: &'a str,
    /// For screen readers and tests, and the tooltip of a button that has only an icon.
    name: &'a str,
    tip: &'a str,
    icon: Option<Icon>,
    is_on: Option<bool>,
    is_enabled: bool,
    is_strong: bool,
    is_faint: bool,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self {
            kind: Kind::Outlined,
            label,
            name: label,
            tip: "",
            icon: None,
            is_on: None,
            is_enabled: true,
            is_strong: false,
            is_faint: false,
        }
    }

    /// For the main thing to do here.
    pub fn primary(label: &'a str) -> Self {
        Self {
            kind: Kind::Primary,
            ..Self::new(label).strong()
        }
    }

    pub fn quiet(label: &'a str) -> Self {
        Self {
            kind: Kind::Quiet,
            ..Self::new(label)
        }
    }

    pub fn list(label: &'a str) -> Self {
        Self {
            kind: Kind::List,
            ..Self::new(label)
        }
    }

    /// Its label is what happens unless the user chooses.
    pub fn faint(self, is_faint: bool) -> Self {
        Self { is_faint, ..self }
    }

    pub fn icon(icon: Icon, name: &'a str) -> Self {
        Self::quiet(name).with_icon(icon).shortened(true)
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self {
            icon: Some(icon),
            ..self
        }
    }

    /// To its icon, for where there is little room.
    pub fn shortened(self, is_short: bool) -> Self {
        Self {
            label: if is_short { "" } else { self.label },
            ..self
        }
    }

    pub fn strong(self) -> Self {
        Self {
            is_strong: true,
            ..self
        }
    }

    pub fn named(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    pub fn tip(self, tip: &'a str) -> Self {
        Self { tip, ..self }
    }

    pub fn on(self, is_on: bool) -> Self {
        Self {
            is_on: Some(is_on),
            ..self
        }
    }

    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled, ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let response = ui.add_enabled(self.is_enabled, self);
        let tip = match (self.label, self.tip) {
            ("", "") => self.name.to_owned(),
            ("", tip) => format!("{}\n{tip}", self.name),
            (_, "") => return response,
            (_, tip) => tip.to_owned(),
        };
        response.on_hover_text(&tip).on_disabled_hover_text(tip)
    }

    pub fn clicked(self, ui: &mut Ui) -> bool {
        self.show(ui).clicked()
    }

    /// It opens a menu. Returns what that returns while it is open.
    pub fn menu<R>(self, ui: &mut Ui, items: impl FnOnce(&mut Ui) -> R) -> Option<R> {
        menu_of(&self.show(ui), items)
    }

    /// It opens a small panel, which stays until a click outside it or `Ui::close`.
    pub fn popover<R>(self, ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui) -> R) -> Option<R> {
        let popup = Popup::from_toggle_button_response(&self.show(ui))
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .frame(egui::Frame::popup(ui.style()).inner_margin(size::PAD))
            .gap(size::GAP);
        let content = |ui: &mut Ui| {
            ui.set_width(width);
            content(ui)
        };
        popup.show(content).map(|shown| shown.inner)
    }

    /// Its fill and that of its text.
    fn colours(self, colours: Colours, response: &Response) -> (Color32, Color32) {
        let is_open = Popup::is_id_open(&response.ctx, Popup::default_response_id(response));
        let is_pointed = response.hovered() || is_open;
        let is_faint = (self.label.is_empty() || self.is_faint) && !is_pointed;
        let ink = if is_faint { colours.weak } else { colours.text };
        match self.kind {
            Kind::Primary if is_pointed => (colours.accent.lerp_to_gamma(Color32::WHITE, 0.12), Color32::WHITE),
            Kind::Primary => (colours.accent, Color32::WHITE),
            Kind::List => (colours.field, ink),
            _ if self.is_on == Some(true) => (colours.selected, colours.link),
            _ if is_pointed => (colours.raised, colours.text),
            _ => (Color32::TRANSPARENT, ink),
        }
    }
}

impl Widget for Button<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let height = ui.spacing().interact_size.y;
        let is_list = self.kind == Kind::List;
        let is_roomy = matches!(self.kind, Kind::Primary | Kind::Outlined) && height >= size::CONTROL;
        let padding = if is_roomy { f32::from(size::PAD) } else { size::GAP };
        let icon_room = self.icon.map_or(0.0, |_| size::ICON + size::TIGHT);
        let widest = if is_list {
            ui.available_width() - size::BODY
        } else {
            ui.max_rect().width().max(140.0)
        };
        let text = if self.is_strong {
            strong(self.label)
        } else {
            RichText::new(self.label)
        };
        let text = one_line(ui, text, widest - 2.0 * padding - icon_room);
        let width = match self.label {
            _ if is_list => ui.available_width(),
            "" => height,
            _ => (text.size().x + icon_room + 2.0 * padding).ceil(),
        };
        let (rect, response) = ui.allocate_exact_size(vec2(width, height), Sense::click());
        response.widget_info(|| match self.is_on {
            Some(is_on) => WidgetInfo::selected(Role::Button, ui.is_enabled(), is_on, self.name),
            None => WidgetInfo::labeled(Role::Button, ui.is_enabled(), self.name),
        });

        let colours = Colours::of(ui);
        let (fill, ink) = self.colours(colours, &response);
        let border = match self.kind {
            Kind::List if response.hovered() => Stroke::new(1.0, colours.weak),
            Kind::Outlined | Kind::List => Stroke::new(1.0, colours.border),
            Kind::Primary | Kind::Quiet => Stroke::NONE,
        };
        ui.painter().rect(rect, size::RADIUS, fill, border, StrokeKind::Inside);
        paint_focus(ui, &response, rect);
        if let Some(icon) = self.icon {
            let x = if self.label.is_empty() {
                rect.center().x
            } else {
                rect.left() + padding + size::ICON / 2.0 - 2.0
            };
            paint_icon(ui, pos2(x, rect.center().y), icon, size::ICON, ink);
        }
        if is_list {
            paint_icon(
                ui,
                rect.right_center() - vec2(15.0, 0.0),
                icon::OPEN_LIST,
                size::ICON,
                colours.weak,
            );
        }
        paint_line(ui, rect.left_center() + vec2(padding + icon_room, 0.0), text, ink);
        response
    }
}

/// The ring round the control that the keyboard is on.
pub fn paint_focus(ui: &Ui, response: &Response, rect: Rect) {
    if response.has_focus() {
        let ring = Stroke::new(1.5, Colours::of(ui).link);
        ui.painter().rect_stroke(rect, size::RADIUS, ring, StrokeKind::Middle);
    }
}
