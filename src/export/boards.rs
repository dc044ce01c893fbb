//! The names that boards give their pins, and what each board cannot do with them.

use serde::Serialize;

use super::Options;
use super::bus::Bus;
use super::pins::{INPUTS, OPTIONAL, Pin};
use crate::chip::{Interface, StrobeStyle};
use crate::error::{Result, excerpt, fail};
use crate::mcu::{Board, PortPin, Target};
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::wiring::SketchBoard;

/// A pin as people write it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    /// `5`, or with a prefix such as `GPIO5`.
    Number(u8),
    /// `D5`. It is pin 5, except on an ESP8266.
    Digital(u8),
    Analogue(u8),
    /// `PA5`.
    Port(char, u8),
}

impl Written {
    fn of(pin: &Pin) -> Result<Self> {
        let (letters, digits) = pin
            .pin
            .split_at(pin.pin.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        // C would read a leading zero as octal.
        let number = digits.parse::<u8>().ok().filter(|number| number.to_string() == digits);
        match (letters, letters.as_bytes(), number) {
            ("" | "GPIO" | "GP" | "IO", _, Some(number)) => Ok(Self::Number(number)),
            ("D", _, Some(number)) => Ok(Self::Digital(number)),
            ("A", _, Some(number)) => Ok(Self::Analogue(number)),
            (_, &[b'P', port @ b'A'..=b'L'], Some(bit @ ..16)) => Ok(Self::Port(port.into(), bit)),
            _ if pin.is_wired() => fail!(
                "`{}` is not a pin for {}; write it as 12, D12, A0 or PA5",
                excerpt(&pin.pin),
                pin.name
            ),
            _ => fail!("{} needs a pin", pin.name),
        }
    }

    fn in_source(self) -> String {
        match self {
            Self::Number(number) | Self::Digital(number) => number.to_string(),
            Self::Analogue(channel) => format!("A{channel}"),
            Self::Port(port, bit) => format!("P{port}{bit}"),
        }
    }

    fn on(self, target: Target) -> Option<PortPin> {
        target
            .pin(&self.in_source())
            .ok()
            .filter(|&pin| target.number_of(pin).is_some())
    }
}

fn target_of(board: SketchBoard) -> Option<Target> {
    let board = match board {
        SketchBoard::Uno => Board::Uno,
        SketchBoard::Nano => Board::Nano,
        SketchBoard::Mega => Board::Mega,
        SketchBoard::Leonardo => Board::Leonardo,
        SketchBoard::Esp32 | SketchBoard::Other => return None,
    };
    Some(Target {
        model: board.model(),
        board: Some(board),
    })
}

/// The `#define`s of a sketch's pins. Each is a signal and its value.
#[derive(Default, Serialize)]
pub struct Defines {
    pub first: Vec<(String, String)>,
    /// Where the macro `condition` is defined, these hold instead.
    pub other: Vec<(String, String)>,
    pub condition: &'static str,
    /// On an AVR, PA5 is the number of a bit, and would silently be pin 5.
    pub is_not_for_avr: bool,
}

struct Wired<'a> {
    options: &'a Options,
    bus: Bus,
    board: SketchBoard,
    pins: Vec<(&'a str, Written)>,
}

impl Wired<'_> {
    fn clash(&self, name: &str, pin: Written, with: &str) -> Result<()> {
        let cure = if self.options.board.is_none() {
            ", or name your board"
        } else {
            ""
        };
        fail!(
            "{name} is on pin {}, which the {} needs for {with}; choose another pin{cure}",
            pin.in_source(),
            self.board.label()
        )
    }

    fn check_avr(&self, target: Target) -> Result<()> {
        let [clock, mosi, miso] = target.model.spi_pins();
        let is_on_spi = self.bus.interface() == Interface::Spi;
        let gives_enb = self.bus == Bus::EightBit(StrobeStyle::WriteAndRead)
            && matches!(self.board, SketchBoard::Uno | SketchBoard::Nano);
        for &(name, written) in &self.pins {
            let is_input = INPUTS.contains(&name);
            if self.board == SketchBoard::Nano && name == "KEYS" && matches!(written, Written::Analogue(6 | 7)) {
                continue;
            }
            let Some(pin) = written.on(target) else {
                fail!(
                    "the {} has no digital pin {} for {name}",
                    self.board.label(),
                    written.in_source()
                );
            };
            if self.bus.interface() == Interface::I2c && target.model.i2c_pins().contains(&pin) {
                self.clash(name, written, "I2C")?;
            } else if is_on_spi && ([clock, mosi].contains(&pin) || (pin == miso && !is_input)) {
                self.clash(name, written, "SPI")?;
            } else if gives_enb && target.number_of(pin) == Some(10) {
                self.clash(name, written, "the clock on ENB")?;
            } else if name == "KEYS" && !target.name_of(pin).starts_with('A') {
                fail!("KEYS needs an analogue pin, such as A0");
            }
        }
        Ok(())
    }

