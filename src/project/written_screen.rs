//! A screen as a project file has it.

use serde::{Deserialize, Serialize};

use super::behaviour::{Alarm, Keys, Menu, TimeOut};
use super::checks::{Flaw, needs_format_3, read_each, require, size_limit, titled};
use super::condition::Conditional;
use super::field::Field;
use super::grid::{Grid, ROW_LIMIT};
use super::is_default;
use super::layouts::{GlassSize, HAND_LAYOUT_LIMIT, HandLayout, Layouts};
use super::line::Line;
use super::place::Place;
use super::row::Row;
use super::screen_design::{Content, ScreenDesign, USUAL_SECONDS, USUAL_STEP_MS};
use super::written_row::WrittenRow;
use super::{Project, SCREEN_LIMIT};
use crate::chip::{CursorStyle, LineLayout};
use crate::files::ron_place::Step;
use crate::font::Rom;

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_usual_seconds(seconds: &f32) -> bool {
    *seconds == USUAL_SECONDS
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_usual_step(step_ms: &u32) -> bool {
    *step_ms == USUAL_STEP_MS
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "HandLayout")]
struct WrittenLayout {
    size: GlassSize,
    #[serde(default)]
    rows: Vec<WrittenRow>,
    #[serde(default, skip_serializing_if = "is_default")]
    cursor_at: Place,
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "ScreenDesign")]
pub struct WrittenScreen {
    name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rows: Vec<WrittenRow>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fields: Vec<Field>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    by_hand: Vec<WrittenLayout>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    export_order: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conditional: Vec<Conditional>,
    #[serde(skip_serializing_if = "Option::is_none")]
    menu: Option<Menu>,
    #[serde(skip_serializing_if = "is_default")]
    keys: Keys,
    #[serde(skip_serializing_if = "Option::is_none")]
    time_out: Option<TimeOut>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    alarms: Vec<Alarm>,
    #[serde(skip_serializing_if = "is_default")]
    cursor: CursorStyle,
    #[serde(skip_serializing_if = "is_default")]
    cursor_at: Place,
    #[serde(skip_serializing_if = "is_usual_seconds")]
    seconds: f32,
    #[serde(skip_serializing_if = "is_usual_step")]
    step_ms: u32,
    #[serde(skip_serializing_if = "is_default")]
    layout: LineLayout,
    #[serde(skip_serializing_if = "is_default")]
    top_view: bool,
    #[serde(skip_serializing_if = "is_default")]
    rom: Option<Rom>,
}

impl Default for WrittenScreen {
    fn default() -> Self {
        Self::of(&ScreenDesign::default())
    }
}

impl WrittenScreen {
    pub fn of(design: &ScreenDesign) -> Self {
        let written = |rows: &[Line]| rows.iter().map(WrittenRow::from).collect();
        let written_layout = |layout: &HandLayout| WrittenLayout {
            size: layout.size,
            rows: written(&layout.rows),
            cursor_at: layout.cursor_at,
        };
        let layouts = design.layouts();
        Self {
            name: design.name.clone(),
            rows: match &design.content {
                Content::Fixed(grid) => grid.rows.iter().map(|row| WrittenRow::Text(row.to_string())).collect(),
                Content::Fitted(layouts) => written(&layouts.rows),
            },
            fields: design.grid().map(|grid| grid.fields.clone()).unwrap_or_default(),
            by_hand: layouts
                .iter()
                .flat_map(|layouts| &layouts.by_hand)
                .map(written_layout)
                .collect(),
            export_order: layouts.map(|layouts| layouts.export_order.clone()).unwrap_or_default(),
            conditional: design.conditional.clone(),
            menu: design.menu.clone(),
            keys: design.keys.clone(),
            time_out: design.time_out.clone(),
            alarms: design.alarms.clone(),
            cursor: design.cursor,
            cursor_at: design.cursor_at,
            seconds: design.seconds,
            step_ms: design.step_ms,
            layout: design.layout,
            top_view: design.top_view,
            rom: design.rom,
        }
    }

