//! Draws egui's triangles on the CPU, so that snapshots need no GPU and no display.

use std::collections::HashMap;

use egui::emath::GuiRounding;
use egui::epaint::{ImageDelta, Mesh, Primitive, Vertex};
use egui::{Color32, ColorImage, Context, FullOutput, ImageData, Pos2, Rect, TextureId, TexturesDelta, lerp, pos2};
use egui_kittest::TestRenderer;
use image::RgbaImage;

/// Premultiplied, from 0 to 1.
type Rgba = [f32; 4];
const CHANNELS: [usize; 4] = [0, 1, 2, 3];

#[derive(Default)]
pub struct Painter {
    textures: HashMap<TextureId, ColorImage>,
}

impl Painter {
    fn update(&mut self, id: TextureId, delta: &ImageDelta) {
        let ImageData::Color(patch) = &delta.image;
        let Some([left, top]) = delta.pos else {
            self.textures.insert(id, ColorImage::clone(patch));
            return;
        };
        let texture = self.textures.get_mut(&id).unwrap();
        for y in 0..patch.height() {
            for x in 0..patch.width() {
                texture[(left + x, top + y)] = patch[(x, y)];
            }
        }
    }
}

impl TestRenderer for Painter {
    fn handle_delta(&mut self, delta: &mut TexturesDelta) {
        for (id, changes) in delta.set.drain() {
            for change in changes {
                self.update(id, &change);
            }
        }
        // Freed textures are kept: the frame that frees one may still draw it.
        delta.free.clear();
    }

    fn render(&mut self, context: &Context, output: &FullOutput) -> Result<RgbaImage, String> {
        let size = context.content_rect().size();
        let background = context.global_style().visuals.panel_fill.to_array();
        let mut canvas = RgbaImage::from_pixel(size.x as u32, size.y as u32, image::Rgba(background));
        for clipped in context.tessellate(output.shapes.clone(), 1.0) {
            if let Primitive::Mesh(mesh) = &clipped.primitive {
                let clip = clipped.clip_rect.intersect(context.content_rect()).round_to_pixels(1.0);
                draw_mesh(&mut canvas, clip, mesh, &self.textures[&mesh.texture_id]);
            }
        }
        Ok(canvas)
    }
}

fn draw_mesh(canvas: &mut RgbaImage, clip: Rect, mesh: &Mesh, texture: &ColorImage) {
    for indices in mesh.indices.chunks_exact(3) {
        let corners = [0, 1, 2].map(|corner| mesh.vertices[indices[corner] as usize]);
        draw_triangle(canvas, clip, corners, texture);
    }
}

/// Twice the signed area.
fn area(a: Pos2, b: Pos2, c: Pos2) -> f64 {
    let across = |from: Pos2, to: Pos2| f64::from(to.x) - f64::from(from.x);
    let down = |from: Pos2, to: Pos2| f64::from(to.y) - f64::from(from.y);
    across(a, b) * down(a, c) - down(a, b) * across(a, c)
}

fn draw_triangle(canvas: &mut RgbaImage, clip: Rect, corners: [Vertex; 3], texture: &ColorImage) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let whole = area(a, b, c);
    let bounds = Rect::from_points(&[a, b, c]).intersect(clip);
    if whole == 0.0 || !bounds.is_positive() {
        return;
    }
    for y in bounds.top().floor() as u32..bounds.bottom().ceil() as u32 {
        for x in bounds.left().floor() as u32..bounds.right().ceil() as u32 {
            // Just off the pixel's centre, so that an edge between two triangles belongs to one of them.
            let point = pos2(x as f32 + 0.5007, y as f32 + 0.5019);
            let weights = [area(point, b, c), area(a, point, c), area(a, b, point)].map(|part| (part / whole) as f32);
            if weights.iter().all(|&weight| weight >= 0.0) {
                blend(canvas.get_pixel_mut(x, y), shade(corners, weights, texture));
            }
        }
    }
}

fn shade(corners: [Vertex; 3], weights: [f32; 3], texture: &ColorImage) -> Rgba {
    let mix = |of: &dyn Fn(Vertex) -> f32| (0..3).map(|corner| of(corners[corner]) * weights[corner]).sum::<f32>();
    let texel = sample(texture, pos2(mix(&|corner| corner.uv.x), mix(&|corner| corner.uv.y)));
    CHANNELS.map(|channel| mix(&|corner| share(corner.color, channel)) * texel[channel])
}

fn share(colour: Color32, channel: usize) -> f32 {
    f32::from(colour[channel]) / 255.0
}

/// Between the four nearest texels, as GL's linear filter does.
fn sample(texture: &ColorImage, uv: Pos2) -> Rgba {
    let x = (uv.x * texture.width() as f32 - 0.5).max(0.0);
    let y = (uv.y * texture.height() as f32 - 0.5).max(0.0);
    let texel = |right: usize, down: usize| {
        let column = (x as usize + right).min(texture.width() - 1);
        let row = (y as usize + down).min(texture.height() - 1);
        texture[(column, row)]
    };
    CHANNELS.map(|channel| {
        let across = |down| {
            lerp(
                share(texel(0, down), channel)..=share(texel(1, down), channel),
                x.fract(),
            )
        };
        lerp(across(0)..=across(1), y.fract())
    })
}

fn blend(pixel: &mut image::Rgba<u8>, colour: Rgba) {
    for channel in 0..3 {
        pixel[channel] = (colour[channel] * 255.0 + f32::from(pixel[channel]) * (1.0 - colour[3])).round() as u8;
    }
}
