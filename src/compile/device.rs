//! The prototype at work: the runtime, wired to a rig.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::tables::{Engine, Tables};
use crate::chip::{Chips, Interface, Step};
use crate::font::Rom;
use crate::project::row::Cell;
use crate::rig::{Event, Piece, Rig};
use crate::runtime::{Key, Notice, Port, Storage};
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

/// It is as large as storage can be.
impl Storage for BTreeMap<u16, u8> {
    fn size(&self) -> u16 {
        u16::MAX
    }

    fn read(&mut self, address: u16) -> u8 {
        self.get(&address).copied().unwrap_or(0xFF)
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.insert(address, byte);
    }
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

    /// Takes the saved values and the language of a device that has been switched off.
    pub fn restore_from(&mut self, mut earlier: Self) {
        let mut storage = BTreeMap::new();
        earlier.engine.save(&mut storage);
        self.engine.restore(&mut storage);
    }

    pub fn press(&mut self, key: Key) {
        self.engine.press(key, &mut |notice| self.notices.push(notice));
    }

    /// `time` is since the start.
    pub fn update(&mut self, time: Nanos, rig: &mut Rig) {
        let mut steps = Vec::new();
        let millis = (time.0 / Nanos::ms(1).0) as u32;
        self.engine.advance(millis, &mut |notice| self.notices.push(notice));
        self.engine.send(self.engine.step_at(millis), &mut steps);
        rig.advance_to(self.origin + time);
        if rig.screen().backlight_enabled() != self.engine.is_lit() {
            _ = rig.apply(&Event::Backlight(self.engine.is_lit()));
        }
        rig.send_steps(&steps);
        // A glyph that has left the glass stays in its slot.
        rig.trust_glyphs();
    }
}