    fn grid(&mut self) -> Result<Grid, Flaw> {
        require(self.by_hand.is_empty(), "by_hand", needs_format_3("a layout by hand"))?;
        require(
            self.export_order.is_empty(),
            "export_order",
            needs_format_3("an export order"),
        )?;
        require(
            self.conditional.is_empty(),
            "conditional",
            needs_format_3("a label under a condition"),
        )?;
        let mut rows = Vec::new();
        for row in std::mem::take(&mut self.rows) {
            match row {
                WrittenRow::Text(text) => rows.push(Row::from(text)),
                WrittenRow::Fields(_) => require(false, "rows", needs_format_3("a row with anchors"))?,
            }
        }
        Ok(Grid {
            rows,
            fields: std::mem::take(&mut self.fields),
        })
    }

    fn layouts(&mut self, project: &Project, columns: usize) -> Result<Layouts, Flaw> {
        let no_fields = "format 3 has each value in its row, as {$name}; for a file with fields, keep `version: 2` and \
                         fit it with `lcdsim fit`";
        require(self.fields.is_empty(), "fields", no_fields)?;
        let too_many = format!("more layouts than the limit of {HAND_LAYOUT_LIMIT}");
        require(self.by_hand.len() <= HAND_LAYOUT_LIMIT, "by_hand", too_many)?;
        let mut rows = read_rows(&self.rows, project, columns)?;
        if let Some(menu) = &mut self.menu {
            let title_rows = std::mem::take(&mut menu.first_row).min(ROW_LIMIT);
            rows.resize(rows.len().max(title_rows), Line::default());
        }
        let read_layout = |layout: &WrittenLayout| {
            Ok(HandLayout {
                size: layout.size,
                rows: read_rows(&layout.rows, project, layout.size.columns)?,
                cursor_at: layout.cursor_at,
            })
        };
        Ok(Layouts {
            rows,
            by_hand: read_each(
                "by_hand",
                &self.by_hand,
                |layout| format!("the layout for {}", layout.size),
                read_layout,
            )?,
            export_order: std::mem::take(&mut self.export_order),
        })
    }

    fn read(mut self, project: &Project, columns: usize) -> Result<ScreenDesign, Flaw> {
        let content = if project.is_fitted() {
            Content::Fitted(self.layouts(project, columns)?)
        } else {
            Content::Fixed(self.grid()?)
        };
        Ok(ScreenDesign {
            name: self.name,
            content,
            conditional: self.conditional,
            menu: self.menu,
            keys: self.keys,
            time_out: self.time_out,
            alarms: self.alarms,
            cursor: self.cursor,
            cursor_at: self.cursor_at,
            seconds: self.seconds,
            step_ms: self.step_ms,
            layout: self.layout,
            top_view: self.top_view,
            rom: self.rom,
        })
    }
}

/// A row that is a bare text gets the anchors that it would if it were typed on a glass of so many columns.
fn read_rows(written: &[WrittenRow], project: &Project, columns: usize) -> Result<Vec<Line>, Flaw> {
    require(written.len() <= ROW_LIMIT, "rows", size_limit())?;
    let mut rows = Vec::new();
    for (index, row) in written.iter().enumerate() {
        let line = row.line().map_err(|error| Flaw {
            path: vec![Step::Field("rows"), Step::Item(index)],
            cause: error.cause().into(),
        })?;
        rows.push((line, matches!(row, WrittenRow::Text(_))));
    }
    Line::add_lower_halves(&mut rows);
    let typed = project.typed_rows(rows.iter().map(|(line, _)| line.parts().cloned().collect()).collect());
    let anchorings = project.infer_anchors(&typed, columns);
    let mut lines = Vec::new();
    for ((line, is_typed), (typed, anchoring)) in rows.into_iter().zip(typed.iter().zip(anchorings)) {
        lines.push(if is_typed && line.has_margin_or_gap() {
            typed.anchored(&anchoring, columns)
        } else {
            line
        });
    }
    Ok(lines)
}

/// `project` has all but its screens.
pub fn read_all(written: Vec<WrittenScreen>, project: &Project) -> Result<Vec<ScreenDesign>, Flaw> {
    require(
        written.len() <= SCREEN_LIMIT,
        "screens",
        format!("a project has 1 to {SCREEN_LIMIT} screens"),
    )?;
    // A module that does not exist is reported with the other checks.
    let columns = project.module().map_or(0, |module| module.columns());
    let mut screens = Vec::new();
    for (index, screen) in written.into_iter().enumerate() {
        let title = titled("screen", &screen.name);
        screens.push(
            screen
                .read(project, columns)
                .map_err(|flaw| flaw.in_item("screens", index, &title))?,
        );
    }
    Ok(screens)
}
