//! The Map: the screens, the ways between them, and the alarms that lead to them.

use egui::epaint::CubicBezierShape;
use egui::{
    Align2, Color32, Id, Label, Pos2, Rect, RichText, Role, ScrollArea, Sense, Shape, Stroke, StrokeKind, Ui,
    UiBuilder, Vec2, WidgetInfo, pos2, vec2,
};

use crate::compile::review::{Map, Route, Way};
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{card, footer, one_line, paint_centred, paint_icon, paint_line, small, strong};

const NODE: Vec2 = vec2(168.0, 92.0);
const PITCH: Vec2 = vec2(284.0, 120.0);
const MARGIN: f32 = 24.0;
/// The map grows with the room, up to this many times its size.
const LARGEST_SCALE: f32 = 1.4;
const SMALLEST_SCALE: f32 = 0.75;

#[derive(Default)]
pub struct MapView {
    /// With the revision of the project that it is of.
    map: Option<(u64, Map)>,
}

/// Columns and rows.
struct Cells {
    screens: Vec<(usize, usize)>,
    /// For each route of an alarm that is watched on every screen.
    alarms: Vec<(usize, usize)>,
}

fn from_anywhere(map: &Map) -> impl Iterator<Item = &Route> {
    map.routes.iter().filter(|route| route.way == Way::AlarmAnywhere)
}

/// A column for each step from the first screen, with the alarms under that screen.
/// Those that nothing leads to go in rows under the rest.
fn cells(map: &Map, across: usize) -> Cells {
    let mut heights = vec![0; map.depths.iter().flatten().max().map_or(1, |deepest| deepest + 1)];
    let mut place = |column: usize| {
        heights[column] += 1;
        (column, heights[column] - 1)
    };
    let mut screens: Vec<_> = map.depths.iter().map(|depth| depth.map(&mut place)).collect();
    let mut alarms = Vec::new();
    for route in from_anywhere(map) {
        let row = screens[route.to].map_or(0, |(_, row)| row).max(heights[0]);
        heights[0] = row + 1;
        alarms.push((0, row));
    }
    let below = heights.iter().copied().max().unwrap_or(0);
    for (index, cell) in screens.iter_mut().filter(|cell| cell.is_none()).enumerate() {
        *cell = Some((index % across, below + index / across));
    }
    Cells {
        screens: screens.into_iter().flatten().collect(),
        alarms,
    }
}

impl MapView {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let revision = state.editor.revision();
        self.map.take_if(|(own, _)| *own != revision);
        let (_, map) = self
            .map
            .get_or_insert_with(|| (revision, Map::of(state.editor.project())));
        let is_slide_show = state.editor.project().is_slide_show();
        footer(ui, "map advice", size::STAGE_BAR, |ui| {
            let advice = if is_slide_show {
                "No screen reacts to a key yet. Click one, and say under Keys what they do."
            } else {
                "The device starts at the top left. Going back is not drawn. Double-click a screen to edit it."
            };
            ui.centered_and_justified(|ui| ui.add(Label::new(small(advice)).truncate()));
        });

        let cells = cells(map, ((ui.available_width() / PITCH.x) as usize).max(1));
        let corner = |&(column, row): &(usize, usize)| vec2(column as f32, row as f32) * PITCH;
        let whole = cells
            .screens
            .iter()
            .chain(&cells.alarms)
            .map(corner)
            .fold(Vec2::ZERO, Vec2::max)
            + NODE;
        let room = ui.available_size() - Vec2::splat(2.0 * MARGIN);
        let scale = (room / whole).min_elem().clamp(SMALLEST_SCALE, LARGEST_SCALE);
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            let (area, _) = ui.allocate_exact_size(
                room.max(whole * scale) + Vec2::splat(2.0 * MARGIN - 1.0),
                Sense::hover(),
            );
            let origin = area.center() - whole * scale / 2.0;
            let rect_of = |cell| Rect::from_min_size((origin + corner(cell) * scale).round(), (NODE * scale).round());
            let nodes: Vec<_> = cells.screens.iter().map(rect_of).collect();
            paint_routes(ui, &map.routes, &nodes);
            for (index, (route, cell)) in from_anywhere(map).zip(&cells.alarms).enumerate() {
                alarm(ui, state, (index, route), rect_of(cell), nodes[route.to]);
            }
            for (index, &rect) in nodes.iter().enumerate() {
                let unreachable = map.depths[index].is_none() && !is_slide_show;
                let flaw = unreachable
                    .then_some("Cannot be reached")
                    .or(map.dead_ends[index].then_some("Cannot be left"));
                if ui.is_rect_visible(rect) {
                    node(ui, state, index, rect, flaw);
                }
            }
        });
    }
}

