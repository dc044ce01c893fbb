//! The items of a menu. The runtime scrolls them, so here each only gets a label that fits beside its widest value.

use super::band::Band;
use super::piece::{Kind, Piece};
use super::placed::{Placed, PlacedItem, Remark};
use super::voice::Voice;
use crate::project::behaviour::{Item, MenuLayout};
use crate::project::line::{Line, Part, Value};
use crate::project::place::Place;
use crate::project::row::{Cell, Row};

/// An item as rows: its label at the left, and its value at the right of the same row or of the next.
pub struct ItemRows {
    label: Line,
    value: Line,
}

impl ItemRows {
    pub fn of(item: &Item) -> Self {
        let value = item.variable().map(|name| Part::Value(Value::of(name)));
        Self {
            label: Line::of_text(&item.label),
            value: Line::new([Vec::new(), Vec::new(), value.into_iter().collect()]),
        }
    }
}

/// The cells that an item has, between the marker and the sign that there is more.
pub fn item_width(menu: MenuLayout, items: usize, columns: usize) -> usize {
    columns.saturating_sub(menu.first_column + 1 + usize::from(items > menu.visible))
}

impl<'a> Voice<'a> {
    pub fn item_bands(self, item: &'a ItemRows, menu: MenuLayout) -> Vec<Band<'a>> {
        let (line, language) = self.kept_or(&item.label);
        let (mut label, _) = self.strip(line, language);
        let (mut value, _) = self.strip(&item.value, self.language);
        for piece in &mut label.pieces {
            if piece.glyph().is_some_and(|(name, _)| self.leaves_out(name)) {
                piece.leave_glyph_out(self);
            }
        }
        for piece in &mut value.pieces {
            // The runtime gives a value just the cells that it needs.
            piece.typed_width = 0;
        }
        if menu.rows_each == 1 {
            label.pieces.append(&mut value.pieces);
        }
        vec![Band::of(label), Band::of(value)]
    }

    pub fn place_items(self, items: &'a [ItemRows], menu: MenuLayout, placed: &mut Placed) {
        let width = item_width(menu, items.len(), self.fitter.module.columns());
        let at = Place {
            row: menu.first_row,
            column: menu.first_column + 1,
        };
        for (index, rows) in items.iter().enumerate() {
            let mut item = PlacedItem::default();
            for mut band in self.item_bands(rows, menu) {
                band.squeeze(width);
                for piece in band.pieces() {
                    item.take(piece);
                    placed.has_short_forms |= piece.is_short();
                    let remark = self.remark_on(piece, at, width);
                    placed.remarks.extend(remark.map(|remark| Remark {
                        item: Some(index),
                        ..remark
                    }));
                }
            }
            item.label.trim();
            placed.items.push(item);
        }
    }
}

impl PlacedItem {
    fn take(&mut self, piece: &Piece) {
        match &piece.kind {
            Kind::Value(shown) => {
                self.variable = Some(shown.variable.name.clone());
                self.words = shown.words(piece.width);
            }
            Kind::OwnUnit(_) => self.unit = Row(piece.cells().to_vec()),
            _ if piece.width > 0 => {
                self.label.0.resize(piece.column, Cell::BLANK);
                self.label.0.extend_from_slice(piece.cells());
            }
            _ => {}
        }
    }
}
