//! How finely a capture's times can be trusted.

use super::reader::{Grid, Sample, period_of};
use crate::bus::Resolution;
use crate::time::Nanos;

/// The rates that analysers offer.
const MEGAHERTZ: [f64; 26] = [
    0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 6.25, 8.0, 10.0, 12.0, 12.5, 16.0, 20.0, 24.0,
    25.0, 40.0, 48.0, 50.0, 100.0,
];
/// A pause between accesses is at least this long.
const PAUSE: Nanos = Nanos::us(20);

fn gaps(samples: &[Sample]) -> impl Iterator<Item = Nanos> {
    samples.windows(2).skip(1).map(|pair| pair[1].at - pair[0].at)
}

/// The longest usual sample period on whose grid all of `samples` lie, to within `tick`.
fn inferred_period(samples: &[Sample], tick: Nanos) -> Nanos {
    let fits = |hertz: &f64| {
        let period = 1e9 / hertz;
        let slack = if period % tick.0 as f64 == 0.0 && tick > Nanos(1) {
            0.0
        } else {
            tick.0 as f64
        };
        let is_on_grid = |gap: Nanos| (gap.0 as f64 - (gap.0 as f64 / period).round() * period).abs() <= slack;
        period > 3.0 * slack && gaps(samples).all(is_on_grid)
    };
    let mut rates = MEGAHERTZ.into_iter().map(|megahertz| megahertz * 1e6);
    rates.find(fits).map_or(tick, period_of).max(tick)
}

/// `samples` are the first of the capture.
pub fn resolution(grid: Grid, samples: &[Sample]) -> Resolution {
    match grid {
        Grid::Known(period) => Resolution::sampled(period),
        Grid::Sampled => Resolution::sampled(inferred_period(samples, Nanos(1))),
        Grid::Unknown { tick } => {
            let period = inferred_period(samples, tick);
            // An analyser leaves no pause a round number. Times that someone wrote are exact, if they differ at all.
            let is_written = gaps(samples).filter(|&gap| gap >= PAUSE).all(|gap| gap.0 % 1000 == 0);
            Resolution {
                period: if is_written { tick } else { period },
                coincidence: period,
            }
        }
    }
}
