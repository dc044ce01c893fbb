//! The catalogue of modules: controller, ROM, address map, geometry and optics.

mod card;
mod checks;
mod optics;
mod screen;
mod sdec;
mod spec;

use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use checks::Flaw;
pub use optics::{Backlight, Led, Rear, Technology};
pub use screen::{Driven, Screen, Section};
pub use spec::{PinLayout, Size, Spec};

use crate::chip::{CgramLayout, Chips, ContrastRegister, Description, Features, Interface, Panel, Step, Supply};
use crate::diagnostic::DiagnosticKind;
use crate::error::{Error, Result, excerpt, fail};
use crate::files::text::TextEncoding;
use crate::files::{self, ron_place, ron_text};
use crate::font::Rom;
use crate::named::Named;

pub const DEFAULT_ID: &str = "hd44780-16x2";

/// Each controller holds this many characters, so a larger glass has more than one.
const CELLS_PER_CONTROLLER: usize = 80;

macro_rules! presets {
    ($($id:literal),+) => { &[$(($id, include_str!(concat!("../../presets/modules/", $id, ".ron")))),+] };
}

const PRESETS: &[(&str, &str)] = presets![
    "hd44780-8x2",
    "hd44780-16x1",
    "hd44780-16x1-tall",
    "hd44780-16x2",
    "hd44780-16x4",
    "hd44780-20x2",
    "hd44780-20x4",
    "hd44780-24x2",
    "hd44780-40x2",
    "hd44780-40x4",
    "dem16215",
    "scs01602",
    "dogs164w",
    "dogs164b",
    "dogs164n",
    "dogs104w",
    "dogm204w",
    "st7032-16x2",
    "st7032-8x2",
    "aip31068-16x2",
    "ea-x16017",
    "ea-x16027",
    "ea-x20017",
    "ea-x20027",
    "ea-x24017",
    "ea-x40017",
    "ea-x40027"
];

fn preset(id: &str) -> Result<Spec> {
    // Every keystroke in the editor asks for the project's modules.
    static PARSED: [OnceLock<Option<Spec>>; PRESETS.len()] = [const { OnceLock::new() }; PRESETS.len()];
    match PRESETS
        .iter()
        .zip(&PARSED)
        .find(|((known, _), _)| known.eq_ignore_ascii_case(id))
    {
        Some(((_, text), parsed)) => parsed
            .get_or_init(|| ron_text::parse(text).ok())
            .clone()
            .map_or_else(|| ron_text::parse(text), Ok),
        None => fail!("unknown module `{}`; `lcdsim modules` lists them", excerpt(id)),
    }
}

/// The rows of the glass, shared out among its controllers.
fn panels(spec: &Spec) -> Vec<Panel> {
    let columns = usize::from(spec.columns);
    let addresses_of = |row: &Vec<u8>| {
        let part_length = spec.columns / row.len() as u8;
        row.iter()
            .flat_map(|&start| start..start + part_length)
            .collect::<Vec<_>>()
    };
    let panel = |rows: &[Vec<u8>]| Panel {
        columns,
        rows: rows.len(),
        cell_height: spec.cell_height(),
        drive_volts: spec.optics.drive_volts,
        addresses: rows.iter().flat_map(addresses_of).collect(),
    };
    spec.rows.chunks(CELLS_PER_CONTROLLER / columns).map(panel).collect()
}

#[derive(Debug, PartialEq)]
struct Shared {
    spec: Spec,
    panels: Vec<Panel>,
}

/// A kind of LCD module, with the ROM that it was ordered with. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    shared: Arc<Shared>,
    rom: Rom,
}

impl Module {
    pub(crate) fn new(spec: Spec) -> Result<Self> {
        if let Some(Flaw { field, cause }) = spec.flaw() {
            fail!("{field}: {cause}");
        }
        Ok(Self {
            rom: spec.rom,
            shared: Arc::new(Shared {
                panels: panels(&spec),
                spec,
            }),
        })
    }

    /// The module with this id in any letter case, or with this SDEC part number.
    pub fn find(id: &str) -> Result<Self> {
        match preset(id) {
            Err(_) if sdec::resembles_part_number(id) => sdec::module(id),
            // A bare size is the generic module of that size.
            Err(error) => Self::new(preset(&format!("hd44780-{id}")).map_err(|_| error)?),
            Ok(spec) => Self::new(spec),
        }
    }

    /// Every built-in module.
    pub fn catalogue() -> Vec<Self> {
        static ALL: LazyLock<Vec<Module>> =
            LazyLock::new(|| PRESETS.iter().filter_map(|(id, _)| Module::find(id).ok()).collect());
        ALL.clone()
    }

