//! Everything of a module but its dots: board, pins, bezel and glass, drawn from its figures.

use tiny_skia::Transform;

use super::look::{Framing, Glow, Palette, Rgb};
use super::scene::{Fill, Plate, Scene, Tint};
use crate::module::{Module, PinLayout, Size, Spec, Technology};

const PIN_PITCH: f32 = 2.54;
/// Room around the outline for its shadow.
const MARGIN: f32 = 2.5;
const CLOSE_MARGIN: f32 = 1.6;
const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const GLASS_PRINT: Rgb = [34, 44, 48];
const SILK: Tint = ([236, 242, 232], 0.92);
const COPPER: Tint = ([64, 176, 104], 0.42);
const GOLD: [(f32, Tint); 3] = [
    (0.0, ([246, 222, 150], 1.0)),
    (0.55, ([208, 170, 86], 1.0)),
    (1.0, ([232, 200, 124], 1.0)),
];

/// The size of the picture in millimetres.
pub fn extent(spec: &Spec, framing: Framing) -> Size {
    let (Size(width, height), margin) = match framing {
        Framing::Whole => (spec.geometry.outline, MARGIN),
        Framing::Glass => (spec.geometry.bezel.unwrap_or(top_plate_size(spec)), CLOSE_MARGIN),
        Framing::Dots => (spec.active_area(), 2.5 * spec.geometry.dot_pitch.0),
    };
    Size(width + 2.0 * margin, height + 2.0 * margin)
}

/// Of a module that has no bezel.
fn top_plate_size(spec: &Spec) -> Size {
    let geometry = spec.geometry;
    Size(
        geometry.outline.0,
        (geometry.viewing_area.1 + 3.0).min(geometry.outline.1),
    )
}

pub fn scene(module: &Module, palette: &Palette, framing: Framing, turned: bool) -> Scene {
    let mut scene = Scene {
        shapes: Vec::new(),
        transform: Transform::identity(),
        light: 1.0,
    };
    let spec = module.spec();
    if framing == Framing::Dots {
        let Size(width, height) = extent(spec, framing);
        // Larger than the extent, because a picture of a set width has room to spare.
        scene.plate(Plate::centred(2.0 * width, 2.0 * height, 0.0), (palette.ground, 1.0));
        return scene;
    }
    let geometry = spec.geometry;
    let outline = Plate::centred(geometry.outline.0, geometry.outline.1, 0.7);
    let window = Plate::centred(geometry.viewing_area.0, geometry.viewing_area.1, 0.7);
    let shadow = outline.moved(0.15, 0.55).grown(-0.3);
    if framing == Framing::Whole {
        scene.halo(shadow, MARGIN - 0.4, (BLACK, 0.62), outline.grown(-5.0));
    }
    scene.light = palette.daylight;
    match geometry.bezel {
        Some(Size(width, height)) if framing == Framing::Glass => {
            bezel(&mut scene, spec, Plate::centred(width, height, 0.9), window);
        }
        None if framing == Framing::Glass => top_plate(&mut scene, spec, palette, window),
        Some(Size(width, height)) => {
            let frame = Plate::centred(width, height, 0.9);
            board(&mut scene, spec, outline);
            header(&mut scene, module, outline, frame);
            if !spec.backlights.is_empty() && outline.width - frame.width > 5.0 {
                light_guide(&mut scene, palette, outline, frame, window);
            }
            bezel(&mut scene, spec, frame, window);
        }
        None => bare_glass(&mut scene, module, palette, outline, window, turned),
    }
    glass(&mut scene, palette, window, geometry.bezel.is_some());
    scene
}

fn board(scene: &mut Scene, spec: &Spec, outline: Plate) {
    let mut holes = Vec::new();
    if let Some(Size(across, down)) = spec.geometry.holes {
        for [x, y] in [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]] {
            holes.push(Plate::circle(x * across, y * down, 1.3));
        }
    }
    let drilled = |plate: Plate| std::iter::once(plate).chain(holes.iter().copied());
    let laminate = outline.downward(&[(0.0, ([128, 168, 108], 1.0)), (1.0, ([52, 84, 48], 1.0))]);
    scene.plates(drilled(outline), laminate);

    let greens = vec![
        (0.0, ([18, 116, 66], 1.0)),
        (0.5, ([10, 92, 52], 1.0)),
        (1.0, ([6, 70, 42], 1.0)),
    ];
    let corner = [outline.width / 2.0, outline.height];
    let solder_mask = Fill::Linear(corner.map(|at| -at), corner, greens);
    scene.plates(drilled(outline.grown(-0.13)), solder_mask);
    scene.plates(drilled(outline.grown(-0.7)), Fill::Solid((COPPER.0, 0.12)));

    for &hole in &holes {
        scene.plates([hole.grown(1.0), hole], Fill::Solid((BLACK, 0.25)));
        scene.plates([hole.grown(0.8), hole], hole.grown(0.8).downward(&GOLD));
        let rim = hole.downward(&[(0.0, ([96, 72, 28], 1.0)), (1.0, ([255, 240, 190], 1.0))]);
        scene.plates([hole.grown(0.14), hole], rim);
    }
}

