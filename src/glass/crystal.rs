//! The liquid crystal: how dark each dot is for its drive, and how fast it gets there.

use super::Look;
use crate::module::{Driven, Module};

/// How faint an unlit dot is in the flat view.
const FLAT_UNLIT: f32 = 0.06;
/// The response curve, on a scale from 0 at the nominal unlit voltage to 1 at the nominal lit one. It is assumed,
/// and placed so that nominal unlit dots are barely seen and the 1/8 duty of a chip left uninitialised shows boxes.
const THRESHOLD: f32 = 0.42;
const STEEPNESS: f32 = 7.0;
/// The potentiometer moves the drive this far either way.
const POTENTIOMETER_RANGE: f32 = 0.4;
/// Published DOGS164 drivers run it from 5.4 to 6.7 V, so its glass is assumed to be this much more tolerant.
const REGULATED_TOLERANCE: f32 = 0.45;

/// The RMS voltage on a dot, as a share of the drive voltage, at 1/`duty` duty and 1/`bias` bias.
pub fn rms(lit: bool, duty: u8, bias: u8) -> f32 {
    let rows = f32::from(duty);
    let bias = f32::from(bias);
    let selected = if lit { 1.0 } else { 1.0 - 2.0 / bias };
    ((selected.powi(2) + (rows - 1.0) / bias.powi(2)) / rows).sqrt()
}

/// How far each dot has turned, from 0 to 1, row by row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shades(pub Vec<f32>);

impl Shades {
    pub fn of_unlit_and_lit(driven: &Driven, look: &Look) -> [f32; 2] {
        let [off, on, _] = Self::levels(driven, look);
        [off, on]
    }

    /// Of a dot that is unlit, one that is lit, and one that is not scanned.
    fn levels(driven: &Driven, look: &Look) -> [f32; 3] {
        let Driven { module, drive, .. } = driven;
        let optics = module.spec().optics;
        let nominal_off = rms(false, module.duty(), optics.bias);
        let nominal_on = rms(true, module.duty(), optics.bias);
        let relative_drive = match drive.volts {
            Some(volts) => (volts / optics.drive_volts).powf(REGULATED_TOLERANCE),
            None => 1.0 + POTENTIOMETER_RANGE * look.contrast,
        };
        let shade = |rms: f32, when_flat: f32| {
            if look.flat {
                return when_flat;
            }
            let position = (rms * relative_drive - nominal_off) / (nominal_on - nominal_off);
            1.0 / (1.0 + (STEEPNESS * (THRESHOLD - position)).exp())
        };
        let bias = drive.bias.unwrap_or(optics.bias);
        let on = shade(rms(true, drive.duty, bias), 1.0);
        let off = shade(rms(false, drive.duty, bias), FLAT_UNLIT);
        let unscanned = shade(1.0 / f32::from(bias), FLAT_UNLIT);

        [off, on, unscanned]
    }

    /// Where the dots end up under this drive.
    pub fn settled(driven: &Driven, look: &Look) -> Self {
        let [off, on, unscanned] = Self::levels(driven, look);
        let dots = &driven.dots;
        let mut shades = Vec::with_capacity(dots.width() * dots.height());
        for y in 0..dots.height() {
            for x in 0..dots.width() {
                if dots.lit(x, y) {
                    shades.push(on);
                } else if dots.scanned(x, y) {
                    shades.push(off);
                } else {
                    shades.push(unscanned);
                }
            }
        }
        Self(shades)
    }

    /// Moves towards `target` for `seconds`. Returns whether any dot is still on its way.
    pub fn approach(&mut self, target: &Self, seconds: f32, module: &Module) -> bool {
        if self.0.len() != target.0.len() {
            self.clone_from(target);
        }
        // A response time is from 10 to 90 %, which is 2.2 time constants.
        let share_remaining = |response_ms: u16| (-2200.0 * seconds / f32::from(response_ms.max(1))).exp();
        let optics = module.spec().optics;
        let rise = share_remaining(optics.rise_ms);
        let decay = share_remaining(optics.decay_ms);
        for (shade, &goal) in self.0.iter_mut().zip(&target.0) {
            let share = if goal > *shade { rise } else { decay };
            let remaining = (*shade - goal) * share;
            *shade = if remaining.abs() < 0.015 {
                goal
            } else {
                goal + remaining
            };
        }
        self != target
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rms_voltages_are_those_of_one_fifth_bias() {
        for (duty, lit, unlit) in [(16, 0.316, 0.245), (11, 0.357, 0.263), (8, 0.400, 0.283)] {
            assert!((rms(true, duty, 5) - lit).abs() < 0.001);
            assert!((rms(false, duty, 5) - unlit).abs() < 0.001);
        }
    }

    #[test]
    fn dots_take_the_sheets_response_times() {
        // SDEC section 7: rise 170 ms, decay 220 ms, each from 10 to 90 %.
        let module = Module::find("scs01602").unwrap();
        let mut shades = Shades(vec![0.1, 0.9]);
        shades.approach(&Shades(vec![1.0, 0.0]), 0.170, &module);
        assert!((shades.0[0] - 0.9).abs() < 0.005);
        shades.approach(&Shades(vec![1.0, 0.0]), 0.050, &module);
        assert!((shades.0[1] - 0.1).abs() < 0.005);
    }
}
