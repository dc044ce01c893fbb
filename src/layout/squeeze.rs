//! What gives way where a row is too wide, in order: gaps and spare cells of fields, short forms, and labels.

use std::cmp::Reverse;

use super::band::{At, Band, Measure};
use super::piece::{Kind, Piece, Strip};
use super::placed::Origin;
use super::voice::Voice;
use crate::diagnostic::Lack;
use crate::project::field::Style;
use crate::project::line::{Line, Part};
use crate::project::row::Cell;

impl<'a> Voice<'a> {
    /// The rows in this language, with those that a tile or big digits join in one band.
    pub fn bands(self, rows: &'a [Line]) -> Vec<Band<'a>> {
        let mut bands: Vec<Band> = Vec::new();
        let mut above: (Vec<&Part>, Vec<usize>) = Default::default();
        for (row, line) in rows.iter().enumerate() {
            let (line, language) = self.kept_or(line);
            let (mut strip, starts) = self.strip(line, language);
            for (part, &start) in starts.iter().enumerate() {
                strip.pieces[start].origin = Some(Origin { row, part });
            }
            let parts: Vec<_> = line.parts().filter(|part| !part.is_gap()).collect();
            let links = self.fitter.project.links(&above.0, &parts).into_iter();
            strip.links = links.map(|(upper, lower)| (above.1[upper], starts[lower])).collect();
            match bands.last_mut().filter(|_| !strip.links.is_empty()) {
                Some(band) => band.strips.push(strip),
                None => bands.push(Band::of(strip)),
            }
            above = (parts, starts);
        }
        bands
    }
}

impl<'a> Band<'a> {
    /// Of the pieces on a path that is too long, the one with the highest rank.
    fn worst<K: Ord>(&self, measure: &Measure, rank: impl Fn(&Piece) -> Option<K>) -> Option<At> {
        let too_long = measure.slack().filter(|&(_, slack)| slack < 0);
        too_long
            .filter_map(|(at, _)| Some((rank(self.piece(at))?, at)))
            .max()
            .map(|(_, at)| at)
    }

    /// Every piece whole, and at its least width.
    pub fn reset(&mut self) {
        self.pieces_mut().for_each(|piece| piece.set_short(false));
    }

    /// The narrowest glass on which nothing of it is cut.
    pub fn least_width(&mut self, takes_short_forms: bool) -> usize {
        self.pieces_mut().for_each(|piece| piece.set_short(takes_short_forms));
        self.measure(0).excess()
    }

    /// The same if all its labels were cut to so many cells.
    fn width_with_labels_of(&mut self, cells: usize) -> usize {
        self.least_width(true);
        self.pieces_mut()
            .filter(|piece| piece.is_label())
            .for_each(|label| label.width = label.width.min(cells));
        self.measure(0).excess()
    }

    pub fn width_of_values(&mut self) -> usize {
        self.width_with_labels_of(0)
    }

    /// Takes as few short forms as will do, those of labels first. Returns whether it then fits.
    fn shorten(&mut self, width: usize) -> bool {
        self.reset();
        loop {
            let measure = self.measure(width);
            let rank = |piece: &Piece| Some((piece.is_label(), piece.saving())).filter(|&(_, saving)| saving > 0);
            match self.worst(&measure, rank) {
                Some(at) => self.piece_mut(at).set_short(true),
                None => return measure.excess() == 0,
            }
        }
    }

    /// The longest label loses a cell at a time. Anything else is cut only if the glass is narrower than it alone.
    fn cut(&mut self, width: usize) {
        self.pieces_mut().for_each(|piece| piece.width = piece.width.min(width));
        // A part of a typed number would be another number, so words give way before it.
        let is_figure = |piece: &Piece| {
            piece
                .cells()
                .first()
                .and_then(Cell::character)
                .is_some_and(|first| first.is_ascii_digit())
        };
        loop {
            let measure = self.measure(width);
            let rank = |piece: &Piece| {
                Some((
                    piece.is_label(),
                    !is_figure(piece),
                    piece.shown().is_none(),
                    piece.width,
                ))
                .filter(|_| !matches!(piece.kind, Kind::LowerHalf))
            };
            match self.worst(&measure, rank) {
                Some(at) => self.piece_mut(at).width -= 1,
                None => return,
            }
        }
    }

    /// Fields get back the width that they were typed with, as far as there is room.
    pub fn widen_fields(&mut self, width: usize) {
        let is_narrowed = |piece: &Piece| piece.shown().is_some() && piece.width < piece.typed_width;
        while self.pieces().any(is_narrowed) {
            let measure = self.measure(width);
            let can_grow = measure
                .slack()
                .filter(|&(at, slack)| slack > 0 && is_narrowed(self.piece(at)));
            let Some((at, slack)) = can_grow.min_by_key(|&(at, _)| Reverse(self.piece(at).has_style(Style::Plain)))
            else {
                return;
            };
            let field = self.piece_mut(at);
            field.width = field.typed_width.min(field.width + slack.unsigned_abs());
        }
    }

    /// Gives each piece its width and its column.
    pub fn squeeze(&mut self, width: usize) {
        if !self.shorten(width) {
            self.cut(width);
        }
        self.widen_fields(width);
        self.place(width);
    }

