//! One exhibit of the page. Where its lines and its cursor lie is read from the emulated chip.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde_json::{Value, json};

use super::Page;
use super::typing::hex;
use crate::chip::{Blink, CursorStyle};
use crate::compile::compiled::CompiledScreen;
use crate::compile::tables::Tables;
use crate::dots::Dots;
use crate::glass::caption::Caption;
use crate::glass::{Axis, Look, Shades, svg};
use crate::layout::PlacedScreen;
use crate::module::{Backlight, Module, Rear, Screen};
use crate::named::Named;
use crate::project::Project;
use crate::project::grid::Grid;
use crate::project::place::Place;
use crate::project::screen_design::{Content, ScreenDesign};
use crate::time::Nanos;

pub struct Prepared {
    pub tables: Arc<Tables>,
    pub drawing: String,
    /// The names of its backlights.
    pub lights: Vec<&'static str>,
    pub data: Value,
}

fn lit_indexes(dots: &Dots) -> Vec<usize> {
    let width = dots.width();
    (0..width * dots.height())
        .filter(|index| dots.lit(index % width, index / width))
        .collect()
}

/// With its settings and a cursor, but nothing on it.
fn blank(project: &Project, design: &ScreenDesign, module: &Module, cursor: Option<Place>) -> Screen {
    let design = ScreenDesign {
        content: Content::Fixed(Grid::default()),
        menu: None,
        cursor: cursor.map_or(CursorStyle::None, |_| design.cursor),
        cursor_at: cursor.unwrap_or_default(),
        ..design.clone()
    };
    let mut bare = Project::default();
    bare.contrast = project.contrast;
    bare.compile(&design, module).screen(0)
}

fn cursor_dots(blank: &Screen) -> Value {
    let (_, blink) = blank.blink_at(Nanos::ZERO);
    json!({
        "steady": lit_indexes(&blank.dots()),
        "blinking": lit_indexes(&blank.driven(Blink::Alternate).dots),
        "blinkMs": blink.map_or(0, |interval| interval.0 / Nanos::ms(1).0),
    })
}

fn layout(project: &Project, design: &ScreenDesign, placed: &PlacedScreen, module: &Module) -> Value {
    let plain = blank(project, design, module, None);
    let lines: Vec<_> = plain.lines().iter().map(|line| [line.top_row, line.rows]).collect();
    let cursor = |at| cursor_dots(&blank(project, design, module, Some(at)));
    let languages = placed.languages.iter();
    let cursors = languages.map(|placed| {
        placed
            .pages
            .iter()
            .map(|page| page.cursor.map(cursor))
            .collect::<Vec<_>>()
    });
    json!({
        "rom": plain.rom().id(),
        "lines": lines,
        "isTurned": plain.driven(Blink::Ordinary).turned,
        "cursors": cursors.collect::<Vec<_>>(),
    })
}

/// The exhibit's own, and then the others that can be ordered.
fn backlights(module: &Module, look: &Look) -> Vec<Backlight> {
    let own = look.backlight_on(module);
    let is_offered = |&other: &Backlight| {
        other != own && module.can_be_ordered_with(other) && look.rear_of(module) != Rear::Reflective
    };
    [own]
        .into_iter()
        .chain(Backlight::ALL.iter().copied().filter(is_offered))
        .collect()
}

/// The elements of a module's drawings. Most are the same under every backlight, and are kept once.
#[derive(Default)]
struct Pieces {
    all: Vec<String>,
    indexes: HashMap<String, usize>,
}

impl Pieces {
    fn add(&mut self, element: String) -> usize {
        *self.indexes.entry(element).or_insert_with_key(|element| {
            self.all.push(element.clone());
            self.all.len() - 1
        })
    }
}

pub fn prepare(page: &Page, index: usize) -> Prepared {
    let project = page.project;
    let module = &page.exhibits[index].module;
    let look = page.exhibits[index].look;
    let tables = Tables::of(project, module);
    let still = page.stills.get(index);
    let opening = || CompiledScreen::in_state(project, &tables, &page.start).screen(0);
    let first = still.cloned().unwrap_or_else(opening);
    let screens = project.screens.iter().zip(&tables.screens);
    let screens: Vec<_> = screens
        .map(|(design, placed)| layout(project, design, placed, module))
        .collect();
    let is_ever_turned = project.screens.iter().any(|design| design.top_view);
    let prefix = format!("e{index}-");

    let mut pieces = Pieces::default();
    let mut lights = Vec::new();
    let backlights = backlights(module, &look);
    for &backlight in &backlights {
        let look = Look {
            backlight: Some(backlight),
            ..look
        };
        let mut drawn = |backlight_enabled: bool| {
            let mut driven = first.driven(Blink::Ordinary);
            driven.backlight_enabled &= backlight_enabled;
            let palette = look.palette_of(&driven);
            let hardware = [false, is_ever_turned].map(|turned| {
                let elements = svg::hardware_elements(module, &palette, look.framing(), turned, &prefix);
                elements
                    .into_iter()
                    .map(|element| pieces.add(element))
                    .collect::<Vec<_>>()
            });
            json!({ "hardware": hardware, "ink": svg::colour(palette.ink), "shadow": palette.shadow })
        };
        let caption = Caption::of(module, &look);
        let mut light = drawn(true);
        light["timedOut"] = project.light_seconds.map(|_| drawn(false)).into();
        light["name"] = backlight.label().into();
        light["detail"] = caption.detail.into();
        light["isWhatIf"] = caption.is_what_if.into();
        lights.push(light);
    }
    let axes = Axis::of(module.spec());
    let [across, down] = axes.map(|axis| {
        (0..axis.count())
            .map(|dot| svg::mm(axis.span(dot).0).to_string())
            .collect::<Vec<_>>()
    });
    let data = json!({
        "table": hex(&tables.bytes),
        "format": tables.constants_in(super::SCRIPT, "format.").into_iter().collect::<BTreeMap<_, _>>(),
        "screens": screens,
        "still": still.map(|screen| screen.dots().to_art().concat()),
        "across": across,
        "down": down,
        "dot": axes.map(|axis| axis.dot.to_string()),
        "cellHeight": module.spec().cell_height(),
        "shades": Shades::of_unlit_and_lit(&first.driven(Blink::Ordinary), &look),
        "pieces": pieces.all,
        "lights": lights,
    });
    Prepared {
        drawing: svg::live_drawing(&first.driven(Blink::Ordinary), &look, &prefix, &first.text().join("\n")),
        lights: backlights.into_iter().map(Named::label).collect(),
        tables,
        data,
    }
}
