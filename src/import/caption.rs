//! The comment above a copied tile or animation, by which its table comes back as one glyph.

use std::fmt;

use super::Found;
use crate::dots::CELL_WIDTH;
use crate::export::identifier;
use crate::project::art::{Art, Extent, TILE_LIMIT};
use crate::project::library::{CustomGlyph, FRAME_LIMIT, GLYPH_LIMIT};
use crate::project::row::Row;

pub struct Caption {
    pub name: String,
    columns: usize,
    rows: usize,
    frames: usize,
}

pub fn array_name(glyph: &str) -> String {
    identifier(glyph, "custom") + "_glyph"
}

impl fmt::Display for Caption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name,
            columns,
            rows,
            frames,
        } = self;
        write!(f, "Glyph \"{name}\": cells {columns}x{rows}, frames {frames}")
    }
}

impl Caption {
    /// A single still cell needs none.
    pub fn of(glyph: &CustomGlyph) -> Option<Self> {
        let Extent { columns, rows, .. } = glyph.extent();
        let frames = glyph.frames.len();
        (columns * rows * frames > 1).then(|| Self {
            name: glyph.name.clone(),
            columns,
            rows,
            frames,
        })
    }

    pub fn parse(line: &str) -> Option<Self> {
        let (_, rest) = line.split_once("Glyph \"")?;
        let (name, rest) = rest.rsplit_once("\": cells ")?;
        let (cells, frames) = rest.split_once(", frames ")?;
        let (columns, rows) = cells.split_once('x')?;
        let up_to = |text: &str, limit| text.trim().parse().ok().filter(|count| (1..=limit).contains(count));
        Some(Self {
            name: name.into(),
            columns: up_to(columns, TILE_LIMIT)?,
            rows: up_to(rows, TILE_LIMIT)?,
            frames: up_to(frames, FRAME_LIMIT)?,
        })
    }

    /// The pieces are cells in source code, and whole frames in text art.
    fn assemble(&self, pieces: &[Found]) -> Option<CustomGlyph> {
        let arts = pieces.iter().flat_map(|piece| &piece.glyph.frames);
        let cells: Vec<_> = arts.flat_map(Art::parts).collect();
        let extent = Extent {
            columns: self.columns,
            rows: self.rows,
            tall: self.rows == 1 && pieces.first()?.glyph.extent().tall,
        };
        if cells.len() != extent.cells() * self.frames {
            return None;
        }
        let height = extent.cell_height();
        let frames = cells.chunks(extent.cells()).map(|frame| {
            Art::from_fn(extent, |x, y| {
                let cell = frame[(y / height) * extent.columns + x / CELL_WIDTH];
                cell.lit(x % CELL_WIDTH, y % height)
            })
        });
        Some(CustomGlyph {
            fallback: Row::default(),
            name: self.name.clone(),
            frames: frames.collect(),
        })
    }
}

/// Joins the pieces of each glyph that has a caption in `text`.
pub fn regroup(text: &str, found: &mut Vec<Found>) {
    for caption in text.lines().filter_map(Caption::parse).take(GLYPH_LIMIT) {
        let name = array_name(&caption.name);
        let Some(start) = found
            .iter()
            .position(|piece| piece.glyph.name.eq_ignore_ascii_case(&name))
        else {
            continue;
        };
        let most = (start + caption.columns * caption.rows * caption.frames).min(found.len());
        let lengths = [most, (start + caption.frames).min(most)];
        let whole = lengths
            .into_iter()
            .find_map(|end| Some((end, caption.assemble(&found[start..end])?)));
        if let Some((end, glyph)) = whole {
            found.drain(start + 1..end);
            found[start].glyph = glyph;
        }
    }
}
