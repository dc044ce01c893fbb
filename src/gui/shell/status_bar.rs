//! The status bar: how the work stands, what has just happened, and whether it is saved.

use egui::{Frame, Label, Margin, Panel, RichText, Sense, Ui};

use crate::diagnostic::Severity;
use crate::error::counted;
use crate::gui::findings;
use crate::gui::state::{AfePlace, Page, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{emblem, from_the_right, small, typeset, verdict_mark};

/// The worst that was found, or `None` if all is well.
struct Summary(Option<Severity>, String);

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let panel = Panel::bottom("status").resizable(false).exact_size(size::STATUS_BAR);
    panel
        .frame(Frame::new().inner_margin(Margin::symmetric(size::PAD, 0)))
        .show(ui, |ui| {
            if state.shows_start && state.settings.afe != AfePlace::Wide {
                return;
            }
            ui.spacing_mut().interact_size.y = size::ROW;
            ui.horizontal_centered(|ui| {
                summary(ui, state);
                from_the_right(ui, |ui| {
                    ui.spacing_mut().item_spacing.x = 2.0 * size::GAP;
                    for fact in facts(state) {
                        ui.label(small(fact));
                    }
                    // The Screen view says it under the glass, where the user is looking.
                    if state.settings.page != Page::Design || state.settings.afe == AfePlace::Wide {
                        let message = RichText::new(typeset(&state.status)).size(size::CODE);
                        ui.horizontal(|ui| {
                            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                                ui.add(Label::new(message).truncate())
                            })
                        });
                    }
                });
            });
        });
}

fn summary(ui: &mut Ui, state: &mut WindowState) {
    let is_of_traffic = state.settings.page == Page::Bus || state.shows_traffic();
    let Some(Summary(worst, words)) = (if is_of_traffic {
        Some(of_traffic(state))
    } else {
        of_design(state)
    }) else {
        return;
    };
    let (icon, colour) = verdict_mark(ui, worst);
    ui.spacing_mut().item_spacing.x = 5.0;
    emblem(ui, icon, 15.0, colour);
    let label = ui.add(Label::new(RichText::new(words).size(size::CODE)).sense(Sense::CLICK));
    if worst.is_some() && label.on_hover_text("Click to see them").clicked() {
        state.folds_findings = false;
        if is_of_traffic {
            state.go_to(Page::Bus);
        } else if !matches!(state.settings.page, Page::Map | Page::Languages) {
            state.go_to(Page::Design);
        }
    }
    ui.add_space(size::CONTROL);
}

/// `None` if there are none.
fn tally(severities: impl Iterator<Item = Severity>) -> Option<Summary> {
    let (warnings, notes): (Vec<_>, Vec<_>) = severities.partition(|&severity| severity == Severity::Warning);
    let counts = [(warnings.len(), "warning"), (notes.len(), "note")];
    let words: Vec<_> = counts
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, what)| counted(count, what))
        .collect();
    Some(Summary(Some(*warnings.first().or(notes.first())?), words.join(" and ")))
}

fn of_traffic(state: &WindowState) -> Summary {
    if state.traffic.error.is_some() {
        return Summary(Some(Severity::Warning), "It could not be played".into());
    }
    let groups = state.traffic.findings();
    tally(groups.iter().map(|group| group.first.severity())).unwrap_or(Summary(None, "Nothing is amiss".into()))
}

fn of_design(state: &WindowState) -> Option<Summary> {
    let project = state.editor.project();
    let others = &state.review.of(project)?.others;
    let fitting = 1 + others.iter().filter(|verdict| verdict.fits()).count();
    let modules = match others.len() + 1 {
        1 => "Every screen fits".into(),
        all if all == fitting => format!("Fits {all} modules"),
        all => format!("Fits {fitting} of {all} modules"),
    };
    let fits = match project.languages.len() {
        1 => modules,
        count => format!("{modules} in {count} languages"),
    };
    Some(
        match tally(findings::all(state).iter().map(|finding| finding.kind.severity())) {
            Some(Summary(Some(Severity::Note), notes)) => {
                Summary(Some(Severity::Note), format!("{fits}, with {notes}"))
            }
            Some(warnings) => warnings,
            None => Summary((fitting <= others.len()).then_some(Severity::Note), fits),
        },
    )
}

/// From the right.
fn facts(state: &WindowState) -> Vec<String> {
    if state.shows_traffic() {
        let is_watched = state.traffic.origin.path().is_some();
        return Vec::from_iter(is_watched.then(|| "Runs again whenever the file changes".into()));
    }
    let editor = &state.editor;
    let saved = match (editor.is_changed(), editor.path()) {
        (true, _) => Some("Not saved"),
        (false, Some(_)) => Some("Saved"),
        (false, None) => None,
    };
    let slots = match editor.module().cgram().slots {
        0 => "No glyph slots".into(),
        slots => format!(
            "Glyph slots {} of {slots}",
            editor.compiled().glyphs(editor.step()).len()
        ),
    };
    // The count is of the screen that is being edited, and a running device may be on another.
    let slots = state.trying.is_none().then_some(slots);
    saved.map(String::from).into_iter().chain(slots).collect()
}
