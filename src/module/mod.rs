//! The catalogue of modules: controller, ROM, address map, geometry and optics.

mod card;
mod optics;
mod sdec;
mod spec;

use std::path::Path;
use std::sync::Arc;

pub use optics::{Backlight, Led, Rear, Technology};
pub use spec::{Family, Interface, PinLayout, Size, Spec, bank_of, rom_in_bank};

use crate::chip::e1300::E1300;
use crate::chip::hd44780::{Hd44780, LineMode};
use crate::chip::ssd1803a::Ssd1803a;
use crate::chip::{Drive, Lcd, Panel};
use crate::dots::Dots;
use crate::error::{Error, Result, excerpt, fail};
use crate::files::text::TextEncoding;
use crate::files::{self, ron_text};
use crate::font::Rom;
use crate::named::Named;
use crate::time::Nanos;

pub const DEFAULT_ID: &str = "hd44780-16x2";

/// The DOGS164 sheet's initialisation, ending with the display on and no cursor.
pub const SSD1803A_START: [u8; 11] = [0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, 0x6C, 0x56, 0x7A, 0x38, 0x0C];

/// The contrast register that this leaves.
pub const SSD1803A_CONTRAST: u8 = 42;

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
    "hd44780-40x2",
    "dem16215",
    "scs01602",
    "dogs164w",
    "dogs164b",
    "dogs164n",
    "ea-x16017",
    "ea-x16027",
    "ea-x20017",
    "ea-x20027",
    "ea-x24017",
    "ea-x40017",
    "ea-x40027"
];

fn preset(id: &str) -> Result<Spec> {
    match PRESETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(id)) {
        Some((_, text)) => ron_text::parse(text),
        None => fail!("unknown module `{}`; `lcdsim modules` lists them", excerpt(id)),
    }
}

/// What the glass of a module is given at one moment: all that a picture of it needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Driven {
    pub module: Module,
    pub dots: Dots,
    pub drive: Drive,
    /// Mounted upside down, for top view.
    pub turned: bool,
    pub backlight_enabled: bool,
}

#[derive(Debug, PartialEq)]
struct Shared {
    spec: Spec,
    panel: Panel,
}

/// A kind of LCD module, with the ROM that it was ordered with. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    shared: Arc<Shared>,
    rom: Rom,
}

impl Module {
    pub(crate) fn new(spec: Spec) -> Result<Self> {
        if let Some((field, cause)) = spec.flaw() {
            fail!("{field}: {cause}");
        }
        let parts = spec
            .rows
            .iter()
            .flat_map(|row| row.iter().map(|&start| start..start + spec.columns / row.len() as u8));
        let panel = Panel {
            columns: spec.columns.into(),
            rows: spec.rows.len(),
            cell_height: spec.cell_height(),
            addresses: parts.flatten().collect(),
        };
        Ok(Self {
            rom: spec.rom,
            shared: Arc::new(Shared { spec, panel }),
        })
    }

    /// The module with this id in any letter case, or with this SDEC part number.
    pub fn find(id: &str) -> Result<Self> {
        match preset(id) {
            Err(_) if sdec::resembles_part_number(id) => sdec::module(id),
            found => Self::new(found?),
        }
    }

    /// Every built-in module.
    pub fn catalogue() -> Vec<Self> {
        PRESETS.iter().filter_map(|(id, _)| Self::find(id).ok()).collect()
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
        let line = spec
            .flaw()
            .and_then(|(field, _)| ron_text::line_of(text, &format!("{field}:")));
        Self::new(spec).map_err(|error: Error| error.at_line(line))
    }

    /// The same module with another of its controller's ROMs. On the SSD1803A this is the ROM after reset.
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
        self.panel().rows
    }

    /// The ROM in force at power-on.
    pub fn rom(&self) -> Rom {
        self.rom
    }

    pub(crate) fn roms(&self) -> &'static [Rom] {
        self.spec().controller.roms()
    }

    /// A maker's part has the one ROM that its number says, unless its chip holds several.
    pub(crate) fn roms_on_sale(&self) -> &[Rom] {
        let is_any = self.spec().maker.is_empty() || self.family() == Family::Ssd1803a;
        if is_any {
            self.roms()
        } else {
            std::slice::from_ref(&self.spec().rom)
        }
    }

    /// In volts.
    pub(crate) fn usual_supply(&self) -> f32 {
        if self.spec().supply_volts.1 < 5.0 { 3.3 } else { 5.0 }
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.shared.spec
    }

    pub(crate) fn panel(&self) -> &Panel {
        &self.shared.panel
    }

    pub(crate) fn family(&self) -> Family {
        self.spec().controller.family()
    }

    /// The N and F that this glass is made for, on the HD44780 class.
    pub(crate) fn line_mode(&self) -> LineMode {
        match (self.panel().uses_second_line(), self.spec().tall_cells) {
            (true, _) => LineMode::Two,
            (false, true) => LineMode::OneTall,
            (false, false) => LineMode::One,
        }
    }

    /// The N of the 1/N duty cycle that this glass is made for.
    pub(crate) fn duty(&self) -> u8 {
        if self.family() == Family::Ssd1803a {
            33
        } else {
            self.line_mode().duty()
        }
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
        backlight == Backlight::Off || self.spec().backlights.iter().any(|unit| unit.colour == backlight)
    }

    pub(crate) fn power_on(&self) -> Lcd {
        match self.family() {
            Family::Hd44780(variant) => Lcd::Hd44780(Hd44780::power_on(variant, Nanos::ZERO)),
            Family::Ssd1803a => Lcd::Ssd1803a(Ssd1803a::power_on(bank_of(self.rom))),
            Family::E1300 => Lcd::E1300(E1300::power_on(self.panel())),
        }
    }
}
