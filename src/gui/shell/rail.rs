//! The rail on the left: the four places, and at its foot the AD9821.

use egui::{Align, Color32, Frame, Layout, Panel, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use crate::gui::commands::Command;
use crate::gui::state::{AfePlace, Page, WindowState};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::{one_line, paint_centred, paint_focus, paint_icon};
use crate::named::Named;

const ITEM_HEIGHT: f32 = 54.0;
const PLACES: [(Icon, &str); 4] = [
    (icon::DESIGN, "Lay out screens and menus"),
    (icon::GLYPH, "Draw and paste custom glyphs"),
    (icon::SHOW, "Show and compare modules"),
    (icon::BENCH, "Run firmware, captures and scripts"),
];

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let panel = Panel::left("rail").resizable(false).exact_size(size::RAIL);
    panel.frame(Frame::new().inner_margin(5)).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = size::TIGHT;
        let is_covered = state.shows_start || state.settings.afe == AfePlace::Wide;
        for (page, (icon, tip)) in Page::PLACES.into_iter().zip(PLACES) {
            let is_open = state.settings.page.place() == page && !is_covered;
            let tip = format!("{tip} ({})", Command::Page(page).keys(ui.ctx()));
            if item(ui, icon, page.label(), &tip, is_open) {
                state.go_to(page);
            }
        }
        ui.with_layout(Layout::bottom_up(Align::Min), |ui| {
            let tip = format!("The imaging front end ({})", Command::Afe.keys(ui.ctx()));
            if item(ui, icon::AFE, "AD9821", &tip, state.settings.afe != AfePlace::Hidden) {
                Command::Afe.run(ui.ctx(), state);
            }
        });
    });
}

fn item(ui: &mut Ui, icon: Icon, label: &str, tip: &str, is_open: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ITEM_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_open, label));
    let colours = Colours::of(ui);
    let (fill, ink) = match (is_open, response.hovered()) {
        (true, _) => (colours.selected, colours.link),
        (false, true) => (colours.card, colours.text),
        (false, false) => (Color32::TRANSPARENT, colours.weak),
    };
    ui.painter().rect_filled(rect, size::CARD_RADIUS, fill);
    paint_focus(ui, &response, rect);
    paint_icon(ui, rect.center() - vec2(0.0, 8.0), icon, 22.0, ink);
    let text = one_line(ui, RichText::new(label).size(size::SMALL), rect.width());
    paint_centred(
        ui,
        rect.center() + vec2(0.0, 14.0),
        text,
        if is_open { colours.text } else { ink },
    );
    response.on_hover_text(tip).clicked()
}
