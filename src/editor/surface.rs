//! A screen as cells to type on.
//!
//! Fixed cells are their own surface. A fitted screen's rows are set out for the module, and those that an edit
//! changes are read back.

use crate::layout::{Fitter, Span, Typed};
use crate::module::Module;
use crate::project::Project;
use crate::project::anchors::{Anchoring, TypedRow};
use crate::project::behaviour::MenuLayout;
use crate::project::field::{Align, Field};
use crate::project::grid::Grid;
use crate::project::layouts::{GlassSize, Layouts};
use crate::project::line::Line;
use crate::project::place::{Block, Place};
use crate::project::row::Cell;
use crate::project::screen_design::{Content, ScreenDesign};

#[derive(Clone, Debug, Default)]
pub struct Surface {
    pub grid: Grid,
    /// A fitted screen may have more rows than the glass has lines.
    pub last: Place,
    pub lines: usize,
    pub menu: Option<MenuLayout>,
    /// For each row of a fitted screen, its parts.
    pub spans: Vec<Vec<Span>>,
}

impl Surface {
    pub fn of(project: &Project, design: &ScreenDesign, module: &Module) -> Self {
        let (lines, columns) = (design.line_count(module), module.columns());
        let last = Place {
            row: lines - 1,
            column: columns - 1,
        };
        match &design.content {
            Content::Fixed(grid) => Self {
                grid: grid.clone(),
                last,
                lines,
                menu: design
                    .shown_menu()
                    .map(|menu| menu.layout(menu.first_row, lines, columns)),
                spans: Vec::new(),
            },
            Content::Fitted(layouts) => {
                let own = Self::of_rows(&Fitter::new(project, module), layouts, GlassSize::of(module));
                let rows = own.spans.len();
                let menu = design.shown_menu().map(|menu| MenuLayout {
                    first_row: rows,
                    ..menu.layout(rows, lines, columns)
                });
                let height = rows + menu.map_or(0, |menu| menu.rows_each);
                Self {
                    last: Place {
                        row: height.max(lines) - 1,
                        ..last
                    },
                    lines,
                    menu,
                    ..own
                }
            }
        }
    }

    /// The rows that a fitted screen has for a size, with no regard to its menu.
    pub fn of_rows(fitter: &Fitter, layouts: &Layouts, size: GlassSize) -> Self {
        let Typed { mut grid, spans } = fitter.as_typed(layouts.rows_for(size), size.columns);
        grid.fields = layouts.in_export_order(grid.fields, |field| &field.variable);
        let last = Place {
            row: spans.len().saturating_sub(1),
            column: size.columns - 1,
        };
        Self {
            grid,
            last,
            lines: spans.len(),
            menu: None,
            spans,
        }
    }

    pub fn columns(&self) -> usize {
        self.last.column + 1
    }

    /// The rows that its menu leaves to text and fields.
    pub fn free_rows(&self) -> usize {
        self.menu.map_or(self.last.row + 1, |menu| menu.first_row)
    }

    /// Whole rows of a fitted screen include what does not fit this glass as it is typed.
    pub fn with_overhang(&self, block: Block) -> Block {
        if self.spans.is_empty() || block.columns != (0..=self.last.column) {
            return block;
        }
        let spans = self.spans.iter().take(block.rows.end() + 1).skip(*block.rows.start());
        let end = spans
            .flatten()
            .map(|span| span.columns.end)
            .fold(self.columns(), usize::max);
        Block {
            columns: 0..=end - 1,
            ..block
        }
    }

    /// The index of the part that is at a place or just before it.
    pub fn part_at(&self, place: Place) -> Option<usize> {
        let spans = self.spans.get(place.row)?;
        let at = |column: usize| spans.iter().position(|span| span.columns.contains(&column));
        at(place.column).or_else(|| at(place.column.checked_sub(1)?))
    }

