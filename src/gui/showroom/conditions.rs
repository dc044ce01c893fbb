//! The light and the glass to try, and the module's card.

use egui::{DragValue, Response, Ui};

use super::comparison;
use crate::glass::Look;
use crate::gui::module_options::{backlight, contrast, rom};
use crate::gui::shared::WHAT_IF;
use crate::gui::state::WindowState;
use crate::gui::theme::size;
use crate::gui::widgets::{entry, facts, form, heading, hint, number, percent_slider, pick_from};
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
    let others = T::ALL.iter().copied().filter(|&choice| choice != sold);
    let choices = [sold].into_iter().chain(others);
    let name = |&choice: &T| {
        let mark = if choice == sold { "" } else { WHAT_IF };
        format!("{}{mark}", choice.label())
    };
    entry(ui, label, |ui| pick_from(ui, label, &mut chosen, choices, name));
    *value = (chosen != sold).then_some(chosen);
}

fn light_slider(ui: &mut Ui, label: &str, is_enabled: bool, level: &mut f32) -> Response {
    let slider = |ui: &mut Ui| percent_slider(ui, level, 0.0..=1.0);
    entry(ui, label, |ui| ui.add_enabled_ui(is_enabled, slider).inner)
}

/// It falls on every exhibit.
fn light(ui: &mut Ui, state: &mut WindowState, module: &Module) {
    let is_lit = state.is_comparing() || state.look().backlight_on(module) != Backlight::Off;
    let is_flat = state.settings.flat;
    light_slider(ui, "Room light", !is_flat, &mut state.conditions.ambient)
        .on_hover_text("From dark at 0 % to daylight at 100 %");
    light_slider(ui, "Brightness", is_lit && !is_flat, &mut state.conditions.brightness)
        .on_hover_text("Of the backlight");
}

fn glass(ui: &mut Ui, state: &mut WindowState, module: &Module) {
    let optics = module.spec().optics;
    let before = state.look();
    let mut changed = before;
    what_if(ui, "Glass", &mut changed.technology, optics.technology);
    what_if(ui, "Rear", &mut changed.rear, optics.rear);
    let Look { technology, rear, .. } = changed;
    if (technology, rear) == (before.technology, before.rear) {
        return;
    }
    let is_of_an_exhibit = state.change_exhibit(|exhibit| {
        exhibit.glass = technology;
        exhibit.rear = rear;
    });
    if !is_of_an_exhibit {
        state.conditions.technology = technology;
        state.conditions.rear = rear;
    }
}

fn pinout(ui: &mut Ui, module: &Module) {
    let grid = egui::Grid::new("pinout")
        .spacing([10.0, 3.0])
        .min_col_width(64.0)
        .min_row_height(14.0);
    grid.show(ui, |ui| {
        for row in module.pinout().chunks(3) {
            for (number, name) in row {
                ui.small(format!("{number}  {name}"));
            }
            ui.end_row();
        }
    });
}

impl Conditions {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        comparison::title(ui, state);
        let module = state.module().clone();
        form(ui, "module", |ui| {
            entry(ui, "ROM", |ui| rom(ui, state));
            entry(ui, "Backlight", |ui| backlight(ui, state));
            entry(ui, "Contrast", |ui| contrast(ui, state));
            glass(ui, state, &module);
        });
        heading(
            ui,
            if state.is_comparing() {
                "Light, on all exhibits"
            } else {
                "Light"
            },
        );
        form(ui, "light", |ui| light(ui, state, &module));
        comparison::losses(ui, state);
        heading(ui, "Facts");
        facts(ui, size::LABEL + size::GAP, module.facts());
        heading(ui, "Backlight resistor");
        self.resistor(ui, &module);
        heading(ui, "Pins");
        pinout(ui, &module);
    }

    fn resistor(&mut self, ui: &mut Ui, module: &Module) {
        if module.spec().backlights.is_empty() {
            hint(ui, "This module has no backlight.");
            return;
        }
        let mut volts = self.supply.unwrap_or(module.usual_supply().volts());
        let field = DragValue::new(&mut volts)
            .range(1.0..=48.0)
            .speed(0.05)
            .max_decimals(2)
            .suffix(" V");
        if form(ui, "resistor", |ui| entry(ui, "On a supply", |ui| number(ui, field))).changed() {
            self.supply = Some(volts);
        }
        let resistors = module.backlight_facts(volts);
        let has_long_names = resistors.iter().any(|(name, _)| name.len() > 14);
        facts(
            ui,
            if has_long_names {
                ui.available_width() * 0.55
            } else {
                size::LABEL + size::GAP
            },
            resistors,
        );
    }
}
