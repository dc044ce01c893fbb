//! What went wrong, each kind once, with a button where another set-up would cure it.

use egui::Ui;

use crate::diagnostic::{DiagnosticKind, Group, Remedy, Severity};
use crate::gui::state::{LoadedTraffic, WindowState};
use crate::gui::widgets::{card, diagnostic_text, heading, hint};
use crate::module::Module;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    heading(ui, "Diagnostics");
    let mut groups = state.traffic.diagnostic_log().groups().to_vec();
    if groups.is_empty() {
        hint(ui, "Nothing is amiss in this traffic.");
    }
    groups.sort_by_key(|group| group.first.severity() != Severity::Warning);
    for group in groups {
        let first = group.first;
        let title = title(group);
        let item = card(ui, &title, false, |ui| {
            diagnostic_text(ui, first.severity(), &title, &first.to_string());
            if let Some(remedy) = first.kind.remedy() {
                remedy_button(ui, state, remedy);
            }
        });
        let tip = if group.count > 1 {
            "Click to go to the next one"
        } else {
            "Click to go there"
        };
        if item.on_hover_text(tip).clicked() {
            state.traffic.position = Some(culprit(&state.traffic, group));
        }
    }
}

fn title(Group { first, count }: Group) -> String {
    let line = first.line().map_or(String::new(), |line| format!(", line {line}"));
    let times = if count > 1 {
        format!(", {count} times")
    } else {
        String::new()
    };
    format!("{}: {}{line}{times}", first.severity(), first.id())
}

fn remedy_button(ui: &mut Ui, state: &mut WindowState, remedy: Remedy) {
    let label = match remedy {
        Remedy::Module(id) => format!("Switch to {id}"),
        Remedy::Rom(id) => format!("Switch to ROM {id}"),
        Remedy::Backpack(id) => format!("Switch to the {id} backpack"),
    };
    if !ui.button(label).clicked() {
        return;
    }
    match remedy {
        Remedy::Module(id) => {
            if let Ok(module) = Module::find(id) {
                state.set_module(ui.ctx(), module);
            }
        }
        Remedy::Rom(id) => {
            if let Ok(rom) = id.parse() {
                state.set_rom(ui.ctx(), rom);
            }
        }
        Remedy::Backpack(id) => {
            state.traffic.setup.backpack = id.parse().ok();
            state.traffic.replay(ui.ctx());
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
