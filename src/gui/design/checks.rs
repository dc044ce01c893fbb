//! What the selected screen cannot show now, and what any screen cannot show in some state.

use egui::{RichText, Ui};

use crate::compile::compiled::CellDiagnostic;
use crate::compile::review::Finding;
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::editor::{Edit, Motion};
use crate::gui::findings;
use crate::gui::state::WindowState;
use crate::gui::widgets::{card, diagnostic_card, diagnostic_text, heading, hint};
use crate::project::row::Row;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    heading(ui, "Checks");
    let diagnostics = state.editor.compiled().diagnostics.clone();

    let (warnings, notes): (Vec<_>, Vec<_>) = diagnostics
        .iter()
        .cloned()
        .partition(|own| own.kind.severity() == Severity::Warning);
    let screen = state.editor.selection().screen;
    let is_of_glass = |finding: &Finding| {
        finding.state.screen == screen && diagnostics.iter().any(|shown| shown.kind == finding.kind)
    };
    // The panel is low, so no note may stand before a warning.
    let mut has_findings = false;
    for (severity, own) in [(Severity::Warning, warnings), (Severity::Note, notes)] {
        cards(ui, state, &own);
        if severity == Severity::Warning || findings::current(state).is_some() {
            has_findings |= findings::list(ui, state, |finding| {
                finding.kind.severity() == severity && !is_of_glass(finding)
            });
        }
    }
    if !has_findings && diagnostics.is_empty() {
        hint(ui, "Every state of every screen fits the glass.");
    }
}

fn cards(ui: &mut Ui, state: &mut WindowState, diagnostics: &[CellDiagnostic]) {
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        let is_alike = |other: &&CellDiagnostic| other.kind.same_kind(diagnostic.kind);
        if let DiagnosticKind::DoesNotFit { row } = diagnostic.kind {
            overhang(ui, state, diagnostic, row);
        } else if !diagnostics[..index].iter().any(|other| is_alike(&other)) {
            one_of_a_kind(ui, state, diagnostic, diagnostics[index + 1..].iter().filter(is_alike));
        }
    }
}

fn title(diagnostic: &CellDiagnostic) -> String {
    let place = diagnostic.place();
    if matches!(diagnostic.kind, DiagnosticKind::Conceded(_)) {
        return format!("{} on this module", diagnostic.kind.severity());
    }
    format!(
        "{} at row {}, column {}",
        diagnostic.kind.severity(),
        place.row + 1,
        place.column + 1
    )
}

/// One card stands for all of its kind.
fn one_of_a_kind<'a>(
    ui: &mut Ui,
    state: &mut WindowState,
    diagnostic: &CellDiagnostic,
    alike: impl Iterator<Item = &'a CellDiagnostic>,
) {
    let in_words = |other: &CellDiagnostic| match other.kind {
        DiagnosticKind::Unmapped { character, .. } | DiagnosticKind::MadeGlyph(character) => character.to_string(),
        _ => format!("row {}", other.place().row + 1),
    };
    let others: Vec<_> = alike.map(in_words).collect();
    let message = if others.is_empty() {
        diagnostic.kind.to_string()
    } else {
        format!("{} The same goes for {}.", diagnostic.kind, others.join(", "))
    };
    if diagnostic_card(ui, diagnostic.kind.severity(), &title(diagnostic), &message).clicked() {
        let remarks = &state.editor.compiled().placed().remarks;
        match remarks
            .iter()
            .find(|remark| remark.kind == diagnostic.kind)
            .and_then(|remark| remark.label.clone())
        {
            Some(label) => state.show_label(label),
            None => state.editor.move_caret(Motion::To(diagnostic.place()), false),
        }
    }
}

/// The glass cannot show what lies beyond it, so the card does.
fn overhang(ui: &mut Ui, state: &mut WindowState, diagnostic: &CellDiagnostic, row: usize) {
    let last = state.editor.last_place();
    let shown = if row > last.row { 0 } else { last.column + 1 };
    let cells = state.editor.grid().rows.get(row).and_then(|cells| cells.0.get(shown..));
    let hidden = Row(cells.unwrap_or_default().to_vec()).to_string();
    let title = title(diagnostic);
    card(ui, &title, false, |ui| {
        diagnostic_text(ui, diagnostic.kind.severity(), &title, &diagnostic.kind.to_string());
        if !hidden.is_empty() {
            ui.add(egui::Label::new(RichText::new(format!("“{}”", hidden.trim_start())).monospace()).wrap());
        }
        if ui.button(format!("Delete that part of row {}", row + 1)).clicked() {
            state.edit(Edit::TrimRow(row));
        }
    });
}
