//! Modules side by side at one physical scale, each above its caption. One alone needs no caption.

use super::caption::{Caption, WHAT_IF_MARK};
use super::look::Rgb;
use super::raster::{self, Fit, Pixels, Renderer};
use super::scene::{Plate, Scene};
use super::{Look, Shades, extent};
use crate::error::Result;
use crate::module::{Driven, Size};

/// The shape that a line-up comes closest to.
const ASPECT: f32 = 1.6;
/// Of a caption's largest letters: the share of the whole width, and the least and most in millimetres.
const LETTER_SHARE: f32 = 0.02;
const LETTER_SIZES: (f32, f32) = (1.6, 4.0);
/// A caption's width, in letter sizes.
const CAPTION_WIDTH: f32 = 21.0;
pub(super) const PAPER: Rgb = [255, 255, 255];

/// One module as it is to be drawn.
#[derive(Clone, Debug)]
pub struct Shown {
    pub driven: Driven,
    pub look: Look,
    pub has_caption: bool,
}

impl Shown {
    fn extent(&self) -> Size {
        extent(self.driven.module.spec(), self.look.framing())
    }

    fn caption(&self) -> Option<Caption> {
        let caption = Caption::of(&self.driven.module, &self.look);
        (self.has_caption || caption.is_what_if).then_some(caption)
    }
}

/// A line of a caption, about its centre.
pub(super) struct Lettering {
    pub text: String,
    pub centre: [f32; 2],
    pub size: f32,
    pub room: f32,
    pub colour: Rgb,
}

/// In millimetres from the top left corner.
#[derive(Default)]
pub(super) struct Layout {
    pub size: [f32; 2],
    pub centres: Vec<[f32; 2]>,
    /// The captions have a ground of their own, since that of the picture is clear.
    pub cards: Vec<Plate>,
    pub lines: Vec<Lettering>,
}

impl Layout {
    /// `None` for one module with no caption, which is its own picture.
    pub fn of(all: &[Shown]) -> Option<Self> {
        if matches!(all, [only] if only.caption().is_none()) {
            return None;
        }
        let in_rows_of = |across| {
            let bare = Self::in_rows(all, across, LETTER_SIZES.0);
            let letter = (bare.size[0] * LETTER_SHARE).clamp(LETTER_SIZES.0, LETTER_SIZES.1);
            Self::in_rows(all, across, letter)
        };
        let room_needed = |layout: &Self| layout.size[0].max(layout.size[1] * ASPECT);
        (1..=all.len())
            .map(in_rows_of)
            .min_by(|a, b| room_needed(a).total_cmp(&room_needed(b)))
    }

    fn in_rows(all: &[Shown], across: usize, letter: f32) -> Self {
        let width_of = |shown: &Shown| shown.extent().0.max((CAPTION_WIDTH + 1.0) * letter);
        let row_width = |row: &[Shown]| row.iter().map(width_of).sum::<f32>();
        let width = all.chunks(across).map(row_width).fold(0.0, f32::max);
        let mut layout = Self::default();
        let mut top = 0.0;
        for row in all.chunks(across) {
            let base_line = top + row.iter().map(|shown| shown.extent().1).fold(0.0, f32::max);
            let mut left = (width - row_width(row)) / 2.0;
            top = base_line;
            for shown in row {
                let middle = left + width_of(shown) / 2.0;
                layout.centres.push([middle, base_line - shown.extent().1 / 2.0]);
                if let Some(caption) = shown.caption() {
                    top = top.max(layout.add_caption(caption, [middle, base_line + 0.3 * letter], letter));
                }
                left += width_of(shown);
            }
        }
        layout.size = [width, top];
        layout
    }

    /// Returns where it ends.
    fn add_caption(&mut self, caption: Caption, [middle, top]: [f32; 2], letter: f32) -> f32 {
        let mut lines = vec![(caption.name, 1.0, [28, 33, 40]), (caption.detail, 0.76, [89, 98, 110])];
        if caption.is_what_if {
            lines.push((WHAT_IF_MARK.into(), 0.84, [176, 80, 0]));
        }
        let mut bottom = top + 0.35 * letter;
        for (text, share, colour) in lines {
            let size = share * letter;
            self.lines.push(Lettering {
                text,
                centre: [middle, bottom + 0.7 * size],
                size,
                room: (CAPTION_WIDTH - 1.0) * letter,
                colour,
            });
            bottom += 1.4 * size;
        }
        bottom += 0.35 * letter;
        let card = Plate::centred(CAPTION_WIDTH * letter, bottom - top, 0.4 * letter);
        self.cards.push(card.moved(middle, f32::midpoint(top, bottom)));
        bottom + 0.6 * letter
    }

