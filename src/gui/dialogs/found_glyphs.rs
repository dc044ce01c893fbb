//! What was found in a text, to choose from before it is imported.

use egui::{ScrollArea, Ui};

use super::buttons::{buttons, confirm, other};
use crate::gui::glyphs;
use crate::gui::state::WindowState;
use crate::gui::widgets::{Button, Segments, dots, hint, small, switch, tick_box, warning};
use crate::import::{Found, Reading, as_frames};

pub struct FoundGlyphs {
    readings: Vec<Reading>,
    chosen: usize,
    ticks: Vec<bool>,
    wants_frames: bool,
}

impl FoundGlyphs {
    pub fn new(readings: Vec<Reading>) -> Self {
        let ticks = |reading: &Reading| [vec![true; reading.found.len()], vec![false; reading.unloaded.len()]].concat();
        Self {
            ticks: readings.iter().map(ticks).max_by_key(Vec::len).unwrap_or_default(),
            readings,
            chosen: 0,
            wants_frames: false,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if self.readings.len() > 1 {
            self.choose_reading(ui);
        }
        let Some(reading) = self.readings.get(self.chosen) else {
            return;
        };
        let height = (ui.ctx().content_rect().height() - 380.0).max(120.0);
        ScrollArea::vertical()
            .max_height(height)
            .auto_shrink([false, true])
            .show(ui, |ui| {
                let all: Vec<_> = reading.found.iter().chain(&reading.unloaded).collect();
                let mut ticks = self.ticks.iter_mut();
                for table in all.chunk_by(|a, b| a.glyph.name == b.glyph.name) {
                    for (index, (found, tick)) in table.iter().zip(&mut ticks).enumerate() {
                        ui.horizontal(|ui| {
                            item(ui, found, tick);
                            if table.len() > 1 {
                                ui.label(small(format!("{} of {}", index + 1, table.len())));
                            }
                        });
                    }
                }
            });
        if !reading.unloaded.is_empty() {
            hint(ui, "Those that the source never loads into the module are not ticked.");
        }
        for note in &reading.notes {
            warning(ui, note);
        }
        let ticked = reading
            .found
            .iter()
            .chain(&reading.unloaded)
            .zip(&self.ticks)
            .filter(|(_, tick)| **tick);
        let ticked: Vec<_> = ticked.map(|(found, _)| found.glyph.clone()).collect();
        let animation = as_frames(&ticked);
        if self.ticks.len() > 1 {
            ui.horizontal(|ui| {
                for (label, tick) in [("Tick all", true), ("Tick none", false)] {
                    if Button::new(label).clicked(ui) {
                        self.ticks.fill(tick);
                    }
                }
                ui.add_enabled_ui(animation.is_some(), |ui| {
                    switch(ui, "As the frames of one glyph", &mut self.wants_frames)
                })
                .inner
                .on_disabled_hover_text("Tick 2 to 32 glyphs of one size");
            });
        }
        let wanted = animation
            .filter(|_| self.wants_frames)
            .map_or(ticked, |glyph| vec![glyph]);
        buttons(ui, |ui| {
            if ui.add_enabled_ui(!wanted.is_empty(), |ui| confirm(ui, "Import")).inner {
                glyphs::take(state, wanted);
            }
            other(ui, "Cancel");
        });
    }

    fn choose_reading(&mut self, ui: &mut Ui) {
        ui.label("This text can be read in two ways.");
        let meanings = self.readings.iter().map(|reading| format!("Take {}", reading.meaning));
        Segments::of(meanings.enumerate()).edit(ui, &mut self.chosen);
    }
}

fn item(ui: &mut Ui, found: &Found, tick: &mut bool) {
    for frame in found.glyph.frames.iter().take(4) {
        dots::picture(ui, frame, 5.0);
    }
    tick_box(ui, &crate::error::excerpt(&found.glyph.name), tick);
    if let Some(slot) = found.slot {
        ui.label(small(format!("slot {slot}")));
    }
    if found.glyph.frames.len() > 1 {
        ui.label(small(format!("{} frames", found.glyph.frames.len())));
    }
}
