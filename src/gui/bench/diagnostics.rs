//! What went wrong, each kind once, with a button where another set-up would cure it.

use egui::Ui;

use crate::diagnostic::{DiagnosticKind, Group, Remedy, Severity};
use crate::error::{Error, ErrorKind, capitalised};
use crate::gui::state::{Action, LoadedTraffic, WindowState};
use crate::gui::theme::{Colours, icon};
use crate::gui::widgets::{Button, finding_card, heading, remark};
use crate::mcu::Clock;
use crate::module::Module;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    heading(ui, "What is wrong");
    if let Some(error) = state.traffic.error.clone() {
        failure(ui, state, error);
    }
    let groups = state.traffic.findings();
    if groups.is_empty() && state.traffic.error.is_none() {
        remark(
            ui,
            icon::GOOD,
            Colours::of(ui).good,
            "Nothing is amiss in this traffic.",
        );
    }
    for (index, group) in groups.into_iter().enumerate() {
        ui.push_id(index, |ui| card(ui, state, group));
    }
}

fn failure(ui: &mut Ui, state: &mut WindowState, error: Error) {
    let lacks_pins = error.kind() == ErrorKind::UnknownSignals && !state.traffic.is_firmware();
    let sentence = error.without_option_hint().to_string();
    finding_card(ui, Severity::Warning, ["It could not be played", "", &sentence], |ui| {
        if lacks_pins && Button::new("Name the pins…").clicked(ui) {
            state.actions.push(Action::MapPins);
        }
        if !lacks_pins && Button::new("Try again").clicked(ui) {
            state.traffic.reload(ui.ctx());
        }
    });
}

/// The sentence without the title, where it starts with it.
fn beyond(title: &str, sentence: String) -> String {
    let rest = sentence.strip_prefix(title).and_then(|rest| rest.strip_prefix(": "));
    rest.filter(|rest| !rest.is_empty())
        .map(capitalised)
        .unwrap_or(sentence)
}

fn card(ui: &mut Ui, state: &mut WindowState, group: Group) {
    let Group { first, count } = group;
    let line = first.line().map(|line| format!("Line {line}"));
    let times = (count > 1).then(|| format!("{count} times"));
    let place = line.into_iter().chain(times).collect::<Vec<_>>().join(", ");
    let title = first.kind.title();
    finding_card(
        ui,
        first.severity(),
        [title, &place, &beyond(title, first.sentence())],
        |ui| {
            if let Some(remedy) = first.kind.remedy() {
                remedy_button(ui, state, remedy);
            }
            let label = if count > 1 { "Show the next" } else { "Show the moment" };
            if first.kind.has_a_moment() && Button::new(label).named(&format!("{label}: {title}")).clicked(ui) {
                state.traffic.position = Some(culprit(&state.traffic, group));
            }
        },
    );
}

fn remedy_button(ui: &mut Ui, state: &mut WindowState, remedy: Remedy) {
    match remedy {
        Remedy::Module(id) => {
            let Ok(module) = Module::find(id) else { return };
            if Button::new(&format!("Switch to {}", module.spec().name)).clicked(ui) {
                state.set_module(ui.ctx(), module);
            }
        }
        Remedy::Rom(id) => {
            if Button::new(&format!("Switch to ROM {id}")).clicked(ui)
                && let Ok(rom) = id.parse()
            {
                state.set_rom(ui.ctx(), rom);
            }
        }
        Remedy::Backpack(id) => {
            if Button::new(&format!("Switch to the {id} backpack")).clicked(ui) {
                state.traffic.setup.backpack = id.parse().ok();
                state.traffic.replay(ui.ctx());
            }
        }
        Remedy::Clock(hertz) => {
            let Some(clock) = Clock::USUAL.into_iter().find(|clock| clock.hertz() == u64::from(hertz)) else {
                return;
            };
            if Button::new(&format!("Run at {clock}")).clicked(ui) {
                state.traffic.bench.clock = Some(clock);
                state.traffic.restart_firmware(ui.ctx());
            }
        }
        Remedy::I2cAddress(address) => {
            if Button::new(&format!("Move the module to 0x{address:02X}")).clicked(ui) {
                state.traffic.setup.i2c_address = Some(address);
                state.traffic.restart_firmware(ui.ctx());
            }
        }
        Remedy::FoundPins => {
            if Button::new("Use the firmware's pins").clicked(ui) {
                state.traffic.bench.pins.clear();
                state.traffic.restart_firmware(ui.ctx());
            }
        }
    }
}

/// The next access of this kind after the present one, or else the first.
fn culprit(traffic: &LoadedTraffic, Group { first, .. }: Group) -> u64 {
    if let DiagnosticKind::HiddenText { address, .. }
    | DiagnosticKind::BeyondThisGlass { address }
    | DiagnosticKind::WrittenBackwards { address }
    | DiagnosticKind::ShiftedOutOfView { address, .. } = first.kind
    {
        let write = traffic
            .history()
            .and_then(|history| history.origin_of(address, None, u64::MAX));
        return write.unwrap_or(first.access);
    }
    let same = traffic
        .diagnostic_log()
        .kept()
        .iter()
        .filter(|other| other.kind.same_kind(first.kind));
    let is_later = |&access: &u64| traffic.position.is_some_and(|position| access > position);
    same.map(|other| other.access).find(is_later).unwrap_or(first.access)
}
