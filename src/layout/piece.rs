//! The parts of a row while they are being fitted: each in its language, with the cells that it has for now.

use super::placed::Origin;
use super::voice::{Spoken, Voice};
use crate::diagnostic::{Concession, Lack, Quote};
use crate::project::condition::Condition;
use crate::project::field::{Align, BIG_DIGIT_PITCH, Style};
use crate::project::line::{Line, NARROWEST_BAR, Part, Value};
use crate::project::row::Row;
use crate::project::variable::Variable;

#[derive(Clone)]
pub struct Label<'a> {
    /// In the first language.
    pub source: &'a Row,
    pub text: Spoken,
    pub is_short: bool,
}

impl Label<'_> {
    pub fn shown(&self) -> &Row {
        self.text
            .short
            .as_ref()
            .filter(|_| self.is_short)
            .unwrap_or(&self.text.whole)
    }
}

#[derive(Clone)]
pub struct Shown<'a> {
    pub value: &'a Value,
    pub variable: &'a Variable,
    pub style: Style,
    words: Vec<Spoken>,
    /// The longest text that keys can enter, or 0.
    entered_length: usize,
    pub is_short: bool,
    /// Why it has another style than it was given.
    pub restyled: Option<Concession>,
}

impl Shown<'_> {
    fn widest_word(&self, is_short: bool) -> usize {
        let length = |word: &Spoken| word.short.as_ref().filter(|_| is_short).unwrap_or(&word.whole).0.len();
        self.words.iter().map(length).max().unwrap_or(0)
    }

    pub fn has_words(&self) -> bool {
        !self.words.is_empty() && self.style == Style::Plain
    }

    /// Only those that would not fit take their short forms.
    pub fn words(&self, width: usize) -> Vec<Row> {
        let form = |word: &Spoken| {
            word.short
                .as_ref()
                .filter(|_| self.is_short && word.whole.0.len() > width)
                .unwrap_or(&word.whole)
                .clone()
        };
        self.words.iter().map(form).collect()
    }
}

#[derive(Clone)]
pub enum Kind<'a> {
    Label(Label<'a>),
    /// Its variable's own, which follows the value before it.
    OwnUnit(Row),
    /// A glyph, or a unit that was typed.
    Solid(&'a Part, Row),
    Value(Shown<'a>),
    LowerHalf,
    /// A glyph that is left out, or the lower half of digits that are plain after all.
    Gone,
}

#[derive(Clone)]
pub struct Piece<'a> {
    pub kind: Kind<'a>,
    pub anchor: Align,
    /// The blank cells before it and its own cells, as they were typed in the first language.
    pub typed_gap: usize,
    pub typed_width: usize,
    /// With none, it is not shown.
    pub width: usize,
    pub column: usize,
    /// The cursor is this many typed cells after its first.
    pub cursor: Option<usize>,
    /// Of the part that it starts.
    pub origin: Option<Origin>,
    pub only_if: Option<&'a Condition>,
}

impl<'a> Piece<'a> {
    fn new(kind: Kind<'a>, typed_width: usize) -> Self {
        Self {
            kind,
            anchor: Align::Left,
            typed_gap: 0,
            typed_width,
            width: 0,
            column: 0,
            cursor: None,
            origin: None,
            only_if: None,
        }
    }

    pub fn is_label(&self) -> bool {
        matches!(self.kind, Kind::Label(_))
    }

    pub fn shown(&self) -> Option<&Shown<'a>> {
        match &self.kind {
            Kind::Value(shown) => Some(shown),
            _ => None,
        }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.kind, Kind::OwnUnit(_) | Kind::Solid(Part::Unit(_), _))
    }

    pub fn has_style(&self, style: Style) -> bool {
        self.shown().is_some_and(|shown| shown.style == style)
    }

    pub fn fills(&self) -> bool {
        self.shown().is_some_and(|shown| shown.value.fills())
    }

    /// The fewest cells in which nothing of it is cut. A lower half takes the width of its digits.
    pub fn least_width(&self) -> usize {
        match &self.kind {
            Kind::Label(label) => label.shown().0.len(),
            Kind::OwnUnit(text) | Kind::Solid(_, text) => text.0.len(),
            Kind::Value(shown) if shown.style.stretches() => self.typed_width.min(NARROWEST_BAR),
            Kind::Value(shown) if shown.has_words() => {
                shown.widest_word(shown.is_short).max(shown.entered_length).max(1)
            }
            Kind::Value(shown) => shown.style.width_for(&shown.variable.holds),
            Kind::LowerHalf | Kind::Gone => 0,
        }
    }

    /// The cells that its short form would save.
    pub fn saving(&self) -> usize {
        match &self.kind {
            Kind::Label(Label {
                text: Spoken {
                    whole,
                    short: Some(short),
                },
                is_short: false,
                ..
            }) => whole.0.len() - short.0.len(),
            Kind::Value(shown) if shown.has_words() && !shown.is_short => {
                shown.widest_word(false) - shown.widest_word(true)
            }
            _ => 0,
        }
    }

    pub fn is_short(&self) -> bool {
        matches!(
            self.kind,
            Kind::Label(Label { is_short: true, .. }) | Kind::Value(Shown { is_short: true, .. })
        )
    }

    /// It then has its least width.
    pub fn set_short(&mut self, takes_short_form: bool) {
        if let Kind::Label(Label { is_short, .. }) | Kind::Value(Shown { is_short, .. }) = &mut self.kind {
            *is_short = takes_short_form;
        }
        self.width = self.least_width();
    }

    pub fn make_digits_plain(&mut self, lack: Lack) {
        if let Kind::Value(shown) = &mut self.kind {
            shown.style = Style::Plain;
            shown.restyled = Some(Concession::PlainDigits(lack));
            self.typed_width = (self.typed_width + 1) / BIG_DIGIT_PITCH;
        }
    }

    /// Returns whether it is a text that stood still.
    pub fn make_text_scroll(&mut self) -> bool {
        match &mut self.kind {
            Kind::Value(shown)
                if shown.style == Style::Plain && shown.variable.holds.is_text() && self.width > NARROWEST_BAR =>
            {
                shown.style = Style::Marquee;
                shown.restyled = Some(Concession::Scrolled {
                    variable: Quote::of(&shown.variable.name),
                });
                self.typed_width = self.typed_width.max(self.width);
                true
            }
            _ => false,
        }
    }

    /// The name of its glyph, and which cell of that it starts with.
    pub fn glyph(&self) -> Option<(&'a str, usize)> {
        match self.kind {
            Kind::Solid(part, _) => part.glyph(),
            _ => None,
        }
    }

    /// Its fallback text is a label like any other.
    pub fn leave_glyph_out(&mut self, voice: Voice<'a>) {
        let fallback = self.glyph().and_then(|(name, part)| voice.fallback(name, part));
        self.kind = fallback.map_or(Kind::Gone, |source| voice.label_kind(source, voice.language));
    }
}

