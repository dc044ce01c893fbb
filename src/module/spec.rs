//! A module file: what a datasheet says about one module.

use serde::{Deserialize, Serialize};

use super::optics::{BacklightUnit, Optics};
use crate::chip::hd44780::Variant;
use crate::chip::ssd1803a::RomBank;
use crate::dots::{CELL_WIDTH, MAX_CELLS, ORDINARY_ROWS, TALL_ROWS};
use crate::font::Rom;
use crate::named::named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Controller {
    Hd44780u,
    S6a0069,
    St7066u,
    Ssd1803a,
    E1300,
}

named!(Controller {
    Hd44780u: "hd44780u", "HD44780U";
    S6a0069: "s6a0069", "S6A0069";
    St7066u: "st7066u", "ST7066U";
    Ssd1803a: "ssd1803a", "SSD1803A";
    E1300: "e1300", "E1300";
});

/// Controllers that take the same instructions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Hd44780(&'static Variant),
    Ssd1803a,
    E1300,
}

/// How a host reaches the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interface {
    FourBit,
    EightBit,
    I2c,
    Spi,
}

named!(Interface {
    FourBit: "4bit", "4-bit";
    EightBit: "8bit", "8-bit";
    I2c: "i2c", "I²C";
    Spi: "spi", "SPI";
});

const SSD1803A_ROMS: [Rom; 3] = [Rom::Ssd1803aA, Rom::Ssd1803aB, Rom::Ssd1803aC];

pub fn rom_in_bank(bank: RomBank) -> Rom {
    SSD1803A_ROMS[bank as usize]
}

pub fn bank_of(rom: Rom) -> RomBank {
    match rom {
        Rom::Ssd1803aB => RomBank::B,
        Rom::Ssd1803aC => RomBank::C,
        _ => RomBank::A,
    }
}

impl Controller {
    pub fn family(self) -> Family {
        match self {
            Self::Hd44780u => Family::Hd44780(&Variant::HD44780U),
            Self::S6a0069 => Family::Hd44780(&Variant::S6A0069),
            Self::St7066u => Family::Hd44780(&Variant::ST7066U),
            Self::Ssd1803a => Family::Ssd1803a,
            Self::E1300 => Family::E1300,
        }
    }

    pub fn roms(self) -> &'static [Rom] {
        match self.family() {
            Family::Hd44780(_) => &[Rom::A00, Rom::A02, Rom::Cyrillic, Rom::St7066u0a, Rom::St7066u0b],
            Family::Ssd1803a => &SSD1803A_ROMS,
            Family::E1300 => &[Rom::Epson],
        }
    }

    /// The usual one first. The HD44780 class has I2C through a backpack.
    pub fn interfaces(self) -> &'static [Interface] {
        match self.family() {
            Family::Hd44780(_) => &[Interface::FourBit, Interface::EightBit, Interface::I2c],
            Family::Ssd1803a => &[Interface::I2c, Interface::Spi],
            Family::E1300 => &[Interface::EightBit],
        }
    }
}

/// Width and height in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size(pub f32, pub f32);

