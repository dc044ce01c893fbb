//! The present screen's settings, its CGRAM budget and its problems.

use egui::{DragValue, RichText, TextEdit, Ui};

use super::{fields, play_button, typing};
use crate::diagnostic::DiagnosticKind;
use crate::font::Rom;
use crate::gui::editor::Editor;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{diagnostic_card, dots, entry, form, heading, hint, pick, pick_from, placeholder};
use crate::module::Family;
use crate::named::Named;
use crate::project::art::Art;
use crate::project::compiled::{CellDiagnostic, Cgram, CompiledScreen};
use crate::project::library::NAME_LIMIT;
use crate::project::screen_design::{CursorStyle, Place};
use crate::project::{SECONDS, STEP_MS};

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let editor = &mut state.editor;
    heading(ui, "Screen");
    form(ui, "screen", |ui| settings(ui, editor));
    diagnostics(ui, editor);
    fields::show(ui, editor);
    budget(ui, editor.compiled(editor.screen_index), editor.step);
    heading(ui, "Project");
    let title = TextEdit::singleline(&mut editor.project.name)
        .char_limit(NAME_LIMIT)
        .hint_text(placeholder("For exports and sheets"));
    form(ui, "project", |ui| _ = entry(ui, "Title", |ui| ui.add(title)));
}

fn settings(ui: &mut Ui, editor: &mut Editor) {
    let (module, is_animated, last) = (
        editor.module().clone(),
        editor.compiled(editor.screen_index).is_animated(),
        editor.last_place(),
    );
    let caret = Place {
        column: editor.caret.column.min(last.column),
        ..editor.caret
    };
    let design = editor.current_mut();
    entry(ui, "Name", |ui| {
        ui.add(TextEdit::singleline(&mut design.name).char_limit(NAME_LIMIT))
    });
    entry(ui, "Shows for", |ui| {
        ui.add(
            DragValue::new(&mut design.seconds)
                .range(SECONDS)
                .speed(0.1)
                .max_decimals(1)
                .suffix(" s"),
        )
    })
    .on_hover_text("Seconds, when the screens play in turn");
    let had_no_cursor = design.cursor == CursorStyle::None;
    if entry(ui, "Cursor", |ui| pick(ui, "cursor", &mut design.cursor)).changed() && had_no_cursor {
        design.cursor_at = caret;
    }
    if design.cursor != CursorStyle::None {
        ui.weak(format!(
            "At {}, {}",
            design.cursor_at.row + 1,
            design.cursor_at.column + 1
        ))
        .on_hover_text("Row and column");
        if ui
            .add_enabled(design.cursor_at != caret, egui::Button::new("Move to the caret"))
            .clicked()
        {
            design.cursor_at = caret;
        }
        ui.end_row();
    }
    if module.family() == Family::Ssd1803a {
        entry(ui, "Lines", |ui| pick(ui, "layout", &mut design.layout));
        entry(ui, "View", |ui| {
            pick_from(ui, "view", &mut design.top_view, [false, true], |&top| {
                if top { "Top, 12 o'clock" } else { "Bottom, 6 o'clock" }.into()
            })
        });
        let roms = [None].into_iter().chain(module.roms().iter().copied().map(Some));
        entry(ui, "Own ROM", |ui| {
            pick_from(ui, "screen rom", &mut design.rom, roms, |rom| {
                rom.map_or("As the project", Rom::label).into()
            })
        });
    }
    if is_animated {
        ui.weak("Step");
        ui.horizontal(|ui| {
            ui.add(
                DragValue::new(&mut editor.current_mut().step_ms)
                    .range(STEP_MS)
                    .speed(5)
                    .suffix(" ms"),
            )
            .on_hover_text("Milliseconds from one step to the next");
            play_button(ui, editor, false, "Animate");
        });
        ui.end_row();
    }
}

/// One card for each kind of problem.
fn diagnostics(ui: &mut Ui, editor: &mut Editor) {
    let (diagnostics, last) = (
        editor.compiled(editor.screen_index).diagnostics.clone(),
        editor.last_place(),
    );
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        let is_alike = |other: &&CellDiagnostic| other.kind.same_kind(diagnostic.kind);
        if diagnostics[..index].iter().any(|other| is_alike(&other)) {
            continue;
        }
        let (severity, place) = (
            diagnostic.kind.class().1,
            diagnostic.places.first().copied().unwrap_or_default(),
        );
        let others: Vec<_> = diagnostics[index + 1..]
            .iter()
            .filter(is_alike)
            .map(|other| match other.kind {
                DiagnosticKind::Unmapped { character, .. } | DiagnosticKind::MadeGlyph(character) => {
                    character.to_string()
                }
                _ => format!("row {}", other.places.first().map_or(0, |place| place.row) + 1),
            })
            .collect();
        let more = if others.is_empty() {
            String::new()
        } else {
            format!(" The same goes for {}.", others.join(", "))
        };
        let title = format!("{severity} at row {}, column {}", place.row + 1, place.column + 1);
        if diagnostic_card(ui, severity, &title, &format!("{}{more}", diagnostic.kind)).clicked() {
            typing::move_to(
                editor,
                Place {
                    row: place.row.min(last.row),
                    column: place.column.min(last.column),
                },
                false,
            );
        }
    }
}

pub fn budget(ui: &mut Ui, compiled: &CompiledScreen, step: u32) {
    heading(ui, "CGRAM");
    let slots = Cgram::of(&compiled.module).slots;
    if slots == 0 {
        return hint(ui, "The EA-X has no CGRAM, so it shows ROM characters only.");
    }
    let used = RichText::new(format!("{} of {slots} slots", compiled.glyphs_wanted));
    ui.label(if compiled.glyphs_wanted > slots {
        used.color(Colours::of(ui).warning)
    } else {
        used
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for index in 0..slots {
            let slot = compiled.slots.get(index);
            let art = Art::from_glyph(slot.map(|slot| compiled.slot_glyph(slot, step)).unwrap_or_default());
            let picture = ui
                .add_enabled_ui(slot.is_some(), |ui| dots::picture(ui, &art, 4.0))
                .inner;
            picture
                .on_hover_text(format!("Slot {index}: {}", slot.map_or("free", |slot| &slot.label)))
                .on_disabled_hover_text("Free");
        }
    });
}
