//! A screen as a project file has it.

use serde::{Deserialize, Serialize};

use super::behaviour::{Alarm, Keys, Menu, TimeOut};
use super::field::Field;
use super::grid::Grid;
use super::is_default;
use super::place::Place;
use super::row::Row;
use super::screen_design::{ScreenDesign, USUAL_SECONDS, USUAL_STEP_MS};
use crate::chip::{CursorStyle, LineLayout};
use crate::font::Rom;

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_usual_seconds(seconds: &f32) -> bool {
    *seconds == USUAL_SECONDS
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_usual_step(step_ms: &u32) -> bool {
    *step_ms == USUAL_STEP_MS
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "ScreenDesign")]
pub struct WrittenScreen {
    name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rows: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fields: Vec<Field>,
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
        Self {
            name: design.name.clone(),
            rows: design.grid.rows.clone(),
            fields: design.grid.fields.clone(),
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

    pub fn read(self) -> ScreenDesign {
        ScreenDesign {
            name: self.name,
            grid: Grid {
                rows: self.rows,
                fields: self.fields,
            },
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
        }
    }
}
