//! Firmware source: a port of the runtime, the project's table, and thin wrappers from the templates.

use std::collections::BTreeMap;
use std::sync::Arc;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde_json::{Value, json};

use super::bus::{Bus, micros};
use super::earlier::{WIRING_MARK, title};
use super::listing::{Dialect, Listing};
use super::options::usual_input;
use super::outline::Outline;
use super::pins::{INPUTS, Pin};
use super::ports::CSource;
use super::start_up::StartUp;
use super::{Language, Options, boards, comment, expander, features, library, ports, prefix};
use crate::chip::Interface;
use crate::compile::tables::Tables;
use crate::error::{Error, Result};
use crate::layout::PlacedScreen;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::behaviour::Controls;
use crate::project::screen_design::ScreenDesign;
use crate::project::wiring::{InputKind, Library, SketchBoard};

pub struct Firmware<'a> {
    project: &'a Project,
    options: &'a Options,
    tables: Arc<Tables>,
    bus: Bus,
    /// What every template is given.
    values: Value,
}

fn render(template: &str, values: &Value) -> Result<String, minijinja::Error> {
    let mut syntax = SyntaxConfig::builder();
    syntax.trim_blocks(true).keep_trailing_newline(true);
    let mut environment = Environment::new();
    environment.set_syntax(syntax.build()?);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    environment.add_filter("hex", |byte: u8| format!("0x{byte:02X}"));
    for (name, source) in ports::TEMPLATES {
        environment.add_template(name, source)?;
    }
    environment.get_template(template)?.render(Serde(values))
}

/// What a sketch's own part is compiled for.
fn board_defines(project: &Project, tables: &Tables, options: &Options) -> Vec<(String, String)> {
    let module = &tables.module;
    let bus = options.bus(module);
    let mut defines = vec![
        ("BUS_HERTZ", bus.hertz(module).to_string()),
        (
            "HAS_NEWER_SHIELD",
            u8::from(options.input == InputKind::NewerShield).to_string(),
        ),
        ("OBJECT", options.prefix.clone()),
    ];
    if bus.interface() == Interface::I2c && options.library == Library::None {
        defines.push(("SEES_BUS_ERRORS", "1".into()));
    }
    if project.is_slide_show() {
        let millis = |(design, placed): (&ScreenDesign, &PlacedScreen)| {
            (design.steps(placed.most_pages()) * design.step_ms).to_string()
        };
        let list: Vec<_> = project.screens.iter().zip(&tables.screens).map(millis).collect();
        defines.push(("SLIDE_MILLIS", list.join(", ")));
    }
    defines.into_iter().map(|(name, value)| (name.into(), value)).collect()
}

impl<'a> Firmware<'a> {
    pub fn new(project: &'a Project, module: &Module, options: &'a Options) -> Result<Self> {
        let bus = options.bus(module);
        let tables = Tables::listed(project, module);
        let is_arduino = options.language == Language::Arduino;
        if is_arduino {
            boards::check_storage(options, tables.engine().storage_bytes())?;
        }
        let outline = Outline::of(project, &tables);
        let (columns, lines) = library::size(module);
        let shared = json!({
            "title": title(project),
            "module": comment(&module.spec().name),
            "controller": module.spec().controller.label(),
            "rom": module.rom().to_string(),
            "is_what_if": module.has_what_if_rom(),
            "is_arduino": is_arduino,
            "is_slide_show": project.is_slide_show(),
            "has_encoder": project.controls == Controls::Encoder,
            "bus": bus.facts(module, options.address(module)),
            "byte_cost": micros(bus.cost_of_byte(module, options.library)),
            "port": if let Bus::Expander(wiring) = bus { expander::constants(wiring) } else { Vec::new() },
            "has_two_chips": module.panels().len() > 1,
            "start_up": StartUp::of(module, bus, options.library, is_arduino).0,
            "library": options.library.id(),
            "uses_object": is_arduino && options.library != Library::None,
            "object": {
                "name": options.prefix,
                "columns": columns,
                "lines": if module.panel().uses_second_line() { lines.max(2) } else { 1 },
                "is_tall": module.spec().tall_cells,
            },
            "pins": if is_arduino { boards::defines(project, module, options)? } else { boards::Defines::default() },
            "save_at": options.save_at,
            "restart_seconds": options.restart_seconds,
            "table_bytes": tables.bytes.len(),
            "pointer_bytes": tables.table().scale().pointer_bytes,
            "memory_bytes": tables.memory_bytes,
            "storage_bytes": tables.engine().storage_bytes(),
            // C has no empty enums.
            "lists": outline.lists.iter().filter(|list| !list.members.is_empty()).collect::<Vec<_>>(),
        });
        Ok(Self {
            project,
            options,
            tables,
            bus,
            values: merged(shared, json!(outline)),
        })
    }

