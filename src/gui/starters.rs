//! The starter set of glyphs, as a grid to choose from.

use egui::Ui;

use super::theme::size;
use super::widgets::{dots, hint};
use crate::project::art::Art;
use crate::project::starter_set::{GROUPS, Starter};

/// Under a title, unless there are none. Returns the one that was clicked.
pub fn glyph_buttons<'a, T>(
    ui: &mut Ui,
    title: &str,
    glyphs: &[&'a T],
    about: fn(&T) -> (&str, &[Art]),
) -> Option<&'a T> {
    if glyphs.is_empty() {
        return None;
    }
    hint(ui, title);
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(size::TIGHT + 1.0);
        for &glyph in glyphs {
            let (name, frames) = about(glyph);
            let button = dots::button(ui, &frames[0], 4.0, &format!("Glyph {name}"), false);
            let tip = if frames.len() > 1 {
                format!("{name}, animated")
            } else {
                name.into()
            };
            clicked = button.on_hover_text(tip).clicked().then_some(glyph).or(clicked);
        }
    });
    clicked
}

/// The best match: the shortest name that has the words, or else the first that they find.
pub fn first(words: &str) -> Option<&'static Starter> {
    let words = words.trim().to_lowercase();
    let found = GROUPS.iter().flat_map(|group| group.matching(&words));
    found.min_by_key(|starter| {
        if starter.name.contains(&words) {
            starter.name.len()
        } else {
            usize::MAX
        }
    })
}

/// Those that `words` find, group by group. Returns the one that was clicked.
pub fn grid(ui: &mut Ui, words: &str) -> Option<&'static Starter> {
    if first(words).is_none() {
        hint(
            ui,
            "No starter glyph has these words. Try arrow, battery, weather, media, unit or bar.",
        );
    }
    let mut clicked = None;
    for group in GROUPS.iter() {
        clicked = glyph_buttons(ui, &group.title, &group.matching(words), |starter| {
            (&starter.name, &starter.frames)
        })
        .or(clicked);
    }
    clicked
}
