//! Stand-ins for the image sensor in front of the AD9821: a test line, or a picture.

pub mod line;
pub mod picture;

use crate::chip::ad9821::chain::{CODES_PER_VOLT, INPUT_LIMIT, MAX_CODE, differential};
use crate::chip::ad9821::registers::{AfeRegister, CLAMP_OFF, MAX_GAIN_CODE, Registers, gain_db, gain_ratio};
use crate::named::named;

/// The five input configurations of the sheet's Table VI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Configuration {
    Grounded,
    Referenced,
    DifferentialHigh,
    DifferentialLow,
    Inverted,
}

named!(Configuration {
    Grounded: "grounded", "+ 0→1 V, − at 0 V";
    Referenced: "referenced", "+ 0.5→1.5 V, − at 0.5 V";
    DifferentialHigh: "differential-high", "+ 1→1.5 V, − 1→0.5 V";
    DifferentialLow: "differential-low", "+ 0.5→1 V, − 0.5→0 V";
    Inverted: "inverted", "+ at 1 V, − 1→0 V";
});

/// How the sensor drives VIN+ and VIN-.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sensor {
    pub configuration: Configuration,
    /// White minus black, in volts.
    pub amplitude: f32,
    /// VIN+ minus VIN- at black, in volts.
    pub black_offset: f32,
}

impl Default for Sensor {
    fn default() -> Self {
        Self {
            configuration: Configuration::Referenced,
            amplitude: 0.8,
            black_offset: 0.02,
        }
    }
}

impl Sensor {
    /// VIN+ and VIN- for a brightness from 0 to 1.
    pub fn pins(self, brightness: f32) -> (f32, f32) {
        let (black, share_on_plus) = match self.configuration {
            Configuration::Grounded => (0.0, 1.0),
            Configuration::Referenced => (0.5, 1.0),
            Configuration::DifferentialHigh => (1.0, 0.5),
            Configuration::DifferentialLow => (0.5, 0.5),
            Configuration::Inverted => (1.0, 0.0),
        };
        let signal = brightness * self.amplitude;
        let plus = black + self.black_offset + signal * share_on_plus;
        let minus = black - signal * (1.0 - share_on_plus);
        (plus, minus)
    }

    /// What the sample-and-hold sees.
    pub fn volts(self, brightness: f32) -> f32 {
        let (plus, minus) = self.pins(brightness);
        differential(plus, minus)
    }

    pub fn leaves_input_range(self) -> bool {
        let allowed = -1e-6..=INPUT_LIMIT + 1e-6;
        let is_allowed = |(plus, minus): (f32, f32)| allowed.contains(&plus) && allowed.contains(&minus);
        let black = self.pins(0.0);
        let white = self.pins(1.0);
        !is_allowed(black) || !is_allowed(white)
    }

    /// The highest gain at which white is not clipped.
    pub fn fitting_gain(self, registers: Registers) -> u16 {
        let clamp_off = registers.has(AfeRegister::Operation, CLAMP_OFF);
        let remaining_offset = if clamp_off { self.black_offset } else { 0.0 };
        let swing = self.amplitude + remaining_offset;
        let level = registers.get(AfeRegister::Clamp);
        (0..=MAX_GAIN_CODE)
            .rev()
            .find(|&code| filling_input(code, level) >= f64::from(swing))
            .unwrap_or(0)
    }
}

/// The input above black, in volts, that just reaches the top code.
pub fn filling_input(gain_code: u16, clamp_level: u16) -> f64 {
    f64::from(MAX_CODE - clamp_level) / f64::from(CODES_PER_VOLT) / gain_ratio(gain_code)
}

pub fn gain_curve_csv(clamp_level: u16) -> String {
    let mut lines = vec!["code,gain_db,gain_v_per_v,full_scale_input_v".to_owned()];
    for code in 0..=MAX_GAIN_CODE {
        let db = gain_db(code);
        let ratio = gain_ratio(code);
        let full_scale = filling_input(code, clamp_level);
        lines.push(format!("{code},{db:.4},{ratio:.5},{full_scale:.6}"));
    }
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::named::Named;

    #[test]
    fn the_five_configurations_are_those_of_table_vi() {
        let table = [
            [0.0, 1.0, 0.0, 0.0],
            [0.5, 1.5, 0.5, 0.5],
            [1.0, 1.5, 1.0, 0.5],
            [0.5, 1.0, 0.5, 0.0],
            [1.0, 1.0, 1.0, 0.0],
        ];
        for (&configuration, row) in Configuration::ALL.iter().zip(table) {
            let sensor = Sensor {
                configuration,
                amplitude: 1.0,
                black_offset: 0.0,
            };
            let black = sensor.pins(0.0);
            let white = sensor.pins(1.0);
            assert_eq!([black.0, white.0, black.1, white.1], row);
            assert_eq!((sensor.volts(0.0), sensor.volts(1.0)), (0.0, 1.0));
            assert!(!sensor.leaves_input_range());
        }
    }

    #[test]
    fn one_volt_needs_six_decibels_to_fill_the_adc() {
        let mut registers = Registers::default();
        registers.set(AfeRegister::Clamp, 0);
        let sensor = Sensor {
            amplitude: 1.0,
            ..Sensor::default()
        };
        assert_eq!(sensor.fitting_gain(registers), 171);
    }
}
