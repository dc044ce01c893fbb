//! How long a translation may be.

use std::collections::HashMap;

use super::Fitter;
use super::band::Band;
use super::menu::{ItemRows, item_width};
use super::piece::{Kind, Piece};
use crate::project::layouts::GlassSize;
use crate::project::line::Part;
use crate::project::row::{Cell, Row};
use crate::project::screen_design::ScreenDesign;

/// From a label in the first language to the cells that it has in the tightest of its places.
#[derive(Clone, Debug, Default)]
pub struct Rooms(HashMap<Row, usize>);

impl Rooms {
    pub fn of(&self, label: &Row) -> Option<usize> {
        self.0.get(label).copied()
    }

    fn note(&mut self, label: &Row, extra: isize) {
        let room = label.0.len().saturating_add_signed(extra);
        self.0
            .entry(label.clone())
            .and_modify(|known| *known = room.min(*known))
            .or_insert(room);
    }

    /// The labels of a row share what it has to spare, so that all can be as long as they are allowed at once.
    fn note_band(&mut self, mut band: Band, width: usize) {
        let takes_room = |piece: &&Piece| match &piece.kind {
            Kind::Label(label) => label.source.0.iter().any(Cell::is_letter),
            Kind::Value(shown) => shown.has_words(),
            _ => false,
        };
        band.reset();
        for ((strip, index), slack) in band.measure(width).slack() {
            let pieces = &band.strips[strip].pieces;
            // A value is never cut, so what is lacking comes out of the labels alone.
            let labels_give_way = slack < 0 && pieces.iter().filter(takes_room).any(Piece::is_label);
            let shares = |piece: &&Piece| takes_room(piece) && (piece.is_label() || !labels_give_way);
            let share = if pieces[index].is_label() || !labels_give_way {
                slack.div_euclid(pieces.iter().filter(shares).count().max(1) as isize)
            } else {
                0
            };
            match &pieces[index].kind {
                Kind::Label(label) => self.note(label.source, share),
                Kind::Value(shown) if shown.has_words() => {
                    for word in shown.variable.holds.texts() {
                        let parts = Part::of_text(word);
                        let labels: Vec<_> = parts.iter().filter_map(Part::text).collect();
                        let extra = pieces[index].width as isize + share - word.0.len() as isize;
                        for label in &labels {
                            self.note(label, extra.div_euclid(labels.len() as isize));
                        }
                    }
                }
                _ => {}
            }
        }
    }
}

impl Fitter<'_> {
    fn note_rooms(&self, design: &ScreenDesign, rooms: &mut Rooms) {
        let Some(layouts) = design.layouts() else { return };
        let rows = layouts.rows_for(GlassSize::of(self.module));
        let items: Vec<_> = design.items().iter().map(ItemRows::of).collect();
        let columns = self.module.columns();
        self.with_plain_voice(0, |voice| {
            for band in voice.bands(rows) {
                rooms.note_band(band, columns);
            }
            if let Some(menu) = self.menu_under(design, rows) {
                for band in items.iter().flat_map(|item| voice.item_bands(item, menu)) {
                    rooms.note_band(band, item_width(menu, items.len(), columns));
                }
            }
        });
    }

    /// A text that scrolls, and one that no screen shows, has no limit.
    pub fn rooms(&self) -> Rooms {
        let mut rooms = Rooms::default();
        for design in &self.project.screens {
            self.note_rooms(design, &mut rooms);
        }
        rooms
    }
}
