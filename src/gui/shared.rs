//! Controls that several pages have, and that know the window's state.

use egui::{Button, RichText, Ui};

use super::state::{Action, WindowState};
use super::theme::Colours;
use super::widgets::{clock, dots, heading, hint, menu_item};
use crate::document::examples::Example;
use crate::editor::{Editor, Playing};
use crate::module::{Backlight, Module};
use crate::named::Named;
use crate::project::art::Art;
use crate::project::compiled::CompiledScreen;
use crate::project::library::CustomGlyph;

pub const WHAT_IF: &str = " (what-if)";

pub fn module_label(module: &Module) -> String {
    let name = &module.spec().name;
    let size = format!("{}x{}", module.columns(), module.rows());
    if name.contains(&size) {
        name.clone()
    } else {
        format!("{name}, {size}")
    }
}

/// Those that can be ordered first.
pub fn backlights(module: &Module) -> Vec<Backlight> {
    let mut choices = Backlight::ALL.to_vec();
    choices.sort_by_key(|&choice| (choice != module.usual_backlight(), !module.can_be_ordered_with(choice)));
    choices
}

pub fn example_items(ui: &mut Ui, state: &mut WindowState, examples: &[Example], action: fn(usize) -> Action) {
    for (index, example) in examples.iter().enumerate() {
        if menu_item(ui, true, Button::new(example.title)) {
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
            let label = slot.map_or("free", |slot| &slot.label);
            picture
                .on_hover_text(format!("Slot {index}: {label}"))
                .on_disabled_hover_text("Free");
        }
    });
}
