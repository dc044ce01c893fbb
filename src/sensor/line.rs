//! A test line, repeated: blanking under PBLK, black pixels under CLPOB, then the pattern.

use std::ops::Range;

use super::Sensor;
use crate::chip::ad9821::chain::{LATENCY, MAX_CODE};
use crate::chip::ad9821::{Ad9821, ClockPins};
use crate::named::named;

pub const BLANKING: Range<usize> = 0..16;
/// The 20 pixels that the sheet recommends, inside the black ones.
pub const CLAMPING: Range<usize> = 18..38;
pub const PATTERN: Range<usize> = 40..200;
/// The line ends with enough black for the last of the pattern to come out of the pipeline.
pub const LENGTH: usize = PATTERN.end + 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Ramp,
    Bars,
    FlatField,
}

named!(Pattern {
    Ramp: "ramp", "Ramp";
    Bars: "bars", "Bars";
    FlatField: "flat", "Flat field";
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TestLine {
    pub pattern: Pattern,
    pub lines: usize,
    /// The timing generator's polarity, which the Control register must match.
    pub pulses_active_high: bool,
}

impl Default for TestLine {
    fn default() -> Self {
        Self {
            pattern: Pattern::Ramp,
            lines: 60,
            pulses_active_high: false,
        }
    }
}

/// The last line, and the way there.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub input: Vec<f32>,
    /// As on the pins, so nine clocks late.
    pub output: Vec<u16>,
    /// The mean code of each line's black pixels.
    pub black_levels: Vec<f32>,
}

impl TestLine {
    fn brightness(self, pixel: usize) -> f32 {
        if !PATTERN.contains(&pixel) {
            return 0.0;
        }
        let along = (pixel - PATTERN.start) as f32 / (PATTERN.len() - 1) as f32;
        match self.pattern {
            Pattern::Ramp => along,
            Pattern::Bars => 1.0 - (along * 7.999).floor() / 7.0,
            Pattern::FlatField => 1.0,
        }
    }

    fn clock_pins(self, pixel: usize, dataclk: bool) -> ClockPins {
        let level = |pulse: Range<usize>| pulse.contains(&pixel) == self.pulses_active_high;
        ClockPins {
            dataclk,
            clpob: level(CLAMPING),
            pblk: level(BLANKING),
        }
    }

    /// Runs on a copy of `chip`, pin by pin.
    pub fn run(self, sensor: Sensor, chip: &Ad9821) -> Trace {
        let mut chip = chip.clone();
        let input: Vec<f32> = (0..LENGTH).map(|pixel| sensor.volts(self.brightness(pixel))).collect();
        let mut trace = Trace {
            input,
            ..Trace::default()
        };
        for _ in 0..self.lines.max(1) {
            trace.output.clear();
            for (pixel, &volts) in trace.input.iter().enumerate() {
                for dataclk in [true, false] {
                    if let Some(code) = chip.edge(volts, self.clock_pins(pixel, dataclk)) {
                        trace.output.push(code);
                    }
                }
            }
            let black: f32 = trace.codes_of(CLAMPING).iter().copied().map(f32::from).sum();
            trace.black_levels.push(black / CLAMPING.len() as f32);
        }
        trace
    }
}

impl Trace {
    pub fn codes_of(&self, pixels: Range<usize>) -> &[u16] {
        &self.output[pixels.start + LATENCY..pixels.end + LATENCY]
    }

    /// The shares of the pattern that are at the bottom code and at the top one.
    pub fn clipped(&self) -> [f32; 2] {
        let codes = self.codes_of(PATTERN);
        [0, MAX_CODE].map(|end| {
            let count = codes.iter().filter(|&&code| code == end).count();
            count as f32 / PATTERN.len() as f32
        })
    }

    pub fn to_csv(&self) -> String {
        let mut lines = vec!["clock,input_v,clpob,pblk,output_code".to_owned()];
        for (clock, (volts, code)) in self.input.iter().zip(&self.output).enumerate() {
            let clpob = u8::from(CLAMPING.contains(&clock));
            let pblk = u8::from(BLANKING.contains(&clock));
            lines.push(format!("{clock},{volts:.6},{clpob},{pblk},{code}"));
        }
        lines.join("\n") + "\n"
    }
}
