//! The demonstration: one HTML file, with no network, in which a customer operates the prototype on each exhibit.

mod exhibit;
mod typing;

use minijinja::{AutoEscape, Environment, UndefinedBehavior, context};
use serde_json::{Value, json};

use super::pictures::Exhibited;
use crate::chip::Blink;
use crate::compile::compiled::{CompiledScreen, State};
use crate::compile::playlist::Playlist;
use crate::compile::tables::Tables;
use crate::compile::trial;
use crate::error::Result;
use crate::glass::caption::{Caption, WHAT_IF_MARK};
use crate::glass::{self, Look, svg};
use crate::module::{Module, Screen};
use crate::named::Named;
use crate::project::Project;
use crate::project::variable::Motion;
use crate::runtime::Key;
use crate::time::Nanos;

macro_rules! asset {
    ($path:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/", $path))
    };
}

const SCRIPT: &str = concat!(
    asset!("ports/javascript/runtime.js"),
    asset!("ports/javascript/draw.js"),
    asset!("page/glass.js"),
    asset!("page/controls.js")
);
/// About this many exhibits stand side by side on a wide page.
const ACROSS: usize = 3;

pub struct Page<'a> {
    pub title: &'a str,
    pub project: &'a Project,
    pub start: State,
    pub exhibits: &'a [Exhibited],
    /// For traffic, what each exhibit shows in place of the project's screens.
    pub stills: &'a [Screen],
    pub lists_screens: bool,
}

type Facts = Vec<(String, String)>;

fn card(module: &Module) -> [(String, Facts); 3] {
    let supply = module.usual_supply().volts();
    let pins = module
        .pinout()
        .into_iter()
        .map(|(number, name)| format!("{number}\u{A0}{name}"));
    let pins = pins.collect::<Vec<_>>().join(" · ");
    [
        (module.spec().name.clone(), module.facts()),
        (
            format!("Backlight resistor at {supply} V"),
            module.backlight_facts(supply),
        ),
        ("Connector".into(), vec![("Pins".into(), pins)]),
    ]
}

