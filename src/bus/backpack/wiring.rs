//! Which pin of a backpack's chip goes where: the boards that are sold, or any other given pin by pin.

use std::fmt;
use std::str::FromStr;

use crate::bus::strobe::Pulse;
use crate::chip::{Direction, Register};
use crate::error::{Error, Result, excerpt, fail};
use crate::named::{Named, named};

const PIN_NAMES: [&str; 9] = ["RS", "E", "D4", "D5", "D6", "D7", "BL", "RW", "E2"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expander {
    Pcf8574,
    Mcp23008,
    Mcp23017,
    ShiftRegister,
}

named!(Expander {
    Pcf8574: "pcf8574", "PCF8574";
    Mcp23008: "mcp23008", "MCP23008";
    Mcp23017: "mcp23017", "MCP23017";
    ShiftRegister: "74hc595", "74HC595";
});

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BackpackKind {
    #[default]
    Usual,
    Lcm1602,
    Mjkdz,
    Lcdxio,
    Mcp23008,
    Mcp23017,
    Mcp23017A,
    Mcp23017B,
    ShiftRegister,
}

named!(BackpackKind {
    Usual: "usual", "Usual (YwRobot, DFRobot, SainSmart)";
    Lcm1602: "lcm1602", "Robot Arduino LCM1602";
    Mjkdz: "mjkdz", "mjkdz, GY-I2CLCD";
    Lcdxio: "lcdxio", "ElectroFun LCDXIO";
    Mcp23008: "mcp23008", "Adafruit MCP23008";
    Mcp23017: "mcp23017", "Adafruit RGB plate (MCP23017)";
    Mcp23017A: "mcp23017-a", "RPLCD's MCP23017, port A";
    Mcp23017B: "mcp23017-b", "RPLCD's MCP23017, port B";
    ShiftRegister: "74hc595", "Adafruit 74HC595 (SPI)";
});

/// Each pin is a mask of the chip's port, with port B in the high byte. It is 0 where nothing is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// `None` if it was given pin by pin.
    pub kind: Option<BackpackKind>,
    pub expander: Expander,
    pub rs: u16,
    pub rw: u16,
    /// For each controller.
    pub enables: [u16; 2],
    /// DB4 to DB7.
    pub data: [u16; 4],
    /// Red, green and blue, or one pin three times.
    pub light: [u16; 3],
    pub lit_when_high: bool,
    /// It has the plate's keys on GPA0 to GPA4.
    pub has_keys: bool,
}

impl Default for Wiring {
    fn default() -> Self {
        BackpackKind::default().into()
    }
}

impl Wiring {
    /// `pins` are those of RS, E, DB4 to DB7 and the backlight.
    fn of(expander: Expander, pins: [u8; 7], rw: Option<u8>) -> Self {
        let [rs, e, d4, d5, d6, d7, light] = pins.map(|pin| 1 << pin);
        Self {
            kind: None,
            expander,
            rs,
            rw: rw.map_or(0, |pin| 1 << pin),
            enables: [e, 0],
            data: [d4, d5, d6, d7],
            light: [light; 3],
            lit_when_high: true,
            has_keys: false,
        }
    }

    pub fn id(self) -> &'static str {
        self.kind.map_or("given pin by pin", Named::id)
    }

    pub fn is_on_spi(self) -> bool {
        self.expander == Expander::ShiftRegister
    }

    /// A second controller needs a second strobe. Unless it is given, it takes R/W's pin or the spare one (assumed).
    pub fn for_controllers(mut self, count: usize) -> Self {
        if count > 1 && self.enables[1] == 0 {
            let taken = self.module_pins() | self.light[0];
            let spare = !taken & (taken + 1);
            let rw = std::mem::take(&mut self.rw);
            self.enables[1] = if rw == 0 { spare } else { rw };
        }
        self
    }

    /// Those with a pull-up in the controller.
    pub fn pulled_up(self) -> u16 {
        self.data.into_iter().fold(self.rs | self.rw, |pins, pin| pins | pin)
    }

    pub fn module_pins(self) -> u16 {
        self.pulled_up() | self.enables[0] | self.enables[1]
    }

    pub fn light_pins(self) -> u16 {
        self.light[0] | self.light[1] | self.light[2]
    }

    /// DB3..0 are open, and their pull-ups make them high (HD44780U sheet, p. 54).
    pub fn pulse(self, port: u16) -> Pulse {
        let lines = (4..).zip(self.data);
        Pulse {
            register: Register::from_level(port & self.rs != 0),
            direction: Direction::from_level(port & self.rw != 0),
            bits: lines.fold(0x0F, |bits, (line, pin)| bits | (u8::from(port & pin != 0) << line)),
        }
    }

    /// The pins that are wired to those of DB7..4 that are low in `bits`.
    pub fn pins_at_zero(self, bits: u8) -> u16 {
        let low = (4..).zip(self.data).filter(|(line, _)| bits & (1 << line) == 0);
        low.fold(0, |pins, (_, pin)| pins | pin)
    }

    fn pin_by_pin<'a>(expander: Expander, pairs: impl Iterator<Item = &'a str>) -> Result<Self> {
        const REQUIRED: usize = 6;
        let count = if expander == Expander::Mcp23017 { 16 } else { 8 };
        let mut pins = [0_u16; PIN_NAMES.len()];
        let mut lit_when_high = true;
        for pair in pairs {
            let (name, number) = pair.split_once('=').unwrap_or((pair, ""));
            let Some(index) = PIN_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name)) else {
                fail!(
                    "`{}` is not a pin of a backpack; use {}",
                    excerpt(name),
                    PIN_NAMES.join(", ")
                );
            };
            let inverted = number.strip_prefix('!').filter(|_| PIN_NAMES[index] == "BL");
            lit_when_high &= inverted.is_none();
            let Some(number) = inverted.unwrap_or(number).parse::<u8>().ok().filter(|&pin| pin < count) else {
                fail!("`{}` needs a pin from 0 to {}, as in RS=0", excerpt(pair), count - 1);
            };
            if pins[index] != 0 || pins.contains(&(1 << number)) {
                fail!("`{}` uses a name or a pin twice", excerpt(pair));
            }
            pins[index] = 1 << number;
        }
        if let Some(missing) = pins[..REQUIRED].iter().position(|&pin| pin == 0) {
            fail!("the backpack has no pin for {}", PIN_NAMES[missing]);
        }
        let [rs, e, d4, d5, d6, d7, light, rw, e2] = pins;
        Ok(Self {
            kind: None,
            expander,
            rs,
            rw,
            enables: [e, e2],
            data: [d4, d5, d6, d7],
            light: [light; 3],
            lit_when_high,
            has_keys: false,
        })
    }
}

