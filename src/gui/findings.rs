//! What the project cannot show in some state, each with the way to that state.

use egui::{Id, Ui};

use super::state::{Page, WindowState};
use super::widgets::{clock, diagnostic_card, hint};
use crate::compile::review::Finding;
use crate::editor::{Editor, Motion};
use crate::time::Nanos;

const LISTED: usize = 40;
/// A project with more screens than this is looked at only when the user pauses, so that typing stays quick.
const QUICK_SCREENS: usize = 30;
const PAUSE: Nanos = Nanos::ms(500);

/// `None` while they are out of date.
pub fn current<'a>(ui: &Ui, editor: &'a Editor) -> Option<&'a [Finding]> {
    if editor.project().screens.len() > QUICK_SCREENS {
        let now = clock(ui.ctx());
        let changed = ui.data_mut(|data| {
            let seen = data.get_temp_mut_or(Id::unique("reviewed revision"), (editor.revision(), now));
            if seen.0 != editor.revision() {
                *seen = (editor.revision(), now);
            }
            seen.1
        });
        if now < changed + PAUSE {
            ui.ctx().request_repaint_after_secs(0.1);
            return None;
        }
    }
    Some(editor.findings())
}

/// Those that `is_listed` lets through. Returns whether there were any.
pub fn list(ui: &mut Ui, state: &mut WindowState, is_listed: impl Fn(&Finding) -> bool) -> bool {
    let Some(findings) = current(ui, &state.editor) else {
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
