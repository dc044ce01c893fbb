//! Where the window's letters come from: Inter, then the system's fonts, then our own ROM dots.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use egui::epaint::text::{
    FallbackRequest, FontInsert, FontPriority, FontProvider, GlyphBitmap, GlyphRasterizer, InsertFontFamily,
    RasterizedGlyph,
};
use egui::{Color32, ColorImage, Context, FontData, FontFamily, vec2};
use egui_system_font_provider::SystemFontProvider;

use crate::dots::{CELL_WIDTH, ORDINARY_ROWS};
use crate::font;

pub fn install(context: &Context) {
    let family = |family, priority| InsertFontFamily { family, priority };
    let families = vec![
        family(FontFamily::Proportional, FontPriority::Highest),
        family(FontFamily::Monospace, FontPriority::Lowest),
    ];
    // Inter has no hints of its own, and working them out would take a quarter of the start-up time.
    let unhinted = egui::FontTweak {
        hinting: Some(false),
        ..Default::default()
    };
    let inter = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(unhinted);
    context.add_font(FontInsert::new("Inter", inter, families));
    context.add_font(egui_material_icons::font_insert());
    context.add_font_provider(Arc::new(InstalledFonts::default()));
    context.add_glyph_rasterizer(GlyphRasterizer::new("rom dots", |request| {
        from_rom_dots(request.cluster, request.font_size_px)
    }));
}

/// The system's fonts, searched only once a character needs them. `None` where the system has none.
#[derive(Default)]
struct InstalledFonts(OnceLock<Option<SystemFontProvider>>);

impl FontProvider for InstalledFonts {
    fn font_for(&self, request: &FallbackRequest<'_>) -> Option<FontInsert> {
        let probe = || {
            let provider = SystemFontProvider::new();
            // The first search panics where fontconfig knows no font at all.
            let search = catch_unwind(AssertUnwindSafe(|| provider.font_for(request)));
            search.is_ok().then_some(provider)
        };
        let provider = self.0.get_or_init(probe).as_ref()?;
        provider.font_for(request)
    }
}

/// Where no installed font has a character, our own ROM dots stand in, so that katakana never shows as boxes.
fn from_rom_dots(cluster: &str, size: f32) -> Option<RasterizedGlyph> {
    /// In dots, with one between characters.
    const ADVANCE: usize = CELL_WIDTH + 1;
    let cells = font::cells(cluster);
    let shapes: Vec<_> = cells.into_iter().map(font::shape_for).collect::<Option<_>>()?;
    let pixels_per_dot = (size / 9.0).round().max(1.0) as usize;
    let width = shapes.len().max(1) * ADVANCE * pixels_per_dot;
    let height = ORDINARY_ROWS * pixels_per_dot;
    let mut pixels = Vec::with_capacity(width * height);
    for y in 0..height {
        for x in 0..width {
            let column = x / pixels_per_dot;
            let row = y / pixels_per_dot;
            let shape = shapes.get(column / ADVANCE);
            let is_lit = shape.is_some_and(|shape| shape.lit(column % ADVANCE, row));
            pixels.push(if is_lit { Color32::WHITE } else { Color32::TRANSPARENT });
        }
    }
    let bitmap = GlyphBitmap {
        image: ColorImage::new([width, height], pixels),
        offset_px: vec2(0.0, -7.0 * pixels_per_dot as f32 - 1.0),
        is_color: false,
    };
    Some(RasterizedGlyph {
        bitmap,
        advance_px: width as f32,
    })
}
