//! The timers, in every waveform mode. A timer is brought up to date when it is looked at, or when an interrupt is due.
//!
//! In the PWM modes a new compare value takes effect at once, and not at the end of the period (assumed to do no harm).

use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, Model, Unsupported};

/// TCCRnA of each.
const BASES: [usize; 6] = [0x44, 0x80, 0xB0, 0x90, 0xA0, 0x120];
const TIFR0: usize = 0x35;
const TIMSK0: usize = 0x6E;
const OVERFLOW: u8 = 0x01;
const CAPTURE: u8 = 0x20;
/// From the base, on a timer of 16 bits.
const WIDE_COUNT: usize = 4;
const WIDE_CAPTURE: usize = 6;
const WIDE_COMPARE: usize = 8;
/// In these, Timer 2 goes on: ADC noise reduction, power-save and extended standby.
const SLEEP_MODES_OF_TIMER_2: [u8; 3] = [1, 3, 7];

#[derive(Clone, Default)]
pub struct Timer {
    pub due: Option<Cycles>,
    count: u16,
    is_falling: bool,
    /// `count` is as of then.
    counted_at: Cycles,
    /// The high byte of a 16-bit access.
    high: u8,
    is_stopped: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Slope {
    /// Normal and CTC, which overflow only at the highest count.
    Plain,
    Fast,
    Dual,
}

/// A timer's registers, decoded.
struct Mode {
    divider: Option<Cycles>,
    slope: Slope,
    top: u16,
    highest: u16,
    top_is_capture: bool,
    compares: [Option<u16>; 3],
}

fn is_wide(index: usize) -> bool {
    !matches!(index, 0 | 2)
}

fn channels(index: usize, model: Model) -> usize {
    if is_wide(index) && model.is_mega() { 3 } else { 2 }
}

pub fn addresses(index: usize) -> Vec<usize> {
    let length = if is_wide(index) { 14 } else { 5 };
    (BASES[index]..BASES[index] + length)
        .chain([TIFR0 + index, TIMSK0 + index])
        .collect()
}

pub fn sources(model: Model) -> Vec<Source> {
    let mut sources = Vec::new();
    for (index, &first) in model.vectors().timers.iter().enumerate() {
        let compares = (0..channels(index, model)).map(|channel| 2 << channel);
        let mut bits: Vec<(u8, u8)> = (first..).zip(compares.chain([OVERFLOW])).collect();
        bits.extend(is_wide(index).then_some((first - 1, CAPTURE)));
        sources.extend(bits.into_iter().map(|(vector, mask)| Source {
            vector,
            enable: Bit(TIMSK0 + index, mask),
            flag: Bit(TIFR0 + index, mask),
            trigger: Trigger::Event,
        }));
    }
    sources
}

impl Timer {
    /// Ticks until it stands at the next count on leaving which something happens.
    fn quiet_ticks(&self, mode: &Mode) -> u64 {
        let marks = mode.compares.into_iter().flatten().chain([mode.top, mode.highest]);
        let ticks = if self.is_falling {
            marks.chain([0]).filter_map(|mark| self.count.checked_sub(mark)).min()
        } else {
            marks.filter_map(|mark| mark.checked_sub(self.count)).min()
        };
        ticks.unwrap_or(0).into()
    }

    /// Returns the flags that it raises.
    fn tick(&mut self, mode: &Mode) -> u8 {
        let mut flags = 0;
        for (channel, &compare) in mode.compares.iter().enumerate() {
            flags |= u8::from(compare == Some(self.count)) << (channel + 1);
        }
        let is_at_top = self.count == mode.top && !self.is_falling;
        if is_at_top && mode.top_is_capture {
            flags |= CAPTURE;
        }
        if self.is_falling && self.count == 0 {
            flags |= OVERFLOW;
            self.is_falling = false;
            self.count = mode.top.min(1);
        } else if self.is_falling || (is_at_top && mode.slope == Slope::Dual) {
            self.is_falling = true;
            self.count = self.count.saturating_sub(1);
        } else if is_at_top || self.count == mode.highest {
            flags |= u8::from(mode.slope == Slope::Fast || self.count == mode.highest);
            self.count = 0;
        } else {
            self.count += 1;
        }
        flags
    }

