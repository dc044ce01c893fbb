//! Rows that are fitted as one, because a tile or big digits join them. Most bands are a single row.
//!
//! Each piece has an earliest and a latest column, from what must stand before and after it. Where the latest is
//! before the earliest, the piece is on a path that is too long, and something on that path must give way.

use super::piece::{Kind, Piece, Strip};
use crate::project::field::Align;

/// A piece that is shown, and what its neighbours allow it.
#[derive(Clone, Copy)]
struct Bounds {
    piece: usize,
    /// The blank cells that it would like before it, and those that it must have.
    gap: usize,
    least_gap: usize,
    earliest: isize,
    latest: isize,
}

/// Where a piece is: the index of its strip, and its own.
pub type At = (usize, usize);

#[derive(Clone, Default)]
pub struct Band<'a> {
    pub strips: Vec<Strip<'a>>,
    /// Two labels stay two cells apart, so that what is typed can be read as two again.
    pub keeps_labels_apart: bool,
}

/// The bounds of a band's pieces at one width, strip by strip.
pub struct Measure {
    strips: Vec<Vec<Bounds>>,
    /// Pairs of bounds that must be equal, each as the index of its strip and its index there.
    links: Vec<[(usize, usize); 2]>,
}

impl Measure {
    /// How many cells each piece could grow by. It is negative for those on a path that is too long.
    pub fn slack(&self) -> impl Iterator<Item = (At, isize)> {
        let strips = self.strips.iter().enumerate();
        strips.flat_map(|(strip, own)| {
            own.iter()
                .map(move |own| ((strip, own.piece), own.latest - own.earliest))
        })
    }

    pub fn excess(&self) -> usize {
        self.slack()
            .map(|(_, slack)| -slack)
            .max()
            .unwrap_or(0)
            .max(0)
            .unsigned_abs()
    }

    /// Runs `pass` over the strips until every linked pair agrees. `join` gives a pair its common value.
    fn settle(
        &mut self,
        mut pass: impl FnMut(usize, &mut [Bounds]),
        member: fn(&mut Bounds) -> &mut isize,
        join: fn(isize, isize) -> isize,
    ) {
        loop {
            for (index, strip) in self.strips.iter_mut().enumerate() {
                pass(index, strip);
            }
            let mut has_moved = false;
            for link in &self.links {
                let [upper, lower] = link.map(|(strip, index)| *member(&mut self.strips[strip][index]));
                has_moved |= upper != lower;
                for &(strip, index) in link {
                    *member(&mut self.strips[strip][index]) = join(upper, lower);
                }
            }
            if !has_moved {
                return;
            }
        }
    }
}

impl<'a> Band<'a> {
    pub fn of(strip: Strip<'a>) -> Self {
        Self {
            strips: vec![strip],
            keeps_labels_apart: false,
        }
    }

    pub fn height(&self) -> usize {
        self.strips.len()
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece<'a>> {
        self.strips.iter().flat_map(|strip| &strip.pieces)
    }

