//! A timer's registers, clocks and pins. It is brought up to date when it is looked at, or when something is due.
//!
//! Not emulated: the noise canceller's delay, and that a write to the count blocks a match.

use super::counter::{CHANNELS, Counter, Mode, Output, Raised, Slope, Top};
use super::ports::Takeover;
use super::sleep::Depth;
use crate::mcu::clock::{Branch, Clock, Cycles, NEVER, scaled};
use crate::mcu::interrupts::Source;
use crate::mcu::pins::{PinSet, PortPin};
use crate::mcu::registers::{Bits, Registers};

/// A watch crystal (assumed).
const CRYSTAL_HERTZ: u64 = 32_768;
/// Values of the clock select, on a timer that can count a pin's edges.
const FALLING_EDGES: u8 = 6;
const RISING_EDGES: u8 = 7;
/// ICESn, in the register of the clock select.
const CAPTURES_RISING: u8 = 0x40;

/// An interrupt's bit in the registers of flags and of masks, and its vector.
#[derive(Clone, Copy)]
pub struct Event(pub u8, pub u8);

pub struct Channel {
    pub compare: usize,
    /// COMnx1 and COMnx0.
    pub output: Bits,
    pub force: Bits,
    pub event: Event,
    pub pin: PortPin,
}

pub struct Capture {
    pub register: usize,
    pub event: Event,
    pub pin: PortPin,
}

/// The other clock that a timer can have.
#[derive(Clone, Copy)]
pub enum Extra {
    Pin(PortPin),
    /// Timer 2's, with the bit that chooses it. That timer also has more dividers.
    Crystal(Bits),
}

pub struct Layout {
    /// WGM0 to WGM3.
    pub waveform: [Bits; 4],
    pub clock_select: Bits,
    pub extra: Extra,
    pub count: usize,
    pub flags: usize,
    pub masks: usize,
    pub overflow: Event,
    pub channels: Vec<Channel>,
    /// Those of 16 bits have one.
    pub capture: Option<Capture>,
}

impl Layout {
    fn is_wide(&self) -> bool {
        self.capture.is_some()
    }

    fn events(&self) -> impl Iterator<Item = Event> {
        let of_channels = self.channels.iter().map(|channel| channel.event);
        of_channels
            .chain([self.overflow])
            .chain(self.capture.as_ref().map(|capture| capture.event))
    }

    /// By their low bytes.
    fn values(&self) -> impl Iterator<Item = usize> {
        let compares = self.channels.iter().map(|channel| channel.compare);
        compares
            .chain([self.count])
            .chain(self.capture.as_ref().map(|capture| capture.register))
    }

    /// All but those of flags and masks, which timers may share.
    pub fn addresses(&self) -> Vec<usize> {
        let mut addresses: Vec<_> = self.values().collect();
        addresses.extend(self.values().filter(|_| self.is_wide()).map(|low| low + 1));
        addresses.extend(
            self.channels
                .iter()
                .flat_map(|channel| [channel.output.0, channel.force.0]),
        );
        addresses.push(self.clock_select.0);
        if let Extra::Crystal(choice) = self.extra {
            addresses.push(choice.0);
        }
        addresses
    }

    /// Whether this write would leave a control register as it is.
    pub fn is_unchanged(&self, address: usize, byte: u8, registers: &Registers) -> bool {
        registers[address] == byte && (address == self.waveform[0].0 || address == self.clock_select.0)
    }

    pub fn sources(&self) -> impl Iterator<Item = Source> {
        let depth = match self.extra {
            Extra::Crystal(_) => Depth::PowerSave,
            Extra::Pin(_) => Depth::Idle,
        };
        self.events().map(move |Event(mask, vector)| {
            Source::event(vector, Bits(self.masks, mask), Bits(self.flags, mask)).waking_from(depth)
        })
    }

