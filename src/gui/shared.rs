//! Controls that several pages have, and that know the window's state.

use egui::{DragValue, Id, Response, Ui};

use super::state::{Action, WindowState};
use super::theme::icon::{self, Icon};
use super::theme::{Colours, size};
use super::widgets::{Button, MenuItem, TextBox, clock, dots, hint, number, pick_from, section, small};
use crate::compile::compiled::CompiledScreen;
use crate::document::examples::Example;
use crate::editor::{Editor, Playing};
use crate::module::{Backlight, Module};
use crate::named::Named;
use crate::project::art::Art;
use crate::project::row::Row;
use crate::project::variable::{Holds, LONGEST_TIME, TimeForm, Variable};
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
        if MenuItem::new(example.title).chosen(ui) {
            state.actions.push(action(index));
        }
    }
}

pub fn play_button(ui: &mut Ui, editor: &mut Editor, playing: Playing) {
    let (name, tip) = match playing {
        Playing::AllScreens => ("Play all", "Shows the screens in turn, each for its time"),
        Playing::OneScreen => ("Animate", "Runs the marquees and animated glyphs"),
    };
    let is_playing = editor.playing() == Some(playing);
    let icon = if is_playing { icon::PAUSE } else { icon::PLAY };
    if Button::icon(icon, name).on(is_playing).tip(tip).clicked(ui) {
        if is_playing {
            editor.stop();
        } else {
            editor.play(playing, clock(ui.ctx()));
        }
    }
}

pub fn value_icon(holds: &Holds) -> Icon {
    match holds {
        Holds::Number(_) => icon::NUMBER,
        Holds::Choice { .. } => icon::CHOICE,
        Holds::Flag { .. } => icon::FLAG,
        Holds::Time { .. } => icon::TIME,
        Holds::Text(_) => icon::TEXT,
        Holds::Pin { .. } => icon::PIN,
    }
}

/// As it starts, with its unit.
pub fn value_in_words(variable: &Variable) -> String {
    format!("{}{}", variable.holds.in_words(variable.holds.initial()), variable.unit)
}

pub fn glyph_slots(ui: &mut Ui, compiled: &CompiledScreen, step: u32) {
    let slots = compiled.module.cgram().slots;
    let glyphs = compiled.glyphs(step);
    section(ui, "Glyph slots", |ui| {
        if slots > 0 {
            let used = small(format!("{} of {slots} slots", glyphs.len()));
            ui.label(if glyphs.len() > slots {
                used.color(Colours::of(ui).warning)
            } else {
                used
            });
        }
    });
    if slots == 0 {
        hint(ui, "This module has no CGRAM, so it shows ROM characters only.");
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = size::TIGHT;
        for index in 0..slots {
            let slot = glyphs.get(index);
            let art = Art::from_glyph(slot.map(|&(_, dots)| dots).unwrap_or_default());
            let picture = ui.scope(|ui| {
                ui.set_opacity(if slot.is_some() { 1.0 } else { 0.25 });
                dots::picture(ui, &art, 3.0)
            });
            let label = slot.map_or("free", |(label, _)| label);
            picture.inner.on_hover_text(format!("Slot {index}: {label}"));
        }
    });
}

/// A text in which `{name}` is a glyph.
pub fn row_field(ui: &mut Ui, id: Id, project: &Project, row: &mut Row) -> Response {
    let (field, text) = TextBox::new(id).limit(TEXT_LIMIT).draft(ui, row.to_string());
    if field.changed() {
        *row = Row::parse(&text, |name| project.glyph(name).is_some());
        row.trim();
    }
    field
}

/// Seconds, shown and typed as a time.
pub fn time_value<T: egui::emath::Numeric>(seconds: &mut T, form: TimeForm) -> DragValue<'_> {
    DragValue::new(seconds)
        .clamp_existing_to_range(false)
        .custom_formatter(move |seconds, _| form.in_words(seconds as i32))
        .custom_parser(move |text| form.parse(text).map(f64::from))
}

/// For a raw value of anything but a text.
pub fn value_control(ui: &mut Ui, holds: &Holds, raw: &mut i32) -> Response {
    match holds {
        Holds::Number(own) => {
            let parse = |text: &str| {
                text.trim()
                    .replace(',', ".")
                    .parse()
                    .ok()
                    .map(|value| f64::from(holds.raw(value)))
            };
            let field = DragValue::new(raw)
                .speed(f64::from(holds.step()) / 4.0)
                .custom_formatter(|raw, _| format!("{:.*}", own.decimals.into(), raw / own.scale()))
                .custom_parser(parse);
            number(ui, field)
        }
        Holds::Time { .. } => number(ui, time_value(raw, holds.time_form()).range(0..=LONGEST_TIME)),
        Holds::Pin { .. } => {
            let field = DragValue::new(raw).range(holds.range()).speed(0.1);
            number(ui, field.custom_formatter(|raw, _| holds.in_words(raw as i32)))
        }
        _ => pick_from(ui, "word", raw, holds.range(), |&raw| holds.in_words(raw)),
    }
}
