//! The controls for the chosen module's ROM, backlight and contrast.

use egui::{Response, Ui};

use super::shared::{WHAT_IF, backlights};
use super::state::WindowState;
use super::widgets::{before_icons, percent_slider, pick_from, slider_and_box};
use crate::editor::Edit;
use crate::module::{Backlight, Rear};
use crate::named::Named;

/// What a colour of the user's own starts as, on a module that is unlit.
const FIRST_OWN_COLOUR: [u8; 3] = [170, 90, 255];

pub fn rom(ui: &mut Ui, state: &mut WindowState) -> Response {
    let module = state.module().clone();
    let mut rom = state.rom();
    let picker = pick_from(ui, "rom", &mut rom, module.roms().iter().copied(), |rom| {
        if module.roms_on_sale().contains(rom) {
            rom.label().into()
        } else {
            format!("{}{WHAT_IF}", rom.id())
        }
    });
    if picker.changed() {
        state.set_rom(ui.ctx(), rom);
    }
    picker.on_hover_text("The character set")
}

pub fn backlight(ui: &mut Ui, state: &mut WindowState) -> Response {
    let module = state.module().clone();
    let look = state.look();
    let before = look.backlight_on(&module);
    let [red, green, blue] = if before == Backlight::Off {
        FIRST_OWN_COLOUR
    } else {
        before.rgb()
    };
    let choices = backlights(&module)
        .into_iter()
        .chain([Backlight::Rgb(red, green, blue)]);
    let label = |&choice: &Backlight| {
        let mark = if module.can_be_ordered_with(choice) {
            ""
        } else {
            WHAT_IF
        };
        format!("{}{mark}", choice.label())
    };
    let mut chosen = before;
    let has_own_colour = matches!(before, Backlight::Rgb(..));
    let picker = before_icons(ui, has_own_colour.into(), |ui| {
        let takes_one = look.rear_of(&module) != Rear::Reflective;
        ui.add_enabled_ui(takes_one, |ui| pick_from(ui, "backlight", &mut chosen, choices, label))
            .inner
    });
    if let (Backlight::Rgb(red, green, blue), true) = (chosen, has_own_colour) {
        let mut rgb = [red, green, blue];
        ui.spacing_mut().interact_size.x = ui.spacing().interact_size.y;
        ui.color_edit_button_srgb(&mut rgb)
            .on_hover_text("The backlight's colour");
        chosen = Backlight::Rgb(rgb[0], rgb[1], rgb[2]);
    }
    if chosen != before {
        state.set_backlight(chosen);
    }
    picker.on_disabled_hover_text("A reflective module takes no backlight. Show can try another rear.")
}

pub fn contrast(ui: &mut Ui, state: &mut WindowState) -> Response {
    let Some(register) = state.module().contrast_register() else {
        return potentiometer(ui, state);
    };
    let is_of_traffic = state.shows_traffic();
    let set = if state.is_comparing() && !is_of_traffic {
        state.editor.project().contrast
    } else {
        state.screen().chip().contrast()
    };
    let mut value = set.unwrap_or(register.usual);
    let control = |ui: &mut Ui| slider_and_box(ui, &mut value, 0..=register.highest, 44.0, |field| field);
    let slider = ui.add_enabled_ui(!is_of_traffic, control).inner;
    if slider.changed() {
        state.edit(Edit::SetContrast((value != register.usual).then_some(value)));
    }
    let tip = format!(
        "The chip's contrast register, 0 to {}; the sheet uses {}. Exported firmware sets it too.",
        register.highest, register.usual
    );
    let disabled_tip = format!(
        "This chip's contrast is set by the traffic, as in “cmd {}”.",
        register.usual_in_words
    );
    slider.on_hover_text(tip).on_disabled_hover_text(disabled_tip)
}

fn potentiometer(ui: &mut Ui, state: &mut WindowState) -> Response {
    let is_enabled = !state.settings.flat;
    ui.add_enabled_ui(is_enabled, |ui| {
        percent_slider(ui, &mut state.conditions.contrast, -1.0..=1.0)
    })
    .inner
    .on_hover_text("The potentiometer. The usual setting gives the sheet's drive voltage.")
    .on_disabled_hover_text("The flat view shows the dots whatever the contrast.")
}
