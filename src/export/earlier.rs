//! The wiring of the export that a new one is about to replace.

use std::collections::BTreeMap;
use std::path::Path;

use super::source_text::{defined, number, read_export};
use super::{Language, Options, boards, comment, expander};
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::chip::Interface;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::wiring::{BoardWiring, InputKind, SketchBoard};

/// It opens the comment in which source records its wiring.
pub(super) const WIRING_MARK: &str = "// Wiring: ";

const NO_TITLE: &str = "Screens";

/// The first line of source.
pub(super) fn title(project: &Project) -> String {
    comment(if project.name.is_empty() {
        NO_TITLE
    } else {
        &project.name
    })
}

pub struct Earlier {
    /// The name of the project that it is from, if that has one and it is not the present project's.
    pub other_project: Option<String>,
    /// With the pins and the address that were changed by hand since.
    pub wiring: BoardWiring,
    /// As the export wrote it down. Those of the first two releases did not.
    recorded: Option<BoardWiring>,
}

fn recorded_wiring(source: &str) -> Option<BoardWiring> {
    source
        .lines()
        .find_map(|line| ron::from_str(line.strip_prefix(WIRING_MARK)?).ok())
}

/// For source from before the wiring was recorded in it.
fn told_from_defines(pins: &BTreeMap<&str, &str>, source: &str, module: &Module) -> Option<BoardWiring> {
    let own = defined(source, "#define LCDSIM_");
    let has_masks = |&backpack: &Wiring| {
        let constants = expander::constants(backpack.for_controllers(module.panels().len()));
        let is_the_same = |(name, mask): (&str, u16)| {
            let name = if name == "PORT_LIT" { "PORT_IDLE" } else { name };
            name == "PORT_DARK" || own.get(name) == Some(&format!("{mask}u").as_str())
        };
        constants.into_iter().all(is_the_same)
    };
    let backpack = BackpackKind::ALL.iter().map(|&kind| Wiring::from(kind)).find(has_masks);
    let has = |name: &str| pins.contains_key(name);
    let buses = [
        ("D0", Interface::EightBit),
        ("D4", Interface::FourBit),
        ("CS", Interface::Spi),
    ];
    let by_pins = buses.into_iter().find(|(name, _)| has(name)).map(|(_, bus)| bus);
    let bus = by_pins.or(source.contains("#define LCD_I2C_ADDRESS").then_some(Interface::I2c))?;
    let inputs = [
        ("UP", InputKind::Buttons),
        ("A", InputKind::Encoder),
        ("KEYS", InputKind::Shield),
    ];
    Some(BoardWiring {
        bus: Some(bus),
        backpack: backpack.map(|backpack| backpack.to_string()),
        input: Some(
            inputs
                .into_iter()
                .find(|(name, _)| has(name))
                .map_or(InputKind::None, |(_, input)| input),
        ),
        ..BoardWiring::default()
    })
}

/// `wiring` with what the `#define`s of `source` now say.
fn with_edits(
    mut wiring: BoardWiring,
    source: &str,
    capitals: &str,
    project: &Project,
    module: &Module,
) -> Option<BoardWiring> {
    let options = Options::with_wiring(project, module, Language::Arduino, &wiring).ok()?;
    let written = boards::defines(project, module, &options).unwrap_or_default();
    let is_changed =
        |written: &[(String, String)], name: &str, pin: &str| !written.contains(&(name.into(), pin.into()));
    let of_other_board = defined(source, &format!("#  define {capitals}_PIN_"));
    if written.condition == "ESP32"
        && of_other_board
            .iter()
            .any(|(name, pin)| is_changed(&written.other, name, pin))
    {
        wiring.board = Some(SketchBoard::Esp32);
        wiring.pins = of_other_board
            .into_iter()
            .map(|(name, pin)| (name.into(), pin.into()))
            .collect();
    } else {
        let changed = pins_in(source, capitals)
            .into_iter()
            .filter(|(name, pin)| is_changed(&written.first, name, pin));
        wiring.pins.extend(changed.map(|(name, pin)| (name.into(), pin.into())));
    }
    let address = defined(source, &format!("#define {capitals}_"))
        .get("I2C_ADDRESS")
        .and_then(|text| u8::try_from(number(text)?).ok());
    wiring.i2c_address = address
        .filter(|&own| own != options.address(module))
        .or(wiring.i2c_address);
    Some(wiring)
}

fn pins_in<'a>(source: &'a str, capitals: &str) -> BTreeMap<&'a str, &'a str> {
    defined(source, &format!("#define {capitals}_PIN_"))
}

impl Earlier {
    /// `None` unless `file` is an export.
    pub fn read(file: &Path, project: &Project, module: &Module, prefix: &str) -> Option<Self> {
        let source = read_export(file)?;
        let capitals = prefix.to_ascii_uppercase();
        let recorded = recorded_wiring(&source);
        let exported = recorded
            .clone()
            .or_else(|| told_from_defines(&pins_in(&source, &capitals), &source, module))?;
        let own_title = source
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("// "))
            .map(str::trim);
        Some(Self {
            other_project: own_title
                .filter(|own| ![NO_TITLE, title(project).trim()].contains(own))
                .map(String::from),
            wiring: with_edits(exported, &source, &capitals, project, module)?,
            recorded,
        })
    }

    /// The signals and pins that were changed by hand since the export.
    pub fn edited_pins(&self) -> impl Iterator<Item = (&String, &String)> {
        let is_edited = |&(name, pin): &(&String, &String)| {
            self.recorded
                .as_ref()
                .is_none_or(|recorded| recorded.pins.get(name) != Some(pin))
        };
        self.wiring.pins.iter().filter(is_edited)
    }

    pub fn is_as_exported(&self) -> bool {
        self.recorded.as_ref() == Some(&self.wiring)
    }

    /// What an export with `options` would change of it, in sentences.
    pub fn changes_to(&self, options: &Options, project: &Project, module: &Module) -> Vec<String> {
        Options::with_wiring(project, module, options.language, &self.wiring)
            .map(|earlier| options.changes_from(&earlier, module))
            .unwrap_or_default()
    }
}
