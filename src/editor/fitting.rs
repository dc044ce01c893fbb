//! Fitting a project, anchors, and layouts by hand.

use super::draft::Draft;
use super::{Selection, Surface};
use crate::chip::CursorStyle;
use crate::error::counted;
use crate::layout::{self, Fitter};
use crate::module::Module;
use crate::project::field::{Align, Field};
use crate::project::grid::ROW_LIMIT;
use crate::project::layouts::{HAND_LAYOUT_LIMIT, HandLayout};
use crate::project::line::{Line, Part, Value};
use crate::project::place::Place;
use crate::project::row::Cell;
use crate::project::screen_design::ScreenDesign;

#[derive(Clone, Copy, Debug)]
pub enum Fitting {
    /// From fixed cells to rows that fit any glass.
    Fit,
    /// Of the selected field, or else of the label or glyph at the caret.
    Anchor(Align),
    /// Under the caret's row. On a full glass it goes on a further page.
    InsertRow,
    RemoveRow,
    /// For the size of the present module.
    LayOutByHand,
    RemoveHandLayout,
}

impl Fitting {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Fit => "fitting the design",
            Self::Anchor(_) => "changing an anchor",
            Self::InsertRow => "inserting a row",
            Self::RemoveRow => "deleting a row",
            Self::LayOutByHand => "laying out by hand",
            Self::RemoveHandLayout => "removing a layout by hand",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        match self {
            Self::Fit => draft.fit(),
            _ if !draft.needs_fitting("anchors, further rows or layouts by hand") => {}
            Self::Anchor(anchor) => draft.set_anchor(anchor),
            Self::InsertRow => draft.insert_row(),
            Self::RemoveRow => draft.remove_row(),
            Self::LayOutByHand => draft.lay_out_by_hand(),
            Self::RemoveHandLayout => {
                let size = draft.size();
                if let Some(layouts) = draft.design_mut().layouts_mut() {
                    layouts.by_hand.retain(|layout| layout.size != size);
                }
            }
        }
    }
}