    fn captions(&self) -> Scene {
        let mut scene = Scene {
            shapes: Vec::new(),
            transform: tiny_skia::Transform::identity(),
            light: 1.0,
        };
        for &card in &self.cards {
            scene.plate(card, (PAPER, 1.0));
        }
        for line in &self.lines {
            scene.label(&line.text, line.centre, line.size, line.room, (line.colour, 1.0));
        }
        scene
    }
}

/// The pixels of a line-up, to be painted again as its dots change.
pub struct LineUp {
    /// The captions. `None` for one bare module.
    backdrop: Option<Pixels>,
    /// Each with its top left corner.
    renderers: Vec<(Renderer, [usize; 2])>,
}

impl LineUp {
    /// In pixels, before anything is drawn.
    pub fn longest_side(all: &[Shown], fit: Fit) -> f32 {
        match (Layout::of(all), all) {
            (Some(layout), _) => layout.size[0].max(layout.size[1]) * Self::scale(&layout, all, fit),
            (None, [only, ..]) => {
                only.extent().0.max(only.extent().1) * fit.scale(&only.driven.module, only.look.framing())
            }
            (None, []) => 0.0,
        }
    }

    fn scale(layout: &Layout, all: &[Shown], fit: Fit) -> f32 {
        match (fit, all) {
            (Fit::PixelsPerMm(scale) | Fit::About(scale), _) => scale,
            // Alone, a module can have a whole number of pixels to a dot.
            (Fit::Width(width), [only]) => {
                let share = only.extent().0 / layout.size[0];
                Fit::Width((width as f32 * share) as u32).scale(&only.driven.module, only.look.framing())
            }
            (Fit::Width(width), _) => width as f32 / layout.size[0],
            (Fit::Within([width, height]), _) => (width / layout.size[0]).min(height / layout.size[1]),
        }
    }

    pub fn new(all: &[Shown], fit: Fit) -> Result<Self> {
        let Some(layout) = Layout::of(all) else {
            let alone = |shown: &Shown| Ok((Renderer::new(&shown.driven, &shown.look, fit)?, [0, 0]));
            return Ok(Self {
                backdrop: None,
                renderers: all.iter().map(alone).collect::<Result<_>>()?,
            });
        };
        let scale = Self::scale(&layout, all, fit);
        let (backdrop, indent) = raster::paint(&layout.captions(), Size(layout.size[0], layout.size[1]), scale, fit)?;
        let own_fit = if matches!(fit, Fit::PixelsPerMm(_)) {
            fit
        } else {
            Fit::About(scale)
        };
        let mut renderers = Vec::new();
        for (shown, [x, y]) in all.iter().zip(layout.centres) {
            let renderer = Renderer::new(&shown.driven, &shown.look, own_fit)?;
            let [width, height] = renderer.size();
            let corner = [indent + x * scale - width as f32 / 2.0, y * scale - height as f32 / 2.0];
            renderers.push((renderer, corner.map(|place| place as usize)));
        }
        Ok(Self {
            backdrop: Some(backdrop),
            renderers,
        })
    }

    /// `shades` has those of each module.
    pub fn picture(&mut self, shades: &[Shades]) -> Pixels {
        let mut whole = self.backdrop.clone();
        for ((renderer, corner), shades) in self.renderers.iter_mut().zip(shades) {
            let own = renderer.picture(shades);
            match &mut whole {
                Some(whole) => whole.paste(&own, *corner),
                None => whole = Some(own),
            }
        }
        whole.unwrap_or_default()
    }
}

pub fn settled(all: &[Shown]) -> Vec<Shades> {
    all.iter()
        .map(|shown| Shades::settled(&shown.driven, &shown.look))
        .collect()
}

/// A still picture, with the dots settled.
pub fn photograph(all: &[Shown], fit: Fit) -> Result<Pixels> {
    Ok(LineUp::new(all, fit)?.picture(&settled(all)))
}
