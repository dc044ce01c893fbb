//! Where the exhibits of a comparison stand, so that all are as large as one scale allows.

use egui::{Rect, Vec2, pos2, vec2};

/// A caption needs this much beside a small module.
pub const NARROWEST: f32 = 190.0;
const WIDEST_GAP: f32 = 40.0;

/// Where one module stands, with its caption under it.
pub struct Stand {
    pub module: Rect,
    pub caption: Rect,
}

#[derive(Clone, Copy)]
pub struct Arrangement {
    pub across: usize,
    pub caption_height: f32,
}

fn row_size(modules: &[Vec2]) -> Vec2 {
    let add = |row: Vec2, module: &Vec2| vec2(row.x + module.x.max(NARROWEST), row.y.max(module.y));
    modules.iter().fold(Vec2::ZERO, add)
}

impl Arrangement {
    /// That which shows modules of these millimetres largest in `room`, and its points per millimetre.
    pub fn best(millimetres: &[Vec2], caption_height: f32, room: Vec2) -> (Self, f32) {
        let each = (1..=millimetres.len().max(1)).map(|across| Self { across, caption_height });
        let scaled = each.map(|arrangement| (arrangement, arrangement.largest_scale(millimetres, room)));
        scaled.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((
            Self {
                across: 1,
                caption_height,
            },
            1.0,
        ))
    }

    /// By halving, since the captions do not grow with the modules.
    fn largest_scale(self, millimetres: &[Vec2], room: Vec2) -> f32 {
        let (mut fitting, mut too_large) = (0.5, 100.0);
        for _ in 0..16 {
            let scale = f32::midpoint(fitting, too_large);
            let size = self.size(&millimetres.iter().map(|&module| module * scale).collect::<Vec<_>>());
            if size.x <= room.x && size.y <= room.y {
                fitting = scale;
            } else {
                too_large = scale;
            }
        }
        fitting
    }

    pub fn size(self, modules: &[Vec2]) -> Vec2 {
        let add = |block: Vec2, row: Vec2| vec2(block.x.max(row.x), block.y + row.y + self.caption_height);
        modules.chunks(self.across).map(row_size).fold(Vec2::ZERO, add)
    }

    /// The rows are centred in `area`, each on one base line.
    pub fn stands(self, modules: &[Vec2], area: Rect) -> Vec<Stand> {
        let mut stands = Vec::new();
        let mut top = area.center().y - self.size(modules).y / 2.0;
        for row in modules.chunks(self.across) {
            let band = row_size(row);
            let gap = ((area.width() - band.x) / (row.len() + 1) as f32).min(WIDEST_GAP);
            let mut left = area.center().x - f32::midpoint(band.x, gap * (row.len() - 1) as f32);
            let base_line = top + band.y;
            for &size in row {
                let caption =
                    Rect::from_min_size(pos2(left, base_line), vec2(size.x.max(NARROWEST), self.caption_height));
                let module = Rect::from_center_size(caption.center_top() - vec2(0.0, size.y / 2.0), size);
                stands.push(Stand { module, caption });
                left = caption.right() + gap;
            }
            top = base_line + self.caption_height;
        }
        stands
    }
}