/// The pad of pin 1 is square.
fn pad(scene: &mut Scene, plate: Plate, is_first: bool) {
    let plate = if is_first {
        Plate { radius: 0.15, ..plate }
    } else {
        plate
    };
    let hole = Plate::circle(plate.x, plate.y, 0.5);
    scene.plate(plate.grown(0.14), (BLACK, 0.3));
    scene.plates([plate], plate.downward(&GOLD));
    let rim = hole.downward(&[(0.0, ([104, 78, 30], 1.0)), (1.0, ([255, 244, 200], 1.0))]);
    scene.plates([hole.grown(0.09)], rim);
    scene.plate(hole, ([18, 18, 18], 1.0));
}

fn via(scene: &mut Scene, [x, y]: [f32; 2]) {
    scene.plate(Plate::circle(x, y, 0.36), (COPPER.0, 0.6));
    scene.plate(Plate::circle(x, y, 0.15), ([4, 40, 24], 1.0));
}

/// The strip of board that shows above or below the bezel.
#[derive(Clone, Copy)]
struct Border {
    outline: Plate,
    frame: Plate,
    /// -1 for the top, 1 for the bottom.
    side: f32,
}

impl Border {
    fn depth(self) -> f32 {
        (self.outline.height - self.frame.height) / 2.0
    }

    /// The y that lies `inset` inside the edge of the board.
    fn inside_edge(self, inset: f32) -> f32 {
        self.side * (self.outline.height / 2.0 - inset)
    }

    /// The y at which the bezel begins.
    fn bezel_edge(self) -> f32 {
        self.side * self.frame.height / 2.0
    }

    /// The x of a pin along this border. Pins count from 1.
    fn pin_x(self, number: usize) -> f32 {
        -self.outline.width / 2.0 + 8.0 + (number - 1) as f32 * PIN_PITCH
    }
}

/// The pads with their names, some tracks, and the module's name on the free edge.
fn header(scene: &mut Scene, module: &Module, outline: Plate, frame: Plate) {
    let pins = module.pinout();
    let layout = module.spec().pin_layout;
    let side = if layout == PinLayout::BottomEdge { 1.0 } else { -1.0 };
    let border = Border { outline, frame, side };
    let mut free_from = -outline.width / 2.0 + 9.0;
    if layout == PinLayout::LeftEnd {
        end_pins(scene, &pins, outline, frame);
    } else {
        edge_pins(scene, &pins, border);
        if let Some(&(last, _)) = pins.last() {
            free_from = border.pin_x(last) + 4.0;
        }
    }
    fanned_tracks(scene, border, free_from);
    let free_border = Border { side: -side, ..border };
    name_between_tracks(scene, &module.spec().name, free_border);
}

/// Two columns of pads at the left end, with the odd pins outside.
fn end_pins(scene: &mut Scene, pins: &[(usize, &str)], outline: Plate, frame: Plate) {
    let strip_width = (outline.width - frame.width) / 2.0;
    let x = -outline.width / 2.0 + strip_width / 2.0;
    let label_room = (strip_width / 2.0 - 2.65).clamp(0.8, 2.8);
    let rows = pins.len().div_ceil(2) as f32;
    for &(number, name) in pins {
        let is_outer = number % 2 == 1;
        let side = if is_outer { -1.0 } else { 1.0 };
        let row = ((number - 1) / 2) as f32;
        let y = (row - (rows - 1.0) / 2.0) * PIN_PITCH;
        let mut track = vec![[x + side * 1.27, y], [x + side * 1.27 + 1.27, y + 1.27]];
        if is_outer {
            track.push([-frame.width / 2.0, y + 1.27]);
        }
        scene.line(&track, 0.22, COPPER);
        pad(scene, Plate::circle(x + side * PIN_PITCH / 2.0, y, 0.88), number == 1);
        let label_x = x + side * (2.35 + label_room / 2.0);
        scene.label(name, [label_x, y], 1.0, label_room, SILK);
    }
}

