//! The light and the glass to try, and the module's card.

use egui::{DragValue, Ui};

use crate::gui::shared::WHAT_IF;
use crate::gui::state::WindowState;
use crate::gui::widgets::{entry, facts, form, heading, hint, labelled, percent_slider, pick_from};
use crate::module::{Backlight, Module};
use crate::named::Named;

#[derive(Default)]
pub struct Conditions {
    /// For the resistor; `None` is the module's usual supply.
    supply: Option<f32>,
}

/// What the module is sold with comes first; the rest is marked.
fn what_if<T: Named>(ui: &mut Ui, label: &str, value: &mut Option<T>, sold: T) {
    let mut chosen = value.unwrap_or(sold);
    let choices = [sold]
        .into_iter()
        .chain(T::ALL.iter().copied().filter(|&choice| choice != sold));
    let name = |&choice: &T| format!("{}{}", choice.label(), if choice == sold { "" } else { WHAT_IF });
    entry(ui, label, |ui| pick_from(ui, label, &mut chosen, choices, name));
    *value = (chosen != sold).then_some(chosen);
}

impl Conditions {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let module = state.module().clone();
        let is_lit = state.look().backlight_on(&module) != Backlight::Off;
        heading(ui, "Light and glass");
        let (look, optics, flat) = (&mut state.conditions, module.spec().optics, state.settings.flat);
        ui.spacing_mut().slider_width = 118.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        form(ui, "light", |ui| {
            ui.spacing_mut().combo_width = 180.0;
            entry(ui, "Room light", |ui| {
                ui.add_enabled_ui(!flat, |ui| percent_slider(ui, &mut look.ambient, 0.0..=1.0))
                    .inner
            })
            .on_hover_text("From dark at 0 % to daylight at 100 %");
            entry(ui, "Brightness", |ui| {
                ui.add_enabled_ui(is_lit && !flat, |ui| {
                    percent_slider(ui, &mut look.brightness, 0.0..=1.0)
                })
                .inner
            })
            .on_hover_text("Of the backlight");
            what_if(ui, "Glass", &mut look.technology, optics.technology);
            what_if(ui, "Rear", &mut look.rear, optics.rear);
        });
        ui.style_mut().wrap_mode = None;
        self.card(ui, &module);
    }

    fn card(&mut self, ui: &mut Ui, module: &Module) {
        heading(ui, &module.spec().name);
        facts(ui, 84.0, module.facts());
        heading(ui, "Backlight resistor");
        if module.spec().backlights.is_empty() {
            hint(ui, "This module has no backlight.");
        } else {
            let mut volts = self.supply.unwrap_or(module.usual_supply());
            let field = ui.horizontal(|ui| {
                labelled(ui, "On a supply of", |ui| {
                    ui.add(
                        DragValue::new(&mut volts)
                            .range(1.0..=48.0)
                            .speed(0.05)
                            .max_decimals(2)
                            .suffix(" V"),
                    )
                })
            });
            if field.inner.changed() {
                self.supply = Some(volts);
            }
            facts(ui, 140.0, module.backlight_facts(volts));
        }
        heading(ui, "Pins");
        egui::Grid::new("pinout")
            .spacing([10.0, 2.0])
            .min_row_height(14.0)
            .show(ui, |ui| {
                for row in module.pinout().chunks(4) {
                    row.iter()
                        .for_each(|(number, name)| _ = ui.small(format!("{number}  {name}")));
                    ui.end_row();
                }
            });
    }
}
