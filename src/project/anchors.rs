//! Reads rows as they were typed on a glass, and infers what is anchored where.

use std::ops::Range;

use super::Project;
use super::field::{Align, Field};
use super::grid::{Grid, ROW_LIMIT};
use super::line::{Line, NARROWEST_BAR, Part, Token, Value, Width};
use super::row::{Cell, Row};

/// This many blank cells part what stays at the right from the rest.
const PARTING_GAP: usize = 2;

/// Which columns of a row belong to the centre, and which to the right.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Anchoring {
    pub centre: Option<Range<usize>>,
    pub right_from: Option<usize>,
}

impl Anchoring {
    /// `spans` are the columns of everything on a row, or on rows that belong together.
    fn inferred(mut spans: Vec<Range<usize>>, columns: usize) -> Self {
        spans.sort_by_key(|span| span.start);
        let start = spans.first().map_or(0, |span| span.start);
        let mut end = 0;
        let mut after_last_gap = None;
        for span in &spans {
            if span.start >= end + PARTING_GAP {
                after_last_gap = Some(span.start);
            }
            end = end.max(span.end);
        }
        // A row that touches an edge was typed from there, whatever its margins.
        let is_centred = start > 0 && end < columns && start.abs_diff(columns - end) <= 1;
        Self {
            centre: is_centred.then_some(start..end),
            right_from: after_last_gap.filter(|_| end == columns),
        }
    }

    pub fn anchor_at(&self, column: usize) -> Align {
        if self.right_from.is_some_and(|from| column >= from) {
            Align::Right
        } else if self.centre.as_ref().is_some_and(|centre| column >= centre.start) {
            Align::Centre
        } else {
            Align::Left
        }
    }
}

/// A row's parts in the columns where they were typed. It has no gaps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TypedRow(pub Vec<(Range<usize>, Part)>);

impl TypedRow {
    /// One part after another, from the first column. `field_width` is asked for each value and lower half.
    fn of(parts: Vec<Part>, mut field_width: impl FnMut(&Part) -> usize) -> Self {
        let mut row = Self::default();
        let mut column = 0;
        for part in parts {
            let width = match &part {
                Part::Gap(cells) => *cells,
                Part::Label(text) | Part::Unit(text) | Part::Glyph(text) => text.0.len(),
                Part::Value(_) | Part::LowerHalf => field_width(&part),
            };
            if !part.is_gap() {
                row.0.push((column..column + width, part));
            }
            column += width;
        }
        row
    }

    /// A text with no fields in it.
    pub fn of_text(text: &Row) -> Self {
        Self::of(Part::of_text(text), |_| 0)
    }

    /// A label's first word becomes a unit if `is_unit` knows it, as if a field stood before it.
    pub fn with_units(self, is_unit: impl Fn(&Row) -> bool) -> Self {
        let mut row = Self::default();
        for (span, part) in self.0 {
            let cells = part.text().map_or(&[][..], |text| &text.0);
            let word = Row(cells.iter().take_while(|&cell| *cell != Cell::BLANK).cloned().collect());
            if span.start == 0 || !is_unit(&word) {
                row.0.push((span, part));
                continue;
            }
            let end = span.start + word.0.len();
            let rest = cells
                .get(word.0.len() + 1..)
                .map(|rest| (end + 1..span.end, Part::Label(Row(rest.to_vec()))));
            row.0.push((span.start..end, Part::Unit(word)));
            row.0.extend(rest);
        }
        row
    }

    pub fn parts(&self) -> Vec<&Part> {
        self.0.iter().map(|(_, part)| part).collect()
    }

    fn fills(&self) -> bool {
        self.0.iter().any(|(_, part)| part.value().is_some_and(Value::fills))
    }

    /// Margins keep every part in its columns.
    pub fn anchored(&self, anchoring: &Anchoring, columns: usize) -> Line {
        let mut groups: [Vec<Part>; 3] = Default::default();
        let centre = anchoring.centre.clone().unwrap_or_default();
        let right_margin = columns.saturating_sub(centre.end);
        // A centred group with an odd cell to spare leaves it on its right.
        let padded_start = centre.start - centre.start.saturating_sub(right_margin);
        let padded_end = centre.end + right_margin.saturating_sub(centre.start + 1);
        let mut ends = [0, padded_start, usize::MAX];
        for (span, part) in &self.0 {
            let anchor = anchoring.anchor_at(span.start) as usize;
            if span.start > ends[anchor] {
                groups[anchor].push(Part::Gap(span.start - ends[anchor]));
            }
            groups[anchor].push(part.clone());
            ends[anchor] = span.end;
        }
        for (anchor, edge) in [(Align::Centre, padded_end), (Align::Right, columns)] {
            if edge > ends[anchor as usize] {
                groups[anchor as usize].push(Part::Gap(edge - ends[anchor as usize]));
            }
        }
        Line::new(groups)
    }
}

