//! What the display is known to show, and the least traffic that turns it into a frame.

use super::Port;
use super::draw::{CELLS, CELLS_EACH, Frame};
use super::format::{BYTE, FIRST_GLYPH, RANKS, Signal, head, run, screen, step};
use super::table::{Cursor, Screen, Table};
use super::text::{SPACE, Symbol};

const BOTH_CHIPS: u8 = 3;
const SLOTS: usize = 8;
/// No glyph has this symbol.
const EMPTY: Symbol = 0;

#[derive(Clone, Debug, PartialEq)]
pub struct Glass {
    codes: [u8; CELLS],
    /// The glyph in each slot of CGRAM.
    slots: [Symbol; SLOTS],
    /// Where the table has the screen's mode, runs and cursor. `None` while nothing is known of the glass.
    layout: Option<(usize, usize)>,
    cursor: Option<(usize, u8)>,
}

/// Counts what is sent.
struct Sender<'a, P> {
    port: &'a mut P,
    has_sent: bool,
    has_two_chips: bool,
}

impl<P: Port> Sender<'_, P> {
    /// To both controllers, where there are two.
    fn command(&mut self, byte: u8) {
        self.command_to(BOTH_CHIPS, byte);
    }

    fn command_to(&mut self, chips: u8, byte: u8) {
        if self.has_two_chips {
            self.port.select(chips);
        }
        self.has_sent = true;
        self.port.command(byte);
    }

    fn steps(&mut self, list: Cursor) {
        let mut chips = BOTH_CHIPS;
        for at in list.counted(step::BYTES) {
            let value = at.get(step::VALUE).byte();
            match at.get(step::SIGNAL).byte().into() {
                Signal::Command => self.command_to(chips, value),
                Signal::Data => self.port.data(value),
                Signal::Select => chips = value,
            }
        }
    }
}

/// The glyphs that get a slot: those of the lowest rank, and of one rank the first on the glass.
fn wanted(frame: &Frame, table: Table) -> [Symbol; SLOTS] {
    let mut wanted = [EMPTY; SLOTS];
    let mut count = 0;
    for rank in 0..RANKS {
        for &symbol in frame.symbols.iter().filter(|&&symbol| symbol >= FIRST_GLYPH) {
            let is_new = table.glyph(symbol - FIRST_GLYPH).rank == rank && !wanted.contains(&symbol);
            if is_new && count < table.slots().min(SLOTS) {
                wanted[count] = symbol;
                count += 1;
            }
        }
    }
    wanted
}

/// Tall glyphs take two codes each.
fn code_of_slot(slot: usize, table: Table) -> u8 {
    (slot * (SLOTS / table.slots().max(1))) as u8
}

impl Glass {
    pub const UNKNOWN: Self = Self {
        codes: [0; CELLS],
        slots: [EMPTY; SLOTS],
        layout: None,
        cursor: None,
    };

    pub fn show(&mut self, frame: &Frame, table: Table, screen: Screen, port: &mut impl Port) {
        let mut sender = Sender {
            port,
            has_sent: false,
            has_two_chips: screen.line_count() * table.columns() > CELLS_EACH,
        };
        let layout = Some((screen.part(screen::MODE).offset, screen.part(screen::RUNS).offset));
        let is_known = self.layout == layout;
        if !is_known {
            sender.steps(screen.part(screen::MODE));
            self.layout = layout;
        }
        let is_fresh = self.assign_slots(frame, table);
        let codes = frame.symbols.map(|symbol| self.code(symbol, table));
        if is_known && is_fresh.contains(&true) {
            // A cell that shows a slot gives it up before the slot changes, or it would show the wrong shape for a moment.
            let shows_fresh = |code: u8| (0..SLOTS).any(|slot| is_fresh[slot] && code == code_of_slot(slot, table));
            let mut interim = self.codes;
            for (old, new) in interim.iter_mut().zip(codes) {
                if shows_fresh(*old) && *old != new {
                    *old = if shows_fresh(new) { SPACE as u8 } else { new };
                }
            }
            self.write_cells(&interim, true, screen, &mut sender);
        }
        for slot in (0..SLOTS).filter(|&slot| is_fresh[slot]) {
            sender.command(table.head(head::CGRAM_COMMAND).byte() + 8 * code_of_slot(slot, table));
            let rows = table.glyph(self.slots[slot] - FIRST_GLYPH).rows;
            for row in rows.each(table.glyph_rows(), BYTE) {
                sender.port.data(row.byte());
            }
        }
        self.write_cells(&codes, is_known, screen, &mut sender);

        let (style, command) = (screen.part(screen::CURSOR_STYLE), screen.cursor_command());
        let cursor = Some((style.offset, command));
        if command != 0 && (sender.has_sent || self.cursor != cursor) {
            sender.command(command);
        }
        if self.cursor.is_none_or(|(known, _)| known != style.offset) {
            sender.steps(style);
        }
        self.cursor = cursor;
    }

    /// Returns which slots have a new glyph. One that is no longer wanted stays until its slot is needed.
    fn assign_slots(&mut self, frame: &Frame, table: Table) -> [bool; SLOTS] {
        let wanted = wanted(frame, table);
        let mut is_fresh = [false; SLOTS];
        for symbol in wanted {
            if symbol == EMPTY || self.slots.contains(&symbol) {
                continue;
            }
            let slots = &self.slots[..table.slots().min(SLOTS)];
            let empty = slots.iter().position(|&held| held == EMPTY);
            if let Some(slot) = empty.or(slots.iter().position(|held| !wanted.contains(held))) {
                self.slots[slot] = symbol;
                is_fresh[slot] = true;
            }
        }
        is_fresh
    }

    fn code(&self, symbol: Symbol, table: Table) -> u8 {
        if symbol < FIRST_GLYPH {
            return symbol as u8;
        }
        match self.slots.iter().position(|&held| held == symbol) {
            Some(slot) => code_of_slot(slot, table),
            None => table.glyph(symbol - FIRST_GLYPH).stand_in,
        }
    }

    fn write_cells(&mut self, codes: &[u8; CELLS], only_changes: bool, screen: Screen, sender: &mut Sender<impl Port>) {
        let mut cells = self.codes.iter_mut().zip(codes);
        let runs = screen.part(screen::RUNS);
        for (number, at) in (0..).zip(runs.counted(run::BYTES)) {
            let chip = if number < runs.byte() / 2 { 1 } else { 2 };
            let address_command = at.get(run::COMMAND).byte();
            let mut is_addressed = false;
            for (offset, (shown, &code)) in (0..at.get(run::LENGTH).byte()).zip(&mut cells) {
                if only_changes && *shown == code {
                    is_addressed = false;
                    continue;
                }
                if !is_addressed {
                    sender.command_to(chip, address_command + offset);
                    is_addressed = true;
                }
                sender.port.data(code);
                *shown = code;
            }
        }
    }
}
