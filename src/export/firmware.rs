//! Firmware source: a port of the runtime, the project's table, and thin wrappers from the templates.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde_json::{Value, json};

use super::bus::{Bus, micros};
use super::outline::Outline;
use super::pins::{self, InputKind};
use super::{Language, Options, comment, expander, ports, rplcd};
use crate::chip::{Interface, Step};
use crate::compile::tables::Tables;
use crate::error::{Error, Result};
use crate::layout::PlacedScreen;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::field::Style;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::{Holds, TimeForm};
use crate::time::Nanos;

const BYTES_IN_A_ROW: usize = 16;
const NIBBLE_WAIT: Nanos = Nanos::us(100);

pub struct Firmware {
    bus: Bus,
    input: InputKind,
    /// What every template is given.
    values: Value,
}

fn hex(byte: u8) -> String {
    format!("0x{byte:02X}")
}

fn render(template: &str, values: &Value) -> Result<String, minijinja::Error> {
    let mut syntax = SyntaxConfig::builder();
    syntax.trim_blocks(true).keep_trailing_newline(true);
    let mut environment = Environment::new();
    environment.set_syntax(syntax.build()?);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    for (name, source) in ports::TEMPLATES {
        environment.add_template(name, source)?;
    }
    environment.get_template(template)?.render(Serde(values))
}

/// Each step as its kind and its value.
fn start_up(module: &Module, bus: Bus) -> Vec<(&'static str, String)> {
    let wait = |span| ("wait", micros(span).to_string());
    let mut steps = Vec::new();
    if let Bus::Expander(wiring) = bus {
        let transfer = |bytes: Vec<u8>| ("transfer", bytes.into_iter().map(hex).collect::<Vec<_>>().join(", "));
        steps.extend(expander::set_up(wiring).into_iter().map(transfer));
    }
    for step in module.start_up(bus.interface()) {
        match step {
            Step::Select(chips) => steps.push(("select", (chips as u8).to_string())),
            Step::Command(byte) => steps.push(("command", hex(byte))),
            Step::Data(byte) => steps.push(("data", hex(byte))),
            Step::Nibble(nibble) => steps.extend([("nibble", hex(nibble << 4)), wait(NIBBLE_WAIT)]),
            Step::Wait(span) => steps.push(wait(span)),
        }
    }
    steps
}

/// The sizes and features that the C runtime is compiled for.
fn defines(project: &Project, tables: &Tables) -> Vec<(&'static str, String)> {
    let module = &tables.module;
    let sizes = [
        ("POINTER_BYTES", tables.bytes[1].into()),
        ("MEMORY_BYTES", tables.memory_bytes.max(1)),
        ("COLUMNS", module.columns()),
        ("CELLS", module.columns() * module.rows()),
        ("SLOTS", module.cgram().slots),
        ("GLYPH_ROWS", module.cgram().rows),
        ("LANGUAGES", project.languages.len()),
        ("BYTE_MICROS", micros(module.description().byte_time()) as usize),
    ];
    let screen = |has: &dyn Fn(&ScreenDesign) -> bool| project.screens.iter().any(has);
    let style = |style| {
        tables
            .screens
            .iter()
            .flat_map(PlacedScreen::fields)
            .any(|field| field.style == style)
    };
    let variable = |is: fn(&Holds) -> bool| project.variables.iter().any(|variable| is(&variable.holds));
    let languages = tables.screens.iter().flat_map(|placed| &placed.languages);
    let mut items = languages.flat_map(|placed| &placed.items);
    let features = [
        ("HAS_EFFECTS", !project.is_slide_show()),
        ("HAS_MENUS", screen(&|design| design.menu.is_some())),
        ("HAS_TEXT", variable(Holds::is_text)),
        ("HAS_CHOICES", variable(|holds| !holds.words().is_empty())),
        ("HAS_TIMES", variable(|holds| matches!(holds, Holds::Time { .. }))),
        ("HAS_BARS", style(Style::Bar)),
        ("HAS_BIG_DIGITS", style(Style::BigDigits)),
        ("HAS_MARQUEES", style(Style::Marquee)),
        ("HAS_ALARMS", screen(&|design| !design.alarms.is_empty())),
        ("HAS_TIME_OUTS", screen(&|design| design.time_out.is_some())),
        ("HAS_GLYPHS", !tables.glyphs.is_empty()),
        ("HAS_PAGES", tables.has_turns()),
        // A row's units are cells like any other. Only a menu has code for them.
        ("HAS_UNITS", items.any(|item| !item.unit.is_empty())),
        (
            "HAS_CLOCKS",
            variable(|holds| holds.time_form() == TimeForm::HoursMinutes),
        ),
        (
            "HAS_INSET_MENUS",
            tables
                .screens
                .iter()
                .filter_map(|placed| placed.menu)
                .any(|menu| menu.first_column > 0),
        ),
    ];
    let sizes = sizes.map(|(name, size)| (name, format!("{size}u")));
    let features = features.map(|(name, is_used)| (name, u8::from(is_used).to_string()));
    sizes.into_iter().chain(features).collect()
}

