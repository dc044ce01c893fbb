//! The dots of a custom glyph: one cell, or a tile of several.

use serde::{Deserialize, Serialize};

use crate::dots::{CELL_WIDTH, Glyph, ORDINARY_ROWS, TALL_ROWS, art_dot};
use crate::error::{Error, Result, excerpt, fail};

/// The most cells across or down a tile.
pub const TILE_LIMIT: usize = 4;

/// How many cells an [`Art`] covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub columns: usize,
    pub rows: usize,
    /// One row of cells of the 5x10 font.
    pub tall: bool,
}

impl Extent {
    pub const CELL: Self = Self {
        columns: 1,
        rows: 1,
        tall: false,
    };

    pub fn cell_height(self) -> usize {
        if self.tall { TALL_ROWS } else { ORDINARY_ROWS }
    }

    pub fn width(self) -> usize {
        self.columns * CELL_WIDTH
    }

    pub fn height(self) -> usize {
        self.rows * self.cell_height()
    }

    pub fn cells(self) -> usize {
        self.columns * self.rows
    }

    /// The extent of a picture of this many dots. One that leaves out the cursor row still fits.
    pub fn of_dots(width: usize, height: usize) -> Option<Self> {
        let tall = matches!(height, 10 | TALL_ROWS);
        let rows = if tall || height == 7 { 1 } else { height / ORDINARY_ROWS };
        let extent = Self {
            columns: width / CELL_WIDTH,
            rows,
            tall,
        };
        let holds_the_dots = extent.width() == width && extent.height() >= height;
        let allowed = 1..=TILE_LIMIT;
        let is_allowed = allowed.contains(&extent.columns) && allowed.contains(&extent.rows);
        (holds_the_dots && is_allowed).then_some(extent)
    }
}

/// In a file it is text art, with a space between cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Art {
    extent: Extent,
    dots: Vec<bool>,
}

impl Art {
    pub fn from_fn(extent: Extent, lit: impl Fn(usize, usize) -> bool) -> Self {
        let mut dots = Vec::with_capacity(extent.width() * extent.height());
        for y in 0..extent.height() {
            for x in 0..extent.width() {
                dots.push(lit(x, y));
            }
        }
        Self { extent, dots }
    }

    pub fn from_glyph(glyph: Glyph) -> Self {
        let extent = Extent {
            tall: glyph != glyph.cropped(ORDINARY_ROWS),
            ..Extent::CELL
        };
        Self::from_fn(extent, |x, y| glyph.lit(x, y))
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// False outside the art.
    pub fn lit(&self, x: usize, y: usize) -> bool {
        x < self.extent.width() && self.dots.get(y * self.extent.width() + x).is_some_and(|&lit| lit)
    }

    pub fn set(&mut self, x: usize, y: usize, lit: bool) {
        if x < self.extent.width() && y < self.extent.height() {
            self.dots[y * self.extent.width() + x] = lit;
        }
    }

    /// One cell of the tile, counted across and then down.
    pub fn part(&self, index: usize) -> Option<Glyph> {
        if index >= self.extent.cells() {
            return None;
        }
        let height = self.extent.cell_height();
        let left = (index % self.extent.columns) * CELL_WIDTH;
        let top = (index / self.extent.columns) * height;
        let mut rows = vec![0; height];
        for (y, row) in rows.iter_mut().enumerate() {
            for x in 0..CELL_WIDTH {
                *row = (*row << 1) | u8::from(self.lit(left + x, top + y));
            }
        }
        Some(Glyph::from_rows(&rows))
    }

    pub fn parts(&self) -> impl Iterator<Item = Glyph> {
        (0..).map_while(|index| self.part(index))
    }

    pub fn uses_cursor_row(&self) -> bool {
        self.parts().any(|glyph| glyph.0[self.extent.cell_height() - 1] != 0)
    }

    pub fn resized(&self, extent: Extent) -> Self {
        Self::from_fn(extent, |x, y| self.lit(x, y))
    }

    /// What leaves one edge comes back at the other, so a shift loses nothing.
    pub fn shifted(&self, right: isize, down: isize) -> Self {
        let source = |at: usize, by: isize, size: usize| (at as isize - by).rem_euclid(size as isize) as usize;
        Self::from_fn(self.extent, |x, y| {
            let source_x = source(x, right, self.extent.width());
            let source_y = source(y, down, self.extent.height());
            self.lit(source_x, source_y)
        })
    }

    pub fn mirrored(&self) -> Self {
        Self::from_fn(self.extent, |x, y| self.lit(self.extent.width() - 1 - x, y))
    }

    /// An empty cursor row stays empty.
    pub fn flipped(&self) -> Self {
        let height = self.extent.height();
        let used = if self.uses_cursor_row() { height } else { height - 1 };
        Self::from_fn(self.extent, |x, y| y < used && self.lit(x, used - 1 - y))
    }

    pub fn inverted(&self) -> Self {
        Self::from_fn(self.extent, |x, y| !self.lit(x, y))
    }

    pub fn to_lines(&self) -> Vec<String> {
        (0..self.extent.height()).map(|y| self.line(y)).collect()
    }

    fn line(&self, y: usize) -> String {
        let mut line = String::new();
        for x in 0..self.extent.width() {
            if x > 0 && x.is_multiple_of(CELL_WIDTH) {
                line.push(' ');
            }
            line.push(art_dot(self.lit(x, y)));
        }
        line
    }

    /// From rows of equal length.
    pub fn from_dots(rows: &[Vec<bool>]) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(odd) = rows.iter().position(|row| row.len() != width) {
            fail!(
                "row {} of the glyph has {} dots where the first has {width}",
                odd + 1,
                rows[odd].len()
            );
        }
        let Some(extent) = Extent::of_dots(width, rows.len()) else {
            fail!(
                "a glyph is 5 dots wide and 7, 8, 10 or 11 high, or a tile of up to 4 by 4 cells; this is {width} by {}",
                rows.len()
            );
        };
        Ok(Self::from_fn(extent, |x, y| rows.get(y).is_some_and(|row| row[x])))
    }
}

impl TryFrom<Vec<String>> for Art {
    type Error = Error;

    fn try_from(lines: Vec<String>) -> Result<Self> {
        let mut rows = Vec::new();
        for line in &lines {
            if line.contains(|dot| !matches!(dot, '#' | '.' | ' ')) {
                fail!("the glyph row `{}` may hold only # and .", excerpt(line));
            }
            let dots = line.chars().filter(|&dot| dot != ' ');
            rows.push(dots.map(|dot| dot == '#').collect());
        }
        Self::from_dots(&rows)
    }
}

impl From<Art> for Vec<String> {
    fn from(art: Art) -> Self {
        art.to_lines()
    }
}
