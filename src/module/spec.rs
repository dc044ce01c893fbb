//! A module file: what a datasheet says about one module.

use serde::{Deserialize, Serialize};

use super::optics::{BacklightUnit, Optics};
use crate::chip::Controller;
use crate::dots::{CELL_WIDTH, ORDINARY_ROWS, TALL_ROWS};
use crate::font::Rom;

/// Width and height in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size(pub f32, pub f32);

/// Millimetres throughout. The viewing area, the dots, the bezel and the holes are centred on the outline.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Geometry {
    pub outline: Size,
    pub thickness: f32,
    /// `None` for bare glass.
    #[serde(default)]
    pub bezel: Option<Size>,
    /// Between the centres of the mounting holes.
    #[serde(default)]
    pub holes: Option<Size>,
    pub viewing_area: Size,
    pub dot: Size,
    pub dot_pitch: Size,
    pub cell_pitch: Size,
    /// Extra room above the cursor row.
    #[serde(default)]
    pub cursor_gap: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PinLayout {
    TopEdge,
    BottomEdge,
    /// Two columns at the left end.
    LeftEnd,
    /// Half along the bottom and half along the top, counted anticlockwise.
    DualInLine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spec {
    pub id: String,
    pub name: String,
    #[serde(default)]
    pub maker: String,
    pub controller: Controller,
    pub rom: Rom,
    pub columns: u8,
    /// For each row, the DDRAM address at which each of its equal parts starts.
    pub rows: Vec<Vec<u8>>,
    /// The glass has cells of 11 dot rows, for the 5x10 font.
    #[serde(default)]
    pub tall_cells: bool,
    pub geometry: Geometry,
    pub pin_layout: PinLayout,
    /// Names from pin 1 on, separated by spaces. `-` marks a pin that is not fitted.
    pub pins: String,
    pub optics: Optics,
    /// The backlights that can be ordered, the usual one first.
    #[serde(default)]
    pub backlights: Vec<BacklightUnit>,
    /// A second I2C device sets the backlight's colour.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_rgb_light: bool,
    pub supply_volts: (f32, f32),
    pub temperature_celsius: (i16, i16),
    /// Which of the figures above are not from a datasheet.
    #[serde(default)]
    pub assumed: String,
}

impl Spec {
    pub fn cell_height(&self) -> usize {
        if self.tall_cells { TALL_ROWS } else { ORDINARY_ROWS }
    }

    /// From the first dot's corner to the last one's.
    pub fn active_area(&self) -> Size {
        let cell = self.character_size();
        let pitch = self.geometry.cell_pitch;
        let width = pitch.0 * (f32::from(self.columns) - 1.0) + cell.0;
        let height = pitch.1 * (self.rows.len() as f32 - 1.0) + cell.1;
        Size(width, height)
    }

    /// One cell, cursor row included.
    pub fn character_size(&self) -> Size {
        let Geometry {
            dot,
            dot_pitch,
            cursor_gap,
            ..
        } = self.geometry;
        let gaps = (CELL_WIDTH as f32 - 1.0, self.cell_height() as f32 - 1.0);
        Size(dot_pitch.0 * gaps.0 + dot.0, dot_pitch.1 * gaps.1 + dot.1 + cursor_gap)
    }
}
