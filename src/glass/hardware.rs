//! Everything of a module but its dots: board, pins, bezel and glass, drawn from its figures.

use tiny_skia::Transform;

use super::look::{Palette, Rgb};
use super::scene::{Fill, Plate, Scene, Tint};
use crate::module::{Module, PinLayout, Size, Spec, Technology};

const PIN_PITCH: f32 = 2.54;
/// Room around the outline for its shadow.
const MARGIN: f32 = 2.5;
const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const SILK: Tint = ([236, 242, 232], 0.92);
const COPPER: Tint = ([64, 176, 104], 0.42);
const GOLD: [(f32, Tint); 3] = [
    (0.0, ([246, 222, 150], 1.0)),
    (0.55, ([208, 170, 86], 1.0)),
    (1.0, ([232, 200, 124], 1.0)),
];

/// The size of the picture in millimetres.
pub fn extent(spec: &Spec, flat: bool) -> Size {
    let (Size(width, height), margin) = if flat {
        (spec.active_area(), 2.5 * spec.geometry.dot_pitch.0)
    } else {
        (spec.geometry.outline, MARGIN)
    };
    Size(width + 2.0 * margin, height + 2.0 * margin)
}

pub fn scene(module: &Module, palette: &Palette, flat: bool, turned: bool) -> Scene {
    let mut scene = Scene {
        shapes: Vec::new(),
        transform: Transform::identity(),
        light: 1.0,
    };
    let spec = module.spec();
    if flat {
        let Size(width, height) = extent(spec, true);
        // Larger than the extent, because a picture of a set width has room to spare.
        scene.plate(Plate::centred(2.0 * width, 2.0 * height, 0.0), (palette.ground, 1.0));
        return scene;
    }
    let (outline, area) = (spec.geometry.outline, spec.geometry.viewing_area);
    let (outline, window) = (
        Plate::centred(outline.0, outline.1, 0.7),
        Plate::centred(area.0, area.1, 0.7),
    );
    scene.halo(
        outline.moved(0.15, 0.55).grown(-0.3),
        MARGIN - 0.4,
        (BLACK, 0.62),
        outline.grown(-5.0),
    );
    scene.light = palette.daylight;
    match spec.geometry.bezel {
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
    glass(&mut scene, palette, window, spec.geometry.bezel.is_some());
    scene
}

fn board(scene: &mut Scene, spec: &Spec, outline: Plate) {
    let corners = [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]];
    let holes: Vec<_> = spec
        .geometry
        .holes
        .iter()
        .flat_map(|span| corners.map(|[x, y]| Plate::circle(x * span.0, y * span.1, 1.3)))
        .collect();
    let drilled = |plate: Plate| std::iter::once(plate).chain(holes.iter().copied());
    scene.plates(
        drilled(outline),
        outline.downward(&[(0.0, ([128, 168, 108], 1.0)), (1.0, ([52, 84, 48], 1.0))]),
    );
    let mask = [
        (0.0, ([18, 116, 66], 1.0)),
        (0.5, ([10, 92, 52], 1.0)),
        (1.0, ([6, 70, 42], 1.0)),
    ];
    let corner = [outline.width / 2.0, outline.height];
    scene.plates(
        drilled(outline.grown(-0.13)),
        Fill::Linear(corner.map(|at| -at), corner, mask.to_vec()),
    );
    scene.plates(drilled(outline.grown(-0.7)), Fill::Solid((COPPER.0, 0.12)));
    for &hole in &holes {
        scene.plates([hole.grown(1.0), hole], Fill::Solid((BLACK, 0.25)));
        scene.plates([hole.grown(0.8), hole], hole.grown(0.8).downward(&GOLD));
        scene.plates(
            [hole.grown(0.14), hole],
            hole.downward(&[(0.0, ([96, 72, 28], 1.0)), (1.0, ([255, 240, 190], 1.0))]),
        );
    }
}

fn pad(scene: &mut Scene, plate: Plate, is_first: bool) {
    let plate = if is_first {
        Plate { radius: 0.15, ..plate }
    } else {
        plate
    };
    let hole = Plate::circle(plate.x, plate.y, 0.5);
    scene.plate(plate.grown(0.14), (BLACK, 0.3));
    scene.plates([plate], plate.downward(&GOLD));
    scene.plates(
        [hole.grown(0.09)],
        hole.downward(&[(0.0, ([104, 78, 30], 1.0)), (1.0, ([255, 244, 200], 1.0))]),
    );
    scene.plate(hole, ([18, 18, 18], 1.0));
}