/// The same for a sketch's own part.
fn board_defines(project: &Project, tables: &Tables, bus: Bus) -> Vec<(&'static str, String)> {
    let module = &tables.module;
    let mut defines = Vec::new();
    if matches!(bus.interface(), Interface::I2c | Interface::Spi) {
        defines.push(("BUS_HERTZ", bus.hertz(module).to_string()));
    }
    if let Some(pulse) = module.description().ports().reset_pulse {
        defines.push(("RESET_MICROS", micros(pulse).to_string()));
    }
    if module.spec().has_rgb_light {
        defines.push(("HAS_RGB_LIGHT", "1".into()));
    }
    if project.is_slide_show() {
        let millis = |(design, placed): (&ScreenDesign, &PlacedScreen)| {
            (design.steps(placed.most_pages()) * design.step_ms).to_string()
        };
        let list: Vec<_> = project.screens.iter().zip(&tables.screens).map(millis).collect();
        defines.push(("SLIDE_MILLIS", list.join(", ")));
    }
    defines
}

impl Firmware {
    pub fn new(project: &Project, module: &Module, options: &Options) -> Result<Self> {
        let bus = options.bus(module)?;
        let facts = bus.facts(module, options.i2c_address);
        let tables = Tables::of(project, module);
        let is_arduino = options.language == Language::Arduino;
        let mut defines = defines(project, &tables);
        let port = if let Bus::Expander(wiring) = bus {
            expander::constants(wiring)
        } else {
            Vec::new()
        };
        let mut wiring = Vec::new();
        if is_arduino {
            let pins = options.pins_for(project, module)?;
            pins::check(&pins)?;
            wiring.extend(pins.into_iter().map(|pin| (format!("PIN_{}", pin.name), pin.pin)));
            if bus.interface() == Interface::I2c {
                wiring.push(("I2C_ADDRESS".into(), facts.address.clone()));
            }
            defines.extend(board_defines(project, &tables, bus));
        }
        let outline = Outline::of(project, &tables);
        let row = |bytes: &[u8]| bytes.iter().copied().map(hex).collect::<Vec<_>>().join(", ");
        let title = if project.name.is_empty() {
            "Screens"
        } else {
            &project.name
        };
        let shared = json!({
            "title": comment(title),
            "module": comment(&module.spec().name),
            "controller": module.spec().controller.label(),
            "rom": module.rom().to_string(),
            "is_what_if": module.has_what_if_rom(),
            "is_arduino": is_arduino,
            "is_slide_show": project.is_slide_show(),
            "bus": facts,
            "wiring": wiring,
            "defines": defines,
            "start_up": start_up(module, bus),
        "port": port,
        "has_two_chips": module.panels().len() > 1,
            "table": tables.bytes.chunks(BYTES_IN_A_ROW).map(row).collect::<Vec<_>>(),
            "table_bytes": tables.bytes.len(),
            "memory_bytes": tables.memory_bytes,
            // C has no empty enums.
            "lists": outline.lists.iter().filter(|list| !list.members.is_empty()).collect::<Vec<_>>(),
        });
        Ok(Self {
            bus,
            input: options.input_for(project),
            values: merged(shared, json!(outline)),
        })
    }

    fn fill(&self, template: &str, own: Value) -> Result<String> {
        let values = merged(self.values.clone(), own);
        render(template, &values).map_err(|error| Error::new(format!("the export's template is faulty: {error}")))
    }

    /// `lead` opens a comment.
    fn file(&self, lead: &str, template: &str, own: Value) -> Result<String> {
        let head = self.fill("head.jinja", json!({ "lead": lead }))?;
        // Python would take the like of `coding: x` in its first two lines for the file's encoding.
        let opening = if lead == "#" { "#!/usr/bin/env python3\n#\n" } else { "" };
        Ok(format!("{opening}{head}{}", self.fill(template, own)?))
    }

    pub fn header(&self) -> Result<String> {
        self.file("//", "h.jinja", json!({}))
    }

    pub fn c(&self) -> Result<String> {
        self.file("//", "c.jinja", json!({ "runtime": ports::c(self.bus) }))
    }

    /// A sketch without `setup` and `loop`.
    pub fn board_source(&self) -> Result<String> {
        self.file(
            "//",
            "board.jinja",
            json!({ "runtime": ports::arduino(self.bus, self.input) }),
        )
    }

    pub fn sketch(&self) -> Result<String> {
        Ok(self.board_source()? + "\n" + &self.fill("main.jinja", json!({}))?)
    }

    pub fn users_file(&self) -> Result<String> {
        let opening = "// This file is yours: a new export leaves it alone.\n#include \"lcd_screens.h\"\n\n";
        Ok(opening.to_owned() + &self.fill("main.jinja", json!({}))?)
    }

    pub fn rust(&self) -> Result<String> {
        let own = json!({ "runtime": ports::rust(), "send": ports::rust_send(self.bus) });
        self.file("//", "rust.jinja", own)
    }

    pub fn python(&self, library: &rplcd::Settings) -> Result<String> {
        self.file(
            "#",
            "python.jinja",
            json!({ "runtime": ports::python(), "library": library }),
        )
    }
}

fn merged(mut values: Value, more: Value) -> Value {
    if let (Some(values), Value::Object(more)) = (values.as_object_mut(), more) {
        values.extend(more);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_placeholder_is_an_error() {
        let error = render("head.jinja", &json!({ "lead": "//" })).expect_err("there is no title");
        assert_eq!(error.kind(), minijinja::ErrorKind::UndefinedError);
    }
}
