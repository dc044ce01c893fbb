//! What went wrong, each kind once.

use egui::Ui;

use crate::diagnostic::{Fault, Group, Severity};
use crate::gui::session::Session;
use crate::gui::widgets::{finding, heading, hint};

pub fn show(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Diagnostics");
    let mut groups = session.findings().groups().to_vec();
    if groups.is_empty() {
        hint(ui, "Nothing is amiss in this traffic.");
    }
    groups.sort_by_key(|group| group.first.severity() != Severity::Warning);
    for Group { first, count } in groups {
        let line = first.line().map_or(String::new(), |line| format!(", line {line}"));
        let times = if count > 1 { format!(", {count} times") } else { String::new() };
        let item = finding(
            ui,
            first.severity(),
            &format!("{}: {}{line}{times}", first.severity(), first.id()),
            &first.to_string(),
        );
        if item.on_hover_text(if count > 1 { "Click to go to the next one" } else { "Click to go there" }).clicked() {
            let same = session.findings().kept().iter().filter(|other| other.fault.same_kind(first.fault));
            let next = same
                .map(|other| other.access)
                .find(|&access| session.position.is_some_and(|position| access > position));
            let culprit = match first.fault {
                Fault::HiddenText { address, .. } => {
                    session.history().and_then(|history| history.origin_of(address, u64::MAX))
                }
                _ => next,
            };
            session.position = Some(culprit.unwrap_or(first.access));
        }
    }
}