    /// `design` with these very cells, from the row `top` down.
    pub fn as_fixed(&self, design: &ScreenDesign, top: usize, cursor_at: Place) -> ScreenDesign {
        let raised = |field: &Field| {
            Some(Field {
                row: field.row.checked_sub(top)?,
                ..field.clone()
            })
        };
        let grid = Grid {
            rows: self.grid.rows.iter().skip(top).cloned().collect(),
            fields: self.grid.fields.iter().filter_map(raised).collect(),
        };
        let menu = design.menu.clone().zip(self.menu).and_then(|(mut menu, layout)| {
            menu.first_row = layout.first_row.saturating_sub(top);
            (menu.first_row + layout.rows_each <= self.lines).then_some(menu)
        });
        ScreenDesign {
            content: Content::Fixed(grid),
            menu,
            cursor_at: Place {
                row: cursor_at.row.checked_sub(top).unwrap_or(usize::MAX),
                ..cursor_at
            },
            ..design.clone()
        }
    }

    /// Changes `rows` to what `edited` has, where that differs from this surface.
    pub fn read_back(&self, project: &Project, edited: &Grid, rows: &mut Vec<Line>) {
        let columns = self.columns();
        let height = rows.len().max(edited.height());
        let read = |grid| {
            let mut typed = project.read_rows(grid, columns);
            typed.resize(height, TypedRow::default());
            let inferred = project.infer_anchors(&typed, columns);
            typed.into_iter().zip(inferred)
        };
        rows.resize(height, Line::default());
        for (row, (before, (typed, inferred))) in read(&self.grid).zip(read(edited)).enumerate() {
            if before.0 != typed || before.1 != inferred {
                let spans = self.spans.get(row).map_or(&[][..], Vec::as_slice);
                let anchoring = carried_over(spans, &before, &typed, columns).unwrap_or(inferred);
                rows[row] = typed.anchored(&anchoring, columns);
            }
        }
    }
}

/// Whether anything but a blank lies under a field.
pub fn has_collision(grid: &Grid) -> bool {
    grid.fields.iter().enumerate().any(|(index, field)| {
        let mut places = field.block().places().filter(|&place| field.covers(place));
        places.any(|place| {
            *grid.cell(place) != Cell::BLANK || grid.fields[..index].iter().any(|other| other.covers(place))
        })
    })
}

/// The anchors that a row had, for its new parts: if they had been chosen, or if what was at the right still is.
fn carried_over(
    spans: &[Span],
    (before, was_inferred): &(TypedRow, Anchoring),
    typed: &TypedRow,
    columns: usize,
) -> Option<Anchoring> {
    let extent = |anchor: Align| {
        let mut own = spans.iter().filter(|span| span.anchor == anchor);
        let first = own.next()?;
        Some(first.columns.start..own.next_back().unwrap_or(first).columns.end)
    };
    let overlapping = |old: std::ops::Range<usize>| {
        let mut own = typed
            .0
            .iter()
            .map(|(span, _)| span)
            .filter(|span| span.start < old.end && old.start < span.end);
        let first = own.next()?;
        Some(first.start..own.next_back().unwrap_or(first).end)
    };
    let were_chosen = spans
        .iter()
        .any(|span| span.anchor != was_inferred.anchor_at(span.columns.start));
    let right = extent(Align::Right);
    let from = |row: &TypedRow, start: usize| {
        row.0
            .iter()
            .filter(|(span, _)| span.end > start)
            .cloned()
            .collect::<Vec<_>>()
    };
    let keeps_its_right = right
        .as_ref()
        .is_some_and(|right| from(before, right.start) == from(typed, right.start));
    let anchoring = Anchoring {
        centre: extent(Align::Centre).and_then(overlapping),
        right_from: right
            .and_then(|right| overlapping(right.start..usize::MAX))
            .map(|right| right.start),
    };
    // Parts of different anchors are always a cell apart, so two that touch must share one.
    let parts_touch = typed.0.windows(2).any(|pair| {
        pair[0].0.end == pair[1].0.start && anchoring.anchor_at(pair[0].0.start) != anchoring.anchor_at(pair[1].0.start)
    });
    let overhangs = |row: &TypedRow| row.0.last().is_some_and(|(span, _)| span.end > columns);
    let moves_nothing = !parts_touch && (!overhangs(typed) || overhangs(before) || keeps_its_right);
    ((were_chosen || keeps_its_right) && moves_nothing).then_some(anchoring)
}
