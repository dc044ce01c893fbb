//! The Glyphs page: the library on the left, the editor on the right, and the glyph on the glass between them.

mod editor;
mod exchange;
mod library;

use egui::{Event, Id, Sense, Ui};

use super::design::{self, typing};
use super::desk::{Action, Desk};
use super::studio::Studio;
use super::widgets::{self, hint, module_view, rom_chart, tabs};
use crate::glass::Fit;
use crate::named::named;
use crate::project::art::{Art, Extent};
use crate::project::glyph_text::{self, Form, Pasted};
use crate::project::library::CustomGlyph;
use crate::project::page::Place;
use crate::project::program::Program;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Exchange,
    Rom,
}

named!(Tab {
    Exchange: "exchange", "Paste and copy";
    Rom: "rom", "Start from the ROM";
});

#[derive(Default)]
pub struct Panels {
    chosen: usize,
    tab: Tab,

    editor: editor::Editor,
    exchange: exchange::Exchange,
}

fn is_on_page(studio: &Studio, glyph: &CustomGlyph) -> bool {
    glyph.cells().concat().iter().all(|part| studio.current().rows.iter().any(|row| row.0.contains(part)))
}

impl Panels {
    fn add(&mut self, studio: &mut Studio, glyph: CustomGlyph) {
        self.chosen = studio.project.add_glyph(glyph).unwrap_or(self.chosen);
        self.editor = Default::default();
    }

    pub fn take(&mut self, desk: &mut Desk, pasted: Pasted) {
        let before = desk.studio.project.glyphs.len();
        pasted.glyphs.into_iter().for_each(|glyph| self.add(&mut desk.studio, glyph));
        let added = desk.studio.project.glyphs.len() - before;
        desk.status = format!(
            "Added {added} {} to the library. {}",
            if added == 1 { "glyph" } else { "glyphs" },
            pasted.note.unwrap_or_default()
        );
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, takes_keys: bool) {
        if takes_keys && !ui.ctx().text_edit_focused() {
            self.clipboard(ui, desk);
        }
        if desk.has_room_on_the_right(ui) {
            widgets::left_panel(ui, "library", 200.0, |ui| self.library(ui, desk));
        }
        self.chosen = self.chosen.min(desk.studio.project.glyphs.len().saturating_sub(1));
        widgets::right_panel(ui, "editor", 320.0, |ui| {
            if desk.studio.project.glyphs.is_empty() {
                widgets::heading(ui, "No glyphs yet");
                hint(ui, "Draw one, take one from the starter set, or paste an array from your firmware with Ctrl+V.");
                if widgets::primary(ui, "Draw a glyph").clicked() {
                    self.add_blank(&mut desk.studio);
                }
            } else {
                self.editor.show(ui, &mut desk.studio, self.chosen);
            }
            let (program, step) = self.in_context(&desk.studio);
            design::budget(ui, &program, step);
        });
        widgets::dock(ui, "glyph sources", 190.0, |ui| self.sources(ui, desk));
        widgets::stage(ui, |ui| self.stage(ui, desk));
    }

    fn add_blank(&mut self, studio: &mut Studio) {
        let extent = Extent { tall: studio.module().spec().tall_cells, ..Extent::CELL };
        self.add(studio, CustomGlyph::new("glyph", Art::from_fn(extent, |_, _| false)));
    }

    fn clipboard(&mut self, ui: &Ui, desk: &mut Desk) {
        for event in ui.input(|input| input.events.clone()) {
            match (event, desk.studio.project.glyphs.get(self.chosen)) {
                (Event::Paste(text), _) => match glyph_text::parse(&text) {
                    Ok(pasted) => self.take(desk, pasted),
                    Err(error) => desk.actions.push(Action::Fail(error.in_file("the pasted text"))),
                },
                (Event::Copy, Some(glyph)) => desk.status = exchange::copy(ui, glyph, Form::Arduino),
                _ => {}
            }
        }
    }