impl Draft<'_> {
    fn fit(&mut self) {
        let Ok(fitted) = layout::fit(self.project) else { return };
        *self.project = fitted;
        let kept = match self.project.kept.len() {
            0 => String::new(),
            count => format!(
                " On this glass, the cells of {} stay as they were typed.",
                counted(count, "translation")
            ),
        };
        self.say(format!("The design now lays itself out on any module.{kept}"));
    }

    /// The cursor of each screen stays with what it was on.
    pub fn set_module(&mut self, module: &Module) {
        let columns = self.module.columns();
        let fitter = Fitter::new(self.project, module);
        let follow = |design: &ScreenDesign| match design.layouts() {
            Some(layouts) if design.cursor != CursorStyle::None => {
                fitter.follow_cursor(&layouts.rows, columns, design.cursor_at)
            }
            _ => design.cursor_at,
        };
        let cursors: Vec<_> = self.project.screens.iter().map(follow).collect();
        for (design, cursor_at) in self.project.screens.iter_mut().zip(cursors) {
            design.cursor_at = cursor_at;
        }
        self.project.set_module(module);
    }

    /// That of the layout by hand, where this module shows one.
    pub fn set_cursor_place(&mut self, place: Place) {
        let size = self.size();
        let design = self.design_mut();
        match design
            .layouts_mut()
            .and_then(|layouts| layouts.by_hand.iter_mut().find(|layout| layout.size == size))
        {
            Some(layout) => layout.cursor_at = place,
            None => design.cursor_at = place,
        }
    }

    fn set_anchor(&mut self, anchor: Align) {
        let field = self.selection.field.and_then(|index| self.grid().fields.get(index));
        let place = field.map_or(self.selection.caret, Field::place);
        let Some(part) = self.surface.part_at(place) else {
            self.say("Put the caret on the label, glyph or value that is to be anchored.");
            return;
        };
        let spans: Vec<_> = self.surface.spans[place.row]
            .iter()
            .map(|span| span.columns.clone())
            .collect();
        let Some(line) = self.lines_mut().and_then(|lines| lines.get_mut(place.row)) else {
            return;
        };
        if line.values().any(Value::fills) {
            self.say("A bar or a marquee fills this row, so nothing in it can move. Give that a width first.");
            return;
        }
        *line = line.with_anchor(part, anchor, &spans);
        self.follow_row(place.row);
        self.follow_part(place.row, part);
    }

    /// Rows that share a tile or big digits with this one move as it does.
    fn follow_row(&mut self, row: usize) {
        let Some(mut lines) = self.lines_mut().cloned() else {
            return;
        };
        let spans = |row: usize| {
            self.surface.spans[row]
                .iter()
                .map(|span| span.columns.clone())
                .collect::<Vec<_>>()
        };
        let steps = (row..lines.len() - 1)
            .map(|from| (from, from + 1))
            .chain((0..row).rev().map(|to| (to + 1, to)));
        for (from, to) in steps {
            let solid = |row: usize| {
                lines[row]
                    .anchored_parts()
                    .filter(|(_, part)| !part.is_gap())
                    .unzip::<_, _, Vec<_>, Vec<_>>()
            };
            let (anchors, _) = solid(from);
            let links = self.project.links(&solid(from.min(to)).1, &solid(from.max(to)).1);
            for (upper, lower) in links {
                let (leader, follower) = if from < to { (upper, lower) } else { (lower, upper) };
                if lines[to]
                    .anchored_parts()
                    .filter(|(_, part)| !part.is_gap())
                    .nth(follower)
                    .map(|(own, _)| own)
                    != Some(anchors[leader])
                {
                    lines[to] = lines[to].with_anchor(follower, anchors[leader], &spans(to));
                }
            }
        }
        if let Some(own) = self.lines_mut() {
            *own = lines;
        }
    }

    /// The caret goes where the part now is.
    fn follow_part(&mut self, row: usize, part: usize) {
        let surface = Surface::of(self.project, self.design(), self.module);
        if let Some(span) = surface.spans.get(row).and_then(|spans| spans.get(part)) {
            self.selection.caret = Place {
                row,
                column: span.columns.start,
            };
        }
    }

    /// A centred label that is typed on stays centred, and the caret moves with it.
    pub fn keep_centred(&mut self, row: usize) {
        let was_centred = self
            .surface
            .spans
            .get(row)
            .is_some_and(|spans| !spans.is_empty() && spans.iter().all(|span| span.anchor == Align::Centre));
        let Some(typed) = self.grid().rows.get(row).filter(|_| was_centred) else {
            return;
        };
        let start = typed.0.iter().take_while(|cell| **cell == Cell::BLANK).count();
        let parts = Part::of_text(&typed.without_margin());
        let is_one_label = !parts.is_empty() && parts.iter().all(|part| !part.is_gap());
        let is_within_glass = typed.0.len() <= self.surface.columns();
        let has_tiles = parts
            .iter()
            .filter_map(Part::glyph)
            .any(|(name, _)| self.project.glyph(name).is_some_and(|glyph| glyph.extent().cells() > 1));
        let has_values = self.grid().fields.iter().any(|field| field.block().rows.contains(&row));
        if !is_one_label || !is_within_glass || has_tiles || has_values {
            return;
        }
        if let Some(line) = self.lines_mut().and_then(|lines| lines.get_mut(row)) {
            *line = Line::new([Vec::new(), parts, Vec::new()]);
        }
        let surface = Surface::of(self.project, self.design(), self.module);
        let moved_to = surface
            .spans
            .get(row)
            .and_then(|spans| spans.first())
            .map_or(start, |span| span.columns.start);
        if self.selection.caret.row == row {
            self.selection.caret.column = (self.selection.caret.column + moved_to).saturating_sub(start);
        }
    }

    /// The whole row goes to one anchor, with no margin.
    pub fn align_line(&mut self, anchor: Align) {
        let row = self.selection.caret.row;
        let Some(spans) = self.surface.spans.get(row).filter(|spans| !spans.is_empty()) else {
            return;
        };
        let start = spans[0].columns.start;
        let spans: Vec<_> = spans
            .iter()
            .map(|span| span.columns.start - start..span.columns.end - start)
            .collect();
        if let Some(line) = self.lines_mut().and_then(|lines| lines.get_mut(row)) {
            *line = line
                .with_anchor(spans.len() - 1, Align::Left, &spans)
                .with_anchor(0, anchor, &spans)
                .with_anchor(spans.len() - 1, anchor, &spans);
            self.follow_row(row);
            self.follow_part(row, 0);
        }
    }

    /// Whether big digits reach from this row into the next.
    fn has_digits_across(&self, row: usize) -> bool {
        self.grid()
            .fields
            .iter()
            .any(|field| field.row == row && field.height() > 1)
    }

    fn insert_row(&mut self) {
        let caret = self.selection.caret.row;
        let row = (caret + 1 + usize::from(self.has_digits_across(caret))).min(self.surface.free_rows());
        let Some(lines) = self.lines_mut() else { return };
        if lines.len().max(row) >= ROW_LIMIT {
            self.say(format!("A screen has at most {ROW_LIMIT} rows."));
            return;
        }
        lines.resize(lines.len().max(row), Line::default());
        lines.insert(row, Line::default());
        *self.selection = Selection {
            caret: Place { row, column: 0 },
            anchor: None,
            field: None,
            ..*self.selection
        };
    }

    fn remove_row(&mut self) {
        let row = self.selection.caret.row;
        if self.has_digits_across(row) || row.checked_sub(1).is_some_and(|above| self.has_digits_across(above)) {
            self.say("Big digits stand in this row. Remove them first.");
            return;
        }
        self.selection.field = None;
        if let Some(lines) = self.lines_mut().filter(|lines| row < lines.len()) {
            lines.remove(row);
        }
    }

    /// It starts as the rows that the glass has room for, so far as blank ones can go.
    fn lay_out_by_hand(&mut self) {
        let size = self.size();
        let room = self.surface.lines - self.surface.menu.map_or(0, |menu| menu.rows_each);
        let cursor_at = self.design().cursor_at;
        let Some(layouts) = self
            .design_mut()
            .layouts_mut()
            .filter(|layouts| layouts.hand_layout(size).is_none())
        else {
            return;
        };
        if layouts.by_hand.len() == HAND_LAYOUT_LIMIT {
            self.say(format!("A screen has at most {HAND_LAYOUT_LIMIT} layouts by hand."));
            return;
        }
        let mut rows = layouts.rows.clone();
        while let Some(blank) = rows.iter().rposition(Line::is_blank).filter(|_| rows.len() > room) {
            rows.remove(blank);
        }
        layouts.by_hand.push(HandLayout { size, rows, cursor_at });
        self.say(format!(
            "What you type now is for {size} only. Other sizes stay automatic."
        ));
    }
}
