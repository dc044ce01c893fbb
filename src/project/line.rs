//! A row of a screen that fits any glass: labels, glyphs and values, anchored at the left, the centre or the right.

use std::ops::Range;

use super::field::{Align, Field, Style};
use super::row::{Cell, Row};
use super::variable::Holds;

/// A bar or a marquee gives way to labels down to this many cells.
pub const NARROWEST_BAR: usize = 4;
/// A sign before a value, such as a currency's, is no longer than this.
const LONGEST_PREFIX: usize = 2;
/// A longer word is a label even if it touches a value.
const LONGEST_UNIT: usize = 8;
const LETTERS_OF_A_UNIT: usize = 5;

/// The cells that a value is given, without its unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Width {
    /// As many as its widest value. A bar or a marquee takes what the row has to spare.
    #[default]
    Usual,
    /// Where there is room.
    Cells(usize),
    /// And what the row has to spare.
    AtLeast(usize),
}

/// A variable, as one row shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub variable: String,
    pub style: Style,
    pub width: Width,
    /// Within its cells. `None` is right for a number, and left for the rest.
    pub align: Option<Align>,
    pub leading_zeros: bool,
    pub shows_unit: bool,
}

impl Value {
    pub fn of(variable: &str) -> Self {
        Self {
            variable: variable.into(),
            style: Style::Plain,
            width: Width::Usual,
            align: None,
            leading_zeros: false,
            shows_unit: true,
        }
    }

    /// Whether it takes what its row has to spare.
    pub fn fills(&self) -> bool {
        match self.width {
            Width::Usual => self.style.stretches(),
            Width::Cells(_) => false,
            Width::AtLeast(_) => true,
        }
    }

    /// The cells that it has where there is room, before it takes any that are spare.
    pub fn typed_width(&self, holds: &Holds) -> usize {
        let needed = self.style.width_for(holds);
        match self.width {
            Width::Usual if self.style.stretches() => NARROWEST_BAR,
            Width::Usual => needed,
            Width::Cells(cells) | Width::AtLeast(cells) => cells.max(needed),
        }
    }

    pub fn usual_align(&self, holds: &Holds) -> Align {
        if self.style == Style::Plain && matches!(holds, Holds::Number(_)) {
            Align::Right
        } else {
            Align::Left
        }
    }

    /// A bar and a marquee show none.
    pub fn has_unit(&self) -> bool {
        self.shows_unit && !self.style.stretches()
    }

    /// At the first cell of the glass.
    pub fn as_field(&self, holds: &Holds) -> Field {
        Field {
            style: self.style,
            align: self.align.unwrap_or(self.usual_align(holds)),
            leading_zeros: self.leading_zeros,
            fills: self.fills(),
            ..Field::new(&self.variable, self.typed_width(holds))
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    /// So many blank cells.
    Gap(usize),
    /// Words with single blanks between them. It is translated, and gives way where there is no room.
    Label(Row),
    /// Characters that touch a value. They are translated, and never cut.
    Unit(Row),
    /// A glyph, or the cells of a tile that are on this row.
    Glyph(Row),
    Value(Value),
    /// The lower half of big digits that stand in the row above.
    LowerHalf,
}

/// What a row is typed as, before it is read as parts.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Cell(Cell),
    Value(Value),
    LowerHalf,
}

impl Token {
    pub fn is_big_digits(&self) -> bool {
        matches!(self, Self::Value(value) if value.style == Style::BigDigits)
    }
}

impl Part {
    pub fn is_gap(&self) -> bool {
        matches!(self, Self::Gap(_))
    }

    /// What a translator gets of it.
    pub fn text(&self) -> Option<&Row> {
        match self {
            Self::Label(text) | Self::Unit(text) => Some(text),
            _ => None,
        }
    }

    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }

    pub fn is_big_digits(&self) -> bool {
        self.value().is_some_and(|value| value.style == Style::BigDigits)
    }

    /// The name of its glyph, and which cell of that it starts with.
    pub fn glyph(&self) -> Option<(&str, usize)> {
        match self {
            Self::Glyph(Row(cells)) => cells.first()?.glyph(),
            _ => None,
        }
    }