    pub fn pieces_mut(&mut self) -> impl Iterator<Item = &mut Piece<'a>> {
        self.strips.iter_mut().flat_map(|strip| &mut strip.pieces)
    }

    pub fn piece(&self, (strip, piece): At) -> &Piece<'a> {
        &self.strips[strip].pieces[piece]
    }

    pub fn piece_mut(&mut self, (strip, piece): At) -> &mut Piece<'a> {
        &mut self.strips[strip].pieces[piece]
    }

    /// The pieces that are shown. One that is not takes the gap after it along.
    fn chain(&self, strip: &Strip) -> Vec<Bounds> {
        let mut chain: Vec<Bounds> = Vec::with_capacity(strip.pieces.len());
        let mut passed_over: Option<&Piece> = None;
        for (index, piece) in strip.pieces.iter().enumerate() {
            let skipped = passed_over.take().filter(|skipped| skipped.anchor == piece.anchor);
            if piece.width == 0 {
                passed_over = skipped.or(Some(piece));
                continue;
            }
            let previous = chain.last().map(|previous| &strip.pieces[previous.piece]);
            let is_first_of_anchor = previous.is_none_or(|previous| previous.anchor != piece.anchor);
            let gap = match skipped {
                Some(skipped) if is_first_of_anchor => skipped.typed_gap,
                Some(skipped) => skipped.typed_gap.max(piece.typed_gap).max(1),
                None => piece.typed_gap,
            };
            let least_gap = match previous {
                None => 0,
                Some(previous) if self.keeps_labels_apart && previous.is_label() && piece.is_label() => 2,
                Some(_) if is_first_of_anchor => 1,
                Some(_) => gap.min(1),
            };
            chain.push(Bounds {
                piece: index,
                gap,
                least_gap,
                earliest: 0,
                latest: isize::MAX,
            });
        }
        chain
    }

    fn match_lower_halves(&mut self) {
        for index in 1..self.strips.len() {
            let (above, below) = self.strips.split_at_mut(index);
            let Strip { pieces, links, .. } = &mut below[0];
            for &(upper, lower) in &*links {
                if matches!(pieces[lower].kind, Kind::LowerHalf) {
                    let digits = &above[index - 1].pieces[upper];
                    pieces[lower].width = digits.width;
                    pieces[lower].typed_width = digits.typed_width;
                }
            }
        }
    }

    pub fn measure(&mut self, width: usize) -> Measure {
        self.match_lower_halves();
        let strips: Vec<_> = self.strips.iter().map(|strip| self.chain(strip)).collect();
        let find = |strip: usize, piece| Some((strip, strips[strip].iter().position(|own| own.piece == piece)?));
        let mut links = Vec::new();
        for (index, strip) in self.strips.iter().enumerate().skip(1) {
            links.extend(
                strip
                    .links
                    .iter()
                    .filter_map(|&(upper, lower)| Some([find(index - 1, upper)?, find(index, lower)?])),
            );
        }
        let mut measure = Measure { strips, links };
        let width_of = |strip: usize, own: &Bounds| self.piece((strip, own.piece)).width as isize;
        let forwards = |strip, chain: &mut [Bounds]| {
            let mut end = 0;
            for own in chain {
                own.earliest = own.earliest.max(end + own.least_gap as isize);
                end = own.earliest + width_of(strip, own);
            }
        };
        measure.settle(forwards, |own| &mut own.earliest, isize::max);
        let backwards = |strip, chain: &mut [Bounds]| {
            let mut end = width as isize;
            for own in chain.iter_mut().rev() {
                own.latest = own.latest.min(end - width_of(strip, own));
                end = own.latest - own.least_gap as isize;
            }
        };
        measure.settle(backwards, |own| &mut own.latest, isize::min);
        measure
    }

    /// Gives each piece the column nearest to its wish, and what is spare to those that fill. The band must fit.
    pub fn place(&mut self, width: usize) {
        let mut measure = self.measure(width);
        let wishes: Vec<_> = self
            .strips
            .iter()
            .zip(&measure.strips)
            .map(|(strip, chain)| wishes(strip, chain, width))
            .collect();
        // The earliest column of each is raised until it is the one that the piece takes.
        let forwards = |strip: usize, chain: &mut [Bounds]| {
            let mut end = 0;
            for (own, wish) in chain.iter_mut().zip(&wishes[strip]) {
                let wish = wish.unwrap_or(end + own.gap as isize).min(own.latest);
                own.earliest = own.earliest.max(wish).max(end + own.least_gap as isize);
                end = own.earliest + self.piece((strip, own.piece)).width as isize;
            }
        };
        measure.settle(forwards, |own| &mut own.earliest, isize::max);
        for (strip, chain) in self.strips.iter_mut().zip(&measure.strips) {
            let mut next_start = width;
            for own in chain.iter().rev() {
                let piece = &mut strip.pieces[own.piece];
                piece.column = own.earliest.unsigned_abs();
                if piece.fills() {
                    piece.width = piece.width.max(next_start.saturating_sub(piece.column));
                }
                next_start = piece.column.saturating_sub(own.gap.max(own.least_gap));
            }
        }
    }
}

/// Where each piece of a strip would stand in the first language, if all were anchored at the left.
fn typed_columns(strip: &Strip, width: usize) -> Vec<usize> {
    let typed: usize = strip
        .pieces
        .iter()
        .map(|piece| piece.typed_gap + piece.typed_width)
        .sum();
    let mut spare = width.saturating_sub(typed);
    let mut fillers = strip.pieces.iter().filter(|piece| piece.fills()).count();
    let mut end = 0;
    let column = |piece: &Piece| {
        let column = end + piece.typed_gap;
        end = column + piece.typed_width;
        if piece.fills() {
            let share = spare / fillers;
            (end, spare, fillers) = (end + share, spare - share, fillers - 1);
        }
        column
    };
    strip.pieces.iter().map(column).collect()
}

/// The column that each piece would like. `None` is just after the piece before it.
fn wishes(strip: &Strip, chain: &[Bounds], width: usize) -> Vec<Option<isize>> {
    let typed_columns = typed_columns(strip, width);
    let spare = |anchor: Align| {
        let own = chain.iter().filter(|own| strip.pieces[own.piece].anchor == anchor);
        let taken: usize = own.map(|own| own.gap + strip.pieces[own.piece].width).sum();
        width as isize - (taken + strip.margins[anchor as usize]) as isize
    };
    let mut previous: Option<&Piece> = None;
    let wish = |own: &Bounds| {
        let piece = &strip.pieces[own.piece];
        let before = previous.replace(piece).filter(|before| before.anchor == piece.anchor);
        // Values and what stands apart keep their columns in every language, so that tables stay in line.
        let is_field = matches!(piece.kind, Kind::Value(_) | Kind::LowerHalf);
        let keeps_its_column = own.gap > usize::from(!is_field);
        match (piece.anchor, before) {
            (Align::Left, Some(before)) if keeps_its_column || before.fills() => {
                Some(typed_columns[own.piece] as isize)
            }
            (Align::Centre, None) => Some(spare(Align::Centre).div_euclid(2) + own.gap as isize),
            (Align::Right, None) => Some(spare(Align::Right) + own.gap as isize),
            _ => None,
        }
    };
    chain.iter().map(wish).collect()
}
