//! Controls that several pages have, and that know the window's state.

use egui::{Button, DragValue, Id, Response, RichText, Ui};

use super::state::{Action, WindowState};
use super::theme::Colours;
use super::widgets::{clock, dots, draft_field, heading, hint, menu_item, named_as, pick_from};
use crate::compile::compiled::CompiledScreen;
use crate::document::examples::Example;
use crate::editor::{Editor, Playing};
use crate::module::{Backlight, Module};
use crate::named::Named;
use crate::project::art::Art;
use crate::project::library::CustomGlyph;
use crate::project::row::Row;
use crate::project::variable::{Holds, LONGEST_TIME, TimeForm};
use crate::project::{Project, TEXT_LIMIT};

pub const WHAT_IF: &str = " (what-if)";

/// Those that can be ordered first.
pub fn backlights(module: &Module) -> Vec<Backlight> {
    let mut choices = Backlight::ALL.to_vec();
    choices.sort_by_key(|&choice| (choice != module.usual_backlight(), !module.can_be_ordered_with(choice)));
    choices
}

pub fn example_items(ui: &mut Ui, state: &mut WindowState, examples: &[Example], action: fn(usize) -> Action) {
    for (index, example) in examples.iter().enumerate() {
        if super::widgets::MenuItem::new(example.title).chosen(ui) {
            state.actions.push(action(index));
        }
    }
}

pub fn play_button(ui: &mut Ui, editor: &mut Editor, playing: Playing) {
    let (label, tip) = match playing {
        Playing::AllScreens => ("Play all", "Show the screens in turn, each for its time"),
        Playing::OneScreen => ("Animate", "Run this screen's marquees and animated glyphs"),
    };
    let is_playing = editor.playing() == Some(playing);
    if ui
        .add(Button::new(label).selected(is_playing))
        .on_hover_text(tip)
        .clicked()
    {
        if is_playing {
            editor.stop();
        } else {
            editor.play(playing, clock(ui.ctx()));
        }
    }
}

/// Returns the index of the one that was clicked.
pub fn glyph_buttons(ui: &mut Ui, title: &str, glyphs: &[CustomGlyph]) -> Option<usize> {
    if glyphs.is_empty() {
        return None;
    }
    hint(ui, title);
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.add_space(2.0);
        for (index, glyph) in glyphs.iter().enumerate() {
            let button = dots::button(ui, &glyph.frames[0], 4.0, &format!("Glyph {}", glyph.name), false);
            if button.on_hover_text(&glyph.name).clicked() {
                clicked = Some(index);
            }
        }
    });
    clicked
}

pub fn cgram_budget(ui: &mut Ui, compiled: &CompiledScreen, step: u32) {
    heading(ui, "CGRAM");
    let slots = compiled.module.cgram().slots;
    if slots == 0 {
        hint(ui, "This module has no CGRAM, so it shows ROM characters only.");
        return;
    }
    let glyphs = compiled.glyphs(step);
    let used = RichText::new(format!("{} of {slots} slots", glyphs.len()));
    ui.label(if glyphs.len() > slots {
        used.color(Colours::of(ui).warning)
    } else {
        used
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for index in 0..slots {
            let slot = glyphs.get(index);
            let art = Art::from_glyph(slot.map(|&(_, dots)| dots).unwrap_or_default());
            let picture = ui
                .add_enabled_ui(slot.is_some(), |ui| dots::picture(ui, &art, 4.0))
                .inner;
            let label = slot.map_or("free", |(label, _)| label);
            picture
                .on_hover_text(format!("Slot {index}: {label}"))
                .on_disabled_hover_text("Free");
        }
    });
}

/// A text in which `{name}` is a glyph.
pub fn row_field(ui: &mut Ui, id: Id, project: &Project, row: &mut Row) -> Response {
    let (field, text) = draft_field(ui, id, row.to_string(), |field| {
        field.char_limit(TEXT_LIMIT).desired_width(f32::INFINITY)
    });
    if field.changed() {
        *row = Row::parse(&text, |name| project.glyph(name).is_some());
        row.trim();
    }
    field
}

/// Seconds, shown and typed as a time.
pub fn time_value<T: egui::emath::Numeric>(seconds: &mut T, form: TimeForm) -> DragValue<'_> {
    let field = DragValue::new(seconds)
        .update_while_editing(false)
        .clamp_existing_to_range(false);
    field
        .custom_formatter(move |seconds, _| form.in_words(seconds as i32))
        .custom_parser(move |text| form.parse(text).map(f64::from))
}

/// For a raw value of anything but a text.
pub fn value_control(ui: &mut Ui, id: Id, name: &str, holds: &Holds, raw: &mut i32) -> Response {
    let control = match holds {
        Holds::Number(number) => {
            let parse = |text: &str| {
                text.trim()
                    .replace(',', ".")
                    .parse()
                    .ok()
                    .map(|value| f64::from(holds.raw(value)))
            };
            let field = DragValue::new(raw)
                .speed(f64::from(holds.step()) / 4.0)
                .update_while_editing(false);
            ui.add(
                field
                    .custom_formatter(|raw, _| format!("{:.*}", number.decimals.into(), raw / number.scale()))
                    .custom_parser(parse),
            )
        }
        Holds::Time { .. } => ui.add(time_value(raw, holds.time_form()).range(0..=LONGEST_TIME)),
        _ => {
            ui.push_id(id, |ui| {
                pick_from(ui, "word", raw, holds.range(), |&raw| holds.in_words(raw))
            })
            .inner
        }
    };
    named_as(control, name)
}