    fn sources(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| tabs(ui, &mut self.tab));
        if self.tab == Tab::Exchange {
            let glyph = desk.studio.project.glyphs.get(self.chosen).cloned();
            let pasted = self.exchange.show(ui, desk, glyph.as_ref(), self.editor.frame);
            return pasted.into_iter().for_each(|pasted| self.take(desk, pasted));
        }
        let (rom, rows) = (desk.studio.program(desk.studio.page).rom, desk.studio.module().spec().cell_height());
        if let Some(code) = rom_chart::show(ui, rom, rows) {
            self.add(
                &mut desk.studio,
                CustomGlyph::new(&format!("from {code:02X}"), Art::from_glyph(rom.glyph(code).cropped(rows))),
            );
        }
    }

    /// The present screen with the glyph on it, and the step that shows the frame being edited.
    fn in_context(&self, studio: &Studio) -> (Program, u32) {
        let mut page = studio.current().clone();
        if let Some(glyph) = studio.project.glyphs.get(self.chosen).filter(|glyph| !is_on_page(studio, glyph)) {
            let at = preview_place(studio, glyph);
            page.fields.retain(|field| !field.covers(at.row, at.column));
            (at.row..).zip(glyph.cells()).for_each(|(row, cells)| page.overwrite(Place { row, ..at }, &cells));
        }
        let step = if studio.playback.is_some() { studio.step } else { self.editor.frame as u32 };
        (studio.project.compile(&page, studio.module()), step)
    }

    fn stage(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (program, step) = self.in_context(&desk.studio);
        let (screen, look, scale) = (program.screen(step), desk.look(), desk.pixels_per_mm(ui));
        if desk.studio.playback.is_some() {
            ui.ctx().request_repaint_after_secs(desk.studio.current().step_ms as f32 / 2000.0);
        }
        let glyph = desk.studio.project.glyphs.get(self.chosen).cloned();
        let unplaced = glyph.filter(|glyph| !is_on_page(&desk.studio, glyph));
        ui.horizontal_wrapped(|ui| {
            if let Some(glyph) = &unplaced {
                if widgets::primary(ui, "Put it on the screen").clicked() {
                    desk.studio.caret = preview_place(&desk.studio, glyph);
                    typing::put_glyph(&mut desk.studio, glyph, false);
                }
                ui.weak("This is a preview. Click a cell to move it.");
            } else {
                ui.weak(format!("On the screen “{}”", desk.studio.current().name));
            }
        });
        let true_look = crate::glass::Look { flat: true, ..look };
        let size = module_view::size_of(ui, &screen, &true_look, Fit::PixelsPerMm(scale));
        widgets::footer(ui, "true size", |ui| {
            ui.horizontal(|ui| {
                let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
                desk.views.live(
                    ui,
                    Id::unique("true size glass"),
                    (&screen, &true_look),
                    (rect, Fit::PixelsPerMm(scale)),
                    Sense::hover(),
                );
                ui.weak("Actual size");
                if ui.button("Calibrate…").clicked() {
                    desk.actions.push(Action::Calibrate);
                }
            });
        });
        let studio = &mut desk.studio;
        desk.views.centre(ui, Id::unique("glyph stage"), (&screen, &look), desk.zoom, Sense::CLICK, |_, shown| {
            let clicked = shown.response.interact_pointer_pos().and_then(|position| shown.place_at(&screen, position));
            clicked.into_iter().for_each(|place| typing::move_to(studio, place, false));
        });
    }
}

/// The caret, moved as far as needed for the whole glyph to show.
fn preview_place(studio: &Studio, glyph: &CustomGlyph) -> Place {
    let (last, extent) = (studio.last_place(), glyph.extent());
    // A glyph that has grown into a tile stays where it stood.
    let first = glyph.cells().concat().into_iter().next();
    let stands = studio.current().rows.iter().enumerate().find_map(|(row, cells)| {
        Some(Place { row, column: cells.0.iter().position(|cell| Some(cell) == first.as_ref())? })
    });
    let at = stands.unwrap_or(studio.caret);
    Place {
        row: at.row.min((last.row + 1).saturating_sub(extent.rows)),
        column: at.column.min((last.column + 1).saturating_sub(extent.columns)),
    }
}