/// Millimetres throughout. The viewing area, the dots, the bezel and the holes are centred on the outline.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Geometry {
    pub outline: Size,
    pub thickness: f32,
    /// `None` for bare glass.
    #[serde(default)]
    pub bezel: Option<Size>,
    /// Between the centres of the mounting holes.
    #[serde(default)]
    pub holes: Option<Size>,
    pub viewing_area: Size,
    pub dot: Size,
    pub dot_pitch: Size,
    pub cell_pitch: Size,
    /// Extra room above the cursor row.
    #[serde(default)]
    pub cursor_gap: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PinLayout {
    TopEdge,
    BottomEdge,
    /// Two columns at the left end.
    LeftEnd,
    /// Half along the bottom and half along the top, counted anticlockwise.
    DualInLine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spec {
    pub id: String,
    pub name: String,
    #[serde(default)]
    pub maker: String,
    pub controller: Controller,
    pub rom: Rom,
    pub columns: u8,
    /// For each row, the DDRAM address at which each of its equal parts starts.
    pub rows: Vec<Vec<u8>>,
    /// The glass has cells of 11 dot rows, for the 5x10 font.
    #[serde(default)]
    pub tall_cells: bool,
    pub geometry: Geometry,
    pub pin_layout: PinLayout,
    /// Names from pin 1 on, separated by spaces. `-` marks a pin that is not fitted.
    pub pins: String,
    pub optics: Optics,
    /// The backlights that can be ordered, the usual one first.
    #[serde(default)]
    pub backlights: Vec<BacklightUnit>,
    pub supply_volts: (f32, f32),
    pub temperature_celsius: (i16, i16),
    /// Which of the figures above are not from a datasheet.
    #[serde(default)]
    pub assumed: String,
}

impl Spec {
    pub fn cell_height(&self) -> usize {
        if self.tall_cells { TALL_ROWS } else { ORDINARY_ROWS }
    }

    /// From the first dot's corner to the last one's.
    pub fn active_area(&self) -> Size {
        let (cell, pitch) = (self.character_size(), self.geometry.cell_pitch);
        Size(
            pitch.0 * (f32::from(self.columns) - 1.0) + cell.0,
            pitch.1 * (self.rows.len() as f32 - 1.0) + cell.1,
        )
    }

    /// One cell, cursor row included.
    pub fn character_size(&self) -> Size {
        let Geometry {
            dot,
            dot_pitch,
            cursor_gap,
            ..
        } = self.geometry;
        let gaps = (CELL_WIDTH as f32 - 1.0, self.cell_height() as f32 - 1.0);
        Size(dot_pitch.0 * gaps.0 + dot.0, dot_pitch.1 * gaps.1 + dot.1 + cursor_gap)
    }

    /// The field at fault and the cause, if the figures cannot be those of a real module.
    pub fn flaw(&self) -> Option<(&'static str, &'static str)> {
        let Geometry {
            outline,
            viewing_area,
            dot,
            dot_pitch,
            cell_pitch,
            bezel,
            holes,
            cursor_gap,
            thickness,
        } = self.geometry;
        let within = |inner: Size, outer: Size| inner.0 <= outer.0 + 1e-3 && inner.1 <= outer.1 + 1e-3;
        let sane = |size: Size| (0.05..=500.0).contains(&size.0) && (0.05..=500.0).contains(&size.1);
        let (columns, family) = (usize::from(self.columns), self.controller.family());
        let part_fits = |row: &Vec<u8>| {
            let fits = |&start: &u8| start < 0x80 && usize::from(start & 0x3F) + columns / row.len() <= 40;
            !row.is_empty() && columns % row.len() == 0 && row.iter().all(fits)
        };
        let ssd1803a_rows = columns <= 20 && self.rows == [[0x00], [0x20], [0x40], [0x60]];
        let one_hd44780_row = matches!(family, Family::Hd44780(_)) && self.rows == [[0x00]];
        let short_text = |text: &str| !text.is_empty() && text.len() <= 80 && !text.contains(char::is_control);
        let rules = [
            (
                "id",
                short_text(&self.id) && !self.id.contains(' '),
                "the id must be one word of up to 80 bytes",
            ),
            (
                "name",
                short_text(&self.name),
                "the name must be one line of up to 80 bytes",
            ),
            (
                "rom",
                self.controller.roms().contains(&self.rom),
                "this controller cannot have that ROM",
            ),
            (
                "columns",
                (1..=MAX_CELLS).contains(&(columns * self.rows.len())),
                "one controller drives 1 to 80 cells",
            ),
            (
                "rows",
                family != Family::Ssd1803a || ssd1803a_rows,
                "an SSD1803A glass has rows at 0x00, 0x20, 0x40 and 0x60, of up to 20 cells",
            ),
            (
                "rows",
                family == Family::Ssd1803a || self.rows.iter().all(part_fits),
                "each row needs equal parts that lie within 0x00-0x27 or 0x40-0x67",
            ),
            (
                "tall_cells",
                !self.tall_cells || one_hd44780_row,
                "only one row at 0x00 on an HD44780-class chip can have tall cells",
            ),
            (
                "outline",
                sane(outline) && within(Size(10.0, 10.0), outline),
                "the outline must be 10 to 500 mm each way",
            ),
            (
                "thickness",
                (0.0..=100.0).contains(&thickness),
                "the thickness must be 0 to 100 mm",
            ),
            (
                "cursor_gap",
                (0.0..=10.0).contains(&cursor_gap),
                "the cursor gap must be 0 to 10 mm",
            ),
            (
                "dot",
                sane(dot) && sane(dot_pitch) && within(dot, dot_pitch),
                "a dot must be at least 0.05 mm, and no larger than its pitch",
            ),
            (
                "cell_pitch",
                sane(cell_pitch) && within(self.character_size(), cell_pitch),
                "the cells overlap",
            ),
            (
                "viewing_area",
                within(self.active_area(), viewing_area),
                "the dots do not fit in the viewing area",
            ),
            (
                "viewing_area",
                within(viewing_area, bezel.unwrap_or(outline)),
                "the viewing area is larger than its surround",
            ),
            (
                "bezel",
                bezel.is_none_or(|bezel| within(bezel, outline)),
                "the bezel is larger than the outline",
            ),
            (
                "holes",
                holes.is_none_or(|holes| sane(holes) && within(holes, outline)),
                "the holes are outside the outline",
            ),
            (
                "pins",
                self.pins.len() <= 400 && self.pins.split_whitespace().count() <= 40,
                "a module has at most 40 pins, with short names",
            ),
            (
                "supply_volts",
                0.0 < self.supply_volts.0 && self.supply_volts.0 <= self.supply_volts.1,
                "give the lowest supply, above 0, then the highest",
            ),
            (
                "temperature_celsius",
                self.temperature_celsius.0 <= self.temperature_celsius.1,
                "give the lowest temperature first",
            ),
            (
                "optics",
                self.optics.is_sane(),
                "the drive must be 1 to 20 V, the bias 3 to 9, and response times at most 2000 ms",
            ),
            (
                "backlights",
                self.backlights.iter().all(BacklightUnit::is_sane),
                "a backlight needs a voltage and a current above 0",
            ),
        ];
        rules
            .into_iter()
            .find(|(_, holds, _)| !holds)
            .map(|(field, _, cause)| (field, cause))
    }
}
