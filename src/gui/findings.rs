//! What is wrong with the design, worst first, each with a button that shows it or cures it.

use std::collections::BTreeSet;

use egui::{Label, RichText, Ui};

use super::state::{Page, WindowState};
use super::theme::icon;
use super::widgets::{Button, MenuItem, finding_card, growing_shelf, hint, long_menu, section, submenu};
use crate::compile::review::Finding;
use crate::diagnostic::{Concession, DiagnosticKind, Severity};
use crate::editor::{Alarming, Behaviour, Edit, Motion, NewItem};
use crate::module::Module;
use crate::named::Named;
use crate::project::behaviour::Effect;
use crate::project::row::Row;
use crate::runtime::Key;

const LISTED: usize = 40;
/// The most of the inspector's height that they take.
const SHARE_FOR_WARNINGS: f32 = 0.34;
const SHARE_FOR_NOTES: f32 = 0.27;

/// Those of the state on the glass are known at once. The worker's follow.
fn of_glass(state: &WindowState) -> Vec<Finding> {
    let compiled = state.editor.compiled();
    let finding = |diagnostic: &crate::compile::compiled::CellDiagnostic| {
        let mut remarks = compiled.placed().remarks.iter();
        Finding {
            kind: diagnostic.kind,
            state: state.editor.state(),
            place: Some(diagnostic.place()),
            label: remarks
                .find(|remark| remark.kind == diagnostic.kind)
                .and_then(|remark| remark.label.clone()),
            alarm: None,
        }
    };
    compiled.diagnostics.iter().map(finding).collect()
}

/// Warnings come before notes, and among each the selected screen's come first.
pub fn all(state: &WindowState) -> Vec<Finding> {
    let mut findings = of_glass(state);
    let screen = state.editor.selection().screen;
    let known: Vec<_> = findings.iter().map(|finding| finding.kind).collect();
    let reviewed = state
        .review
        .of(state.editor.project())
        .into_iter()
        .flat_map(|reviewed| &reviewed.findings);
    findings.extend(
        reviewed
            .filter(|finding| finding.state.screen != screen || !known.contains(&finding.kind))
            .cloned(),
    );
    findings.sort_by_key(|finding| {
        (
            finding.kind.severity() != Severity::Warning,
            finding.state.screen != screen,
        )
    });
    findings
}

/// The indices of those that have a warning.
pub fn flawed_screens(state: &WindowState) -> BTreeSet<usize> {
    let warnings = all(state)
        .into_iter()
        .filter(|finding| finding.kind.severity() == Severity::Warning);
    warnings.map(|finding| finding.state.screen).collect()
}

/// The character that it is about, if a card can stand for many such.
fn character(finding: &Finding) -> Option<char> {
    match finding.kind {
        DiagnosticKind::Unmapped { character, .. } | DiagnosticKind::MadeGlyph(character) => Some(character),
        _ => None,
    }
}

fn is_alike(first: &Finding, other: &Finding) -> bool {
    character(first).is_some() && first.kind.same_kind(other.kind) && first.state.screen == other.state.screen
}

/// The other modules of the comparison that it does not fit, each with what it gives up.
fn misfits(state: &WindowState) -> Vec<(Module, Vec<String>)> {
    let project = state.editor.project();
    let others = state
        .review
        .of(project)
        .into_iter()
        .flat_map(|reviewed| &reviewed.others);
    others
        .filter(|verdict| !verdict.fits())
        .map(|verdict| (verdict.module.clone(), verdict.gives_up(project)))
        .collect()
}

/// At the foot of the inspector, where it moves no control. With nothing to say it takes no room.
pub fn shelf(ui: &mut Ui, state: &mut WindowState) {
    let findings = all(state);
    let misfits = misfits(state);
    if findings.is_empty() && misfits.is_empty() {
        return;
    }
    let has_warnings = findings
        .iter()
        .any(|finding| finding.kind.severity() == Severity::Warning);
    let share = if has_warnings {
        SHARE_FOR_WARNINGS
    } else {
        SHARE_FOR_NOTES
    };
    growing_shelf(ui, "findings", ui.available_height() * share, |ui| {
        let is_folded = state.folds_findings;
        section(ui, "Checks", |ui| {
            let (icon, name) = if is_folded {
                (icon::CLOSE_LIST, "Show the checks")
            } else {
                (icon::OPEN_LIST, "Fold the checks away")
            };
            state.folds_findings ^= Button::icon(icon, name).clicked(ui);
        });
        if is_folded {
            return;
        }
        for (index, finding) in findings.iter().enumerate().take(LISTED) {
            if !findings[..index].iter().any(|earlier| is_alike(earlier, finding)) {
                let alike = findings[index + 1..].iter().filter(|later| is_alike(finding, later));
                let others: Vec<_> = alike.filter_map(character).map(String::from).collect();
                ui.push_id(index, |ui| card(ui, state, finding, &others));
            }
        }
        if findings.len() > LISTED {
            hint(ui, format!("And {} more.", findings.len() - LISTED));
        }
        for (module, losses) in misfits {
            let title = format!("It does not fit the {}", module.spec().name);
            finding_card(
                ui,
                Severity::Note,
                [&title, "", &format!("It has {} there.", losses.join("; "))],
                |ui| {
                    if Button::new("Work on that module").clicked(ui) {
                        state.edit(Edit::SetModuleAndRom(module));
                    }
                },
            );
        }
    });
}