impl Project {
    /// Pairs of indexes: a part of `above`, and the part of `below` that continues its tile or its big digits.
    /// No two pairs cross.
    pub fn links(&self, above: &[&Part], below: &[&Part]) -> Vec<(usize, usize)> {
        let continues = |upper: &Part, lower: &Part| match (upper.glyph(), lower.glyph()) {
            (Some((name, part)), Some((lower_name, lower_part))) if name == lower_name && lower_part > part => self
                .glyph(name)
                .is_some_and(|glyph| lower_part == part + glyph.extent().columns),
            _ => upper.is_big_digits() && *lower == Part::LowerHalf,
        };
        let mut links = Vec::new();
        let mut from = 0;
        for (lower, part) in below.iter().enumerate() {
            if let Some(upper) = (from..above.len()).find(|&upper| continues(above[upper], part)) {
                links.push((upper, lower));
                from = upper + 1;
            }
        }
        links
    }

    /// The cells that a value and its unit take as they are typed.
    fn typed_span(&self, value: &Value) -> [usize; 2] {
        self.variable(&value.variable).map_or([0, 0], |variable| {
            let unit = if value.has_unit() { variable.unit.0.len() } else { 0 };
            [value.typed_width(&variable.holds), unit]
        })
    }

    /// Each row's parts one after another, from its first column.
    pub fn typed_rows(&self, rows: Vec<Vec<Part>>) -> Vec<TypedRow> {
        let mut big_digits_above = Vec::new();
        let mut typed_rows = Vec::new();
        for parts in rows {
            let mut lower_halves = std::mem::take(&mut big_digits_above).into_iter();
            typed_rows.push(TypedRow::of(parts, |part| {
                let Some(value) = part.value() else {
                    return lower_halves.next().unwrap_or(0);
                };
                let [digits, unit] = self.typed_span(value);
                big_digits_above.extend(part.is_big_digits().then_some(digits));
                digits + unit
            }));
        }
        typed_rows
    }

    /// For each row. Rows that share a tile or big digits are judged as one.
    pub fn infer_anchors(&self, rows: &[TypedRow], columns: usize) -> Vec<Anchoring> {
        let bands = rows.chunk_by(|above, below| !self.links(&above.parts(), &below.parts()).is_empty());
        let mut anchorings = Vec::new();
        for band in bands {
            let spans = band.iter().flat_map(|row| &row.0).map(|(span, _)| span.clone());
            let anchoring = if band.iter().any(TypedRow::fills) {
                Anchoring::default()
            } else {
                Anchoring::inferred(spans.collect(), columns)
            };
            anchorings.extend(std::iter::repeat_n(anchoring, band.len()));
        }
        anchorings
    }

    fn value_of(&self, field: &Field, columns: usize) -> Option<Value> {
        let variable = self.variable(&field.variable)?;
        let mut value = Value {
            style: field.style,
            leading_zeros: field.leading_zeros,
            shows_unit: !field.unit.0.is_empty() || variable.unit.0.is_empty() || field.style.stretches(),
            ..Value::of(&field.variable)
        };
        value.align = Some(field.align).filter(|&align| align != value.usual_align(&variable.holds));
        let fills = field.style.stretches() && (field.fills || field.column + field.width == columns);
        // Firmware may set a longer text than the sample, so a text keeps the width that it was given.
        let is_usual = field.width <= field.style.width_for(&variable.holds) && !variable.holds.is_text();
        value.width = if fills && field.width < NARROWEST_BAR {
            Width::AtLeast(field.width)
        } else if fills || (is_usual && !field.style.stretches()) {
            Width::Usual
        } else {
            Width::Cells(field.width)
        };
        Some(value)
    }

    /// Text under a field is left out. A field that lies on another is put after it.
    fn read_row(&self, grid: &Grid, row: usize, columns: usize) -> TypedRow {
        let is_here = |field: &&Field| (field.row..field.row + field.height()).contains(&row);
        let mut fields: Vec<_> = grid.fields.iter().filter(is_here).collect();
        fields.sort_by_key(|field| field.column);
        let cells = grid.rows.get(row).map_or(&[][..], |cells| &cells.0);
        let text = |columns: Range<usize>| {
            columns.map(|column| Token::Cell(cells.get(column).cloned().unwrap_or(Cell::BLANK)))
        };
        let mut tokens = Vec::new();
        let mut field_widths = Vec::new();
        let mut column = 0;
        for field in fields {
            let Some(value) = self.value_of(field, columns) else {
                continue;
            };
            tokens.extend(text(column..field.column));
            let is_upper = field.row == row;
            tokens.push(if is_upper {
                Token::Value(value)
            } else {
                Token::LowerHalf
            });
            let width = if is_upper { field.span() } else { field.width };
            field_widths.push(width);
            column = column.max(field.column + width);
        }
        tokens.extend(text(column..cells.len()));
        let mut field_widths = field_widths.into_iter();
        TypedRow::of(Part::read(tokens), |_| field_widths.next().unwrap_or(0))
    }

    pub fn read_rows(&self, grid: &Grid, columns: usize) -> Vec<TypedRow> {
        (0..grid.height().min(ROW_LIMIT))
            .map(|row| self.read_row(grid, row, columns))
            .collect()
    }

    /// What was typed on a glass of so many columns, with the anchors that its places suggest.
    pub fn read_grid(&self, grid: &Grid, columns: usize) -> Vec<Line> {
        let rows = self.read_rows(grid, columns);
        let anchorings = self.infer_anchors(&rows, columns);
        rows.iter()
            .zip(&anchorings)
            .map(|(row, anchoring)| row.anchored(anchoring, columns))
            .collect()
    }
}