/// The PCF8574 boards are from the table in Bill Perry's hd44780 library, and the others from Adafruit's and RPLCD's.
impl From<BackpackKind> for Wiring {
    fn from(kind: BackpackKind) -> Self {
        const ADAFRUIT: [u8; 7] = [1, 2, 3, 4, 5, 6, 7];
        let mut wiring = match kind {
            BackpackKind::Usual | BackpackKind::Lcm1602 => Self::of(Expander::Pcf8574, [0, 2, 4, 5, 6, 7, 3], Some(1)),
            BackpackKind::Mjkdz => Self::of(Expander::Pcf8574, [6, 4, 0, 1, 2, 3, 7], Some(5)),
            BackpackKind::Lcdxio => Self::of(Expander::Pcf8574, [4, 6, 0, 1, 2, 3, 7], Some(5)),
            BackpackKind::Mcp23008 => Self::of(Expander::Mcp23008, ADAFRUIT, None),
            BackpackKind::Mcp23017A => Self::of(Expander::Mcp23017, ADAFRUIT, None),
            BackpackKind::Mcp23017B => Self::of(Expander::Mcp23017, ADAFRUIT.map(|pin| pin + 8), None),
            BackpackKind::ShiftRegister => Self::of(Expander::ShiftRegister, [1, 2, 6, 5, 4, 3, 7], None),
            BackpackKind::Mcp23017 => Self {
                light: [1 << 6, 1 << 7, 1 << 8],
                has_keys: true,
                ..Self::of(Expander::Mcp23017, [15, 13, 12, 11, 10, 9, 6], Some(14))
            },
        };
        wiring.kind = Some(kind);
        wiring.lit_when_high = !matches!(
            kind,
            BackpackKind::Lcm1602 | BackpackKind::Mjkdz | BackpackKind::Lcdxio | BackpackKind::Mcp23017
        );
        wiring
    }
}

/// A board's id, or a chip and its pins: `pcf8574 RS=0 RW=1 E=2 BL=3 D4=4 D5=5 D6=6 D7=7`.
impl FromStr for Wiring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut words = text
            .split([' ', '\t', ',', ':'])
            .filter(|word| !word.is_empty())
            .peekable();
        let name = words.next().unwrap_or_default();
        match words.peek() {
            None if name.eq_ignore_ascii_case(Expander::Pcf8574.id()) => Ok(Self::default()),
            None => Ok(BackpackKind::from_id("backpack", name)?.into()),
            Some(_) => Self::pin_by_pin(Expander::from_id("backpack chip", name)?, words),
        }
    }
}

/// In the form that is parsed.
impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(kind) = self.kind {
            return f.write_str(kind.id());
        }
        let [d4, d5, d6, d7] = self.data;
        let masks = [
            self.rs,
            self.enables[0],
            d4,
            d5,
            d6,
            d7,
            self.light[0],
            self.rw,
            self.enables[1],
        ];
        let pair = |(name, mask): (&str, u16)| {
            let inversion = if name == "BL" && !self.lit_when_high { "!" } else { "" };
            format!("{name}={inversion}{}", mask.trailing_zeros())
        };
        let pairs: Vec<_> = PIN_NAMES
            .into_iter()
            .zip(masks)
            .filter(|&(_, mask)| mask != 0)
            .map(pair)
            .collect();
        write!(f, "{}:{}", self.expander.id(), pairs.join(","))
    }
}