/// One row of pads along the top or the bottom.
fn edge_pins(scene: &mut Scene, pins: &[(usize, &str)], border: Border) {
    let side = border.side;
    let y = border.inside_edge((border.depth() * 0.36).clamp(1.6, 2.5));
    for &(number, name) in pins {
        let x = border.pin_x(number);
        let track = [[x, y], [x + 1.27, y - side * 1.27], [x + 1.27, border.bezel_edge()]];
        scene.line(&track, 0.2, (COPPER.0, 0.3));
        pad(scene, Plate::centred(1.75, 2.5, 0.875).moved(x, y), number == 1);
        scene.label(name, [x, y - side * 2.1], 1.0, 2.25, SILK);
    }
}

/// Tracks fan out from under the bezel to vias, right of `free_from`. They are decoration, not the maker's layout.
fn fanned_tracks(scene: &mut Scene, border: Border, free_from: f32) {
    const LENGTHS: [f32; 5] = [0.95, 0.55, 0.8, 0.45, 0.7];
    if border.depth() <= 3.0 {
        return;
    }
    let Border { outline, frame, side } = border;
    let places = ((outline.width / 2.0 - 9.0 - free_from) / 2.3).max(0.0) as usize;
    let longest = (border.depth() - 1.6).min(4.5);
    for index in (0..places).filter(|index| index % 7 < 5) {
        let x = free_from + index as f32 * 2.3;
        let length = longest * LENGTHS[index % LENGTHS.len()];
        let tip = side * (frame.height / 2.0 + length);
        let track = [[x, border.bezel_edge()], [x, tip - side * 0.9], [x + 0.9, tip]];
        scene.line(&track, 0.24, COPPER);
        via(scene, [x + 0.9, tip]);
    }
}

fn name_between_tracks(scene: &mut Scene, name: &str, border: Border) {
    let width = border.outline.width;
    let y = border.inside_edge((border.depth() / 2.0).min(3.5));
    let size = (border.depth() * 0.4).min(1.9);
    scene.label(&name.to_uppercase(), [0.0, y], size, width * 0.45, SILK);
    for end in [-1.0, 1.0] {
        for offset in [-0.55, 0.55] {
            let inner = end * (width * 0.25 + offset + 1.0);
            let outer = end * (width / 2.0 - 9.0 + offset);
            let track = [
                [inner, y + offset],
                [outer, y + offset],
                [outer + end, y + offset - border.side],
                [outer + end, border.bezel_edge()],
            ];
            scene.line(&track, 0.24, COPPER);
            via(scene, [inner, y + offset]);
        }
    }
}

/// The end of the backlight, which sticks out from under the bezel.
fn light_guide(scene: &mut Scene, palette: &Palette, outline: Plate, frame: Plate, window: Plate) {
    let root = frame.width / 2.0;
    let tip = root + ((outline.width - frame.width) / 2.0 - 1.2).min(3.6);
    let half_height = (window.height / 2.0).min(outline.height / 2.0 - 8.0);
    let shape = |offset: f32| {
        [
            [root, offset - half_height],
            [tip + offset, offset + 2.6 - half_height],
            [tip + offset, offset + half_height - 2.6],
            [root, offset + half_height],
        ]
    };
    scene.polygon(&shape(0.35), Fill::Solid((BLACK, 0.35)));
    let across = |from: Tint, to: Tint| Fill::Linear([root, 0.0], [tip, 0.0], vec![(0.0, from), (1.0, to)]);
    scene.polygon(&shape(0.0), across(([196, 200, 198], 1.0), ([240, 241, 236], 1.0)));

    // The glow is its own light, so the room does not dim it.
    let Glow { colour, strength } = palette.glow;
    scene.light = 1.0;
    scene.polygon(&shape(0.0), across((colour, 0.6 * strength), (colour, 0.12 * strength)));
    scene.light = palette.daylight;

    for side in [-1.0, 1.0] {
        let joint = Plate::circle(f32::midpoint(root, tip) + 0.25, side * half_height * 0.36, 0.62);
        let solder = joint.downward(&[(0.0, ([238, 240, 244], 1.0)), (1.0, ([96, 100, 108], 1.0))]);
        scene.plates([joint], solder);
    }
}