    fn advance(&mut self, mut ticks: u64, mode: &Mode) -> u8 {
        let top = u64::from(mode.top);
        let period = if mode.slope == Slope::Dual {
            (2 * top).max(2)
        } else {
            top + 1
        };
        self.is_falling &= mode.slope == Slope::Dual;
        let mut flags = 0;
        while ticks > 0 {
            // One period raises every flag that any will.
            if self.count <= mode.top && ticks > 2 * period {
                ticks = period + ticks % period;
            }
            let quiet = self.quiet_ticks(mode).min(ticks) as u16;
            self.count = if self.is_falling {
                self.count - quiet
            } else {
                self.count + quiet
            };
            ticks -= u64::from(quiet);
            if ticks > 0 {
                flags |= self.tick(mode);
                ticks -= 1;
            }
        }
        flags
    }
}

impl Mcu {
    fn timer_mode(&self, index: usize) -> Mode {
        let registers = &self.data[BASES[index]..];
        let word = |offset: usize| u16::from_le_bytes([registers[offset], registers[offset + 1]]);
        let compare = |channel: usize| {
            if is_wide(index) {
                word(WIDE_COMPARE + 2 * channel)
            } else {
                registers[3 + channel].into()
            }
        };
        let waveform = (registers[0] & 3) | ((registers[1] >> 1) & 0x0C);
        let highest = if is_wide(index) { u16::MAX } else { 0xFF };
        let (slope, top) = match (is_wide(index), waveform) {
            (false, 1) => (Slope::Dual, highest),
            (false, 3) => (Slope::Fast, highest),
            (false, 2) | (true, 4) => (Slope::Plain, compare(0)),
            (false, 5) | (true, 9 | 11) => (Slope::Dual, compare(0)),
            (false, 7) | (true, 15) => (Slope::Fast, compare(0)),
            (true, 1..=3) => (Slope::Dual, (0x80 << waveform) - 1),
            (true, 5..=7) => (Slope::Fast, (0x08 << waveform) - 1),
            (true, 8 | 10) => (Slope::Dual, word(WIDE_CAPTURE)),
            (true, 12) => (Slope::Plain, word(WIDE_CAPTURE)),
            (true, 14) => (Slope::Fast, word(WIDE_CAPTURE)),
            _ => (Slope::Plain, highest),
        };
        let dividers = if index == 2 {
            [0, 1, 8, 32, 64, 128, 256, 1024]
        } else {
            [0, 1, 8, 64, 256, 1024, 0, 0]
        };
        let is_stopped = self.peripherals.timers[index].is_stopped;
        Mode {
            divider: Some(dividers[usize::from(registers[1] & 7)]).filter(|&divider| divider > 0 && !is_stopped),
            slope,
            top,
            highest,
            top_is_capture: is_wide(index) && matches!(waveform, 8 | 10 | 12 | 14),
            compares: [0, 1, 2].map(|channel| (channel < channels(index, self.model)).then(|| compare(channel))),
        }
    }

    pub(super) fn catch_up_timer(&mut self, index: usize) {
        let mode = self.timer_mode(index);
        let now = self.cpu.cycle;
        let timer = &mut self.peripherals.timers[index];
        let since = std::mem::replace(&mut timer.counted_at, now);
        timer.due = None;
        let Some(divider) = mode.divider else { return };
        // The prescaler runs free, and its dividers are powers of two.
        let shift = divider.trailing_zeros();
        let before = self.data[TIFR0 + index];
        self.data[TIFR0 + index] |= timer.advance((now >> shift) - (since >> shift), &mode);
        let enabled = self.data[TIMSK0 + index];
        if enabled != 0 {
            timer.due = Some(((now >> shift) + timer.quiet_ticks(&mode) + 1) << shift);
        }
        if self.data[TIFR0 + index] & !before & enabled != 0 {
            self.deadline = 0;
        }
    }

    pub(in crate::mcu) fn read_timer(&mut self, index: usize, address: usize) -> u8 {
        let offset = address.wrapping_sub(BASES[index]);
        let count_offset = if is_wide(index) { WIDE_COUNT } else { 2 };
        // While an interrupt is enabled, the flags are kept up to date anyway.
        let is_fresh = self.peripherals.timers[index]
            .due
            .is_some_and(|due| self.cpu.cycle < due);
        if offset == count_offset || (address == TIFR0 + index && !is_fresh) {
            self.catch_up_timer(index);
        }
        let timer = &mut self.peripherals.timers[index];
        if offset == count_offset {
            timer.high = (timer.count >> 8) as u8;
            timer.count as u8
        } else if is_wide(index) && offset == WIDE_COUNT + 1 {
            timer.high
        } else {
            self.data[address]
        }
    }

    pub(in crate::mcu) fn write_timer(&mut self, index: usize, address: usize, byte: u8) {
        self.catch_up_timer(index);
        let timer = &mut self.peripherals.timers[index];
        match (is_wide(index), address.wrapping_sub(BASES[index])) {
            _ if address == TIFR0 + index => self.data[address] &= !byte,
            (false, 2) => timer.count = byte.into(),
            (true, WIDE_COUNT) => timer.count = u16::from_le_bytes([byte, timer.high]),
            (true, 5 | 7 | 9 | 11 | 13) => timer.high = byte,
            (true, 6 | 8 | 10 | 12) => self.data[address..address + 2].copy_from_slice(&[byte, timer.high]),
            _ => self.data[address] = byte,
        }
        self.catch_up_timer(index);
        let counts_a_pin = index != 2 && self.data[BASES[index] + 1] & 7 >= 6;
        let captures = self.data[TIMSK0 + index] & CAPTURE != 0 && !self.timer_mode(index).top_is_capture;
        if counts_a_pin || captures {
            self.note(Unsupported::TimerInput);
        }
        if self.data[BASES[index]] & 0xFC != 0 {
            self.note(Unsupported::TimerOutput);
        }
    }

    /// Every sleep mode but idle stops the clock of the timers.
    pub(in crate::mcu) fn stop_clocks(&mut self, sleep_mode: u8) {
        self.set_timers_stopped(|index| {
            sleep_mode != 0 && !(index == 2 && SLEEP_MODES_OF_TIMER_2.contains(&sleep_mode))
        });
        if sleep_mode == 1 {
            self.start_conversion();
        }
    }

    pub(in crate::mcu) fn start_clocks(&mut self) {
        self.set_timers_stopped(|_| false);
    }

    fn set_timers_stopped(&mut self, is_stopped: impl Fn(usize) -> bool) {
        for index in 0..self.peripherals.timers.len() {
            if self.peripherals.timers[index].is_stopped != is_stopped(index) {
                self.catch_up_timer(index);
                self.peripherals.timers[index].is_stopped = is_stopped(index);
                self.catch_up_timer(index);
            }
        }
    }
}
