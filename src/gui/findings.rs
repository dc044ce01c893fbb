//! What the project cannot show in some state, each with the way to that state.

use egui::{Id, Ui};

use super::state::{Page, WindowState};
use super::widgets::{clock, diagnostic_card, hint};
use crate::compile::review::Finding;
use crate::editor::{Editor, Motion};
use crate::time::Nanos;

const LISTED: usize = 40;

pub fn current(state: &WindowState) -> Option<&[Finding]> {
    Some(&state.review.of(state.editor.project())?.findings)
}

/// Those that `is_listed` lets through. Returns whether there were any.
pub fn list(ui: &mut Ui, state: &mut WindowState, is_listed: impl Fn(&Finding) -> bool) -> bool {
    let Some(findings) = current(state) else {
        hint(ui, "Looking at every state…");
        return true;
    };
    let findings: Vec<_> = findings.iter().filter(|finding| is_listed(finding)).cloned().collect();
    for finding in findings.iter().take(LISTED) {
        let project = state.editor.project();
        let screen = &project.screens[finding.state.screen].name;
        let title = format!("{screen}, {}", finding.state_in_words(project));
        let card = diagnostic_card(
            ui,
            finding.kind.severity(),
            title.trim_end_matches(", "),
            &finding.kind.to_string(),
        );
        if card.on_hover_text("Click to see it").clicked() {
            go_to(state, finding);
        }
    }
    if findings.len() > LISTED {
        hint(ui, format!("And {} more.", findings.len() - LISTED));
    }
    !findings.is_empty()
}

fn go_to(state: &mut WindowState, finding: &Finding) {
    state.editor.show_state(&finding.state);
    if let Some(place) = finding.place {
        state.editor.move_caret(Motion::To(place), false);
    }
    match &finding.label {
        Some(label) => state.show_label(label.clone()),
        None => state.go_to(Page::Design),
    }
}
