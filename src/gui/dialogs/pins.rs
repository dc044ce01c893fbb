//! Naming a capture's signals.

use egui::Ui;

use super::buttons::{buttons, confirm, other};
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::bus::pins::Pin;
use crate::error::Result;
use crate::gui::state::LoadedTraffic;
use crate::gui::state::WindowState;

use crate::gui::widgets::{Message, TextBox, card_grid, entry, form, message_slot, pick_from};
use crate::module::Module;
use crate::named::Named;
use crate::traffic::capture::Signal;
use crate::traffic::capture::mapping::{Finder, PinNames, buses};
use crate::traffic::script::parse::i2c_address;

const SIGNALS_OFFERED: usize = 500;

pub struct Pins {
    signals: Vec<Signal>,
    names: PinNames,
    module: Module,
    bus: usize,
    backpack: Wiring,
    address: String,
}

impl Pins {
    pub fn new(traffic: &LoadedTraffic, signals: Vec<Signal>) -> Result<Self> {
        let mut dialog = Self {
            signals,
            names: traffic.pins_in_force(),
            module: traffic.setup.module()?,
            bus: 0,
            backpack: traffic.setup.backpack.unwrap_or_default(),
            address: traffic
                .setup
                .i2c_address
                .map_or(String::new(), |address| format!("{address:02X}")),
        };
        let found = |&bus: &usize| {
            buses(&dialog.module, dialog.backpack)[bus]
                .required
                .iter()
                .filter(|&&pin| dialog.signal(pin).is_some())
                .count()
        };
        dialog.bus = (0..buses(&dialog.module, dialog.backpack).len())
            .rev()
            .max_by_key(found)
            .unwrap_or(0);
        Ok(dialog)
    }

    fn signal(&self, pin: Pin) -> Option<String> {
        Finder::new(&self.signals, &self.names)
            .ok()?
            .signal(pin)
            .ok()?
            .map(Signal::full_name)
    }

    fn pin_line(&mut self, ui: &mut Ui, pin: Pin, is_required: bool) {
        let mut signal = self.signal(pin);
        let offered = self
            .signals
            .iter()
            .take(SIGNALS_OFFERED)
            .map(|signal| Some(signal.full_name()));
        let unset = if is_required { "Choose…" } else { "Not captured" };
        let name = |name: &Option<String>| name.clone().unwrap_or(unset.into());
        let picker = entry(ui, pin.id(), |ui| {
            pick_from(ui, pin.id(), &mut signal, [None].into_iter().chain(offered), name)
        });
        if picker.on_hover_text(pin.label()).changed() {
            self.names.0.remove(&pin);
            self.names.0.extend(signal.map(|name| (pin, name)));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        form(ui, "capture", |ui| {
            let modules = state.catalogue.iter().cloned();
            entry(ui, "Module", |ui| {
                pick_from(ui, "captured module", &mut self.module, modules, Module::name_with_size)
            });
            let buses = buses(&self.module, self.backpack);
            entry(ui, "Bus", |ui| {
                pick_from(ui, "captured bus", &mut self.bus, 0..buses.len(), |&bus| {
                    buses[bus.min(buses.len() - 1)].name.into()
                })
            });
        });
        ui.separator();
        self.bus = self.bus.min(buses(&self.module, self.backpack).len() - 1);
        let bus = buses(&self.module, self.backpack)[self.bus];
        let pins: Vec<_> = bus.required.iter().chain(bus.optional).copied().collect();
        form(ui, "signals", |ui| {
            card_grid(ui, pins.len(), 240.0, |ui, index| {
                self.pin_line(ui, pins[index], bus.required.contains(&pins[index]));
            });
        });
        if bus.required.contains(&Pin::Scl) || self.backpack.is_on_spi() {
            form(ui, "i2c", |ui| {
                if self.module.description().ports().takes_backpack() {
                    let boards = BackpackKind::ALL.iter().copied().map(Wiring::from);
                    let name = |wiring: &Wiring| wiring.kind.map_or(wiring.id(), Named::label).into();
                    entry(ui, "Backpack", |ui| {
                        pick_from(ui, "backpack", &mut self.backpack, boards, name)
                    });
                }
                entry(ui, "Hex address", |ui| {
                    TextBox::new(egui::Id::unique("captured address"))
                        .hint("The first that fits")
                        .edit(ui, &mut self.address)
                });
            });
        }
        let address = Some(self.address.trim())
            .filter(|address| !address.is_empty())
            .map(i2c_address)
            .transpose();
        let missing: Vec<_> = bus
            .required
            .iter()
            .filter(|&&pin| self.signal(pin).is_none())
            .map(|pin| pin.id())
            .collect();
        let message = match &address {
            Err(error) => Message::Warning(error.to_string()),
            Ok(_) if self.signals.is_empty() => {
                Message::Hint("This file holds bytes, so it has no signals to name.".into())
            }
            Ok(_) if missing.is_empty() => Message::Hint("Every pin that this bus needs has a signal.".into()),
            Ok(_) => Message::Warning(format!("Still to choose: {}", missing.join(", "))),
        };
        message_slot(ui, 1, message);
        buttons(ui, |ui| {
            if ui
                .add_enabled_ui(
                    (missing.is_empty() || self.signals.is_empty()) && address.is_ok(),
                    |ui| confirm(ui, "Play"),
                )
                .inner
            {
                // Naming the bus's pins outright makes it the one that is played.
                let chosen = bus.required.iter().filter_map(|&pin| Some((pin, self.signal(pin)?)));
                let traffic = &mut state.traffic;
                traffic.pins = PinNames(self.names.0.clone().into_iter().chain(chosen).collect());
                traffic.setup.backpack = Some(self.backpack);
                traffic.setup.i2c_address = address.unwrap_or_default();
                state.set_module(ui.ctx(), self.module.clone());
                ui.close();
            }
            other(ui, "Cancel");
        });
    }
}