    fn check_esp32(&self) -> Result<()> {
        for &(name, written) in &self.pins {
            match (written, self.bus.interface()) {
                (Written::Number(6..=11) | Written::Digital(6..=11), _) => self.clash(name, written, "its flash")?,
                (Written::Number(21 | 22) | Written::Digital(21 | 22), Interface::I2c) => {
                    self.clash(name, written, "I2C")?;
                }
                (Written::Number(18 | 19 | 23) | Written::Digital(18 | 19 | 23), Interface::Spi) => {
                    self.clash(name, written, "SPI")?;
                }
                (Written::Number(34..=39) | Written::Digital(34..=39), _) if name != "KEYS" => {
                    fail!(
                        "{name} is on pin {}, which on the ESP32 only reads and has no pull-up",
                        written.in_source()
                    );
                }
                (
                    Written::Number(20 | 24 | 28..=31 | 40..)
                    | Written::Digital(20 | 24 | 28..=31 | 40..)
                    | Written::Port(..),
                    _,
                ) => {
                    fail!("the ESP32 has no pin {} for {name}", written.in_source());
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn check(&self) -> Result<()> {
        let target = target_of(self.board);
        let identity = |written: Written| {
            let on_board = target.and_then(|target| Some(target.name_of(written.on(target)?)));
            on_board.unwrap_or_else(|| written.in_source())
        };
        for (index, &(name, written)) in self.pins.iter().enumerate() {
            if let Some((other, _)) = self.pins[..index]
                .iter()
                .find(|(_, other)| identity(*other) == identity(written))
            {
                let own = written.in_source();
                let also = if own == identity(written) {
                    String::new()
                } else {
                    format!(", which is pin {own}")
                };
                fail!("{other} and {name} are both on pin {}{also}", identity(written));
            }
        }
        match target {
            Some(target) => self.check_avr(target),
            None if self.board == SketchBoard::Esp32 => self.check_esp32(),
            None => Ok(()),
        }
    }

    fn listed(&self, value: impl Fn(Written) -> String) -> Vec<(String, String)> {
        self.pins
            .iter()
            .map(|&(name, written)| (name.into(), value(written)))
            .collect()
    }
}

pub fn defines(project: &Project, module: &Module, options: &Options) -> Result<Defines> {
    let needed = options
        .pins
        .iter()
        .filter(|pin| pin.is_wired() || !OPTIONAL.contains(&pin.name.as_str()));
    let pins = needed
        .map(|pin| Ok((pin.name.as_str(), Written::of(pin)?)))
        .collect::<Result<Vec<_>>>()?;
    let is_on_uno =
        |&(_, written): &(&str, Written)| target_of(SketchBoard::Uno).is_some_and(|uno| written.on(uno).is_some());
    let usual_board = if pins.iter().all(is_on_uno) {
        SketchBoard::Uno
    } else {
        SketchBoard::Other
    };
    let wired = Wired {
        options,
        bus: options.bus(module),
        board: options.board.unwrap_or(usual_board),
        pins,
    };
    wired.check()?;
    let target = target_of(wired.board);
    let has = |is: fn(&Written) -> bool| wired.pins.iter().any(|(_, written)| is(written));
    let has_ports = has(|written| matches!(written, Written::Port(..)));
    let mut defines = Defines {
        first: wired.listed(|written| match (written, target) {
            (Written::Port(..), Some(target)) => written.on(target).map(|pin| target.name_of(pin)).unwrap_or_default(),
            _ => written.in_source(),
        }),
        is_not_for_avr: has_ports && target.is_none(),
        ..Defines::default()
    };
    let is_open = matches!(options.board, None | Some(SketchBoard::Other));
    if is_open && has_ports && target.is_some() {
        (defines.condition, defines.other) = ("ARDUINO_ARCH_STM32", wired.listed(Written::in_source));
    } else if is_open && has(|written| matches!(written, Written::Digital(_))) {
        defines.condition = "ESP8266";
        defines.other = wired.listed(|written| match written {
            Written::Digital(number) => format!("D{number}"),
            other => other.in_source(),
        });
    } else if options.board.is_none() && options.pins == options.usual_pins(project, module) && !wired.pins.is_empty() {
        let on_esp32 = Options {
            board: Some(SketchBoard::Esp32),
            ..options.clone()
        };
        let is_wired_here = |pin: &Pin| wired.pins.iter().any(|(name, _)| *name == pin.name);
        let pins = on_esp32.usual_pins(project, module).into_iter().filter(is_wired_here);
        (defines.condition, defines.other) = ("ESP32", pins.map(|pin| (pin.name, pin.pin)).collect());
    }
    Ok(defines)
}

/// Only a board that is named is known to have so little.
pub fn check_storage(options: &Options, bytes: usize) -> Result<()> {
    let Some((board, target)) = options.board.and_then(|board| Some((board, target_of(board)?))) else {
        return Ok(());
    };
    let size = target.model.sheet().eeprom.bytes;
    if bytes > 0 && usize::from(options.save_at) + bytes > size {
        fail!(
            "the saved values take {bytes} bytes from byte {} on, and the {}'s EEPROM has {size}",
            options.save_at,
            board.label()
        );
    }
    Ok(())
}
