//! The AD9821's signal chain: sample-and-hold, VGA, black clamp, ADC and output pipeline (datasheet Figure 10).

use super::registers::{AfeRegister, CLAMP_OFF, MAX_GAIN_CODE, Registers, gain_ratio};

/// In DATACLK cycles (Figure 5, note 3).
pub const LATENCY: usize = 9;
pub const MAX_CODE: u16 = 4095;
/// 12 bits over 2 V ("A/D Converter").
pub const CODES_PER_VOLT: f32 = 2048.0;
/// Each input pin is linear from 0 V to here ("Imager-Mode Specifications").
pub const INPUT_LIMIT: f32 = 1.8;
/// The share of the black error that one clamped pixel removes. Assumed: the sheet only says "filtered".
const LOOP_GAIN: f32 = 1.0 / 128.0;
/// Noise in LSB rms, at the ADC and at the input for unity gain. With quantisation they make the sheet's
/// 0.5 LSB at 6 dB; the split between them is assumed.
const ADC_NOISE: f32 = 0.35;
const INPUT_NOISE: f32 = 0.105;

/// The analogue inputs and the two pulses at one clock. The pulses are given as asserted or not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pixel {
    /// VIN+ minus VIN-, in volts.
    pub volts: f32,
    /// CLPOB: this is an optical black pixel.
    pub clpob: bool,
    /// PBLK: blank the output.
    pub pblk: bool,
}

impl Pixel {
    /// An ordinary pixel.
    pub fn active(volts: f32) -> Self {
        Self {
            volts,
            clpob: false,
            pblk: false,
        }
    }
}

/// The difference that the sample-and-hold sees, with each pin limited to its linear range.
pub fn differential(plus: f32, minus: f32) -> f32 {
    plus.clamp(0.0, INPUT_LIMIT) - minus.clamp(0.0, INPUT_LIMIT)
}

/// The input offset that the clamp can remove, in volts. The sheet gives the ends ("Optical Black Clamp");
/// between them it is assumed geometric.
pub fn clamp_range(gain_code: u16) -> f32 {
    const AT_MIN_GAIN: f32 = 0.250;
    const AT_MAX_GAIN: f32 = 0.030;
    let share_of_gain = f32::from(gain_code) / f32::from(MAX_GAIN_CODE);
    AT_MIN_GAIN * (AT_MAX_GAIN / AT_MIN_GAIN).powf(share_of_gain)
}

#[derive(Clone, Debug, Default)]
pub struct Chain {
    codes_per_volt: f32,
    /// The black level, in codes (Table IV). It applies even while the clamp is off ("Optical Black Clamp").
    clamp_level: f32,
    /// The most that the clamp can add or take away, in codes. Zero while it is off.
    correction_limit: f32,
    correction: f32,
    noise_rms: f32,
    noise: Option<fastrand::Rng>,
    asleep: bool,
    pipeline: [u16; LATENCY],
    oldest: usize,
}

impl Chain {
    pub fn configure(&mut self, registers: Registers, asleep: bool) {
        let code = registers.get(AfeRegister::Gain);
        let ratio = gain_ratio(code) as f32;
        self.codes_per_volt = ratio * CODES_PER_VOLT;
        self.clamp_level = registers.get(AfeRegister::Clamp).into();
        let clamp_off = registers.has(AfeRegister::Operation, CLAMP_OFF);
        self.correction_limit = if clamp_off {
            0.0
        } else {
            clamp_range(code) * self.codes_per_volt
        };
        self.correction = self.correction.clamp(-self.correction_limit, self.correction_limit);
        self.noise_rms = ADC_NOISE.hypot(INPUT_NOISE * ratio);
        self.asleep = asleep;
    }

    pub fn set_noise(&mut self, seed: Option<u64>) {
        self.noise = seed.map(fastrand::Rng::with_seed);
    }

    pub fn has_noise(&self) -> bool {
        self.noise.is_some()
    }

    /// The code for `pixel`, before the pipeline delays it.
    #[inline]
    pub fn convert(&mut self, pixel: Pixel) -> u16 {
        // PBLK gives all zeros, but CLPOB takes priority over it (Figure 6, notes 1 and 3).
        let is_blanked = pixel.pblk && !pixel.clpob;
        if self.asleep || is_blanked {
            return 0;
        }
        let volts = pixel.volts.clamp(-INPUT_LIMIT, INPUT_LIMIT);
        let mut signal = volts * self.codes_per_volt + self.correction;
        if let Some(random) = &mut self.noise {
            signal += self.noise_rms * gaussian(random);
        }
        if pixel.clpob {
            let wanted = self.correction - signal * LOOP_GAIN;
            self.correction = wanted.clamp(-self.correction_limit, self.correction_limit);
        }
        // The cast saturates at 0, which is the negative clipping ("Differential Input SHA").
        let code = (signal + self.clamp_level + 0.5) as u16;
        code.min(MAX_CODE)
    }

    /// One DATACLK cycle: takes `pixel`, and returns the code of the pixel nine cycles before.
    #[inline]
    pub fn clock(&mut self, pixel: Pixel) -> u16 {
        let code = self.convert(pixel);
        let out = std::mem::replace(&mut self.pipeline[self.oldest], code);
        self.oldest = if self.oldest + 1 == LATENCY { 0 } else { self.oldest + 1 };
        out
    }
}

/// Box-Muller.
fn gaussian(random: &mut fastrand::Rng) -> f32 {
    let radius = (-2.0 * (1.0 - random.f32()).ln()).sqrt();
    let angle = std::f32::consts::TAU * random.f32();
    radius * angle.cos()
}
