//! The clock that firmware shows. People ask for round delays and usual baud rates, and those fit only the right one.
//!
//! Whether the module keeps up is never a reason, since that would hide a delay that is really too short.
//! The figures are assumed.

use crate::explain::Bits;
use crate::mcu::{Board, Clock, Cycles, Delay, Model, Rate};

/// By how much another clock must be likelier than the usual one.
const MARGIN: Bits = 3.0;
/// No single clue counts for more than this against a clock.
const STRONGEST_DELAY: Bits = 6.0;
const STRONGEST_SETTING: Bits = 4.0;
/// A pause between two strobes holds some of the driver's own work too.
const OVERHEAD: Cycles = 80;
const SHORTEST_PAUSE: Cycles = 1000;

#[derive(Default)]
pub struct Clues {
    pub delays: Vec<Delay>,
    pub rates: Vec<Rate>,
    /// When each strobe of the module's start-up came.
    pub start_up: Vec<Cycles>,
}

/// How rare a clock is. Chips that are not on Arduino boards mostly run on their own oscillator, at 1 or 8 MHz.
fn rarity(clock: Clock, model: Model) -> Bits {
    let of_board = if Board::with(model).is_some() { 1.0 } else { 0.0 };
    match clock.hertz() / 1000 {
        16_000 => 0.0,
        8000 | 1000 => of_board,
        4000 | 12_000 | 20_000 => 3.0 + of_board,
        _ => 4.0 + of_board,
    }
}

/// The share of delays that are asked for with these digits.
fn popularity(digits: u64) -> f64 {
    match digits {
        1 => 0.3,
        2 | 5 => 0.16,
        3 | 4 => 0.05,
        15 | 25 => 0.025,
        6..=9 => 0.008,
        // The times of the HD44780's sheet, and of drivers that follow it.
        12 | 16 | 37 | 39 | 41 | 43 | 45 | 152 | 153 | 164 => 0.004,
        _ if digits.is_multiple_of(10) => 0.0,
        10..100 => 0.0006,
        _ => 0.00003,
    }
}

/// How much likelier it is under this clock than any number of cycles would be.
fn fit_of_delay(delay: Delay, clock: Clock) -> Bits {
    /// From 10 ns to 10 s, with the share that delays of that power of ten have.
    const POWERS: std::ops::RangeInclusive<i32> = -8..=1;
    const BY_CHANCE: f64 = 0.1;
    let seconds = |cycles: Cycles| cycles as f64 / clock.hertz() as f64;
    let (shortest, longest) = (
        seconds(delay.cycles.saturating_sub(delay.slack)),
        seconds(delay.cycles + delay.slack),
    );
    let mut share = 0.0;
    for unit in POWERS.map(|power| 10_f64.powi(power)) {
        let digits = ((shortest / unit).ceil() as u64).max(1)..=((longest / unit) as u64).min(999);
        share += digits.map(popularity).sum::<f64>();
    }
    let usualness = match longest {
        ..0.9e-6 | 5.0.. => 0.1,
        1.5.. => 0.4,
        _ => 1.0,
    };
    (BY_CHANCE + usualness * share * delay.cycles as f64 / delay.slack as f64).log2() as Bits
}

fn fit_of_rate(rate: Rate, clock: Clock) -> Bits {
    let hertz = |cycles: Cycles| clock.hertz() as f32 / cycles as f32;
    let nearest = |cycles: Cycles, tolerance: f32, usual: &[(f32, Bits)]| {
        let is_near = |&&(own, _): &&(f32, Bits)| (hertz(cycles) / own - 1.0).abs() < tolerance;
        usual
            .iter()
            .find(is_near)
            .map_or(-STRONGEST_SETTING, |&(_, rarity)| -rarity)
    };
    match rate {
        Rate::SerialBit(cycles) => {
            let bauds = [
                (9600.0, 0.0),
                (115_200.0, 1.5),
                (19_200.0, 2.5),
                (38_400.0, 2.5),
                (57_600.0, 2.5),
                (4800.0, 3.0),
                (2400.0, 3.0),
                (31_250.0, 3.0),
            ];
            nearest(cycles, 0.025, &bauds)
        }
        Rate::I2cClock(cycles) => nearest(cycles, 0.03, &[(100e3, 0.0), (400e3, 1.0), (50e3, 3.0)]) / 2.0,
        // The sheets ask for 50 to 200 kHz, and most firmware takes the fastest of those.
        Rate::AdcClock(cycles) => match hertz(cycles) {
            100e3..=200e3 => 0.0,
            ..100e3 => -1.0,
            _ => -3.0,
        },
        Rate::TimerPeriod(cycles) => {
            fit_of_delay(
                Delay {
                    cycles,
                    slack: cycles / 200 + 1,
                },
                clock,
            ) / 2.0
        }
    }
}

impl Clues {
    /// For firmware that waits in a way of its own.
    fn pauses(&self) -> Vec<Delay> {
        let mut pauses: Vec<_> = self
            .start_up
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|&pause| pause >= SHORTEST_PAUSE)
            .collect();
        pauses.sort_unstable();
        pauses.dedup_by(|longer, shorter| *longer < *shorter + *shorter / 10);
        let delay = |pause: Cycles| Delay {
            cycles: pause - OVERHEAD,
            slack: OVERHEAD + pause / 100,
        };
        pauses.into_iter().map(delay).collect()
    }

    /// The usual clocks, each with its score, the likeliest first.
    fn ranking(&self, model: Model) -> Vec<(Clock, Bits)> {
        let mut scores = Clock::USUAL.map(|clock| (clock, -rarity(clock, model)));
        let mut weigh = |strongest: Bits, fit: &dyn Fn(Clock) -> Bits| {
            let fits = Clock::USUAL.map(fit);
            let best = fits.into_iter().fold(Bits::MIN, Bits::max);
            for ((_, score), fit) in scores.iter_mut().zip(fits) {
                *score -= (best - fit).min(strongest);
            }
        };
        let has_long_delays = self.delays.iter().any(|delay| delay.cycles >= SHORTEST_PAUSE);
        let pauses = if has_long_delays { Vec::new() } else { self.pauses() };
        for &delay in self.delays.iter().chain(&pauses) {
            weigh(STRONGEST_DELAY, &|clock| fit_of_delay(delay, clock));
        }
        for &rate in &self.rates {
            weigh(STRONGEST_SETTING, &|clock| fit_of_rate(rate, clock));
        }
        scores.sort_by(|a, b| b.1.total_cmp(&a.1));
        scores.into()
    }

    /// `None` unless the firmware clearly shows another than the usual one.
    pub fn clock(&self, model: Model) -> Option<Clock> {
        let ranking = self.ranking(model);
        let &(_, usual) = ranking.iter().find(|(clock, _)| *clock == Clock::default())?;
        ranking
            .first()
            .filter(|&&(_, best)| best >= usual + MARGIN)
            .map(|&(clock, _)| clock)
    }

    /// Those that are slower than `clock`, the likeliest first.
    pub fn slower_than(&self, clock: Clock, model: Model) -> impl Iterator<Item = Clock> + use<> {
        self.ranking(model)
            .into_iter()
            .map(|(own, _)| own)
            .filter(move |&own| own < clock)
    }
}
