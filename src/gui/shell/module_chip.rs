//! The one control for the module: its picture, name, ROM and backlight. It opens the gallery.

use egui::{Id, Rect, RichText, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::gui::state::{Action, ModuleUse, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::module_view::thumbnail_size;
use crate::gui::widgets::{one_line, paint_focus, paint_icon, paint_line, strong};
use crate::module::{Backlight, Technology};
use crate::named::Named;

const HEIGHT: f32 = 32.0;
const PICTURE: egui::Vec2 = vec2(84.0, 22.0);
/// Of the bar. The menus and the actions have the rest.
const WIDEST_SHARE: f32 = 0.32;

fn detail(state: &WindowState) -> String {
    let is_blue = state.look().technology_of(state.module()) == Technology::StnBlue;
    let backlight = match state.look().backlight_on(state.module()) {
        Backlight::Off => "unlit".into(),
        colour if is_blue => format!("{} on blue", colour.label().to_lowercase()),
        colour => colour.label().to_lowercase(),
    };
    format!("{} ROM · {backlight}", state.rom().alphabet().label())
}

/// In the middle of `bar`. Returns where it is.
pub fn show(ui: &mut Ui, state: &mut WindowState, bar: Rect) -> Rect {
    let colours = Colours::of(ui);
    let module = state.module().clone();
    let picture = thumbnail_size(&module, PICTURE);
    let fixed = picture.x + size::ICON + 4.5 * size::GAP;
    let room = bar.width() * WIDEST_SHARE - fixed;
    let name = one_line(ui, strong(module.name_with_size()), room);
    let detail = one_line(ui, RichText::new(detail(state)), f32::INFINITY);
    let detail = Some(detail).filter(|detail| name.size().x + detail.size().x <= room);
    let width = fixed + name.size().x + detail.as_ref().map_or(-size::GAP, |detail| detail.size().x);
    let rect = Rect::from_center_size(bar.center(), vec2(width, HEIGHT));

    let response = ui.interact(rect, Id::unique("module chip"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Module"));
    ui.painter().rect_filled(
        rect,
        size::GAP,
        if response.hovered() {
            colours.raised
        } else {
            colours.card
        },
    );
    paint_focus(ui, &response, rect);
    let middle = rect.center().y;
    let picture = Rect::from_min_size(pos2(rect.left() + 6.0, middle - picture.y / 2.0), picture);
    let (look, screen) = (state.look(), state.screen_of_chosen_module());
    state
        .views
        .thumbnail(ui, Id::unique("chip picture"), picture, &module, &look, || screen);
    let after_name = picture.right() + 2.0 * size::GAP + name.size().x;
    paint_line(ui, pos2(picture.right() + size::GAP, middle), name, colours.text);
    if let Some(detail) = detail {
        paint_line(ui, pos2(after_name, middle), detail, colours.weak);
    }
    paint_icon(
        ui,
        pos2(rect.right() - 15.0, middle),
        icon::OPEN_LIST,
        size::ICON,
        colours.weak,
    );
    if response
        .on_hover_text("Choose the module, its ROM and its backlight")
        .clicked()
    {
        state.actions.push(Action::ChooseModule(ModuleUse::Replace));
    }
    rect
}
