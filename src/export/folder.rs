//! An export as a folder: the files that each export replaces, and the wiring that they had.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::firmware::Firmware;
use super::own_file::{self, OwnFile};
use super::{Language, Options, boards, expander, neighbours};
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::chip::Interface;
use crate::error::{Error, Result};
use crate::files::{self, text::TextEncoding};
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::wiring::{BoardWiring, InputKind, Library, SketchBoard};

/// It opens the comment in which source records its wiring.
pub(super) const WIRING_MARK: &str = "// Wiring: ";
const MAKER: &str = "Made by lcdsim";
const SOURCE_LIMIT: u64 = 64 << 20;

/// The file in a folder that has the wiring.
pub fn source_in(folder: &Path, language: Language, prefix: &str) -> PathBuf {
    let ending = if language == Language::Arduino { "cpp" } else { "c" };
    folder.join(format!("{prefix}_screens.{ending}"))
}

pub(super) fn read_source(file: &Path) -> Option<String> {
    files::text::read(file, TextEncoding::default(), SOURCE_LIMIT).ok()
}

pub(super) fn read_export(file: &Path) -> Option<String> {
    read_source(file).filter(|source| source.contains(MAKER))
}

fn recorded_wiring(source: &str) -> Option<BoardWiring> {
    source
        .lines()
        .find_map(|line| ron::from_str(line.strip_prefix(WIRING_MARK)?).ok())
}

/// As C writes it, up to 65535.
pub(super) fn number(text: &str) -> Option<usize> {
    let lower = text.to_lowercase();
    let digits = lower.trim_end_matches('u');
    let number = digits
        .strip_prefix("0x")
        .map_or(digits.parse(), |digits| u16::from_str_radix(digits, 16));
    number.ok().map(usize::from)
}

/// The `#define`s of a source by their names. `lead` opens each line.
pub(super) fn defined<'a>(source: &'a str, lead: &str) -> BTreeMap<&'a str, &'a str> {
    let define = |line: &'a str| {
        let mut words = line.trim_start().strip_prefix(lead)?.split_whitespace();
        Some((words.next()?, words.next()?))
    };
    source.lines().rev().filter_map(define).collect()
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

/// The wiring that `file` was exported with, and the pins and the address that were changed in it by hand since.
pub fn earlier_wiring(file: &Path, project: &Project, module: &Module, prefix: &str) -> Option<BoardWiring> {
    let source = read_export(file)?;
    let capitals = prefix.to_ascii_uppercase();
    let pins = defined(&source, &format!("#define {capitals}_PIN_"));
    let mut wiring = recorded_wiring(&source).or_else(|| told_from_defines(&pins, &source, module))?;

    let options = Options::resolve(project, module, Language::Arduino, &BoardWiring::default(), &[&wiring]).ok()?;
    let written = boards::defines(project, module, &options).unwrap_or_default();
    let is_changed =
        |written: &[(String, String)], name: &str, pin: &str| !written.contains(&(name.into(), pin.into()));
    let of_other_board = defined(&source, &format!("#  define {capitals}_PIN_"));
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
        let changed = pins
            .into_iter()
            .filter(|(name, pin)| is_changed(&written.first, name, pin));
        wiring.pins.extend(changed.map(|(name, pin)| (name.into(), pin.into())));
    }
    let address = defined(&source, &format!("#define {capitals}_"))
        .get("I2C_ADDRESS")
        .and_then(|text| u8::try_from(number(text)?).ok());
    wiring.i2c_address = address
        .filter(|&own| own != options.address(module))
        .or(wiring.i2c_address);
    Some(wiring)
}

/// The signals and pins that were changed by hand in `file` since its export.
pub fn edited_pins(file: &Path, earlier: &BoardWiring) -> Vec<(String, String)> {
    let recorded = read_export(file)
        .as_deref()
        .and_then(recorded_wiring)
        .map(|wiring| wiring.pins);
    let mut pins = earlier.pins.clone();
    pins.retain(|name, pin| recorded.as_ref().is_none_or(|recorded| recorded.get(name) != Some(pin)));
    pins.into_iter().collect()
}

/// Whether the wiring that `file` has is just what an export recorded in it.
pub fn is_as_exported(file: &Path, earlier: &BoardWiring) -> bool {
    read_export(file).as_deref().and_then(recorded_wiring).as_ref() == Some(earlier)
}

/// What an export with `options` would change of the wiring in `file`, in sentences.
pub fn changes_to(file: &Path, project: &Project, module: &Module, options: &Options) -> Vec<String> {
    let earlier = earlier_wiring(file, project, module, &options.prefix).and_then(|wiring| {
        Options::resolve(project, module, options.language, &BoardWiring::default(), &[&wiring]).ok()
    });
    earlier
        .map(|earlier| options.changes_from(&earlier, module))
        .unwrap_or_default()
}

/// Writes a sketch, or C with its header.
pub fn write(project: &Project, module: &Module, options: &Options, folder: &Path) -> Result<Option<OwnFile>> {
    let firmware = Firmware::new(project, module, options)?;
    let is_sketch = options.language == Language::Arduino;
    let header = firmware.header()?;
    let source = if is_sketch {
        firmware.board_source()?
    } else {
        firmware.c()?
    };
    if is_sketch {
        neighbours::check(folder, &source, &options.prefix).map_err(|error| error.in_file(folder))?;
    }
    let file = source_in(folder, options.language, &options.prefix);
    let is_rewired = !changes_to(&file, project, module, options).is_empty();
    std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder))?;
    files::write_bytes(&folder.join(format!("{}_screens.h", options.prefix)), header)?;
    files::write_bytes(&file, source)?;
    if !is_sketch && options.library == Library::None {
        return Ok(None);
    }
    own_file::provide(folder, options, &firmware.users_file()?, is_rewired).map(Some)
}