    fn mode(&self, registers: &Registers) -> Mode {
        let value = |low: usize| {
            if self.is_wide() {
                registers.word(low)
            } else {
                registers[low].into()
            }
        };
        let capture = self.capture.as_ref().map_or(0, |capture| value(capture.register));
        let waveform = registers.gathered(&self.waveform);
        let (slope, top) = Mode::shape(waveform, self.is_wide(), capture);
        let output = |index: usize| match self.channels.get(index).map(|channel| registers.field(channel.output)) {
            // In a PWM mode only channel A can toggle, and only under a top that can be set.
            Some(1) if slope == Slope::Plain || (index == 0 && (top == Top::CompareA || waveform == 14)) => {
                Output::Toggle
            }
            Some(2) => Output::Clear,
            Some(3) => Output::Set,
            _ => Output::Disconnected,
        };
        Mode {
            slope,
            top,
            highest: if self.is_wide() { u16::MAX } else { 0xFF },
            compares: std::array::from_fn(|index| self.channels.get(index).map(|channel| value(channel.compare))),
            outputs: std::array::from_fn::<_, CHANNELS, _>(output),
        }
    }
}

#[derive(Clone)]
pub struct Timer {
    pub layout: &'static Layout,
    clock: Clock,
    pub branch: Branch,
    /// The bits that enable its interrupts.
    masks: Bits,
    mode: Mode,
    /// The prescaler's divider, as a power of two. `None` while it stands, or counts a pin.
    shift: Option<u32>,
    pub has_crystal: bool,
    counter: Counter,
    /// The count is as of then, on its branch.
    counted_at: Cycles,
    /// The high byte of a 16-bit access.
    high: u8,
    /// Whether something follows its outputs or flags, so that they cannot wait until they are read.
    pub is_watched: bool,
    /// On the chip's clock.
    pub due: Cycles,
}

impl Timer {
    /// `registers` are as after a reset.
    pub fn new(layout: &'static Layout, clock: Clock, registers: &Registers) -> Self {
        let mode = layout.mode(registers);
        let mut counter = Counter::default();
        counter.adopt(&mode);
        Self {
            layout,
            clock,
            branch: Branch::default(),
            masks: Bits(layout.masks, layout.events().fold(0, |mask, event| mask | event.0)),
            mode,
            shift: None,
            has_crystal: false,
            counter,
            counted_at: 0,
            high: 0,
            is_watched: false,
            due: NEVER,
        }
    }

    /// The prescaler runs free, so ticks are counted from power-on.
    fn ticks_at(&self, cycle: Cycles, shift: u32) -> u64 {
        let pulses = if self.has_crystal {
            scaled(cycle, CRYSTAL_HERTZ, self.clock.hertz())
        } else {
            cycle
        };
        pulses >> shift
    }

    fn cycle_of(&self, tick: u64, shift: u32) -> Cycles {
        if self.has_crystal {
            scaled(tick << shift, self.clock.hertz(), CRYSTAL_HERTZ) + 1
        } else {
            tick << shift
        }
    }

    fn advance(&mut self, ticks: u64, registers: &mut Registers) {
        let layout = self.layout;
        let raised = self.counter.advance(ticks, &self.mode);
        if raised == Raised::default() {
            return;
        }
        let mut flags = if raised.overflow { layout.overflow.0 } else { 0 };
        for (channel, _) in layout
            .channels
            .iter()
            .zip(raised.compares)
            .filter(|&(_, is_raised)| is_raised)
        {
            flags |= channel.event.0;
        }
        if let Some(capture) = layout.capture.as_ref().filter(|_| raised.capture) {
            flags |= capture.event.0;
        }
        registers[layout.flags] |= flags;
    }

    pub fn catch_up(&mut self, cycle: Cycles, registers: &mut Registers) {
        let now = self.branch.count_at(cycle);
        let since = std::mem::replace(&mut self.counted_at, now);
        self.due = NEVER;
        let Some(shift) = self.shift else { return };
        let tick = self.ticks_at(now, shift);
        self.advance(tick - self.ticks_at(since, shift), registers);
        if self.is_watched || registers.is_set(self.masks) {
            let next = tick + self.counter.quiet_ticks() + 1;
            self.due = self.branch.reaches(self.cycle_of(next, shift));
        }
    }

    /// Whether its flags are right with no catching up.
    pub fn is_fresh(&self, cycle: Cycles) -> bool {
        self.shift.is_none() || (self.due != NEVER && cycle < self.due)
    }

    pub fn read(&mut self, address: usize, cycle: Cycles, registers: &mut Registers) -> u8 {
        let layout = self.layout;
        let capture = layout.capture.as_ref().map(|capture| capture.register);
        let word = if address == layout.count {
            self.catch_up(cycle, registers);
            self.counter.count()
        } else if Some(address) == capture {
            registers.word(address)
        } else if layout.is_wide() && (address == layout.count + 1 || Some(address - 1) == capture) {
            return self.high;
        } else {
            return registers[address];
        };
        let [low, high] = word.to_le_bytes();
        self.high = high;
        low
    }