impl Page<'_> {
    fn keys(&self) -> Vec<(usize, &'static str, &'static str)> {
        let legends = [
            (Key::Back, "Back"),
            (Key::Left, "←"),
            (Key::Up, "↑"),
            (Key::Down, "↓"),
            (Key::Right, "→"),
            (Key::Enter, "Enter"),
        ];
        let has = |&(key, _): &(Key, &str)| self.project.controls.has(key) && !self.project.is_slide_show();
        let button = |(key, legend): (Key, &'static str)| (key as usize, legend, key.label());
        legends.into_iter().filter(has).map(button).collect()
    }

    fn motions(&self) -> Vec<Value> {
        let mut motions = Vec::new();
        for (index, variable) in self.project.variables.iter().enumerate() {
            let direction = match variable.demo {
                _ if variable.holds.is_entered_by_character() => continue,
                Motion::Still => continue,
                Motion::Rises => 1,
                Motion::Falls => -1,
                Motion::Wanders => 0,
            };
            let (millis, step) = trial::pace(variable);
            let start = variable.holds.initial();
            motions.push(
                json!({"variable": index, "direction": direction, "millis": millis, "step": step, "start": start}),
            );
        }
        motions
    }

    fn plays_slides(&self) -> bool {
        self.project.is_slide_show() && self.project.screens.len() > 1 && self.lists_screens
    }

    /// Safe inside a `script` element, where no `<` can then close it or open a comment.
    fn data(&self, exhibits: &[exhibit::Prepared]) -> String {
        let tables: Vec<_> = exhibits.iter().map(|exhibit| exhibit.tables.clone()).collect();
        let playlist = Playlist::of(&self.project.screens, &tables);
        let slides = playlist.durations().iter().filter(|_| self.plays_slides());
        let mut data = typing::data(exhibits.iter().flat_map(|exhibit| exhibit.tables.roms.iter().copied()));
        data["exhibits"] = exhibits.iter().map(|exhibit| exhibit.data.clone()).collect();
        data["motions"] = self.motions().into();
        data["slideMillis"] = slides.map(|duration| duration.0 / Nanos::ms(1).0).collect();
        data["actions"] = self.project.actions().into();
        data["language"] = self.start.language.into();
        data["screen"] = self.start.screen.into();
        data.to_string().replace('<', "\\u003c")
    }

    /// Each by its name, on the first exhibit.
    fn screens(&self, tables: &std::sync::Arc<Tables>, look: Look) -> Vec<(String, String)> {
        let mut drawings = Vec::new();
        for (index, design) in self.project.screens.iter().enumerate().filter(|_| self.lists_screens) {
            let state = State {
                screen: index,
                ..self.start.clone()
            };
            let screen = CompiledScreen::in_state(self.project, tables, &state).screen(0);
            let flat = Look { flat: true, ..look };
            let drawing = svg::drawing(
                &screen.driven(Blink::Ordinary),
                &flat,
                &format!("s{index}-"),
                &screen.text().join("\n"),
            );
            drawings.push((design.name.clone(), drawing));
        }
        drawings
    }

    fn live_label(&self) -> &'static str {
        match (self.plays_slides(), self.motions().is_empty()) {
            (true, _) => "Play the screens",
            (false, false) => "Values move",
            (false, true) => "",
        }
    }

    pub fn write(&self) -> Result<String> {
        let project = self.project;
        let prepared: Vec<_> = (0..self.exhibits.len())
            .map(|index| exhibit::prepare(self, index))
            .collect();
        let widths: Vec<_> = self
            .exhibits
            .iter()
            .map(|own| glass::extent(own.module.spec(), own.look.framing()).0)
            .collect();
        let figures = self
            .exhibits
            .iter()
            .zip(&prepared)
            .zip(&widths)
            .map(|((own, prepared), width)| {
                let Caption {
                    name,
                    detail,
                    is_what_if,
                } = Caption::of(&own.module, &own.look);
                context! { name, detail, is_what_if, width, drawing => prepared.drawing.clone(), lights => prepared.lights.clone() }
            });
        let mut cards = Vec::new();
        for card in self.exhibits.iter().map(|own| card(&own.module)) {
            if !cards.contains(&card) {
                cards.push(card);
            }
        }
        let screen_names = project.screens.iter().map(|design| design.name.clone()).collect();
        let variables = project.variables.iter().enumerate();
        let text_variables = variables.filter(|(_, variable)| variable.holds.is_text());
        let most = |count: fn(&Module) -> usize| self.exhibits.iter().map(|own| count(&own.module)).max();
        let first = prepared.first().zip(self.exhibits.first());
        let values = context! {
            title => self.title,
            style => asset!("page/page.css"),
            script => SCRIPT,
            data => self.data(&prepared),
            what_if_mark => WHAT_IF_MARK,
            exhibits => figures.collect::<Vec<_>>(),
            widest => widths.iter().copied().fold(1.0, f32::max),
            line_width => widths.iter().take(ACROSS).map(|width| width + 12.0).sum::<f32>(),
            keys => self.keys(),
            lists => [("language", "Language", project.languages.clone()), ("screen", "Screen", screen_names)],
            live_label => self.live_label(),
            text_variables => text_variables.map(|(index, variable)| (index, variable.name.clone())).collect::<Vec<_>>(),
            rows => most(Module::rows),
            columns => most(Module::columns),
            screens => first.map(|(prepared, own)| self.screens(&prepared.tables, own.look)).unwrap_or_default(),
            cards,
        };
        let mut environment = Environment::new();
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::Html);

        let page = environment.render_str(asset!("page/page.html"), values);
        Ok(page.map_err(|error| error.to_string())?)
    }
}
