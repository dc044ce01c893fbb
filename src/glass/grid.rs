//! Where each dot lies, in millimetres or on the pixel grid.

use crate::dots::CELL_WIDTH;
use crate::module::Spec;

/// The dots along one direction of the glass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub start: f32,
    pub dot: f32,
    pub pitch: f32,
    pub cell_pitch: f32,
    /// Extra room before the last dot of each cell.
    pub last_gap: f32,
    pub dots_per_cell: usize,
    pub cells: usize,
}

impl Axis {
    /// Across and down, in millimetres from the centre of the module.
    pub fn of(spec: &Spec) -> [Self; 2] {
        let (geometry, area) = (spec.geometry, spec.active_area());
        let (dot, pitch, cell) = (geometry.dot, geometry.dot_pitch, geometry.cell_pitch);
        let across = Self {
            start: -area.0 / 2.0,
            dot: dot.0,
            pitch: pitch.0,
            cell_pitch: cell.0,
            last_gap: 0.0,
            dots_per_cell: CELL_WIDTH,
            cells: spec.columns.into(),
        };
        let down = Self {
            start: -area.1 / 2.0,
            dot: dot.1,
            pitch: pitch.1,
            cell_pitch: cell.1,
            last_gap: geometry.cursor_gap,
            dots_per_cell: spec.cell_height(),
            cells: spec.rows.len(),
        };
        [across, down]
    }

    pub fn count(&self) -> usize {
        self.dots_per_cell * self.cells
    }

    /// Where a dot begins and ends.
    pub fn span(&self, index: usize) -> (f32, f32) {
        let (cell, dot) = (index / self.dots_per_cell, index % self.dots_per_cell);
        let gap = if dot + 1 == self.dots_per_cell {
            self.last_gap
        } else {
            0.0
        };
        let start = self.start + cell as f32 * self.cell_pitch + dot as f32 * self.pitch + gap;
        (start, start + self.dot)
    }

    pub fn cell_span(&self, cell: usize) -> (f32, f32) {
        (
            self.span(cell * self.dots_per_cell).0,
            self.span((cell + 1) * self.dots_per_cell - 1).1,
        )
    }

    pub fn length(&self) -> f32 {
        self.span(self.count() - 1).1 - self.start
    }

    /// The cell whose share of the glass holds `position`.
    pub fn cell_at(&self, position: f32) -> Option<usize> {
        let margin = (self.cell_pitch - (self.cell_span(0).1 - self.start)) / 2.0;
        let cell = (position - self.start + margin) / self.cell_pitch;
        (0.0..self.cells as f32).contains(&cell).then_some(cell as usize)
    }

    /// In pixels, true to scale, centred on `centre`.
    pub fn scaled(self, scale: f32, centre: f32) -> Self {
        let [start, dot, pitch, cell_pitch, last_gap] =
            [self.start, self.dot, self.pitch, self.cell_pitch, self.last_gap].map(|length| length * scale);
        Self {
            start: centre + start,
            dot,
            pitch,
            cell_pitch,
            last_gap,
            ..self
        }
    }

    /// The nearest axis on which every dot starts on a pixel, so that all look alike, within `room`.
    pub fn snapped(self, room: f32) -> Option<Self> {
        let centre = self.start + self.length() / 2.0;
        let snap = |round: fn(f32) -> f32| {
            let pitch = round(self.pitch + 1e-3);
            let ratio = pitch / self.pitch;
            // A gap finer than a pixel is drawn as a paler last pixel, which keeps the dot's true weight.
            let gap = (self.pitch - self.dot) * ratio;
            let dot = pitch
                - if gap < 1.0 {
                    gap.max((0.09 * pitch).min(0.45))
                } else {
                    gap.round()
                };
            let last_gap = (self.last_gap * ratio).round();
            let packed = pitch * self.dots_per_cell as f32 + last_gap;
            let between = self.cell_pitch - self.pitch * self.dots_per_cell as f32 - self.last_gap;
            let cell_pitch = if between < 0.1 * self.pitch {
                packed
            } else {
                round(self.cell_pitch)
                    .min(packed + (1.5 * between * ratio).ceil())
                    .max(packed + 1.0)
            };
            let mut axis = Self {
                start: 0.0,
                dot,
                pitch,
                cell_pitch,
                last_gap,
                ..self
            };
            axis.start = (centre - axis.length() / 2.0).round();
            (pitch >= 2.0 && axis.length() <= room).then_some(axis)
        };
        snap(f32::round).or_else(|| snap(f32::floor))
    }
}
