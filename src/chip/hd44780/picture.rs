//! What an HD44780-class chip drives on its glass.

use super::{Hd44780, LineMode, Oscillator};
use crate::chip::standard::Memory;
use crate::chip::view::{Blink, Cell, Drive, Flag, Line, Panel};
use crate::dots::{Dots, FULL_ROW, Glyph, GlyphTable, ORDINARY_ROWS, TALL_ROWS};
use crate::time::Nanos;

impl Hd44780 {
    pub(crate) fn memory(&self) -> &Memory {
        &self.memory
    }

    pub(crate) fn oscillator(&self) -> Oscillator {
        self.oscillator
    }

    pub(crate) fn display_is_on(&self) -> bool {
        self.control.display
    }

    /// The address shown by the cell that is wired to `wired`, or `None` if its line is not driven.
    #[inline]
    fn shown_address(&self, wired: u8) -> Option<u8> {
        let (line, turned) = (wired & Panel::SECOND_LINE, (wired & 0x3F) + self.shift.0);
        match self.function.mode {
            LineMode::Two => Some(line | (turned % 40)),
            _ => (line == 0).then_some(turned % 80),
        }
    }

    pub(crate) fn lines(&self, panel: &Panel) -> Vec<Line> {
        panel.lines(|wired| {
            self.shown_address(wired)
                .map_or(Cell::UNDRIVEN, |at| Cell::of(&self.memory.ddram, at))
        })
    }

    /// The character at `address` with the cursor over it, in a font of `ROWS` rows.
    #[inline]
    fn glyph<const ROWS: usize>(&self, address: u8, rom: &GlyphTable, blink: Blink) -> Glyph {
        let code = usize::from(self.memory.ddram[usize::from(address & 0x7F)]);
        let mut glyph = Glyph::BLANK;
        if code < 0x10 {
            let start = if ROWS == TALL_ROWS {
                (code >> 1 & 3) * 16
            } else {
                (code & 7) * 8
            };
            glyph = Glyph::from_rows(&self.memory.cgram[start..start + ROWS]);
        } else {
            glyph.0[..ROWS].copy_from_slice(&rom[code].0[..ROWS]);
        }
        // The cursor is drawn even while the counter points into CGRAM, at the cell with that number.
        if address == self.memory.counter {
            if self.control.cursor {
                glyph.0[ROWS - 1] = FULL_ROW;
            }
            if self.control.blink && blink == Blink::Alternate {
                glyph.0[..ROWS].fill(FULL_ROW);
            }
        }
        glyph
    }

    pub(crate) fn dots(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
        let mut dots = Dots::blank(panel.columns, panel.rows, panel.cell_height);
        let cells = dots.cells.iter_mut().zip(&mut dots.scanned_rows).zip(&panel.addresses);
        for ((cell, scanned), &wired) in cells {
            let (glyph, rows) = match (self.function.mode, self.shown_address(wired)) {
                (LineMode::OneTall, _) => self.tall_cell(wired, panel, rom, blink),
                (_, Some(address)) => (self.glyph::<ORDINARY_ROWS>(address, rom, blink), ORDINARY_ROWS),
                (_, None) => continue,
            };
            *scanned = rows as u8;
            if self.control.display {
                *cell = glyph;
            }
        }
        dots
    }

    /// With F=1, COM9 to COM11 carry the font's last three rows. On 5x8 glass those are the top of line 2.
    fn tall_cell(&self, wired: u8, panel: &Panel, rom: &GlyphTable, blink: Blink) -> (Glyph, usize) {
        let glyph = self.glyph::<TALL_ROWS>(self.shown_address(wired & 0x3F).unwrap_or(0), rom, blink);
        if wired < Panel::SECOND_LINE {
            (glyph.cropped(panel.cell_height), panel.cell_height)
        } else {
            (Glyph::from_rows(&glyph.0[ORDINARY_ROWS..]), TALL_ROWS - ORDINARY_ROWS)
        }
    }

    pub(crate) fn blink_interval(&self) -> Option<Nanos> {
        (self.control.display && self.control.blink).then_some(self.times.blink)
    }

    pub(crate) fn drive(&self) -> Drive {
        Drive {
            duty: self.function.mode.duty(),
            bias: None,
            volts: None,
        }
    }

    pub(crate) fn flags(&self) -> Vec<Flag> {
        let bus = match (self.function.four_bit, self.is_mid_byte()) {
            (false, _) => "8-bit",
            (true, false) => "4-bit",
            (true, true) => "4-bit, mid-byte",
        };
        let mut flags = vec![
            Flag::new("Bus (DL)", bus),
            Flag::new("Lines, font (N, F)", self.function.mode),
        ];
        flags.extend(crate::chip::standard_flags(self.control, self.entry));
        flags.push(Flag::new(
            "Display shift",
            format!("{} left", self.shift.0 % self.memory.map.length),
        ));
        flags.push(Flag::new(
            "Read latch",
            if self.latch_is_fresh { "fresh" } else { "stale" },
        ));
        flags
    }
}
