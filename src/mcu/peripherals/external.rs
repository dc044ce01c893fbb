//! The interrupts of the INT pins and of pin changes ("External Interrupts" in each sheet).

use super::sleep::Depth;
use crate::mcu::interrupts::{Source, Trigger};
use crate::mcu::pins::{PinSet, PortPin};
use crate::mcu::registers::{Bits, Registers};

const ANY_EDGE: u8 = 1;
const FALLING_EDGE: u8 = 2;
const RISING_EDGE: u8 = 3;

pub struct Line {
    pub pin: PortPin,
    pub vector: u8,
    pub enable: Bits,
    pub flag: Bits,
    /// ISCn1 and ISCn0. Where there is only one bit, it chooses between the two edges.
    pub sense: Bits,
    /// Whether it sees an edge while the I/O clock stands.
    pub is_asynchronous: bool,
}

pub struct Group {
    pub vector: u8,
    pub enable: Bits,
    pub flag: Bits,
    pub mask_register: usize,
    /// For each bit of that.
    pub pins: [PortPin; 8],
}

pub struct Layout {
    pub lines: Vec<Line>,
    pub groups: Vec<Group>,
}

impl Line {
    fn has_edges_only(&self) -> bool {
        self.sense.1.is_power_of_two()
    }

    fn is_triggered_by(&self, has_risen: bool, registers: &Registers) -> bool {
        let sense = registers.field(self.sense) + if self.has_edges_only() { FALLING_EDGE } else { 0 };
        sense == ANY_EDGE || sense == if has_risen { RISING_EDGE } else { FALLING_EDGE }
    }
}

impl Group {
    fn chosen(&self, registers: &Registers) -> PinSet {
        let mask = registers[self.mask_register];
        if mask == 0 {
            return PinSet::NONE;
        }
        let pins = self.pins.into_iter().enumerate();
        pins.filter_map(|(bit, pin)| ((mask >> bit) & 1 == 1).then_some(pin))
            .collect()
    }
}

impl Layout {
    pub fn sources(&self) -> Vec<Source> {
        let mut sources = Vec::new();
        for line in &self.lines {
            sources.push(Source::event(line.vector, line.enable, line.flag));
            if !line.has_edges_only() {
                sources.push(Source::event(line.vector, line.enable, line.sense).on(Trigger::Low(line.pin)));
            }
        }
        sources.extend(
            self.groups
                .iter()
                .map(|group| Source::event(group.vector, group.enable, group.flag)),
        );
        sources
            .into_iter()
            .map(|source| source.waking_from(Depth::PowerDown))
            .collect()
    }

    pub fn flag_registers(&self) -> impl Iterator<Item = usize> {
        let of_lines = self.lines.iter().map(|line| line.flag.0);
        of_lines.chain(self.groups.iter().map(|group| group.flag.0))
    }

    pub fn control_registers(&self) -> impl Iterator<Item = usize> {
        let of_lines = self.lines.iter().flat_map(|line| [line.enable.0, line.sense.0]);
        of_lines.chain(
            self.groups
                .iter()
                .flat_map(|group| [group.enable.0, group.mask_register]),
        )
    }

    /// The pins on which a change can raise a flag, or ask for an interrupt.
    pub fn sensed(&self, registers: &Registers) -> PinSet {
        let is_sensed =
            |line: &&Line| registers.is_set(line.enable) || registers.is_set(line.sense) || line.has_edges_only();
        let of_lines = self.lines.iter().filter(is_sensed).map(|line| line.pin).collect();
        self.groups
            .iter()
            .fold(of_lines, |pins, group| pins | group.chosen(registers))
    }

    pub fn sense(&self, changed: PinSet, levels: PinSet, has_io_clock: bool, registers: &mut Registers) {
        for line in self.lines.iter().filter(|line| changed.has(line.pin)) {
            if (has_io_clock || line.is_asynchronous) && line.is_triggered_by(levels.has(line.pin), registers) {
                registers.put(line.flag, true);
            }
        }
        for group in &self.groups {
            if !(group.chosen(registers) & changed).is_empty() {
                registers.put(group.flag, true);
            }
        }
    }
}
