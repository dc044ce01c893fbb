//! The prototype at work: the runtime, wired to a rig.

use std::sync::Arc;

use super::tables::{Engine, Tables};
use crate::chip::{Chips, Interface, Step};
use crate::font::Rom;
use crate::project::row::Cell;
use crate::rig::{Event, Piece, Rig};
use crate::runtime::{Key, Notice, Port};
use crate::time::Nanos;

/// Commands from here on set an address in DDRAM, on every controller.
const FIRST_ADDRESS_COMMAND: u8 = 0x80;

impl Port for Vec<Step> {
    fn command(&mut self, byte: u8) {
        self.push(Step::Command(byte));
    }

    fn select(&mut self, chips: u8) {
        let step = Step::Select(Chips::from_bits(chips));
        if self.iter().rfind(|earlier| matches!(earlier, Step::Select(_))) != Some(&step) {
            self.push(step);
        }
    }

    fn data(&mut self, byte: u8) {
        self.push(Step::Data(byte));
    }
}

/// The waits are left out, since events wait for the chip by themselves. What goes to DDRAM becomes text.
pub fn events(steps: &[Step], rom: Rom) -> Vec<Event> {
    let piece = |code: u8| match Cell::for_code(code, rom) {
        Cell::Character(character) => Piece::Unicode(character.into()),
        _ => Piece::Code(code),
    };
    let mut events = Vec::new();
    for &step in steps {
        match (step, events.last_mut()) {
            (Step::Command(code), Some(Event::Command(codes))) => codes.push(code),
            (Step::Command(code), _) => events.push(Event::Command(vec![code])),
            (Step::Data(code), Some(Event::Text(pieces))) => pieces.push(piece(code)),
            (Step::Data(byte), Some(Event::Data(bytes))) => bytes.push(byte),
            (Step::Data(code), Some(Event::Command(codes))) if codes.last() >= Some(&FIRST_ADDRESS_COMMAND) => {
                events.push(Event::Text(vec![piece(code)]));
            }
            (Step::Data(byte), _) => events.push(Event::Data(vec![byte])),
            (Step::Nibble(nibble), _) => events.push(Event::Nibbles(vec![nibble])),
            (Step::Select(chips), _) => events.push(Event::Chips(chips)),
            (Step::Wait(_), _) => {}
        }
    }
    events
}

pub fn start_up(tables: &Tables) -> Vec<Step> {
    tables.module.start_up(Interface::EightBit)
}

/// A prototype that has been switched on.
#[derive(Clone)]
pub struct Device {
    pub tables: Arc<Tables>,
    pub engine: Engine,
    /// What the firmware would have been told, the latest last.
    pub notices: Vec<Notice>,
    /// The rig's time at which the firmware's own is 0.
    origin: Nanos,
}

impl Device {
    /// Initialises the module. Nothing is drawn before the first update.
    pub fn start(tables: Arc<Tables>, rig: &mut Rig) -> Self {
        rig.send_steps(&start_up(&tables));
        Self {
            engine: tables.engine(),
            tables,
            notices: Vec::new(),
            origin: rig.now(),
        }
    }

    pub fn press(&mut self, key: Key) {
        self.engine.press(key, &mut |notice| self.notices.push(notice));
    }

    /// `time` is since the start.
    pub fn update(&mut self, time: Nanos, rig: &mut Rig) {
        let mut steps = Vec::new();
        let millis = (time.0 / Nanos::ms(1).0) as u32;
        self.engine
            .update(millis, &mut steps, &mut |notice| self.notices.push(notice));
        rig.advance_to(self.origin + time);
        rig.send_steps(&steps);
        // A glyph that has left the glass stays in its slot.
        rig.trust_glyphs();
    }
}