fn bezel(scene: &mut Scene, spec: &Spec, frame: Plate, window: Plate) {
    // TN modules are of the age of bare steel frames; later ones are painted black.
    let is_steel = spec.optics.technology == Technology::Tn;
    let light: Rgb = if is_steel { [206, 208, 208] } else { [52, 54, 58] };
    let dark: Rgb = if is_steel { [146, 149, 152] } else { [19, 20, 22] };
    scene.halo(frame.moved(0.2, 0.45).grown(-0.2), 1.2, (BLACK, 0.8), frame.grown(-1.0));
    let rim = frame.downward(&[
        (0.0, (light.map(|channel| channel.saturating_add(64)), 1.0)),
        (0.08, (light, 1.0)),
        (1.0, (dark.map(|channel| channel / 2), 1.0)),
    ]);
    scene.plates([frame, window], rim);

    let face = frame.grown(-0.28);
    let stops = vec![
        (0.0, (light, 1.0)),
        (0.45, (mix(light, dark, 0.55), 1.0)),
        (1.0, (dark, 1.0)),
    ];
    let corner = [frame.height * 0.4, frame.height * 0.7];
    let sheen = Fill::Linear(corner.map(|at| -at), corner, stops);
    scene.plates([face, window], sheen);

    let band = (frame.height - window.height) / 2.0;
    if band > 3.0 {
        for side in [-1.0, 1.0] {
            let y = side * (frame.height / 2.0 - band * 0.46);
            let groove = Plate::centred(frame.width - 9.0, 1.1, 0.55).moved(0.0, y);
            let shading = groove.downward(&[(0.0, (BLACK, 0.6)), (0.55, (BLACK, 0.12)), (1.0, (WHITE, 0.24))]);
            scene.plates([groove], shading);
        }
    }
    let lip = window.grown(0.36);
    let shading = lip.downward(&[(0.0, (BLACK, 0.7)), (0.85, (BLACK, 0.2)), (1.0, (WHITE, 0.3))]);
    scene.plates([lip, window], shading);
}

fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|channel| (f32::from(from[channel]) * (1.0 - share) + f32::from(to[channel]) * share) as u8)
}

/// Chip on glass: two plates, the controller under resin on the ledge, and pins clipped to the edges.
fn bare_glass(scene: &mut Scene, module: &Module, palette: &Palette, outline: Plate, window: Plate, turned: bool) {
    let base = Plate {
        radius: 0.25,
        ..outline
    };
    let rim = base.downward(&[(0.0, ([214, 226, 224], 1.0)), (1.0, ([128, 148, 148], 1.0))]);
    let face = base.downward(&[(0.0, ([186, 196, 196], 1.0)), (1.0, ([160, 172, 174], 1.0))]);
    scene.plates([base], rim);
    scene.plates([base.grown(-0.22)], face);

    // The glow is its own light, so the room does not dim it.
    scene.light = 1.0;
    scene.plate(base, (palette.glow.colour, 0.14 * palette.glow.strength));
    scene.light = palette.daylight;

    let edge = outline.height / 2.0;
    let top_plate_edge = top_plate_size(module.spec()).1 / 2.0;
    scene.transform = Transform::from_rotate(if turned { 180.0 } else { 0.0 });
    controller_on_ledge(scene, -top_plate_edge, outline.width);
    clipped_pins(scene, module, edge, edge - top_plate_edge);
    let name_y = f32::midpoint(edge, top_plate_edge);
    // A single row of pins has the bottom ledge, which leaves the name the room beside the controller.
    let (centre, room) = match module.spec().pin_layout {
        PinLayout::DualInLine => ([0.0, name_y], 13.5),
        _ => ([-(outline.width / 4.0 + 3.5), -name_y - 0.3], outline.width / 2.0 - 8.0),
    };
    scene.label(&module.spec().name, centre, 1.15, room.max(1.0), (GLASS_PRINT, 0.85));
    scene.transform = Transform::identity();

    top_plate(scene, module.spec(), palette, window);
}

fn top_plate(scene: &mut Scene, spec: &Spec, palette: &Palette, window: Plate) {
    let Size(width, height) = top_plate_size(spec);
    let top_plate = Plate::centred(width, height, 0.2);
    scene.halo(top_plate.grown(-0.3).moved(0.0, 0.3), 0.6, (BLACK, 0.4), window);
    let top_rim = top_plate.downward(&[
        (0.0, ([226, 236, 234], 1.0)),
        (0.03, ([120, 134, 134], 1.0)),
        (1.0, ([84, 98, 100], 1.0)),
    ]);
    scene.plates([top_plate, window], top_rim);
    scene.light = 1.0;
    scene.plate(top_plate.grown(-0.35), (mix(palette.dim_ground, BLACK, 0.12), 1.0));
}

