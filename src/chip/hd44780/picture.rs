//! What an HD44780-class chip drives on its glass.

use super::state::Hd44780;
use crate::chip::description::CgramLayout;
use crate::chip::standard::LineMode;
use crate::chip::view::{Blink, Panel};
use crate::dots::{Dots, FULL_ROW, Glyph, GlyphTable, ORDINARY_ROWS, TALL_ROWS};

impl Hd44780 {
    /// The address shown by the cell that is wired to `wired`, or `None` if its line is not driven (pp. 8, 10-12).
    #[inline]
    pub(super) fn shown_address(&self, wired: u8) -> Option<u8> {
        let line = wired & Panel::SECOND_LINE;
        let turned = (wired & 0x3F) + self.shift.0;
        match self.function.mode {
            LineMode::Two => Some(line | (turned % 40)),
            LineMode::One | LineMode::OneTall => (line == 0).then_some(turned % 80),
        }
    }

    /// The character at `address` with the cursor over it, in a font of `ROWS` rows (pp. 19-21, Figure 12).
    #[inline]
    fn glyph<const ROWS: usize>(&self, address: u8, rom: &GlyphTable, blink: Blink) -> Glyph {
        let code = self.memory.ddram[usize::from(address & 0x7F)];
        let layout = CgramLayout {
            codes: self.variant.cgram_codes,
            ..CgramLayout::for_cells_of(ROWS)
        };
        let mut glyph = Glyph::BLANK;
        if let Some(slot) = layout.slot(code) {
            let start = usize::from(layout.address(slot));
            glyph = Glyph::from_rows(&self.memory.cgram[start..start + ROWS]);
        } else {
            glyph.0[..ROWS].copy_from_slice(&rom[usize::from(code)].0[..ROWS]);
        }
        // The cursor is drawn even while the counter points into CGRAM. That it is at the cell with that number is assumed.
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

    pub(super) fn picture(&self, panel: &Panel, rom: &GlyphTable, blink: Blink) -> Dots {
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

    /// With F=1, COM9 to COM11 carry the font's last three rows (p. 8). On 5x8 glass those are the top of line 2.
    fn tall_cell(&self, wired: u8, panel: &Panel, rom: &GlyphTable, blink: Blink) -> (Glyph, usize) {
        let address = self.shown_address(wired & 0x3F).unwrap_or(0);
        let glyph = self.glyph::<TALL_ROWS>(address, rom, blink);
        if wired < Panel::SECOND_LINE {
            (glyph.cropped(panel.cell_height), panel.cell_height)
        } else {
            (Glyph::from_rows(&glyph.0[ORDINARY_ROWS..]), TALL_ROWS - ORDINARY_ROWS)
        }
    }
}
