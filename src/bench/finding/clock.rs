//! The clock that firmware shows. People ask for round delays and usual baud rates, and those fit only the right one.
//!
//! Whether the module keeps up is never a reason, since that would hide a delay that is really too short.
//! The figures are assumed.

use crate::explain::Bits;
use crate::mcu::{Board, Clock, Cycles, Delay, Model, Rate};

/// By how much another clock must be likelier than the usual one.
const MARGIN: Bits = 3.0;
/// One clue alone must speak this much for it.
const ODD_FIGURE: Bits = 2.3;
const DELAYS_WEIGHED: usize = 64;
/// A clock that is more than this behind is not offered as a cause.
const STILL_POSSIBLE: Bits = 9.0;
/// No single clue counts for more than this against a clock.
const STRONGEST_DELAY: Bits = 6.0;
const STRONGEST_SETTING: Bits = 4.0;
/// A pause between two strobes holds some of the driver's own work too.
const OVERHEAD: Cycles = 80;
const SHORTEST_PAUSE: Cycles = 1000;

const COMMONEST: [Clock; 3] = [Clock::kilohertz(1000), Clock::kilohertz(8000), Clock::kilohertz(16_000)];

#[derive(Default)]
pub struct Clues {
    pub delays: Vec<Delay>,
    pub rates: Vec<Rate>,
    /// When each strobe of the module's start-up came.
    pub start_up: Vec<Cycles>,
}

struct Ranked {
    clock: Clock,
    doubt: Bits,
    /// Those of each clue.
    objections: Vec<Bits>,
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
        // Peter Fleury's library, which is the commonest, waits 16 ms, 4992 µs and 64 µs.
        16 | 64 | 4992 => 0.012,
        12 | 37 | 39 | 41 | 43 | 45 | 152 | 153 | 164 => 0.004,
        _ if digits.is_multiple_of(10) => 0.0,
        10..100 => 0.0006,
        1000.. => 0.0,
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
        let digits = ((shortest / unit).ceil() as u64).max(1)..=((longest / unit) as u64).min(9999);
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
            _ => -2.0,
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

    /// For each clue, how much it speaks against each of the usual clocks.
    fn objections(&self) -> Vec<[Bits; Clock::USUAL.len()]> {
        let objection = |strongest: Bits, fit: &dyn Fn(Clock) -> Bits| {
            let fits = Clock::USUAL.map(fit);
            let best = fits.into_iter().fold(Bits::MIN, Bits::max);
            fits.map(|fit| (best - fit).min(strongest))
        };
        let has_long_delays = self.delays.iter().any(|delay| delay.cycles >= SHORTEST_PAUSE);
        let delays = if has_long_delays {
            self.delays.clone()
        } else {
            self.pauses()
        };
        let of_delays = delays.into_iter().take(DELAYS_WEIGHED).map(|delay| {
            // A pause is too rough to tell any but the commonest clocks.
            let is_told = |clock: Clock| has_long_delays || COMMONEST.contains(&clock);
            objection(STRONGEST_DELAY, &|clock| {
                if is_told(clock) {
                    fit_of_delay(delay, clock)
                } else {
                    Bits::MIN
                }
            })
        });
        let of_rates = self
            .rates
            .iter()
            .map(|&rate| objection(STRONGEST_SETTING, &|clock| fit_of_rate(rate, clock)));
        of_delays.chain(of_rates).collect()
    }

    /// The usual clocks, the likeliest first.
    fn ranking(&self, model: Model) -> Vec<Ranked> {
        let objections = self.objections();
        let rank = |(index, clock): (usize, Clock)| {
            let objections: Vec<_> = objections.iter().map(|objection| objection[index]).collect();
            Ranked {
                clock,
                doubt: rarity(clock, model) + objections.iter().sum::<Bits>(),
                objections,
            }
        };
        let mut ranking: Vec<_> = Clock::USUAL.into_iter().enumerate().map(rank).collect();
        ranking.sort_by(|a, b| a.doubt.total_cmp(&b.doubt));
        ranking
    }

    /// `None` unless the firmware clearly shows another than the usual one.
    /// Figures that are round at both are not enough: 50 µs and 5 ms would be 100 µs and 10 ms at half the clock.
    pub fn clock(&self, model: Model) -> Option<Clock> {
        let ranking = self.ranking(model);
        let (best, usual) = (
            ranking.first()?,
            ranking.iter().find(|ranked| ranked.clock == Clock::default())?,
        );
        let has_odd_figure = usual
            .objections
            .iter()
            .zip(&best.objections)
            .any(|(usual, best)| usual - best >= ODD_FIGURE);
        (has_odd_figure && best.doubt + MARGIN <= usual.doubt).then_some(best.clock)
    }

    /// Those that are slower than `clock` and could be the right one, the likeliest first.
    pub fn slower_than(&self, clock: Clock, model: Model) -> Vec<Clock> {
        let ranking = self.ranking(model);
        let own = ranking.iter().find(|ranked| ranked.clock == clock);
        let limit = own.map_or(Bits::MAX, |own| own.doubt + STILL_POSSIBLE);
        let others = ranking
            .iter()
            .filter(|ranked| ranked.clock < clock && ranked.doubt <= limit);
        others.map(|ranked| ranked.clock).collect()
    }
}
