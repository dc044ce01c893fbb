//! The Map page: the screens, and the ways between them.

use egui::epaint::CubicBezierShape;
use egui::{
    Align2, Color32, FontId, Id, Label, Pos2, Rect, RichText, ScrollArea, Sense, Shape, Stroke, Ui, UiBuilder, Vec2,
    pos2, vec2,
};

use super::state::{Page, WindowState};
use super::theme::Colours;
use super::widgets::module_view::Seen;
use super::widgets::{self, card, hint};
use crate::compile::review::{Map, Route};
use crate::glass::Look;

const NODE: Vec2 = vec2(190.0, 116.0);
const PITCH: Vec2 = vec2(330.0, 150.0);
const MARGIN: f32 = 24.0;
const LONGEST_LABEL: usize = 20;

#[derive(Default)]
pub struct MapPage {
    /// With the revision of the project that it is of.
    map: Option<(u64, Map)>,
}

/// A column for each step from the first screen. Those that nothing leads to go in rows under the rest.
fn layout(map: &Map, across: usize) -> Vec<Vec2> {
    let mut heights = vec![0; map.depths.iter().flatten().max().map_or(1, |deepest| deepest + 1)];
    let mut cells: Vec<_> = map
        .depths
        .iter()
        .map(|depth| {
            let column = (*depth)?;
            heights[column] += 1;
            Some((column, heights[column] - 1))
        })
        .collect();
    let below = heights.iter().copied().max().unwrap_or(0);
    for (index, cell) in cells.iter_mut().filter(|cell| cell.is_none()).enumerate() {
        *cell = Some((index % across, below + index / across));
    }
    cells
        .into_iter()
        .flatten()
        .map(|(column, row)| vec2(column as f32, row as f32) * PITCH + Vec2::splat(MARGIN))
        .collect()
}

impl MapPage {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let revision = state.editor.revision();
        self.map
            .take_if(|(own, map)| *own != revision || map.depths.len() != state.editor.project().screens.len());
        let (_, map) = self
            .map
            .get_or_insert_with(|| (revision, Map::of(state.editor.project())));
        let is_slide_show = state.editor.project().is_slide_show();
        widgets::stage(ui, |ui| {
            hint(
                ui,
                if is_slide_show {
                    "No screen reacts to a key yet. Say what the keys do under Keys, on the Design page."
                } else {
                    "The device starts on the left. Going back is not drawn. Click a screen to edit it."
                },
            );
            let corners = layout(map, ((ui.available_width() / PITCH.x) as usize).max(1));
            let size = corners.iter().fold(Vec2::ZERO, |size, corner| size.max(*corner)) + NODE + vec2(120.0, 60.0);
            ScrollArea::both().auto_shrink(false).show(ui, |ui| {
                let (area, _) = ui.allocate_exact_size(size, Sense::hover());
                let nodes: Vec<_> = corners
                    .iter()
                    .map(|&corner| Rect::from_min_size(area.min + corner, NODE))
                    .collect();
                draw_routes(ui, &map.routes, &nodes);
                for (index, &rect) in nodes
                    .iter()
                    .enumerate()
                    .filter(|(_, rect)| ui.is_rect_visible(**rect))
                    .collect::<Vec<_>>()
                {
                    let unreachable = map.depths[index].is_none() && !is_slide_show;
                    let flaw = unreachable
                        .then_some("Cannot be reached")
                        .or(map.dead_ends[index].then_some("Cannot be left"));
                    node(ui, state, index, rect, flaw);
                }
            });
        });
    }
}

fn node(ui: &mut Ui, state: &mut WindowState, index: usize, rect: Rect, flaw: Option<&str>) {
    let look = Look {
        flat: true,
        ..state.look()
    };
    let editor = &state.editor;
    let name = &editor.project().screens[index].name;
    let mut inside = ui.new_child(UiBuilder::new().id_salt(index).max_rect(rect));
    let item = card(
        &mut inside,
        &format!("Edit screen {name}"),
        index == editor.selection().screen,
        |ui| {
            ui.set_min_height(NODE.y - 12.0);
            ui.add(Label::new(RichText::new(name).strong()).truncate());
            let seen = Seen {
                screen: editor.still(index),
                look: &look,
            };
            state
                .views
                .plain_thumbnail(ui, Id::unique(("map", index)), seen, vec2(ui.available_width(), 64.0));
            if let Some(flaw) = flaw {
                ui.label(
                    RichText::new(format!("⚠ {flaw}"))
                        .small()
                        .color(Colours::of(ui).warning),
                );
            }
        },
    );
    if item.clicked() {
        state.editor.select_screen(index);
        state.go_to(Page::Design);
    }
}

/// The routes between two screens share one arrow.
fn draw_routes(ui: &Ui, routes: &[Route], nodes: &[Rect]) {
    let mut arrows: Vec<(usize, usize, Vec<&str>)> = Vec::new();
    for route in routes {
        match arrows
            .iter_mut()
            .find(|(from, to, _)| (*from, *to) == (route.from, route.to))
        {
            Some((_, _, labels)) => labels.push(&route.by),
            None => arrows.push((route.from, route.to, vec![&route.by])),
        }
    }
    let colours = Colours::of(ui);
    let mut labels = Vec::new();
    for (from, to, by) in arrows {
        let (points, label_share) = curve(nodes[from], nodes[to]);
        let is_forward = nodes[to].left() > nodes[from].left();
        let colour = if is_forward { colours.accent } else { colours.weak };
        let shape = CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, Stroke::new(1.6, colour));
        labels.push((shape.sample(label_share), by.join(", ")));
        let along = (points[3] - points[2]).normalized() * 9.0;
        let head = vec![
            points[3],
            points[3] - along + along.rot90() * 0.5,
            points[3] - along - along.rot90() * 0.5,
        ];
        ui.painter().add(shape);
        ui.painter().add(Shape::convex_polygon(head, colour, Stroke::NONE));
    }
    for (centre, text) in labels {
        let cut = text.chars().nth(LONGEST_LABEL).map_or("", |_| "…");
        let text = text.chars().take(LONGEST_LABEL).collect::<String>() + cut;
        let galley = ui
            .painter()
            .layout_no_wrap(text, FontId::proportional(11.5), colours.text);
        let rect = Align2::CENTER_CENTER.anchor_size(centre, galley.size());
        ui.painter().rect_filled(rect.expand2(vec2(4.0, 1.0)), 4, colours.stage);
        ui.painter().galley(rect.min, galley, colours.text);
    }
}

/// With how far along it the label goes.
fn curve(from: Rect, to: Rect) -> ([Pos2; 4], f32) {
    let reach = vec2(70.0, 0.0);
    if to.left() > from.left() {
        return (
            [
                from.right_center(),
                from.right_center() + reach,
                to.left_center() - reach,
                to.left_center(),
            ],
            0.55,
        );
    }
    if to.left() == from.left() {
        let start = from.right_center() + vec2(0.0, 24.0);
        let end = to.right_center() + vec2(0.0, 36.0);
        return ([start, start + reach, end + reach, end], 0.5);
    }
    let start = pos2(from.left(), from.bottom() - 12.0);
    let end = pos2(to.right(), to.bottom() - 12.0);
    let sag = vec2(0.0, 30.0);
    ([start, start - reach + sag, end + reach + sag, end], 0.4)
}
