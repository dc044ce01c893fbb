//! The present screen's settings, its CGRAM budget and its problems.

use egui::{DragValue, RichText, TextEdit, Ui};

use super::{fields, play_button, typing};
use crate::diagnostic::Fault;
use crate::font::Rom;
use crate::gui::desk::Desk;
use crate::gui::studio::Studio;
use crate::gui::theme::Colours;
use crate::gui::widgets::{dots, entry, finding, form, heading, hint, pick, pick_from, placeholder};
use crate::module::Family;
use crate::named::Named;
use crate::project::art::Art;
use crate::project::library::NAME_LIMIT;
use crate::project::page::{CursorStyle, Place};
use crate::project::program::{Cgram, Problem, Program};
use crate::project::{SECONDS, STEP_MS};

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let studio = &mut desk.studio;
    heading(ui, "Screen");
    form(ui, "screen", |ui| settings(ui, studio));
    problems(ui, studio);
    fields::show(ui, studio);
    budget(ui, studio.program(studio.page), studio.step);
    heading(ui, "Project");
    let title = TextEdit::singleline(&mut studio.project.name)
        .char_limit(NAME_LIMIT)
        .hint_text(placeholder("For exports and sheets"));
    form(ui, "project", |ui| _ = entry(ui, "Title", |ui| ui.add(title)));
}

fn settings(ui: &mut Ui, studio: &mut Studio) {
    let (module, is_animated, last) =
        (studio.module().clone(), studio.program(studio.page).is_animated(), studio.last_place());
    let caret = Place { column: studio.caret.column.min(last.column), ..studio.caret };
    let page = studio.current_mut();
    entry(ui, "Name", |ui| ui.add(TextEdit::singleline(&mut page.name).char_limit(NAME_LIMIT)));
    entry(ui, "Shows for", |ui| {
        ui.add(DragValue::new(&mut page.seconds).range(SECONDS).speed(0.1).max_decimals(1).suffix(" s"))
    })
    .on_hover_text("Seconds, when the screens play in turn");
    let had_no_cursor = page.cursor == CursorStyle::None;
    if entry(ui, "Cursor", |ui| pick(ui, "cursor", &mut page.cursor)).changed() && had_no_cursor {
        page.cursor_at = caret;
    }
    if page.cursor != CursorStyle::None {
        ui.weak(format!("At {}, {}", page.cursor_at.row + 1, page.cursor_at.column + 1))
            .on_hover_text("Row and column");
        if ui.add_enabled(page.cursor_at != caret, egui::Button::new("Move to the caret")).clicked() {
            page.cursor_at = caret;
        }
        ui.end_row();
    }
    if module.family() == Family::Ssd1803a {
        entry(ui, "Lines", |ui| pick(ui, "layout", &mut page.layout));
        entry(ui, "View", |ui| {
            pick_from(ui, "view", &mut page.top_view, [false, true], |&top| {
                if top { "Top, 12 o'clock" } else { "Bottom, 6 o'clock" }.into()
            })
        });
        let roms = [None].into_iter().chain(module.roms().iter().copied().map(Some));
        entry(ui, "Own ROM", |ui| {
            pick_from(ui, "screen rom", &mut page.rom, roms, |rom| rom.map_or("As the project", Rom::label).into())
        });
    }
    if is_animated {
        ui.weak("Step");
        ui.horizontal(|ui| {
            ui.add(DragValue::new(&mut studio.current_mut().step_ms).range(STEP_MS).speed(5).suffix(" ms"))
                .on_hover_text("Milliseconds from one step to the next");
            play_button(ui, studio, false, "Animate");
        });
        ui.end_row();
    }
}

/// One card for each kind of problem.
fn problems(ui: &mut Ui, studio: &mut Studio) {
    let (problems, last) = (studio.program(studio.page).problems.clone(), studio.last_place());
    for (index, problem) in problems.iter().enumerate() {
        let is_alike = |other: &&Problem| other.fault.same_kind(problem.fault);
        if problems[..index].iter().any(|other| is_alike(&other)) {
            continue;
        }
        let (severity, place) = (problem.fault.class().1, problem.places.first().copied().unwrap_or_default());
        let others: Vec<_> = problems[index + 1..]
            .iter()
            .filter(is_alike)
            .map(|other| match other.fault {
                Fault::Unmapped { character, .. } | Fault::MadeGlyph(character) => character.to_string(),
                _ => format!("row {}", other.places.first().map_or(0, |place| place.row) + 1),
            })
            .collect();
        let more = if others.is_empty() { String::new() } else { format!(" The same goes for {}.", others.join(", ")) };
        let title = format!("{severity} at row {}, column {}", place.row + 1, place.column + 1);
        if finding(ui, severity, &title, &format!("{}{more}", problem.fault)).clicked() {
            typing::move_to(
                studio,
                Place { row: place.row.min(last.row), column: place.column.min(last.column) },
                false,
            );
        }
    }
}

pub fn budget(ui: &mut Ui, program: &Program, step: u32) {
    heading(ui, "CGRAM");
    let slots = Cgram::of(&program.module).slots;
    if slots == 0 {
        return hint(ui, "The EA-X has no CGRAM, so it shows ROM characters only.");
    }
    let used = RichText::new(format!("{} of {slots} slots", program.glyphs_wanted));
    ui.label(if program.glyphs_wanted > slots { used.color(Colours::of(ui).warning) } else { used });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for index in 0..slots {
            let slot = program.slots.get(index);
            let art = Art::from_glyph(slot.map(|slot| program.slot_glyph(slot, step)).unwrap_or_default());
            let picture = ui.add_enabled_ui(slot.is_some(), |ui| dots::picture(ui, &art, 4.0)).inner;
            picture
                .on_hover_text(format!("Slot {index}: {}", slot.map_or("free", |slot| &slot.label)))
                .on_disabled_hover_text("Free");
        }
    });
}
