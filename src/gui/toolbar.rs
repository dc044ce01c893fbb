//! The pickers that every page shares: module, ROM, backlight, contrast and view.

use egui::{ComboBox, Slider, Ui};

use super::state::WindowState;
use super::widgets::{closes_menu, labelled, percent_slider, pick_from, side_frame};

use crate::module::{Backlight, Module, Rear, SSD1803A_CONTRAST};
use crate::named::Named;
use crate::project::MAX_CONTRAST;

pub const WHAT_IF: &str = " (what-if)";

pub fn module_label(module: &Module) -> String {
    let (name, size) = (&module.spec().name, format!("{}x{}", module.columns(), module.rows()));
    if name.contains(&size) {
        name.clone()
    } else {
        format!("{name}, {size}")
    }
}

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
    let (current, mut picked) = (state.module().clone(), None);
    labelled(ui, "Module", |ui| {
        let list = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for module in &state.catalogue {
                let item = ui.selectable_label(module.spec() == current.spec(), module_label(module));
                if closes_menu(ui, &item) {
                    picked = Some(module.clone());
                }
            }
        };
        ComboBox::from_id_salt("module")
            .width(190.0)
            .selected_text(module_label(&current))
            .show_ui(ui, list)
            .response
    });
    picked.into_iter().for_each(|module| state.set_module(ui.ctx(), module));
}

fn rom(ui: &mut Ui, state: &mut WindowState) {
    let module = state.module().clone();
    let mut rom = if state.shows_traffic() {
        module.rom()
    } else {
        state.editor.current().rom_on(&module)
    };
    let picker = labelled(ui, "ROM", |ui| {
        pick_from(ui, "rom", &mut rom, module.roms().iter().copied(), |rom| {
            rom.label().into()
        })
    });
    if picker.on_hover_text("The character set").changed() {
        state.set_rom(ui.ctx(), rom);
    }
}

/// Those that can be ordered first.
pub fn backlights(module: &Module) -> Vec<Backlight> {
    let mut choices = Backlight::ALL.to_vec();
    choices.sort_by_key(|&choice| (choice != module.usual_backlight(), !module.can_be_ordered_with(choice)));
    choices
}

fn backlight(ui: &mut Ui, state: &mut WindowState) {
    let (module, look) = (state.module().clone(), state.look());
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
    let Some(mut register) = state.screen().lcd.ssd1803a().map(|chip| chip.contrast()) else {
        let slider = ui.add_enabled_ui(!state.settings.flat, |ui| {
            labelled(ui, "Contrast", |ui| {
                percent_slider(ui, &mut state.conditions.contrast, -1.0..=1.0)
            })
        });
        slider
            .inner
            .on_hover_text("The potentiometer. 0 % is the sheet's drive voltage.")
            .on_disabled_hover_text("The flat view shows the dots whatever the contrast.");
        return;
    };
    let slider = ui.add_enabled_ui(!state.shows_traffic(), |ui| {
        labelled(ui, "Contrast", |ui| {
            ui.add(Slider::new(&mut register, 0..=MAX_CONTRAST))
        })
    });
    let slider = slider
        .inner
        .on_hover_text("The chip's contrast register, 0 to 63; the sheet uses 42. Exported firmware sets it too.");
    if slider
        .on_disabled_hover_text("This chip's contrast is set by the traffic, as in `cmd 39 56 7A 38`.")
        .changed()
    {
        state.editor.project.contrast = Some(register).filter(|&register| register != SSD1803A_CONTRAST);
    }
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