    pub fn write(&mut self, address: usize, byte: u8, cycle: Cycles, registers: &mut Registers) {
        let layout = self.layout;
        if layout.is_wide() && layout.values().any(|low| low + 1 == address) {
            self.high = byte;
            return;
        }
        self.catch_up(cycle, registers);
        let word = u16::from_le_bytes([byte, if layout.is_wide() { self.high } else { 0 }]);
        if address == layout.count {
            self.counter.set_count(word, &self.mode);
        } else if layout.is_wide() && layout.values().any(|low| low == address) {
            registers.set_word(address, word);
        } else {
            registers[address] = byte;
        }
        self.decode(registers);
        self.catch_up(cycle, registers);
    }

    fn decode(&mut self, registers: &mut Registers) {
        let layout = self.layout;
        self.mode = layout.mode(registers);
        self.counter.adopt(&self.mode);
        for (index, channel) in layout.channels.iter().enumerate() {
            if registers.is_set(channel.force) && self.mode.slope == Slope::Plain {
                self.counter.act(index, self.mode.outputs[index]);
            }
            registers.put(channel.force, false);
        }
        let shifts: &[u32] = match layout.extra {
            Extra::Pin(_) => &[0, 3, 6, 8, 10],
            Extra::Crystal(choice) => {
                // The bits below it say that a write is still on its way, and here none takes time.
                registers[choice.0] &= !(choice.1 - 1);
                self.has_crystal = registers.is_set(choice);
                &[0, 3, 5, 6, 7, 8, 10]
            }
        };
        let select = usize::from(registers.field(layout.clock_select));
        self.shift = select.checked_sub(1).and_then(|index| shifts.get(index).copied());
    }

    /// The pins that it has taken from their ports.
    pub fn outputs(&self) -> impl Iterator<Item = (PortPin, bool)> {
        let channels = self
            .layout
            .channels
            .iter()
            .zip(self.mode.outputs)
            .zip(self.counter.levels);
        channels
            .filter_map(|((channel, output), level)| (output != Output::Disconnected).then_some((channel.pin, level)))
    }

    pub fn take_pins(&self, takeover: &mut Takeover) {
        for (pin, is_high) in self.outputs() {
            takeover.drive(pin, is_high);
            takeover.taken |= pin.into();
        }
    }

    fn counted_pin(&self, registers: &Registers) -> Option<PortPin> {
        match self.layout.extra {
            Extra::Pin(pin) if registers.field(self.layout.clock_select) >= FALLING_EDGES => Some(pin),
            _ => None,
        }
    }

    fn capture_unit(&self) -> Option<&'static Capture> {
        self.layout
            .capture
            .as_ref()
            .filter(|_| !matches!(self.mode.top, Top::Capture(_)))
    }

    /// The pins whose edges it counts or captures.
    pub fn sensed(&self, registers: &Registers) -> PinSet {
        let captured = self.capture_unit().map(|capture| capture.pin);
        self.counted_pin(registers).into_iter().chain(captured).collect()
    }

    pub fn count_edges(&mut self, changed: PinSet, levels: PinSet, registers: &mut Registers) {
        let counts_rising = registers.field(self.layout.clock_select) == RISING_EDGES;
        if self
            .counted_pin(registers)
            .is_some_and(|pin| changed.has(pin) && levels.has(pin) == counts_rising)
        {
            self.advance(1, registers);
        }
    }

    /// An edge at its capture input, which is a pin or the comparator.
    pub fn capture(&mut self, has_risen: bool, cycle: Cycles, registers: &mut Registers) {
        let wants_rising = registers[self.layout.clock_select.0] & CAPTURES_RISING != 0;
        if let Some(capture) = self.capture_unit().filter(|_| has_risen == wants_rising) {
            self.catch_up(cycle, registers);
            registers.set_word(capture.register, self.counter.count());
            registers[self.layout.flags] |= capture.event.0;
        }
    }

    /// In cycles of the chip, where the firmware has chosen its length.
    pub fn chosen_period(&self) -> Option<Cycles> {
        let shift = self
            .shift
            .filter(|_| !self.has_crystal && !matches!(self.mode.top, Top::Fixed(_)))?;
        Some(self.mode.period() << shift)
    }
}
