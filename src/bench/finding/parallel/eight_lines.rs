//! The orders of an 8-bit bus that are worth judging.

use super::{BYTE_LINES_TRIED, Bus, Reading};
use crate::bench::finding::low_lines::{self, LOW_LINES};
use crate::explain::Judge;
use crate::explain::search::Probe;

const HIGH_LINES_TRIED: usize = 3;

impl Bus<'_> {
    fn tidy_byte_orders(&self) -> Vec<Vec<Probe>> {
        let from = |first: Probe, way: usize| -> Option<Vec<Probe>> {
            let start = self.places(first)[way]?;
            (start..start + 8)
                .map(|place| self.lines().find(|&line| self.places(line)[way] == Some(place)))
                .collect()
        };
        let rising = self
            .lines()
            .flat_map(|first| [0, 1].map(|way| from(first, way)))
            .flatten();
        rising
            .flat_map(|order| [order.iter().rev().copied().collect(), order])
            .collect()
    }

    /// Eight lines have too many orders to try. The likely ones are judged, and the best of them is improved by swaps.
    pub(super) fn byte_readings(
        &self,
        rs: Option<Probe>,
        low_orders: &[[Probe; LOW_LINES]],
        judge: &Judge,
    ) -> Vec<Reading> {
        const FEWEST_MOVING: usize = 5;
        let could_be_data =
            |&probe: &Probe| Some(probe) != rs && (self.worth(probe) > 0.0 || self.is_always_low(probe));
        let lines: Vec<_> = self.lines().filter(could_be_data).take(BYTE_LINES_TRIED).collect();
        if lines.len() < 8 || lines.iter().filter(|&&line| self.worth(line) > 0.0).count() < FEWEST_MOVING {
            return Vec::new();
        }
        // D7 and D6 are among the worthiest of what is left.
        let completed = |low: &[Probe; LOW_LINES]| {
            let rest: Vec<_> = lines
                .iter()
                .copied()
                .filter(|line| !low.contains(line))
                .take(HIGH_LINES_TRIED)
                .collect();
            let with = |(d7, d6)| [&[d7, d6], &low[..]].concat();
            low_lines::pairs_of(&rest).into_iter().map(with).collect::<Vec<_>>()
        };
        let grown = low_orders
            .iter()
            .filter(|low| low.iter().all(|line| lines.contains(line)))
            .flat_map(completed);
        let orders = self
            .tidy_byte_orders()
            .into_iter()
            .chain(grown)
            .filter(|order| self.allows_order(order));
        let judged = |order: Vec<Probe>| Some((self.judge(&order, rs, judge)?, order));
        let mut readings: Vec<_> = orders.filter_map(judged).collect();
        let mut improved = None;
        while let Some(((reading, _), best)) = readings.iter().max_by(|a, b| a.0.0.score.total_cmp(&b.0.0.score))
            && improved
                .replace(reading.score)
                .is_none_or(|score| reading.score > score)
        {
            let swapped = |place: usize, line: Probe| {
                let mut order: Vec<_> = best
                    .iter()
                    .map(|&own| if own == line { best[place] } else { own })
                    .collect();
                order[place] = line;
                order
            };
            let mut neighbours: Vec<_> = (0..8)
                .flat_map(|place| lines.iter().map(move |&line| swapped(place, line)))
                .collect();
            neighbours.sort();
            neighbours.dedup();
            neighbours.retain(|order| self.allows_order(order));
            readings.extend(neighbours.into_iter().filter_map(judged));
        }
        readings
            .into_iter()
            .filter_map(|((reading, is_convincing), _)| is_convincing.then_some(reading))
            .collect()
    }
}
