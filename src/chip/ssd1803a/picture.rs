//! What an SSD1803A drives on its glass.
//!
//! The chip makes a picture of 100 x 32 dots, and the glass is bonded to the columns at one end of it.
//! Reversing the column scan therefore shows the picture's other end: that is why top view starts at 04.

use super::instruction::KILOHERTZ;
use super::{RomBank, Scan, Ssd1803a};
use crate::chip::access::on_off;
use crate::chip::standard::Memory;
use crate::chip::view::{Blink, Cell, Drive, Flag, Line, Panel};
use crate::dots::{CELL_WIDTH, Dots, GlyphTable, ORDINARY_ROWS};
use crate::time::Nanos;

const PICTURE_WIDTH: usize = 100;
const GAINS: [f32; 8] = [1.9, 2.2, 2.6, 3.0, 3.6, 4.4, 5.3, 6.5];

/// A band of the picture: one text line, or a row that is not driven.
#[derive(Clone, Copy)]
struct Band {
    line: Option<u8>,
    top_row: usize,
    rows: usize,
}

impl Ssd1803a {
    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    pub fn rom(&self) -> RomBank {
        self.rom
    }

    pub fn contrast(&self) -> u8 {
        self.supply.contrast
    }

    pub fn display_is_on(&self) -> bool {
        self.control.display
    }

    /// The reader has turned the module round.
    pub fn is_top_view(&self) -> bool {
        self.scan == Scan::TOP_VIEW
    }

    /// CGRAM bits above the five visible ones have a meaning in this mode.
    pub fn uses_high_cgram_bits(&self) -> bool {
        self.cgram_blink || self.six_dots
    }

    fn upside_down(&self) -> bool {
        !self.scan.bdc && !self.scan.bds
    }

    fn mirrored(&self) -> bool {
        self.scan.bdc && self.scan.bds
    }