    /// Apart, where nothing joins its rows any more.
    fn regrouped(mut self) -> Vec<Self> {
        let mut bands: Vec<Self> = Vec::new();
        for mut strip in self.strips.drain(..) {
            let is_tall = |piece: &Piece| piece.glyph().is_some() || matches!(piece.kind, Kind::LowerHalf);
            strip.links.retain(|&(_, lower)| is_tall(&strip.pieces[lower]));
            match bands.last_mut().filter(|_| !strip.links.is_empty()) {
                Some(band) => band.strips.push(strip),
                None => bands.push(Self::of(strip)),
            }
        }
        bands
    }

    fn has_big_digits(&self) -> bool {
        self.pieces().any(|piece| piece.has_style(Style::BigDigits))
    }

    /// Big digits need a lower half, and have no minus sign.
    fn has_impossible_digits(&self) -> bool {
        let lower_halves = self
            .strips
            .iter()
            .flat_map(|strip| strip.links.iter().map(|&(_, lower)| &strip.pieces[lower]));
        let halves = lower_halves
            .filter(|piece| matches!(piece.kind, Kind::LowerHalf))
            .count();
        let digits = || {
            self.pieces()
                .filter_map(Piece::shown)
                .filter(|shown| shown.style == Style::BigDigits)
        };
        digits().count() > halves || digits().any(|shown| *shown.variable.holds.range().start() < 0)
    }

    /// Digits go down to the lower row where that has their caption.
    fn make_digits_plain(&mut self, lack: Lack) {
        let has_words = |strip: &Strip| strip.pieces.iter().any(|piece| piece.is_label() || piece.is_unit());
        for piece in self.pieces_mut().filter(|piece| piece.has_style(Style::BigDigits)) {
            piece.make_digits_plain(lack);
        }
        for index in 1..self.height() {
            let (above, below) = self.strips.split_at_mut(index);
            let (above, below) = (&mut above[index - 1], &mut below[0]);
            let goes_down = has_words(below) && !has_words(above);
            for &(upper, lower) in &below.links {
                let (digits, half) = (&mut above.pieces[upper], &mut below.pieces[lower]);
                if matches!(half.kind, Kind::LowerHalf) {
                    (half.kind, half.typed_width) = (Kind::Gone, digits.typed_width);
                    if goes_down {
                        std::mem::swap(&mut digits.kind, &mut half.kind);
                    }
                }
            }
        }
    }

    /// Returns their names.
    fn leave_tiles_out(&mut self, voice: Voice<'a>) -> Vec<&'a str> {
        let lower_ends = self
            .strips
            .iter()
            .flat_map(|strip| strip.links.iter().map(|&(_, lower)| &strip.pieces[lower]));
        let names: Vec<_> = lower_ends.filter_map(Piece::glyph).map(|(name, _)| name).collect();
        self.leave_out(voice, |name| names.contains(&name));
        names
    }

    fn leave_out(&mut self, voice: Voice<'a>, is_left_out: impl Fn(&str) -> bool) {
        for piece in self
            .pieces_mut()
            .filter(|piece| piece.glyph().is_some_and(|(name, _)| is_left_out(name)))
        {
            piece.leave_glyph_out(voice);
        }
    }

    /// As bands that can each be squeezed into so many columns and rows with no value cut.
    /// The names of the tiles that had no room are added to `left_out`.
    pub fn make_room(
        mut self,
        voice: Voice<'a>,
        (width, height): (usize, usize),
        left_out: &mut Vec<&'a str>,
    ) -> Vec<Self> {
        let is_tall = self.height() > 1;
        self.leave_out(voice, |name| voice.leaves_out(name));
        if self.has_big_digits() {
            let has_room = self.height() <= height && !self.has_impossible_digits() && self.shorten(width);
            if voice.thrift.has_plain_digits {
                self.make_digits_plain(voice.fitter.lack_of_slots());
            } else if !has_room {
                self.make_digits_plain(Lack::Room);
            }
        }
        let mut fitting = Vec::new();
        for mut band in if is_tall { self.regrouped() } else { vec![self] } {
            if band.height() > height || (band.height() > 1 && band.width_of_values() > width) {
                left_out.extend(band.leave_tiles_out(voice));
                fitting.extend(band.regrouped().into_iter().flat_map(|row| row.make_room_in_row(width)));
            } else {
                fitting.extend(band.make_room_in_row(width));
            }
        }
        fitting
    }

    fn make_room_in_row(mut self, width: usize) -> Vec<Self> {
        let is_alone = self.pieces().filter_map(Piece::shown).count() <= 1;
        // Of several values, one that lost the whole of its label could not be told from the others.
        let least_label = usize::from(!is_alone && self.height() == 1);
        if self.width_with_labels_of(least_label) <= width {
            return vec![self];
        }
        // Only a text that could not stand still on a row of its own scrolls, unless it is the row's only value.
        let too_wide = self.pieces_mut().filter(|piece| is_alone || piece.width > width);
        let has_scrolled = too_wide.map(Piece::make_text_scroll).filter(|&scrolls| scrolls).count() > 0;
        if has_scrolled && self.width_with_labels_of(least_label) <= width {
            return vec![self];
        }
        self.wrapped(width)
    }
}
