//! Where the window's letters come from: Inter, then the system's fonts, then our own ROM dots.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use egui::epaint::text::{
    FallbackRequest, FontInsert, FontPriority, FontProvider, GlyphBitmap, GlyphRasterizer, InsertFontFamily,
    RasterizedGlyph,
};
use egui::{Color32, ColorImage, Context, FontData, FontFamily, vec2};
use egui_system_font_provider::SystemFontProvider;

use crate::font;

pub fn install(context: &Context) {
    let family = |family, priority| InsertFontFamily { family, priority };
    context.add_font(FontInsert::new(
        "Inter",
        // Inter has no hints of its own, and working them out would take a quarter of the start-up time.
        FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(egui::FontTweak {
            hinting: Some(false),
            ..Default::default()
        }),
        vec![
            family(FontFamily::Proportional, FontPriority::Highest),
            family(FontFamily::Monospace, FontPriority::Lowest),
        ],
    ));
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
            catch_unwind(AssertUnwindSafe(|| provider.font_for(request)))
                .ok()
                .map(|_| provider)
        };
        self.0.get_or_init(probe).as_ref()?.font_for(request)
    }
}

/// Where no installed font has a character, our own ROM dots stand in, so that katakana never shows as boxes.
fn from_rom_dots(cluster: &str, size: f32) -> Option<RasterizedGlyph> {
    let shapes: Vec<_> = font::cells(cluster)
        .into_iter()
        .map(font::shape_for)
        .collect::<Option<_>>()?;
    let dot = (size / 9.0).round().max(1.0) as usize;
    let [width, height] = [shapes.len().max(1) * 6 * dot, 8 * dot];
    let lit = |x: usize, y: usize| {
        shapes
            .get(x / dot / 6)
            .is_some_and(|shape| shape.lit(x / dot % 6, y / dot))
    };
    let pixels = (0..width * height).map(|index| {
        if lit(index % width, index / width) {
            Color32::WHITE
        } else {
            Color32::TRANSPARENT
        }
    });
    let bitmap = GlyphBitmap {
        image: ColorImage::new([width, height], pixels.collect()),
        offset_px: vec2(0.0, -7.0 * dot as f32 - 1.0),
        is_color: false,
    };
    Some(RasterizedGlyph {
        bitmap,
        advance_px: width as f32,
    })
}