fn card(ui: &mut Ui, state: &mut WindowState, finding: &Finding, others: &[String]) {
    let project = state.editor.project();
    let place = format!(
        "{}, {}",
        project.screens[finding.state.screen].name,
        finding.state_in_words(project)
    );
    let mut sentence = finding.kind.sentence();
    if !others.is_empty() {
        sentence = format!("{sentence} The same goes for {}.", others.join(", "));
    }
    let words = [finding.kind.title(), place.trim_end_matches(", "), &sentence];
    finding_card(ui, finding.kind.severity(), words, |ui| buttons(ui, state, finding));
}

fn buttons(ui: &mut Ui, state: &mut WindowState, finding: &Finding) {
    let screen = finding.state.screen;
    let is_selected = screen == state.editor.selection().screen;
    match (finding.kind, finding.alarm) {
        (DiagnosticKind::DoesNotFit { row }, _) if is_selected => overhang(ui, state, row),
        (DiagnosticKind::Unreachable, _) => _ = Button::new("Open it from…").menu(ui, |ui| ways_in(ui, state, screen)),
        (DiagnosticKind::DeadEnd, _) => way_out(ui, state, screen),
        (DiagnosticKind::AlarmOnItsOwnScreen { .. }, Some(alarm)) => {
            if Button::new("Watch it on every screen").clicked(ui) {
                state.edit(Edit::Alarm(Alarming::Limit(alarm, None)));
            }
        }
        (DiagnosticKind::Untranslated { first, .. } | DiagnosticKind::StaleTranslations { first, .. }, _) => {
            if Button::new("Translate").clicked(ui) {
                let label = finding.label.clone().unwrap_or_else(|| Row::plain(first.text()));
                state.show_label(label, finding.state.language);
            }
        }

        (kind, _) => {
            let can_be_shortened = matches!(kind, DiagnosticKind::Conceded(Concession::LabelCut { room: 1.., .. }));
            if let Some(label) = finding
                .label
                .clone()
                .filter(|_| can_be_shortened && Button::new("Shorten it").clicked(ui))
            {
                state.editor.select_screen(screen);
                state.shorten_label(label, finding.state.language);
            }
            if Button::new("Show me").clicked(ui) {
                go_to(state, finding);
            }
        }
    }
}

fn go_to(state: &mut WindowState, finding: &Finding) {
    state.go_to(Page::Design);
    state.editor.show_state(&finding.state);
    let project = state.editor.project();
    let alarm = finding
        .alarm
        .and_then(|at| project.screens[at.screen].alarms.get(at.index));
    if let Some(variable) = alarm.and_then(|alarm| project.variable_index(&alarm.variable)) {
        state.editor.select_variable(variable);
    } else if let Some(place) = finding.place {
        state.editor.move_caret(Motion::To(place), false);
    }
}

/// The glass cannot show what lies beyond it, so the card does.
fn overhang(ui: &mut Ui, state: &mut WindowState, row: usize) {
    let last = state.editor.last_place();
    let shown = if row > last.row { 0 } else { last.column + 1 };
    let cells = state.editor.grid().rows.get(row).and_then(|cells| cells.0.get(shown..));
    let hidden = Row(cells.unwrap_or_default().to_vec()).to_string();
    if !hidden.is_empty() {
        ui.add(Label::new(RichText::new(format!("“{}”", hidden.trim_start())).monospace()).wrap());
    }
    if Button::new(&format!("Delete that part of row {}", row + 1)).clicked(ui) {
        state.edit(Edit::TrimRow(row));
    }
}

/// The keys of the other screens that have no use yet, and their menus.
pub fn ways_in(ui: &mut Ui, state: &mut WindowState, screen: usize) {
    let project = state.editor.project();
    let way_there = Effect::Open(project.screens[screen].name.clone());
    let mut chosen = None;
    long_menu(ui, |ui| {
        for (index, design) in project.screens.iter().enumerate().filter(|&(index, _)| index != screen) {
            submenu(ui, &design.name, |ui| {
                if design.menu.is_some() && MenuItem::new("A new item of its menu").chosen(ui) {
                    chosen = Some((index, Behaviour::AddItem(NewItem::Does(way_there.clone()))));
                }
                let works_menu = |key| design.menu.is_some() && matches!(key, Key::Up | Key::Down | Key::Enter);
                for &key in Key::ALL
                    .iter()
                    .filter(|&&key| project.controls.has(key) && !works_menu(key))
                {
                    let is_free = design.keys.effects(key).is_empty();
                    if MenuItem::new(&format!("Its {} key", key.label()))
                        .enabled(is_free)
                        .chosen(ui)
                    {
                        chosen = Some((screen, Behaviour::OpenFrom(index, key)));
                    }
                }
            });
        }
    });
    if let Some((edited, behaviour)) = chosen {
        state.editor.select_screen(edited);
        state.edit(Edit::Behave(behaviour));
    }
}

fn way_out(ui: &mut Ui, state: &mut WindowState, screen: usize) {
    let design = &state.editor.project().screens[screen];
    let (label, behaviour) = if design.menu.is_some() {
        ("Add a Back item", Behaviour::AddItem(NewItem::Does(Effect::Back)))
    } else {
        let effects = [design.keys.effects(Key::Enter), &[Effect::Back]].concat();
        ("Let Enter go back", Behaviour::Key(Key::Enter, effects))
    };
    if Button::new(label).clicked(ui) {
        state.editor.select_screen(screen);
        state.edit(Edit::Behave(behaviour));
    }
}