    fn takes_a_unit(&self) -> bool {
        *self == Self::LowerHalf || self.value().is_some_and(|value| !value.style.stretches())
    }

    pub fn tokens(&self) -> Vec<Token> {
        match self {
            Self::Gap(cells) => vec![Token::Cell(Cell::BLANK); *cells],
            Self::Label(text) | Self::Unit(text) | Self::Glyph(text) => {
                text.0.iter().cloned().map(Token::Cell).collect()
            }
            Self::Value(value) => vec![Token::Value(value.clone())],
            Self::LowerHalf => vec![Token::LowerHalf],
        }
    }

    pub fn read(tokens: impl IntoIterator<Item = Token>) -> Vec<Self> {
        let mut parts = Vec::new();
        for token in tokens {
            match token {
                Token::Cell(cell) => push_cell(&mut parts, cell),
                Token::LowerHalf => parts.push(Self::LowerHalf),
                Token::Value(value) => {
                    if !value.style.stretches() {
                        split_off_prefix(&mut parts);
                    }
                    parts.push(Self::Value(value));
                }
            }
        }
        parts
    }

    pub fn of_text(text: &Row) -> Vec<Self> {
        Self::read(text.0.iter().cloned().map(Token::Cell))
    }
}

fn push_cell(parts: &mut Vec<Part>, cell: Cell) {
    if cell == Cell::BLANK {
        match parts.last_mut() {
            Some(Part::Gap(cells)) => *cells += 1,
            _ => parts.push(Part::Gap(1)),
        }
    } else if let Some((name, part)) = cell.glyph() {
        let follows = |cells: &[Cell]| cells.last().and_then(Cell::glyph) == Some((name, part.wrapping_sub(1)));
        match parts.last_mut() {
            Some(Part::Glyph(Row(cells))) if follows(cells) => cells.push(cell),
            _ => parts.push(Part::Glyph(Row(vec![cell]))),
        }
    } else {
        match &mut parts[..] {
            [.., Part::Label(Row(cells))] => cells.push(cell),
            [.., Part::Unit(Row(cells))] => {
                cells.push(cell);
                if cells.len() > LONGEST_UNIT
                    || cells.iter().filter(|cell| cell.is_letter()).count() > LETTERS_OF_A_UNIT
                {
                    let word = Part::Label(Row(std::mem::take(cells)));
                    parts.pop();
                    parts.push(word);
                }
            }
            [.., Part::Label(Row(cells)), Part::Gap(1)] => {
                cells.extend([Cell::BLANK, cell]);
                parts.pop();
            }
            [.., last] if last.takes_a_unit() => parts.push(Part::Unit(Row(vec![cell]))),
            _ => parts.push(Part::Label(Row(vec![cell]))),
        }
    }
}

/// The sign that ends `Price $` belongs to the value that it touches.
fn split_off_prefix(parts: &mut Vec<Part>) {
    let Some(Part::Label(Row(cells))) = parts.last_mut() else {
        return;
    };
    let start = cells
        .iter()
        .rposition(|cell| *cell == Cell::BLANK)
        .map_or(0, |blank| blank + 1);
    if cells.len() - start > LONGEST_PREFIX || cells[start..].iter().any(Cell::is_letter) {
        return;
    }
    let prefix = Row(cells.split_off(start));
    if cells.pop().is_some() {
        parts.push(Part::Gap(1));
    } else {
        parts.pop();
    }
    parts.push(Part::Unit(prefix));
}

/// Gaps at the outer ends of a group are its margins.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    /// In the order of [`Align`].
    groups: [Vec<Part>; 3],
}

impl Line {
    pub fn new(mut groups: [Vec<Part>; 3]) -> Self {
        let [left, _, right] = &mut groups;
        left.pop_if(|part| part.is_gap());
        if right.first().is_some_and(Part::is_gap) {
            right.remove(0);
        }
        for group in groups.iter_mut().filter(|group| group.iter().all(Part::is_gap)) {
            group.clear();
        }
        Self { groups }
    }