    /// Reads a module file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), TextEncoding::default())
    }

    pub(crate) fn read(path: &Path, encoding: TextEncoding) -> Result<Self> {
        let text = files::text::read(path, encoding, ron_text::SIZE_LIMIT)?;
        Self::from_ron(&text).map_err(|error| error.in_file(path))
    }

    pub(crate) fn from_ron(text: &str) -> Result<Self> {
        let spec: Spec = ron_text::parse(text)?;
        let line = spec.flaw().and_then(|flaw| ron_place::line(text, &flaw.path()));
        Self::new(spec).map_err(|error: Error| error.at_line(line))
    }

    /// The same module with another of its controller's ROMs. Where an instruction chooses the ROM, this is the one after reset.
    pub fn with_rom(self, rom: Rom) -> Result<Self> {
        if !self.roms().contains(&rom) {
            let ids: Vec<_> = self.roms().iter().map(|rom| rom.id()).collect();
            fail!(
                "module {} cannot have ROM `{rom}`; choose from {}",
                self.id(),
                ids.join(", ")
            );
        }
        Ok(Self { rom, ..self })
    }

    /// The id, such as `hd44780-16x2`.
    pub fn id(&self) -> &str {
        &self.spec().id
    }

    /// Characters in a row.
    pub fn columns(&self) -> usize {
        self.panel().columns
    }

    /// Rows of characters.
    pub fn rows(&self) -> usize {
        self.spec().rows.len()
    }

    /// The ROM in force at power-on.
    pub fn rom(&self) -> Rom {
        self.rom
    }

    pub(crate) fn roms(&self) -> &'static [Rom] {
        self.features().roms
    }

    /// Only the generic modules come with any. A real part has the one that its number says, unless its chip holds several.
    pub(crate) fn roms_on_sale(&self) -> &[Rom] {
        let is_any =
            (self.spec().maker.is_empty() && self.id().starts_with("hd44780-")) || self.features().switches_rom;
        if is_any {
            self.roms()
        } else {
            std::slice::from_ref(&self.spec().rom)
        }
    }

    /// Whether it has been given a ROM that the real part is not sold with.
    pub(crate) fn has_what_if_rom(&self) -> bool {
        !self.roms_on_sale().contains(&self.rom)
    }

    pub(crate) fn usual_supply(&self) -> Supply {
        if self.spec().supply_volts.1 < 5.0 {
            Supply::LOW
        } else {
            Supply::FIVE_VOLTS
        }
    }

    /// Those of its own port, or else of the backpacks that it takes.
    pub(crate) fn can_have_i2c_address(&self, address: u8) -> bool {
        match self.description().ports().i2c {
            Some(port) => port.addresses.contains(&address),
            None => matches!(address, 0x20..=0x27 | 0x38..=0x3F),
        }
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.shared.spec
    }

    /// One for each controller, top first.
    pub(crate) fn panels(&self) -> &[Panel] {
        &self.shared.panels
    }

    /// The first controller's. Any other's is alike.
    pub(crate) fn panel(&self) -> &Panel {
        &self.panels()[0]
    }

    pub(crate) fn description(&self) -> &'static dyn Description {
        self.spec().controller.description()
    }

    pub(crate) fn features(&self) -> &'static Features {
        self.description().features()
    }

    /// The usual one first.
    pub(crate) fn interfaces(&self) -> &'static [Interface] {
        self.description().ports().interfaces
    }

    pub(crate) fn has_interface(&self, interface: Interface) -> bool {
        self.interfaces().contains(&interface)
    }

    pub(crate) fn contrast_register(&self) -> Option<ContrastRegister> {
        self.description().contrast_register(self.panel())
    }

    /// For all its controllers at once.
    pub(crate) fn start_up(&self, interface: Interface) -> Vec<Step> {
        let both = (self.panels().len() > 1).then_some(Step::Select(Chips::Both));
        both.into_iter()
            .chain(self.description().start_up(self.panel(), interface))
            .collect()
    }

    pub(crate) fn cgram(&self) -> CgramLayout {
        self.description().cgram(self.panel())
    }

    /// The N of the 1/N duty cycle that this glass is made for.
    pub(crate) fn duty(&self) -> u8 {
        self.description().duty(self.panel())
    }

    /// What to report about a character that `rom` lacks.
    pub(crate) fn unmapped(&self, character: char, rom: Rom) -> DiagnosticKind {
        DiagnosticKind::Unmapped {
            character,
            rom: rom.id(),
            has_cgram: self.cgram().slots > 0,
        }
    }

    pub(crate) fn is_part_number(id: &str) -> bool {
        sdec::resembles_part_number(id) && preset(id).is_err()
    }

    /// Whether this can be had by its id alone.
    pub(crate) fn is_built_in(&self) -> bool {
        Self::find(self.id()).is_ok_and(|known| known.spec() == self.spec())
    }

    pub(crate) fn usual_backlight(&self) -> Backlight {
        self.spec()
            .backlights
            .first()
            .map_or(Backlight::Off, |unit| unit.colour)
    }

    pub(crate) fn can_be_ordered_with(&self, backlight: Backlight) -> bool {
        backlight == Backlight::Off
            || self.spec().has_rgb_light
            || self.spec().backlights.iter().any(|unit| unit.colour == backlight)
    }
}
