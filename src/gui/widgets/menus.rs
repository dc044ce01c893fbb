//! The items of menus, and the drop-down list.

use egui::{Atom, Color32, ComboBox, Popup, Response, RichText, Style, Ui, vec2};

use super::focus::named_as;
use super::text::paint_icon;
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::named::Named;

pub fn menu_style(style: &mut Style) {
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = vec2(size::GAP, 2.0);
    style.spacing.item_spacing.y = 2.0;
    style.spacing.interact_size.y = size::ROW;
    style.spacing.icon_spacing = size::GAP;
    let widgets = &mut style.visuals.widgets;
    for state in [&mut widgets.hovered, &mut widgets.active, &mut widgets.open] {
        state.weak_bg_fill = state.bg_fill;
    }
}

#[must_use]
pub struct MenuItem<'a> {
    label: &'a str,
    icon: Option<Icon>,
    /// At the right, such as its shortcut.
    detail: &'a str,
    is_ticked: Option<bool>,
    is_enabled: bool,
}

impl<'a> MenuItem<'a> {
    pub fn new(label: &'a str) -> Self {
        Self {
            label,
            icon: None,
            detail: "",
            is_ticked: None,
            is_enabled: true,
        }
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self {
            icon: Some(icon),
            ..self
        }
    }

    pub fn detail(self, detail: &'a str) -> Self {
        Self { detail, ..self }
    }

    pub fn ticked(self, is_ticked: bool) -> Self {
        Self {
            is_ticked: Some(is_ticked),
            ..self
        }
    }

    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled, ..self }
    }

    /// Choosing it closes the menu. egui does that after a click, but not after Enter.
    pub fn chosen(self, ui: &mut Ui) -> bool {
        let colours = Colours::of(ui);
        let drawn = |icon: Icon, colour: Color32| {
            let paint = move |ui: &Ui, rect: egui::Rect| paint_icon(ui, rect.center(), icon, size::ICON - 1.0, colour);
            Atom::paint(vec2(size::ICON, size::BODY), move |ui, place| paint(ui, place.rect))
        };
        let mut button = match self.icon {
            Some(icon) => egui::Button::new((drawn(icon, colours.weak), self.label)),
            None => egui::Button::new(self.label),
        };
        let ink = |is_ticked| if is_ticked { colours.link } else { Color32::TRANSPARENT };
        let tick = self.is_ticked.map(|is_ticked| drawn(icon::TICK, ink(is_ticked)));
        let detail = RichText::new(self.detail).weak();
        // The details end at one edge, so a tick stands before its own.
        button = match (tick, self.detail.is_empty()) {
            (Some(tick), false) => button.right_text((tick, detail)),
            (Some(tick), true) => button.right_text(tick),
            (None, false) => button.right_text((" ", detail)),
            (None, true) => button,
        };
        let item = named_as(ui.add_enabled(self.is_enabled, button), self.label);
        if item.clicked() {
            ui.close();
        }
        item.clicked()
    }
}

pub fn submenu<R>(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let shown = ui.menu_button(label, |ui| long_menu(ui, items));
    named_as(shown.response, label);
    shown.inner
}

/// For items that may be more than the window has room for.
pub fn long_menu<R>(ui: &mut Ui, items: impl FnOnce(&mut Ui) -> R) -> R {
    let height = ui.ctx().content_rect().height() - 2.0 * size::TOP_BAR;
    egui::ScrollArea::vertical().max_height(height).show(ui, items).inner
}

/// The title over a group of items.
pub fn menu_heading(ui: &mut Ui, title: &str) {
    let margin = egui::Margin::symmetric(size::GAP as i8, 3);
    egui::Frame::new()
        .inner_margin(margin)
        .show(ui, |ui| ui.add(egui::Label::new(super::text::small(title)).extend()));
}

/// A click on `response` opens it, and a click in it closes it. Returns what `items` returns while it is open.
pub fn menu_of<R>(response: &Response, items: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let shown = Popup::menu(response).style(menu_style).gap(size::TIGHT).show(items);
    shown.map(|shown| shown.inner)
}

pub fn context_menu(response: &Response, items: impl FnOnce(&mut Ui)) {
    Popup::context_menu(response).style(menu_style).show(items);
}

/// A drop-down of `choices`, as wide as there is room. The response is changed when another is picked.
pub fn pick_from<T: Clone + PartialEq>(
    ui: &mut Ui,
    id: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = T>,
    label: impl Fn(&T) -> String,
) -> Response {
    let before = value.clone();
    let list = |ui: &mut Ui| {
        for choice in choices {
            if MenuItem::new(&label(&choice)).ticked(choice == before).chosen(ui) {
                *value = choice;
            }
        }
    };
    let mut response = ComboBox::from_id_salt(id)
        .width(ui.available_width())
        .truncate()
        .icon(|ui, rect, _, _| paint_icon(ui, rect.center(), icon::OPEN_LIST, size::ICON, Colours::of(ui).weak))
        .popup_style(menu_style.into())
        .selected_text(label(&before))
        .show_ui(ui, list)
        .response;
    if *value != before {
        response.mark_changed();
    }
    response
}

pub fn pick<T: Named>(ui: &mut Ui, id: &str, value: &mut T) -> Response {
    pick_from(ui, id, value, T::ALL.iter().copied(), |choice| choice.label().into())
}