fn via(scene: &mut Scene, [x, y]: [f32; 2]) {
    scene.plate(Plate::circle(x, y, 0.36), (COPPER.0, 0.6));
    scene.plate(Plate::circle(x, y, 0.15), ([4, 40, 24], 1.0));
}

/// The pads with their names, some tracks, and the module's name on the free edge.
fn header(scene: &mut Scene, module: &Module, outline: Plate, frame: Plate) {
    let (pins, layout) = (module.pinout(), module.spec().pin_layout);
    let (left, edge, border) = (
        -outline.width / 2.0,
        outline.height / 2.0,
        (outline.height - frame.height) / 2.0,
    );
    let side = if layout == PinLayout::BottomEdge { 1.0 } else { -1.0 };
    let mut free_from = left + 9.0;
    for &(number, name) in &pins {
        let index = (number - 1) as f32;
        if layout == PinLayout::LeftEnd {
            let strip = (outline.width - frame.width) / 2.0;
            let (across, rows) = (if number % 2 == 1 { -1.0 } else { 1.0 }, pins.len().div_ceil(2) as f32);
            let (x, y) = (
                left + strip / 2.0,
                ((index / 2.0).floor() - (rows - 1.0) / 2.0) * PIN_PITCH,
            );
            let room = (strip / 2.0 - 2.65).clamp(0.8, 2.8);
            scene.line(
                &[
                    [x + across * 1.27, y],
                    [x + across * 1.27 + 1.27, y + 1.27],
                    [-frame.width / 2.0, y + 1.27],
                ][..2 + number % 2],
                0.22,
                COPPER,
            );
            pad(scene, Plate::circle(x + across * PIN_PITCH / 2.0, y, 0.88), number == 1);
            scene.label(name, [x + across * (2.35 + room / 2.0), y], 1.0, room, SILK);
        } else {
            let (x, depth) = (left + 8.0 + index * PIN_PITCH, (border * 0.36).clamp(1.6, 2.5));
            let y = side * (edge - depth);
            scene.line(
                &[
                    [x, y],
                    [x + 1.27, y - side * 1.27],
                    [x + 1.27, side * frame.height / 2.0],
                ],
                0.2,
                (COPPER.0, 0.3),
            );
            pad(
                scene,
                Plate {
                    x,
                    y,
                    width: 1.75,
                    height: 2.5,
                    radius: 0.875,
                },
                number == 1,
            );
            scene.label(name, [x, y - side * 2.1], 1.0, 2.25, SILK);
            free_from = x + 4.0;
        }
    }
    // Tracks fan out from under the bezel to vias. They are decoration, not the maker's layout.
    let steps = ((outline.width / 2.0 - 9.0 - free_from) / 2.3).max(0.0) as usize;
    for index in (0..steps).filter(|index| index % 7 < 5 && border > 3.0) {
        let (x, rise) = (
            free_from + index as f32 * 2.3,
            (border - 1.6).min(4.5) * [0.95, 0.55, 0.8, 0.45, 0.7][index % 5],
        );
        let (root, tip) = (side * frame.height / 2.0, side * (frame.height / 2.0 + rise));
        scene.line(&[[x, root], [x, tip - side * 0.9], [x + 0.9, tip]], 0.24, COPPER);
        via(scene, [x + 0.9, tip]);
    }
    let (y, size) = (-side * (edge - (border / 2.0).min(3.5)), (border * 0.4).min(1.9));
    scene.label(
        &module.spec().name.to_uppercase(),
        [0.0, y],
        size,
        outline.width * 0.45,
        SILK,
    );
    for (end, offset) in [-1.0, 1.0].into_iter().flat_map(|end| [(end, -0.55), (end, 0.55)]) {
        let (inner, outer) = (
            end * (outline.width * 0.25 + offset + 1.0),
            end * (outline.width / 2.0 - 9.0 + offset),
        );
        scene.line(
            &[
                [inner, y + offset],
                [outer, y + offset],
                [outer + end, y + offset + side],
                [outer + end, -side * frame.height / 2.0],
            ],
            0.24,
            COPPER,
        );
        via(scene, [inner, y + offset]);
    }
}

