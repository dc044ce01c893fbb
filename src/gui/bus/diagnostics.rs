//! What went wrong, each kind once.

use egui::Ui;

use crate::diagnostic::{DiagnosticKind, Group, Severity};
use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::{diagnostic_card, heading, hint};

pub fn show(ui: &mut Ui, traffic: &mut LoadedTraffic) {
    heading(ui, "Diagnostics");
    let mut groups = traffic.diagnostic_log().groups().to_vec();
    if groups.is_empty() {
        hint(ui, "Nothing is amiss in this traffic.");
    }
    groups.sort_by_key(|group| group.first.severity() != Severity::Warning);
    for Group { first, count } in groups {
        let line = first.line().map_or(String::new(), |line| format!(", line {line}"));
        let times = if count > 1 {
            format!(", {count} times")
        } else {
            String::new()
        };
        let item = diagnostic_card(
            ui,
            first.severity(),
            &format!("{}: {}{line}{times}", first.severity(), first.id()),
            &first.to_string(),
        );
        if item
            .on_hover_text(if count > 1 {
                "Click to go to the next one"
            } else {
                "Click to go there"
            })
            .clicked()
        {
            let same = traffic
                .diagnostic_log()
                .kept()
                .iter()
                .filter(|other| other.kind.same_kind(first.kind));
            let next = same
                .map(|other| other.access)
                .find(|&access| traffic.position.is_some_and(|position| access > position));
            let culprit = match first.kind {
                DiagnosticKind::HiddenText { address, .. } => traffic
                    .history()
                    .and_then(|history| history.origin_of(address, u64::MAX)),
                _ => next,
            };
            traffic.position = Some(culprit.unwrap_or(first.access));
        }
    }
}