/// The controller under its resin, and its tracks down to the top plate, which begins at `y`.
fn controller_on_ledge(scene: &mut Scene, y: f32, width: f32) {
    let spread = (width / 46.0).min(0.78);
    for index in -22..=22 {
        let x = index as f32;
        let track = [[x * 0.26, y - 1.2], [x * spread, y + 0.1]];
        scene.line(&track, 0.07, ([112, 104, 84], 0.4));
    }
    let resin = Plate::centred(14.0, 1.35, 0.45).moved(0.0, y - 1.35);
    let gloss = resin.downward(&[
        (0.0, ([74, 76, 82], 1.0)),
        (0.35, ([20, 20, 24], 1.0)),
        (1.0, ([8, 8, 10], 1.0)),
    ]);
    scene.plates([resin], gloss);
}

/// Pins along the bottom, and if they are dual in line back along the top, which are `edge` from the centre.
fn clipped_pins(scene: &mut Scene, module: &Module, edge: f32, ledge: f32) {
    const TIN: [(f32, Tint); 3] = [
        (0.0, ([128, 132, 138], 1.0)),
        (0.4, ([248, 249, 250], 1.0)),
        (1.0, ([110, 114, 122], 1.0)),
    ];
    let pin_count = module.spec().pins.split_whitespace().count();
    let sides = if module.spec().pin_layout == PinLayout::DualInLine {
        2
    } else {
        1
    };
    let per_side = pin_count.div_ceil(sides).max(1);
    let middle = (per_side as f32 - 1.0) / 2.0;
    for (number, name) in module.pinout() {
        let side = if number <= per_side { 1.0 } else { -1.0 };
        let place = ((number - 1) % per_side) as f32;
        let x = side * (place - middle) * PIN_PITCH;
        let clip = Plate::centred(1.25, 2.1, 0.2).moved(x, side * (edge - 0.85));
        let leg = Plate::centred(0.5, 1.6, 0.2).moved(x, side * (edge + 0.6));
        scene.plate(clip.grown(0.14), (BLACK, 0.25));
        scene.plates([leg], leg.rightward(&TIN));
        scene.plates([clip], clip.rightward(&TIN));
        scene.label(
            name,
            [x, side * (edge - (ledge - 0.55).min(2.75))],
            0.85,
            2.25,
            (GLASS_PRINT, 0.9),
        );
    }
}

fn glass(scene: &mut Scene, palette: &Palette, window: Plate, is_recessed: bool) {
    scene.light = 1.0;
    let ground = palette.ground;
    let dim = palette.dim_ground;
    let spill = 0.26 * palette.glow.strength * (1.25 - palette.daylight);
    scene.halo(window, 2.2, (ground, spill), window);
    let dim_at_ends = window.rightward(&[
        (0.0, (dim, 1.0)),
        (0.1, (mix(dim, ground, 0.62), 1.0)),
        (0.4, (ground, 1.0)),
        (0.85, (ground, 1.0)),
        (1.0, (mix(dim, ground, 0.5), 1.0)),
    ]);
    scene.plates([window], dim_at_ends);
    let dim_at_edges = window.downward(&[
        (0.0, (dim, 0.55)),
        (0.25, (dim, 0.0)),
        (0.75, (dim, 0.0)),
        (1.0, (dim, 0.55)),
    ]);
    scene.plates([window], dim_at_edges);
    if is_recessed {
        // The bezel's shadow, deepest at the top, where the light comes from.
        for step in [0.1, 0.22, 0.36, 0.52, 0.7, 0.95] {
            let lit = Plate {
                y: step * 0.38,
                x: step * 0.2,
                width: window.width - step * 1.1,
                height: window.height - step * 1.3,
                ..window
            };
            scene.plates([window, lit], Fill::Solid((BLACK, 0.075)));
        }
    }
    // The dots are painted over the glare, so on dark glass a strong one would give unlit text away.
    let lightness = f32::from(ground.into_iter().max().unwrap_or(0)) / 255.0;
    let glare = |opacity: f32| (WHITE, opacity * palette.daylight * lightness.powi(2));
    let from = [-window.width / 2.0, -window.height / 2.0];
    let to = [-window.width * 0.22, window.width * 0.16];
    let stops = vec![(0.0, glare(0.1)), (0.7, glare(0.025)), (1.0, glare(0.0))];
    scene.plates([window], Fill::Linear(from, to, stops));
}