/// The end of the backlight, which sticks out from under the bezel.
fn light_guide(scene: &mut Scene, palette: &Palette, outline: Plate, frame: Plate, window: Plate) {
    let (root, half) = (frame.width / 2.0, (window.height / 2.0).min(outline.height / 2.0 - 8.0));
    let tip = root + ((outline.width - frame.width) / 2.0 - 1.2).min(3.6);
    let shape = |drop: f32| {
        [
            [root, drop - half],
            [tip + drop, drop + 2.6 - half],
            [tip + drop, drop + half - 2.6],
            [root, drop + half],
        ]
    };
    scene.polygon(&shape(0.35), Fill::Solid((BLACK, 0.35)));
    let across = |from: Tint, to: Tint| Fill::Linear([root, 0.0], [tip, 0.0], vec![(0.0, from), (1.0, to)]);
    scene.polygon(&shape(0.0), across(([196, 200, 198], 1.0), ([240, 241, 236], 1.0)));
    let (daylight, (colour, strength)) = (std::mem::replace(&mut scene.light, 1.0), palette.glow);
    scene.polygon(&shape(0.0), across((colour, 0.6 * strength), (colour, 0.12 * strength)));
    scene.light = daylight;
    for y in [-1.0, 1.0].map(|side| side * half * 0.36) {
        let blob = Plate::circle((root + tip) / 2.0 + 0.25, y, 0.62);
        scene.plates(
            [blob],
            blob.downward(&[(0.0, ([238, 240, 244], 1.0)), (1.0, ([96, 100, 108], 1.0))]),
        );
    }
}

