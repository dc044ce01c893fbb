//! Dot patterns: one cell, and the whole glass.

/// Dot columns in a cell of every supported glass.
pub const CELL_WIDTH: usize = 5;
/// Dot rows in the tallest cell: the 5x10 font and its cursor row.
pub const TALL_ROWS: usize = 11;
/// Dot rows in an ordinary cell, cursor row included.
pub const ORDINARY_ROWS: usize = 8;
/// The most cells on a glass.
pub const MAX_CELLS: usize = 160;
/// A dot row with all five dots lit.
pub const FULL_ROW: u8 = 0x1F;

/// The dots of one cell, top row first. Bit 4 is the leftmost dot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph(pub [u8; TALL_ROWS]);

/// A character generator: the glyph of each code.
pub type GlyphTable = [Glyph; 256];

impl Glyph {
    /// No dot lit.
    pub const BLANK: Self = Self([0; TALL_ROWS]);

    /// The five visible bits of each of `rows`; the rows below stay dark.
    pub fn from_rows(rows: &[u8]) -> Self {
        let mut glyph = Self::BLANK;
        for (target, row) in glyph.0.iter_mut().zip(rows) {
            *target = row & FULL_ROW;
        }
        glyph
    }

    /// Whether the dot in column `x` of row `y` is lit.
    pub fn lit(&self, x: usize, y: usize) -> bool {
        x < CELL_WIDTH && self.0.get(y).is_some_and(|row| row & (0x10 >> x) != 0)
    }

    /// The same glyph with everything below its first `rows` dark.
    pub fn cropped(self, rows: usize) -> Self {
        Self::from_rows(&self.0[..rows.min(TALL_ROWS)])
    }
}

/// What the controller drives on the glass, as the reader sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dots {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    pub(crate) cell_height: usize,
    pub(crate) cells: [Glyph; MAX_CELLS],
    /// How many dot rows of each cell the present duty cycle scans at all.
    pub(crate) scanned_rows: [u8; MAX_CELLS],
}

impl Dots {
    pub(crate) fn blank(columns: usize, rows: usize, cell_height: usize) -> Self {
        Self {
            columns,
            rows,
            cell_height,
            cells: [Glyph::BLANK; MAX_CELLS],
            scanned_rows: [0; MAX_CELLS],
        }
    }

    /// Dot columns, with the cells side by side and no gaps.
    pub fn width(&self) -> usize {
        self.columns * CELL_WIDTH
    }

    /// Dot rows.
    pub fn height(&self) -> usize {
        self.rows * self.cell_height
    }

    /// Whether the dot at column `x` and row `y` is lit. False outside the glass.
    pub fn lit(&self, x: usize, y: usize) -> bool {
        x < self.width()
            && y < self.height()
            && self.cells[self.cell_at(x, y)].lit(x % CELL_WIDTH, y % self.cell_height)
    }

    /// One string per dot row: `#` for a lit dot and `.` for a dark one.
    pub fn to_art(&self) -> Vec<String> {
        (0..self.height())
            .map(|y| (0..self.width()).map(|x| art_dot(self.lit(x, y))).collect())
            .collect()
    }

    /// Adds the rows of another controller below these.
    pub(crate) fn append(&mut self, below: &Self) {
        let start = self.columns * self.rows;
        let count = below.columns * below.rows;
        self.cells[start..start + count].copy_from_slice(&below.cells[..count]);
        self.scanned_rows[start..start + count].copy_from_slice(&below.scanned_rows[..count]);
        self.rows += below.rows;
    }

    pub(crate) fn scanned(&self, x: usize, y: usize) -> bool {
        y % self.cell_height < usize::from(self.scanned_rows[self.cell_at(x, y)])
    }

    fn cell_at(&self, x: usize, y: usize) -> usize {
        y / self.cell_height * self.columns + x / CELL_WIDTH
    }
}

/// A dot in text art.
pub fn art_dot(lit: bool) -> char {
    if lit { '#' } else { '.' }
}

/// One pixel a dot, black on white, with no gaps.
pub fn bitmap(width: usize, height: usize, lit: impl Fn(usize, usize) -> bool) -> image::GrayImage {
    let pixel = |x: u32, y: u32| image::Luma([if lit(x as usize, y as usize) { 0 } else { 255 }]);
    image::GrayImage::from_fn(width as u32, height as u32, pixel)
}

/// Bytes as the documentation spells them: `48 65 20`.
pub fn hex_bytes(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes
        .into_iter()
        .map(|byte| format!("{byte:02X}"))
        .collect::<Vec<_>>()
        .join(" ")
}