/// One row of the glass.
#[derive(Clone, Default)]
pub struct Strip<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// The blank cells after the pieces of each anchor.
    pub margins: [usize; 3],
    /// Pairs of indexes: a piece of the strip above, and one of this that must stand under it.
    pub links: Vec<(usize, usize)>,
    /// The column of a cursor that belongs to no piece.
    pub cursor: Option<usize>,
}

impl<'a> Voice<'a> {
    fn label_kind(self, source: &'a Row, language: usize) -> Kind<'a> {
        Kind::Label(Label {
            source,
            text: self.label(source, language),
            is_short: false,
        })
    }

    fn value_pieces(self, value: &'a Value) -> Vec<Piece<'a>> {
        let Some(variable) = self.fitter.variable(&value.variable) else {
            return vec![Piece::new(Kind::Gone, 0)];
        };
        let is_entered_text = variable.holds.is_text() && self.fitter.project.is_entered(variable);
        let entered_length = match value.style {
            Style::Plain if is_entered_text => variable.entry.clone().unwrap_or_default().length.into(),
            _ => 0,
        };
        let shown = Shown {
            entered_length,
            value,
            variable,
            style: value.style,
            words: variable.holds.texts().into_iter().map(|word| self.word(word)).collect(),
            is_short: false,
            restyled: None,
        };
        let mut pieces = vec![Piece::new(
            Kind::Value(shown),
            value.typed_width(&variable.holds).max(entered_length),
        )];
        if value.has_unit() && !variable.unit.is_empty() {
            pieces.push(Piece::new(
                Kind::OwnUnit(self.unit(&variable.unit, self.language)),
                variable.unit.0.len(),
            ));
        }
        pieces
    }

    /// With the index of the piece that each part starts with, gaps aside.
    pub fn strip(self, line: &'a Line, language: usize) -> (Strip<'a>, Vec<usize>) {
        let mut strip = Strip::default();
        let mut starts = Vec::new();
        for (anchor, part) in line.anchored_parts() {
            let start = strip.pieces.len();
            let piece = |kind, typed: &Row| Piece::new(kind, typed.0.len());
            match part {
                Part::Gap(blanks) => {
                    strip.margins[anchor as usize] = *blanks;
                    continue;
                }
                Part::Label(text) => strip.pieces.push(piece(self.label_kind(text, language), text)),
                Part::Unit(text) => strip
                    .pieces
                    .push(piece(Kind::Solid(part, self.unit(text, language)), text)),
                Part::Glyph(cells) => strip.pieces.push(piece(Kind::Solid(part, cells.clone()), cells)),
                Part::Value(value) => strip.pieces.extend(self.value_pieces(value)),
                Part::LowerHalf => strip.pieces.push(Piece::new(Kind::LowerHalf, 0)),
            }
            strip.pieces[start].typed_gap = std::mem::take(&mut strip.margins[anchor as usize]);
            for piece in &mut strip.pieces[start..] {
                piece.anchor = anchor;
            }
            starts.push(start);
        }
        if strip.pieces.iter().any(Piece::fills) {
            strip.pack();
        }
        (strip, starts)
    }
}

impl Strip<'_> {
    /// What fills the row leaves nothing for anchors to share out.
    fn pack(&mut self) {
        let mut previous = None;
        for piece in &mut self.pieces {
            if previous
                .replace(piece.anchor)
                .is_some_and(|anchor| anchor != piece.anchor)
            {
                piece.typed_gap = piece.typed_gap.max(1);
            }
            piece.anchor = Align::Left;
        }
    }

    pub fn is_blank(&self) -> bool {
        self.cursor.is_none()
            && self
                .pieces
                .iter()
                .all(|piece| matches!(piece.kind, Kind::Gone) && piece.cursor.is_none())
    }
}