    /// The bands as the reader sees them, top first.
    fn bands(&self, panel: &Panel) -> Vec<Band> {
        let heights = if self.double_height && self.layout_is_allowed() {
            self.tall.heights()
        } else {
            &[1; 4]
        };
        let mut bands = Vec::new();
        let mut top_row = 0;
        for (line, &rows) in (0..).zip(heights) {
            let driven = top_row + rows <= usize::from(self.memory.map.lines);
            let seen_at = if self.upside_down() {
                panel.rows.saturating_sub(top_row + rows)
            } else {
                top_row
            };
            bands.push(Band {
                line: driven.then_some(line),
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
        match (self.scan.bds, self.mirrored()) {
            (false, _) => x,
            (true, true) => PICTURE_WIDTH - 1 - x,
            (true, false) => PICTURE_WIDTH - panel.columns * CELL_WIDTH + x,
        }
    }

    fn scroll_of(&self, line: u8) -> usize {
        if !self.shift_mask_follows && self.scroll_mask >> line & 1 == 1 {
            self.scroll.into()
        } else {
            0
        }
    }

    fn address(&self, line: u8, cell: usize) -> u8 {
        let turned = cell + usize::from(self.shifts[usize::from(line)].0);
        self.memory.map.start(line) + (turned % usize::from(self.memory.map.length)) as u8
    }

    pub fn lines(&self, panel: &Panel) -> Vec<Line> {
        let width = self.cell_width();
        let first = if self.scan.bds {
            (PICTURE_WIDTH / width).saturating_sub(panel.columns)
        } else {
            0
        };
        let line = |band: Band| {
            let cell = |column: usize| {
                let column = if self.mirrored() {
                    panel.columns - 1 - column
                } else {
                    column
                };
                band.line.map_or(Cell::UNDRIVEN, |line| {
                    Cell::of(
                        &self.memory.ddram,
                        self.address(line, first + column + self.scroll_of(line) / width),
                    )
                })
            };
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
        let alternate = blink == Blink::Alternate;
        let code = usize::from(self.memory.ddram[usize::from(address & 0x7F)]);
        let mut bits = rom[code].0[row];
        if code < 0x10 {
            let stored = self.memory.cgram[(code & 7) * ORDINARY_ROWS + row];
            bits = match stored >> 6 {
                2 | 3 if self.cgram_blink && alternate => 0,
                1 if self.cgram_blink && alternate => stored & (all >> 1),
                _ => stored & all,
            };
        }
        if address == self.memory.counter {
            if self.control.cursor && row == ORDINARY_ROWS - 1 {
                bits = all;
            }
            if alternate && self.inverting_cursor {
                bits ^= all;
            } else if alternate && self.control.blink {
                bits = all;
            }
        }
        if self.reverse { bits ^ all } else { bits }
    }

    pub fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = Dots::blank(panel.columns, panel.rows, panel.cell_height);
        let width = self.cell_width();
        let visible = self.control.display && self.volts() > 0.0;
        for band in self.bands(panel) {
            let Some(line) = band.line else { continue };
            let height = band.rows * ORDINARY_ROWS;
            for y in 0..height {
                let glyph_row = if self.upside_down() { height - 1 - y } else { y } / band.rows;
                for x in 0..dots.width() {
                    let cell = (band.top_row + y / ORDINARY_ROWS) * panel.columns + x / CELL_WIDTH;
                    dots.scanned_rows[cell] = ORDINARY_ROWS as u8;
                    let column = self.picture_column(x, panel);
                    // With 6-dot cells the last four columns of the picture are unused.
                    if visible && column < PICTURE_WIDTH / width * width {
                        let scrolled = column + self.scroll_of(line);
                        let bits = self.glyph_row(self.address(line, scrolled / width), glyph_row, rom, blink);
                        let lit = bits >> (width - 1 - scrolled % width) & 1;
                        dots.cells[cell].0[y % ORDINARY_ROWS] |= lit << (CELL_WIDTH - 1 - x % CELL_WIDTH);
                    }
                }
            }
        }
        dots
    }

    pub fn blink_interval(&self) -> Option<Nanos> {
        let blinks = self.control.display && (self.control.blink || self.inverting_cursor || self.cgram_blink);
        blinks.then(|| Nanos::ms(370).scaled(540, KILOHERTZ[usize::from(self.frequency)]))
    }

    /// V0 (datasheet p. 36). The module has no pins for an outside supply, so it needs booster and follower.
    fn volts(&self) -> f32 {
        let supply = self.supply;
        if supply.powered_down || !supply.booster || !supply.follower {
            return 0.0;
        }
        GAINS[usize::from(supply.ratio)] * 2.0 * (1.0 - f32::from(63 - supply.contrast) / 300.0)
    }

    fn bias(&self) -> u8 {
        match (self.supply.bias_high, self.supply.bias_low) {
            (false, false) => 5,
            (false, true) => 4,
            (true, false) => 7,
            (true, true) => 6,
        }
    }

    pub fn drive(&self) -> Drive {
        Drive {
            duty: self.memory.map.lines * 8 + 1,
            bias: Some(self.bias()),
            volts: Some(self.volts()),
        }
    }

    pub fn flags(&self) -> Vec<Flag> {
        let tall = if self.double_height {
            format!("{:?}", self.tall).to_lowercase()
        } else {
            "none".into()
        };
        let shifts = self.shifts.map(|shift| (shift.0 % self.memory.map.length).to_string());
        let mut flags = vec![
            Flag::new(
                "Bank (RE, IS)",
                format!("{}, {}", u8::from(self.bank.extended), u8::from(self.bank.special)),
            ),
            Flag::new("Lines (N, NW)", self.memory.map.lines),
            Flag::new("Tall line (DH, UD)", tall),
            Flag::new("View (BDC, BDS)", self.scan),
            Flag::new("ROM", format!("{:?}", self.rom)),
        ];
        flags.extend(crate::chip::standard_flags(self.control, self.entry));
        flags.extend([
            Flag::new("Font width (FW)", format!("{} dots", self.cell_width())),
            Flag::new("Reverse (REV)", on_off(self.reverse)),
            Flag::new("Inverting cursor (B/W)", on_off(self.inverting_cursor)),
            Flag::new("CGRAM blink (BE)", on_off(self.cgram_blink)),
            Flag::new("Line shifts", shifts.join(", ")),
            Flag::new("Dot scroll (SQ)", self.scroll),
            Flag::new(
                "Booster, follower",
                format!("{}, {}", on_off(self.supply.booster), on_off(self.supply.follower)),
            ),
            Flag::new("Power-down (PD)", on_off(self.supply.powered_down)),
            Flag::new(
                "Contrast, ratio",
                format!("{}, {}", self.supply.contrast, self.supply.ratio),
            ),
            Flag::new("Drive", format!("{:.2} V, 1/{} bias", self.volts(), self.bias())),
        ]);
        flags
    }
}
