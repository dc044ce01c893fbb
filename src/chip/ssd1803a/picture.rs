//! What an SSD1803A drives on its glass (pp. 23-26, 41-49).
//!
//! The chip makes a picture of 100 x 32 dots, and the glass is bonded to the columns at one end of it.
//! Reversing the column scan therefore shows the picture's other end: that is why top view starts at 04.

use super::state::Ssd1803a;
use crate::chip::description::CgramLayout;
use crate::chip::settings::LineLayout;
use crate::chip::standard::bit;
use crate::chip::view::{Blink, Cell, Line, Panel};
use crate::dots::{CELL_WIDTH, Dots, GlyphTable, ORDINARY_ROWS};

pub(super) const PICTURE_WIDTH: usize = 100;
const PICTURE_ROWS: usize = 4;

/// A band of the picture: one text line, or a row that is not driven.
#[derive(Clone, Copy)]
struct Band {
    line: Option<u8>,
    top_row: usize,
    rows: usize,
}

impl Ssd1803a {
    fn is_upside_down(&self) -> bool {
        !self.scan.bdc && !self.scan.bds
    }

    fn is_mirrored(&self) -> bool {
        self.scan.bdc && self.scan.bds
    }

    /// The bands as the reader sees them, top first.
    fn bands(&self, panel: &Panel) -> Vec<Band> {
        let is_tall = self.double_height && self.layout_is_allowed();
        let layout = if is_tall { self.tall } else { LineLayout::Plain };
        let mut bands = Vec::new();
        let mut top_row = 0;
        for (line, rows) in (0..).zip(layout.heights(PICTURE_ROWS)) {
            let is_driven = top_row + rows <= usize::from(self.memory.map.lines);
            let seen_at = if self.is_upside_down() {
                panel.rows.saturating_sub(top_row + rows)
            } else {
                top_row
            };
            bands.push(Band {
                line: is_driven.then_some(line),
                top_row: seen_at,
                rows,
            });
            top_row += rows;
        }
        bands.sort_by_key(|band| band.top_row);
        bands
    }

    /// The column of the picture behind dot column `x` as the reader sees it.
    fn picture_column(&self, x: usize, panel: &Panel) -> usize {
        if self.is_mirrored() {
            PICTURE_WIDTH - 1 - x
        } else if self.scan.bds {
            PICTURE_WIDTH - panel.columns * CELL_WIDTH + x
        } else {
            x
        }
    }

    /// In dots. That scrolling needs DH'=0 is assumed.
    fn scroll_of(&self, line: u8) -> usize {
        let scrolls = !self.shift_mask_follows && bit(self.scroll_mask, line);
        if scrolls { self.scroll.into() } else { 0 }
    }

    fn address(&self, line: u8, cell: usize) -> u8 {
        let turned = cell + usize::from(self.shifts[usize::from(line)].0);
        self.memory.map.start(line) + (turned % usize::from(self.memory.map.length)) as u8
    }

    fn cell(&self, line: u8, column: usize, panel: &Panel) -> Cell {
        let width = self.cell_width();
        let first = if self.scan.bds {
            (PICTURE_WIDTH / width).saturating_sub(panel.columns)
        } else {
            0
        };
        let column = if self.is_mirrored() {
            panel.columns - 1 - column
        } else {
            column
        };
        let address = self.address(line, first + column + self.scroll_of(line) / width);
        Cell::of(&self.memory.ddram, address)
    }

    pub(super) fn text_lines(&self, panel: &Panel) -> Vec<Line> {
        let line = |band: Band| {
            let cell = |column| band.line.map_or(Cell::UNDRIVEN, |line| self.cell(line, column, panel));
            Line {
                cells: (0..panel.columns).map(cell).collect(),
                top_row: band.top_row,
                rows: band.rows,
            }
        };
        self.bands(panel).into_iter().map(line).collect()
    }

    /// One dot row of the character at `address`, with the leftmost dot in the highest bit of the cell's width.
    fn glyph_row(&self, address: u8, row: usize, rom: &GlyphTable, blink: Blink) -> u8 {
        let all = (1 << self.cell_width()) - 1;
        let is_alternate = blink == Blink::Alternate;
        let code = self.memory.ddram[usize::from(address & 0x7F)];
        let mut bits = rom[usize::from(code)].0[row];
        if let Some(slot) = CgramLayout::for_cells_of(ORDINARY_ROWS).slot(code) {
            let stored = self.memory.cgram[slot * ORDINARY_ROWS + row];
            // With BE=1, bit 7 makes the whole row blink, and bit 6 its leftmost dot.
            let blinks = self.cgram_blink && is_alternate;
            bits = match stored >> 6 {
                2 | 3 if blinks => 0,
                1 if blinks => stored & (all >> 1),
                _ => stored & all,
            };
        }
        if address == self.memory.counter {
            if self.control.cursor && row == ORDINARY_ROWS - 1 {
                bits = all;
            }
            if is_alternate && self.inverting_cursor {
                bits ^= all;
            } else if is_alternate && self.control.blink {
                bits = all;
            }
        }
        if self.reverse { bits ^ all } else { bits }
    }

    pub(super) fn picture(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = Dots::blank(panel.columns, panel.rows, panel.cell_height);
        let width = self.cell_width();
        // With 6-dot cells the last four columns of the picture are unused.
        let used_columns = PICTURE_WIDTH / width * width;
        let is_visible = self.control.display && self.supply.volts() > 0.0;
        for band in self.bands(panel) {
            let Some(line) = band.line else { continue };
            let height = band.rows * ORDINARY_ROWS;
            for y in 0..height {
                let scanned = if self.is_upside_down() { height - 1 - y } else { y };
                for x in 0..dots.width() {
                    let cell = (band.top_row + y / ORDINARY_ROWS) * panel.columns + x / CELL_WIDTH;
                    dots.scanned_rows[cell] = ORDINARY_ROWS as u8;
                    let column = self.picture_column(x, panel);
                    if is_visible && column < used_columns {
                        let scrolled = column + self.scroll_of(line);
                        let address = self.address(line, scrolled / width);
                        let bits = self.glyph_row(address, scanned / band.rows, rom, blink);
                        let lit = (bits >> (width - 1 - scrolled % width)) & 1;
                        dots.cells[cell].0[y % ORDINARY_ROWS] |= lit << (CELL_WIDTH - 1 - x % CELL_WIDTH);
                    }
                }
            }
        }
        dots
    }
}