    fn fill(&self, template: &str, own: Value) -> Result<String> {
        let values = merged(self.values.clone(), own);
        let source = render(template, &values)
            .map_err(|error| Error::new(format!("the export's template is faulty: {error}")))?;
        Ok(if self.options.language.takes_a_prefix() {
            prefix::renamed(&source, &self.options.prefix)
        } else {
            source
        })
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

    fn c_file(&self, template: &str, source: &CSource, more_defines: Vec<(String, String)>) -> Result<String> {
        let listing = Listing::of(&self.tables);
        let mut wiring = self.options.as_wiring(self.project, &self.tables.module);
        if self.options.language != Language::Arduino {
            (wiring.pins, wiring.input, wiring.board) = Default::default();
        }
        let record = ron::to_string(&wiring).map_err(|error| Error::new(error.to_string()))?;
        let own = json!({
            "recorded_wiring": format!("{WIRING_MARK}{record}"),
            "format": self.tables.constants_in(&format!("{}{}", source.before, source.after), "LCDSIM_"),
            "defines": ([features::defines(self.project, &self.tables, &listing), more_defines].concat()),
            "records": listing.records(Dialect::C),
            "before_start_up": source.before,
            "after_start_up": source.after,
        });
        self.file("//", template, own)
    }

    pub fn c(&self) -> Result<String> {
        self.c_file("c.jinja", &CSource::portable(self.bus), Vec::new())
    }

    /// A sketch without `setup` and `loop`.
    pub fn board_source(&self) -> Result<String> {
        let source = CSource::for_arduino(&self.tables.module, self.options, self.project.has_saved_values());
        self.c_file(
            "board.jinja",
            &source,
            board_defines(self.project, &self.tables, self.options),
        )
    }

    pub fn sketch(&self) -> Result<String> {
        Ok(self.board_source()? + "\n" + &self.fill("main.jinja", json!({}))?)
    }

    /// A sketch's `setup` and `loop`, or the glue between C and a maker's library.
    pub fn users_file(&self) -> Result<String> {
        let template = match self.options.language {
            Language::Arduino => "main.jinja".into(),
            _ => format!("{}.jinja", self.options.library.id()),
        };
        let opening = format!(
            "// This file is yours: a new export leaves it alone.\n#include \"{}_screens.h\"\n\n",
            self.options.prefix
        );
        Ok(opening + &self.fill(&template, self.signals())?)
    }

    /// Those that the user's own code must set and read, with the pins that suit an ESP32.
    fn signals(&self) -> Value {
        let on_esp32 = Options {
            board: Some(SketchBoard::Esp32),
            input: usual_input(self.project),
            ..self.options.clone()
        };
        let mut pins = on_esp32.usual_pins(self.project, &self.tables.module);
        pins.retain(Pin::is_wired);
        let (inputs, outputs): (Vec<_>, Vec<_>) = pins
            .iter()
            .map(|pin| pin.name.as_str())
            .partition(|name| INPUTS.contains(name));
        json!({
            "inputs": inputs,
            "outputs": outputs,
            "esp32_pins": pins.iter().map(|pin| (&pin.name, &pin.pin)).collect::<BTreeMap<_, _>>(),
        })
    }

    pub fn rust(&self) -> Result<String> {
        let own = json!({
            "runtime": ports::rust(),
            "send": ports::rust_send(self.bus),
            "adapter": (self.options.library == Library::EmbeddedHal).then(|| ports::rust_adapter(self.bus)),
            "records": Listing::of(&self.tables).records(Dialect::Rust),
        });
        self.file("//", "rust.jinja", own)
    }

    fn python_file(&self, template: &str, runtime: &str, more: Value) -> Result<String> {
        let own = json!({
            "format": self.tables.constants_in(runtime, "_"),
            "runtime": runtime,
            "records": Listing::of(&self.tables).records(Dialect::Python),
        });
        self.file("#", template, merged(own, more))
    }

    pub fn python(&self, rplcd: &library::Rplcd) -> Result<String> {
        self.python_file("python.jinja", &ports::python(), json!({ "rplcd": rplcd }))
    }

    pub fn micropython(&self) -> Result<String> {
        self.python_file("micropython.jinja", &ports::micropython(self.bus), self.signals())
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