    pub fn left(parts: Vec<Part>) -> Self {
        Self::new([parts, Vec::new(), Vec::new()])
    }

    pub fn centred(text: &str) -> Self {
        Self::new([Vec::new(), Part::of_text(&Row::plain(text)), Vec::new()])
    }

    pub fn of_text(text: &Row) -> Self {
        Self::left(Part::of_text(text))
    }

    pub fn group(&self, anchor: Align) -> &[Part] {
        &self.groups[anchor as usize]
    }

    /// From left to right.
    pub fn parts(&self) -> impl Iterator<Item = &Part> + Clone {
        self.groups.iter().flatten()
    }

    pub fn anchored_parts(&self) -> impl Iterator<Item = (Align, &Part)> {
        let anchors = [Align::Left, Align::Centre, Align::Right];
        anchors
            .into_iter()
            .flat_map(|anchor| self.group(anchor).iter().map(move |part| (anchor, part)))
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.parts().filter_map(Part::value)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.groups.iter_mut().flatten().filter_map(|part| match part {
            Part::Value(value) => Some(value),
            _ => None,
        })
    }

    pub fn is_blank(&self) -> bool {
        self.groups.iter().all(Vec::is_empty)
    }

    /// Whether it has blank cells that an anchor could be inferred from.
    pub fn has_margin_or_gap(&self) -> bool {
        self.parts().next().is_some_and(Part::is_gap) || self.parts().any(|part| matches!(part, Part::Gap(2..)))
    }

    /// A row with nothing but the lower halves of this one's big digits.
    fn lower_halves(&self) -> Self {
        let halves = |group: &Vec<Part>| {
            group
                .iter()
                .filter(|part| part.is_big_digits())
                .map(|_| Part::LowerHalf)
                .collect()
        };
        Self::new(self.groups.each_ref().map(halves))
    }

    /// Big digits whose lower half was left out take a blank row under them, or get a row of their own.
    /// Each row comes with something that a new row takes from the one above it.
    pub fn add_lower_halves<T: Copy>(rows: &mut Vec<(Self, T)>) {
        for index in (0..rows.len()).rev() {
            let below = rows.get(index + 1).map(|(line, _)| line);
            let has_lower_half = below.is_some_and(|below| below.parts().any(|part| *part == Part::LowerHalf));
            let (line, with) = &rows[index];
            if line.parts().any(Part::is_big_digits) && !has_lower_half {
                let taken = usize::from(below.is_some_and(Self::is_blank));
                let lower = (line.lower_halves(), *with);
                rows.splice(index + 1..index + 1 + taken, [lower]);
            }
        }
    }

    /// Lets `change` alter what each group is typed as, and reads it again.
    pub fn retype(&mut self, mut change: impl FnMut(&mut Vec<Token>)) {
        *self = Self::new(std::mem::take(&mut self.groups).map(|group| {
            let mut tokens = group.iter().flat_map(Part::tokens).collect();
            change(&mut tokens);
            Part::read(tokens)
        }));
    }

    /// Gives the part with this index, counted without gaps, another anchor.
    /// Parts that would then be on the wrong side of it go along. At the left, each keeps the columns of its span.
    pub fn with_anchor(&self, index: usize, anchor: Align, spans: &[Range<usize>]) -> Self {
        let mut groups: [Vec<Part>; 3] = Default::default();
        let mut end = 0;
        let solid = self.anchored_parts().filter(|(_, part)| !part.is_gap());
        for (own_index, ((own, part), span)) in solid.zip(spans).enumerate() {
            let new = match own_index.cmp(&index) {
                std::cmp::Ordering::Less => own.min(anchor),
                std::cmp::Ordering::Equal => anchor,
                std::cmp::Ordering::Greater => own.max(anchor),
            };
            let group = &mut groups[new as usize];
            let gap = span.start.saturating_sub(end);
            if gap > 0 && (new == Align::Left || !group.is_empty()) {
                group.push(Part::Gap(gap));
            }
            group.push(part.clone());
            end = span.end;
        }
        let mut line = Self::new(groups);
        line.retype(|_| {});
        line
    }
}