fn bezel(scene: &mut Scene, spec: &Spec, frame: Plate, window: Plate) {
    // TN modules are of the age of bare steel frames; later ones are painted black.
    let (light, dark) = if spec.optics.technology == Technology::Tn {
        ([206, 208, 208], [146, 149, 152])
    } else {
        ([52, 54, 58], [19, 20, 22])
    };
    scene.halo(frame.moved(0.2, 0.45).grown(-0.2), 1.2, (BLACK, 0.8), frame.grown(-1.0));
    scene.plates(
        [frame, window],
        frame.downward(&[
            (0.0, (light.map(|c: u8| c.saturating_add(64)), 1.0)),
            (0.08, (light, 1.0)),
            (1.0, (dark.map(|c| c / 2), 1.0)),
        ]),
    );
    let face = frame.grown(-0.28);
    let sheen = vec![
        (0.0, (light, 1.0)),
        (0.45, (mix(light, dark, 0.55), 1.0)),
        (1.0, (dark, 1.0)),
    ];
    scene.plates(
        [face, window],
        Fill::Linear(
            [-frame.height * 0.4, -frame.height * 0.7],
            [frame.height * 0.4, frame.height * 0.7],
            sheen,
        ),
    );
    let band = (frame.height - window.height) / 2.0;
    for side in [-1.0, 1.0].into_iter().filter(|_| band > 3.0) {
        let groove = Plate::centred(frame.width - 9.0, 1.1, 0.55).moved(0.0, side * (frame.height / 2.0 - band * 0.46));
        scene.plates(
            [groove],
            groove.downward(&[(0.0, (BLACK, 0.6)), (0.55, (BLACK, 0.12)), (1.0, (WHITE, 0.24))]),
        );
    }
    let lip = window.grown(0.36);
    scene.plates(
        [lip, window],
        lip.downward(&[(0.0, (BLACK, 0.7)), (0.85, (BLACK, 0.2)), (1.0, (WHITE, 0.3))]),
    );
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
    scene.plates(
        [base],
        base.downward(&[(0.0, ([214, 226, 224], 1.0)), (1.0, ([128, 148, 148], 1.0))]),
    );
    scene.plates(
        [base.grown(-0.22)],
        base.downward(&[(0.0, ([186, 196, 196], 1.0)), (1.0, ([160, 172, 174], 1.0))]),
    );
    let (daylight, (colour, strength)) = (std::mem::replace(&mut scene.light, 1.0), palette.glow);
    scene.plate(base, (colour, 0.14 * strength));
    scene.light = daylight;

    scene.transform = Transform::from_rotate(if turned { 180.0 } else { 0.0 });
    let (edge, cover) = (
        outline.height / 2.0,
        (window.height / 2.0 + 1.5).min(outline.height / 2.0),
    );
    for track in -22..=22 {
        let x = track as f32;
        scene.line(
            &[[x * 0.26, -cover - 1.2], [x * 0.78, -cover + 0.1]],
            0.07,
            ([112, 104, 84], 0.4),
        );
    }
    let resin = Plate::centred(14.0, 1.35, 0.45).moved(0.0, -cover - 1.35);
    scene.plates(
        [resin],
        resin.downward(&[
            (0.0, ([74, 76, 82], 1.0)),
            (0.35, ([20, 20, 24], 1.0)),
            (1.0, ([8, 8, 10], 1.0)),
        ]),
    );
    let per_side = module.spec().pins.split_whitespace().count().div_ceil(2).max(1);
    for (number, name) in module.pinout() {
        let side = if number <= per_side { 1.0 } else { -1.0 };
        let x = side * (((number - 1) % per_side) as f32 - (per_side as f32 - 1.0) / 2.0) * PIN_PITCH;
        let clip = Plate::centred(1.25, 2.1, 0.2).moved(x, side * (edge - 0.85));
        let leg = Plate::centred(0.5, 1.6, 0.2).moved(x, side * (edge + 0.6));
        scene.plate(clip.grown(0.14), (BLACK, 0.25));
        for part in [leg, clip] {
            scene.plates(
                [part],
                part.rightward(&[
                    (0.0, ([128, 132, 138], 1.0)),
                    (0.4, ([248, 249, 250], 1.0)),
                    (1.0, ([110, 114, 122], 1.0)),
                ]),
            );
        }
        scene.label(name, [x, side * (edge - 2.75)], 0.85, 2.25, ([34, 44, 48], 0.9));
    }
    scene.label(
        &module.spec().name,
        [0.0, (edge + cover) / 2.0],
        1.15,
        13.5,
        ([34, 44, 48], 0.85),
    );
    scene.transform = Transform::identity();

    let top_plate = Plate::centred(outline.width, 2.0 * cover, 0.2);
    scene.halo(top_plate.grown(-0.3).moved(0.0, 0.3), 0.6, (BLACK, 0.4), window);
    scene.plates(
        [top_plate, window],
        top_plate.downward(&[
            (0.0, ([226, 236, 234], 1.0)),
            (0.03, ([120, 134, 134], 1.0)),
            (1.0, ([84, 98, 100], 1.0)),
        ]),
    );
    scene.light = 1.0;
    scene.plate(top_plate.grown(-0.35), (mix(palette.dim_ground, BLACK, 0.12), 1.0));
}

fn glass(scene: &mut Scene, palette: &Palette, window: Plate, is_recessed: bool) {
    scene.light = 1.0;
    let (ground, dim, daylight) = (palette.ground, palette.dim_ground, palette.daylight);
    scene.halo(window, 2.2, (ground, 0.26 * palette.glow.1 * (1.25 - daylight)), window);
    scene.plates(
        [window],
        window.rightward(&[
            (0.0, (dim, 1.0)),
            (0.1, (mix(dim, ground, 0.62), 1.0)),
            (0.4, (ground, 1.0)),
            (0.85, (ground, 1.0)),
            (1.0, (mix(dim, ground, 0.5), 1.0)),
        ]),
    );
    scene.plates(
        [window],
        window.downward(&[
            (0.0, (dim, 0.55)),
            (0.25, (dim, 0.0)),
            (0.75, (dim, 0.0)),
            (1.0, (dim, 0.55)),
        ]),
    );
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
    let glare = |opacity: f32| (WHITE, opacity * daylight * lightness.powi(2));
    let (from, to) = (
        [-window.width / 2.0, -window.height / 2.0],
        [-window.width * 0.22, window.width * 0.16],
    );
    scene.plates(
        [window],
        Fill::Linear(
            from,
            to,
            vec![(0.0, glare(0.1)), (0.7, glare(0.025)), (1.0, glare(0.0))],
        ),
    );
}
