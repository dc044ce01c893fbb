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
        let geometry = spec.geometry;
        let area = spec.active_area();
        let across = Self {
            start: -area.0 / 2.0,
            dot: geometry.dot.0,
            pitch: geometry.dot_pitch.0,
            cell_pitch: geometry.cell_pitch.0,
            last_gap: 0.0,
            dots_per_cell: CELL_WIDTH,
            cells: spec.columns.into(),
        };
        let down = Self {
            start: -area.1 / 2.0,
            dot: geometry.dot.1,
            pitch: geometry.dot_pitch.1,
            cell_pitch: geometry.cell_pitch.1,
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
        let cell = index / self.dots_per_cell;
        let dot = index % self.dots_per_cell;
        let gap = if dot + 1 == self.dots_per_cell {
            self.last_gap
        } else {
            0.0
        };
        let start = self.start + cell as f32 * self.cell_pitch + dot as f32 * self.pitch + gap;
        (start, start + self.dot)
    }

    pub fn cell_span(&self, cell: usize) -> (f32, f32) {
        let (start, _) = self.span(cell * self.dots_per_cell);
        let (_, end) = self.span((cell + 1) * self.dots_per_cell - 1);
        (start, end)
    }

    pub fn length(&self) -> f32 {
        let (_, end) = self.span(self.count() - 1);
        end - self.start
    }

    /// The cell whose share of the glass holds `position`.
    pub fn cell_at(&self, position: f32) -> Option<usize> {
        let cell_length = self.cell_span(0).1 - self.start;
        let margin = (self.cell_pitch - cell_length) / 2.0;
        let cell = (position - self.start + margin) / self.cell_pitch;
        (0.0..self.cells as f32).contains(&cell).then_some(cell as usize)
    }

    /// In pixels, true to scale, centred on `centre`.
    pub fn scaled(self, scale: f32, centre: f32) -> Self {
        Self {
            start: centre + self.start * scale,
            dot: self.dot * scale,
            pitch: self.pitch * scale,
            cell_pitch: self.cell_pitch * scale,
            last_gap: self.last_gap * scale,
            ..self
        }
    }

    /// The nearest axis on which every dot starts on a pixel, so that all look alike, within `room`.
    pub fn snapped(self, room: f32) -> Option<Self> {
        let fits = |axis: &Self| axis.pitch >= 2.0 && axis.length() <= room;
        let candidates = [self.on_whole_pixels(f32::round), self.on_whole_pixels(f32::floor)];
        candidates.into_iter().find(fits)
    }

    /// About the same centre, with the pitches made whole by `round`.
    fn on_whole_pixels(self, round: fn(f32) -> f32) -> Self {
        let pitch = round(self.pitch + 1e-3);
        let ratio = pitch / self.pitch;
        // A gap finer than a pixel is drawn as a paler last pixel, which keeps the dot's true weight.
        let exact_gap = (self.pitch - self.dot) * ratio;
        let faintest_gap = (0.09 * pitch).min(0.45);
        let gap = if exact_gap < 1.0 {
            exact_gap.max(faintest_gap)
        } else {
            exact_gap.round()
        };
        let last_gap = (self.last_gap * ratio).round();

        let cell_length = pitch * self.dots_per_cell as f32 + last_gap;
        let between_cells = self.cell_pitch - self.pitch * self.dots_per_cell as f32 - self.last_gap;
        let cell_pitch = if between_cells < 0.1 * self.pitch {
            cell_length
        } else {
            let widest = cell_length + (1.5 * between_cells * ratio).ceil();
            round(self.cell_pitch).min(widest).max(cell_length + 1.0)
        };
        let mut axis = Self {
            start: 0.0,
            dot: pitch - gap,
            pitch,
            cell_pitch,
            last_gap,
            ..self
        };
        let centre = self.start + self.length() / 2.0;
        axis.start = (centre - axis.length() / 2.0).round();
        axis
    }
}