fn node(ui: &mut Ui, state: &mut WindowState, index: usize, rect: Rect, flaw: Option<&str>) {
    let (editor, look) = (&state.editor, state.look());
    let name = &editor.project().screens[index].name;
    let mut inside = ui.new_child(UiBuilder::new().id_salt(index).max_rect(rect));
    let item = card(
        &mut inside,
        &format!("Map of {name}"),
        index == editor.selection().screen,
        |ui| {
            ui.add(Label::new(strong(name)).truncate());
            let (picture, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
            state
                .views
                .thumbnail(ui, Id::unique(("map", index)), picture, editor.module(), &look, || {
                    editor.still(index).clone()
                });
        },
    );
    if let Some(flaw) = flaw {
        let colour = Colours::of(ui).warning;
        let left = rect.left_bottom() + vec2(size::GAP, 11.0);
        paint_icon(ui, left + vec2(6.0, 0.0), icon::WARNING, 14.0, colour);
        paint_line(
            ui,
            left + vec2(17.0, 0.0),
            one_line(ui, RichText::new(flaw).small(), rect.width()),
            colour,
        );
    }
    if item.clicked() {
        state.editor.select_screen(index);
    }
    if item.double_clicked() {
        state.go_to(Page::Design);
    }
}

/// One that is watched on every screen has a place of its own.
fn alarm(ui: &Ui, state: &mut WindowState, (index, route): (usize, &Route), cell: Rect, target: Rect) {
    let colours = Colours::of(ui);
    let rect = Rect::from_center_size(cell.center(), vec2(cell.width(), 46.0));
    let response = ui.interact(rect, Id::unique(("map alarm", index)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Alarm {}", route.by)));
    paint_arrow(ui, curve(rect, target).0, Way::AlarmAnywhere);
    let fill = colours
        .stage
        .lerp_to_gamma(colours.warning, if response.hovered() { 0.2 } else { 0.1 });
    ui.painter().rect(
        rect,
        size::CARD_RADIUS,
        fill,
        Stroke::new(1.0, colours.warning),
        StrokeKind::Inside,
    );
    paint_icon(
        ui,
        rect.left_center() + vec2(17.0, 0.0),
        icon::ALARM,
        size::ICON,
        colours.warning,
    );
    let (left, room) = (rect.left_center() + vec2(32.0, 0.0), rect.width() - 38.0);
    paint_line(
        ui,
        left - vec2(0.0, 8.0),
        one_line(ui, strong(&route.by).size(size::CODE), room),
        colours.text,
    );
    paint_line(
        ui,
        left + vec2(0.0, 8.0),
        one_line(ui, small("On every screen"), room),
        colours.weak,
    );
    let project = state.editor.project();
    let own = project
        .alarms()
        .find(|(_, alarm)| project.condition_in_words(&alarm.condition()) == route.by);
    if let Some(variable) = own
        .and_then(|(_, alarm)| project.variable_index(&alarm.variable))
        .filter(|_| response.clicked())
    {
        state.editor.select_variable(variable);
    }
}

fn paint_arrow(ui: &Ui, points: [Pos2; 4], way: Way) -> CubicBezierShape {
    let colours = Colours::of(ui);
    let colour = if matches!(way, Way::Alarm | Way::AlarmAnywhere) {
        colours.warning
    } else {
        colours.weak
    };
    let stroke = Stroke::new(1.5, colour);
    let shape = CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke);
    if way == Way::User {
        ui.painter().add(shape.clone());
    } else {
        ui.painter()
            .extend(Shape::dashed_line(&shape.flatten(Some(0.3)), stroke, 5.0, 4.0));
    }
    let along = (points[3] - points[2]).normalized() * 9.0;
    let head = vec![
        points[3],
        points[3] - along + along.rot90() * 0.5,
        points[3] - along - along.rot90() * 0.5,
    ];
    ui.painter().add(Shape::convex_polygon(head, colour, Stroke::NONE));
    shape
}

/// The routes between two screens share one arrow. It is dashed where no key or item takes it.
fn paint_routes(ui: &Ui, routes: &[Route], nodes: &[Rect]) {
    let mut arrows: Vec<(&Route, Vec<&str>)> = Vec::new();
    for route in routes.iter().filter(|route| route.way != Way::AlarmAnywhere) {
        match arrows
            .iter_mut()
            .find(|(first, _)| (first.from, first.to) == (route.from, route.to))
        {
            Some((_, labels)) => labels.push(&route.by),
            None => arrows.push((route, vec![&route.by])),
        }
    }
    let mut labels = Vec::new();
    for (route, by) in arrows {
        let (points, label_share) = curve(nodes[route.from], nodes[route.to]);
        labels.push((paint_arrow(ui, points, route.way).sample(label_share), by.join(", ")));
    }
    let colours = Colours::of(ui);
    let gap = nodes[0].width() / NODE.x * (PITCH.x - NODE.x);
    for (centre, text) in labels {
        let galley = one_line(ui, RichText::new(text).small(), gap - size::ROW);
        let plate = Align2::CENTER_CENTER.anchor_size(centre, galley.size() + vec2(10.0, 4.0));
        ui.painter().rect(
            plate,
            size::RADIUS,
            colours.panel,
            Stroke::new(1.0, colours.line),
            StrokeKind::Inside,
        );
        paint_centred(ui, centre, galley, colours.text);
    }
}

/// With how far along it the label goes.
fn curve(from: Rect, to: Rect) -> ([Pos2; 4], f32) {
    let reach = vec2(0.35 * from.width(), 0.0);
    if to.left() > from.left() {
        let (start, end) = (from.right_center(), to.left_center());
        return ([start, start + reach, end - reach, end], 0.5);
    }
    if to.left() == from.left() {
        let start = from.right_center() + vec2(0.0, 0.2 * from.height());
        let end = to.right_center() + vec2(0.0, 0.3 * to.height());
        return ([start, start + reach, end + reach, end], 0.5);
    }
    let start = pos2(from.left(), from.bottom() - 12.0);
    let end = pos2(to.right(), to.bottom() - 12.0);
    let sag = vec2(0.0, 26.0);
    ([start, start - reach + sag, end + reach + sag, end], 0.4)
}
