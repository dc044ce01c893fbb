//! What gives way where there are too many rows, in order: blank rows go, rows go side by side, and pages take turns.

use std::ops::Range;

use super::band::Band;
use super::piece::{Piece, Strip};
use crate::project::field::Align;
use crate::project::layouts::WIDE_GLASS;
use crate::project::line::NARROWEST_BAR;

/// The blank columns between two rows that stand side by side.
const GUTTER: usize = 2;
const WIDEST_GUTTER: usize = 4;

/// A band in its place on a page.
pub struct Seat<'a> {
    pub band: Band<'a>,
    pub page: usize,
    pub row: usize,
    pub columns: Range<usize>,
}

/// The pages and the cost of the rest of a screen.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Plan {
    further_pages: usize,
    cost: usize,
    /// Whether its first two bands go side by side.
    starts_with_pair: bool,
}

/// Only as many as must, from the bottom up.
fn drop_blank_rows(bands: &mut Vec<Band>, height: usize) {
    let mut excess = bands.iter().map(Band::height).sum::<usize>().saturating_sub(height);
    for index in (0..bands.len()).rev() {
        if excess > 0 && bands[index].strips.iter().all(Strip::is_blank) {
            excess = excess.saturating_sub(bands.remove(index).height());
        }
    }
}

struct Pairing<'b, 'a> {
    bands: &'b [Band<'a>],
    /// The columns that each band needs.
    widths: Vec<usize>,
    width: usize,
    height: usize,
}

impl<'b, 'a> Pairing<'b, 'a> {
    fn new(bands: &'b mut [Band<'a>], width: usize, height: usize, takes_short_forms: bool) -> Self {
        let needed = |band: &mut Band| {
            // A bar at its narrowest is a last resort, and no reason to share a row.
            let bars = band
                .pieces()
                .filter(|piece| piece.shown().is_some_and(|shown| shown.style.stretches()));
            bars.count() * NARROWEST_BAR + band.least_width(takes_short_forms).max(1)
        };
        let widths = bands.iter_mut().map(needed).collect();
        Self {
            bands,
            widths,
            width,
            height,
        }
    }

    /// The columns to spare if the band with this index and the next stand side by side.
    fn spare(&self, first: usize) -> Option<usize> {
        let least_gutter = if self.width >= WIDE_GLASS { 1 } else { GUTTER };
        let spare = self.width.checked_sub(self.widths[first] + self.widths.get(first + 1)?);
        spare.filter(|&spare| spare >= least_gutter)
    }

    /// Whether it opens a page, and the rows of its page that are then used.
    fn after(&self, used: usize, height: usize) -> (bool, usize) {
        if used + height <= self.height {
            (false, used + height)
        } else {
            (true, height)
        }
    }

    fn height_of(&self, bands: Range<usize>) -> usize {
        self.bands[bands].iter().map(Band::height).max().unwrap_or(0)
    }

    /// For each band and each count of rows that its page has used: the fewest pages, and then the fewest pairs.
    fn plans(&self) -> Vec<Vec<Plan>> {
        let mut plans = vec![vec![Plan::default(); self.height + 1]; self.bands.len() + 1];
        // A title or a bar looks best with a row to itself.
        let is_best_alone = |band: &&Band| {
            band.pieces()
                .any(|piece| piece.anchor == Align::Centre || Piece::fills(piece))
        };
        for index in (0..self.bands.len()).rev() {
            for used in 0..=self.height {
                let plan = |starts_with_pair: bool| {
                    let end = index + 1 + usize::from(starts_with_pair);
                    let (opens_page, used) = self.after(used, self.height_of(index..end));
                    let cost = usize::from(starts_with_pair)
                        * (2 + self.bands[index..end].iter().filter(is_best_alone).count());
                    let rest = plans[end][used];
                    Plan {
                        further_pages: rest.further_pages + usize::from(opens_page),
                        cost: rest.cost + cost,
                        starts_with_pair,
                    }
                };
                let alone = plan(false);
                plans[index][used] = self.spare(index).map_or(alone, |_| alone.min(plan(true)));
            }
        }
        plans
    }

    /// Where the left one of each pair ends and the right one starts: the same for all, where that can be.
    fn divide(&self, pairs: &[usize]) -> Option<(usize, usize)> {
        let widest = |offset: usize| pairs.iter().map(|first| self.widths[first + offset]).max();
        let (left, right) = (widest(0)?, widest(1)?);
        let widest_gutter = if self.width >= WIDE_GLASS {
            WIDEST_GUTTER
        } else {
            GUTTER
        };
        let gutter = self.width.checked_sub(left + right)?.min(widest_gutter);
        let is_enough = gutter >= GUTTER || (pairs.len() == 1 && gutter > 0);
        let end = ((self.width - gutter) / 2).clamp(left, self.width - gutter - right);
        is_enough.then_some((end, end + gutter))
    }

    /// The page, the row and the columns of each band.
    fn seats(&self) -> Vec<(usize, usize, Range<usize>)> {
        let plans = self.plans();
        let mut rows = Vec::new();
        let (mut index, mut page, mut used) = (0, 0, 0);
        while index < self.bands.len() {
            let end = index + 1 + usize::from(plans[index][used].starts_with_pair);
            let height = self.height_of(index..end);
            let (opens_page, now_used) = self.after(used, height);
            (page, used) = (page + usize::from(opens_page), now_used);
            rows.push((index..end, page, used - height));
            index = end;
        }
        let pairs: Vec<_> = rows
            .iter()
            .filter(|(bands, ..)| bands.len() == 2)
            .map(|(bands, ..)| bands.start)
            .collect();
        let common = self.divide(&pairs);
        let mut seats = Vec::new();
        for (bands, page, row) in rows {
            match (bands.len() == 2)
                .then(|| common.or_else(|| self.divide(&[bands.start])))
                .flatten()
            {
                Some((end, start)) => seats.extend([(page, row, 0..end), (page, row, start..self.width)]),
                None => seats.push((page, row, 0..self.width)),
            }
        }
        seats
    }
}

/// No band may be higher than `height`.
pub fn seat(mut bands: Vec<Band>, width: usize, height: usize) -> Vec<Seat> {
    drop_blank_rows(&mut bands, height);
    let mut places = Vec::new();
    let mut row = 0;
    for band in &bands {
        places.push((0, row, 0..width));
        row += band.height();
    }
    if row > height {
        let last_page = |places: &[(usize, usize, Range<usize>)]| places.last().map_or(0, |&(page, ..)| page);
        places = Pairing::new(&mut bands, width, height, false).seats();
        if last_page(&places) > 0 && bands.iter().flat_map(Band::pieces).any(|piece| piece.saving() > 0) {
            let with_short_forms = Pairing::new(&mut bands, width, height, true).seats();
            if last_page(&with_short_forms) < last_page(&places) {
                places = with_short_forms;
            }
        }
    }
    bands
        .into_iter()
        .zip(places)
        .map(|(band, (page, row, columns))| Seat {
            band,
            page,
            row,
            columns,
        })
        .collect()
}
