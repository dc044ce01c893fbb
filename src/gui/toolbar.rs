//! The pickers that every page shares: module, ROM, backlight, contrast and view.

use egui::{Slider, Ui};

use super::shared::{WHAT_IF, backlights};
use super::state::WindowState;
use super::widgets::{labelled, percent_slider, pick_from, side_frame};

use crate::editor::Edit;
use crate::module::{Backlight, Rear};
use crate::named::Named;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    egui::Panel::top("toolbar").frame(side_frame()).show(ui, |ui| {
        // Wrapping cannot break between a label and its control, so a narrow window scrolls instead.
        egui::ScrollArea::horizontal()
            .auto_shrink([false, true])
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().slider_width = 84.0;
                    for picker in [module, rom, backlight, contrast, view] {
                        picker(ui, state);
                        ui.add_space(5.0);
                    }
                });
            });
    });
}

fn module(ui: &mut Ui, state: &mut WindowState) {
    let current = state.module().clone();
    let mut picked = None;
    labelled(ui, "Module", |ui| {
        let (button, module) = super::module_picker::show(ui, &state.catalogue, &current);
        picked = module;
        button
    });
    if let Some(module) = picked {
        state.set_module(ui.ctx(), module);
    }
}

fn rom(ui: &mut Ui, state: &mut WindowState) {
    let module = state.module().clone();
    let mut rom = if state.shows_traffic() {
        module.rom()
    } else {
        state.editor.design().rom_on(&module)
    };
    let picker = labelled(ui, "ROM", |ui| {
        pick_from(ui, "rom", &mut rom, module.roms().iter().copied(), |rom| {
            if module.roms_on_sale().contains(rom) {
                rom.label().into()
            } else {
                format!("{}{WHAT_IF}", rom.id())
            }
        })
    });
    if picker.on_hover_text("The character set").changed() {
        state.set_rom(ui.ctx(), rom);
    }
}

fn backlight(ui: &mut Ui, state: &mut WindowState) {
    let module = state.module().clone();
    let look = state.look();
    let before = look.backlight_on(&module);
    let [red, green, blue] = if before == Backlight::Off {
        [170, 90, 255]
    } else {
        before.rgb()
    };
    let choices = backlights(&module)
        .into_iter()
        .chain([Backlight::Rgb(red, green, blue)]);
    let label = |&choice: &Backlight| {
        format!(
            "{}{}",
            choice.label(),
            if module.can_be_ordered_with(choice) {
                ""
            } else {
                WHAT_IF
            }
        )
    };
    let mut chosen = before;
    ui.add_enabled_ui(look.rear_of(&module) != Rear::Reflective, |ui| {
        labelled(ui, "Backlight", |ui| {
            pick_from(ui, "backlight", &mut chosen, choices, label)
        })
        .on_disabled_hover_text("A reflective module takes no backlight. The Showroom can try another rear.");
    });
    if let Backlight::Rgb(red, green, blue) = chosen {
        let mut rgb = [red, green, blue];
        ui.color_edit_button_srgb(&mut rgb)
            .on_hover_text("The backlight's colour");
        chosen = Backlight::Rgb(rgb[0], rgb[1], rgb[2]);
    }
    if chosen != before {
        state.set_backlight(chosen);
    }
}

fn contrast(ui: &mut Ui, state: &mut WindowState) {
    let Some(register) = state.module().contrast_register() else {
        potentiometer(ui, state);
        return;
    };
    let mut value = if state.is_comparing() && !state.shows_traffic() {
        state.editor.project().contrast
    } else {
        state.screen().chip().contrast()
    }
    .unwrap_or(register.usual);
    let slider = ui.add_enabled_ui(!state.shows_traffic(), |ui| {
        labelled(ui, "Contrast", |ui| {
            ui.add(Slider::new(&mut value, 0..=register.highest))
        })
    });
    let tip = format!(
        "The chip's contrast register, 0 to {}; the sheet uses {}. Exported firmware sets it too.",
        register.highest, register.usual
    );
    let disabled_tip = format!(
        "This chip's contrast is set by the traffic, as in `cmd {}`.",
        register.usual_in_words
    );
    if slider
        .inner
        .on_hover_text(tip)
        .on_disabled_hover_text(disabled_tip)
        .changed()
    {
        state.edit(Edit::SetContrast((value != register.usual).then_some(value)));
    }
}

fn potentiometer(ui: &mut Ui, state: &mut WindowState) {
    let slider = ui.add_enabled_ui(!state.settings.flat, |ui| {
        labelled(ui, "Contrast", |ui| {
            percent_slider(ui, &mut state.conditions.contrast, -1.0..=1.0)
        })
    });
    slider
        .inner
        .on_hover_text("The potentiometer. 0 % is the sheet's drive voltage.")
        .on_disabled_hover_text("The flat view shows the dots whatever the contrast.");
}

fn view(ui: &mut Ui, state: &mut WindowState) {
    let flat = state.settings.flat;
    ui.selectable_value(&mut state.settings.flat, false, "Photo")
        .on_hover_text("The whole module, as it looks");
    ui.selectable_value(&mut state.settings.flat, true, "Flat")
        .on_hover_text("The dots alone, exactly as driven");
    if state.settings.flat != flat {
        state.zoom = 1.0;
    }
    ui.spacing_mut().combo_width = 56.0;
    let label = |&zoom: &f32| if zoom == 1.0 { "Fit".into() } else { format!("{zoom}×") };
    labelled(ui, "Zoom", |ui| {
        pick_from(ui, "zoom", &mut state.zoom, [0.5, 1.0, 1.5, 2.0, 3.0], label)
    });
}
