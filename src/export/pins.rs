//! The signals of a sketch, and their usual pins.

use std::str::FromStr;

use super::bus::Bus;
use crate::chip::StrobeStyle;
use crate::error::excerpt;
use crate::module::Module;
use crate::project::Project;
use crate::project::wiring::{InputKind, SketchBoard};

pub const LIGHT: &str = "LIGHT";
/// The signals that a sketch can do without.
pub const OPTIONAL: [&str; 4] = [LIGHT, "LEFT", "RIGHT", "BACK"];
const NO_PIN: &str = "NONE";
pub const INPUTS: [&str; 9] = ["UP", "DOWN", "LEFT", "RIGHT", "ENTER", "BACK", "A", "B", "KEYS"];

/// A signal, and the board's pin for it, such as `12` or `A0`. Both are in capitals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    pub name: String,
    /// Empty if the signal is not wired.
    pub pin: String,
}

impl Pin {
    pub fn new(name: &str, pin: &str) -> Self {
        let [name, pin] = [name, pin].map(|text| text.trim().to_ascii_uppercase());
        let name = match name.as_str() {
            "EN" => "E".into(),
            "BL" | "BACKLIGHT" => LIGHT.into(),
            // As they are printed on a KY-040 encoder and on a keypad shield.
            "CLK" => "A".into(),
            "DT" => "B".into(),
            "SW" | "SELECT" | "OK" => "ENTER".into(),
            "RST" => "RESET".into(),
            other => other.replacen("DB", "D", 1),
        };
        Self {
            name,
            pin: if pin == NO_PIN {
                String::new()
            } else {
                pin.replace("GPIO_NUM_", "")
            },
        }
    }

    pub fn is_wired(&self) -> bool {
        !self.pin.is_empty()
    }
}

impl FromStr for Pin {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let pin = text.split_once('=').map(|(name, pin)| Self::new(name, pin));
        pin.ok_or_else(|| format!("`{}` is not NAME=PIN", excerpt(text)))
    }
}

/// Lists of `NAME=PIN` for one family of boards. Where there are two, the first is for a parallel bus.
struct Plan {
    controls: &'static str,
    strobe: &'static str,
    low_data: &'static str,
    high_data: &'static str,
    shield: &'static str,
    chip_select: &'static str,
    second_strobe: &'static str,
    reset: [&'static str; 2],
    buttons: [&'static str; 2],
    encoder: [&'static str; 2],
    ladder: &'static str,
    /// The first that is free is taken.
    lights: [&'static str; 2],
}

/// They keep clear of its pins for the serial port, I2C, SPI and the clock on ENB.
const UNO: Plan = Plan {
    controls: "RS=12",
    strobe: "11",
    low_data: "D0=9 D1=8 D2=7 D3=6",
    high_data: "D4=5 D5=4 D6=3 D7=2",
    shield: "RS=8 E=9 D4=4 D5=5 D6=6 D7=7",
    chip_select: "CS=10",
    second_strobe: "E2=10",
    reset: ["RESET=13", "RESET=9"],
    buttons: [
        "UP=A0 DOWN=A1 LEFT=A2 RIGHT=A3 ENTER=A4 BACK=A5",
        "UP=2 DOWN=3 LEFT=4 RIGHT=5 ENTER=6 BACK=7",
    ],
    encoder: ["A=A0 B=A1 ENTER=A2", "A=2 B=3 ENTER=4"],
    ladder: "KEYS=A0",
    lights: ["10", "13"],
};
/// It has I2C on pins 2 and 3.
const LEONARDO: Plan = Plan {
    buttons: [UNO.buttons[0]; 2],
    encoder: [UNO.encoder[0]; 2],
    ..UNO
};
/// They keep clear of its flash, its serial port and its pins that only read. Those that it reads as it starts are
/// taken last, and pin 12, which must then be low, never.
const ESP32: Plan = Plan {
    controls: "RS=19",
    strobe: "23",
    low_data: "D0=21 D1=22 D2=5 D3=15",
    high_data: "D4=18 D5=17 D6=16 D7=4",
    shield: "RS=19 E=23 D4=18 D5=17 D6=16 D7=4",
    chip_select: "CS=5",
    second_strobe: "E2=2",
    reset: ["RESET=2", "RESET=4"],
    buttons: ["UP=32 DOWN=33 LEFT=25 RIGHT=26 ENTER=27 BACK=14"; 2],
    encoder: ["A=32 B=33 ENTER=25"; 2],
    ladder: "KEYS=34",
    lights: ["13", "2"],
};

pub fn usual(project: &Project, module: &Module, bus: Bus, input: InputKind, board: SketchBoard) -> Vec<Pin> {
    let plan = match board {
        SketchBoard::Esp32 => ESP32,
        SketchBoard::Leonardo => LEONARDO,
        _ => UNO,
    };
    let is_parallel = matches!(bus, Bus::FourBit | Bus::EightBit(_));
    let has_write_strobe = bus == Bus::EightBit(StrobeStyle::WriteAndRead);
    let strobe = format!("{}={}", if has_write_strobe { "WR" } else { "E" }, plan.strobe);
    let mut lists = match bus {
        Bus::FourBit if input.is_shield() => vec![plan.shield],
        Bus::FourBit => vec![plan.controls, &strobe, plan.high_data],
        Bus::EightBit(_) => vec![plan.controls, &strobe, plan.low_data, plan.high_data],
        Bus::Expander(wiring) if wiring.is_on_spi() => vec![plan.chip_select],
        Bus::Backpack | Bus::Expander(_) | Bus::I2c => vec![],
        Bus::Spi => vec![plan.chip_select],
    };
    let way = usize::from(!is_parallel);
    lists.extend((is_parallel && module.panels().len() > 1).then_some(plan.second_strobe));
    lists.extend(module.description().ports().reset_pulse.map(|_| plan.reset[way]));
    lists.push(match input {
        InputKind::Buttons => plan.buttons[way],
        InputKind::Encoder => plan.encoder[way],
        InputKind::Shield | InputKind::NewerShield => plan.ladder,
        InputKind::None => "",
    });
    let words = lists.into_iter().flat_map(str::split_whitespace);
    let mut pins: Vec<Pin> = words.filter_map(|word| word.parse().ok()).collect();
    if !bus.has_backpack() && !module.spec().has_rgb_light {
        let choices = if is_parallel || board == SketchBoard::Esp32 {
            plan.lights
        } else {
            ["8"; 2]
        };
        let is_free = |own: &&str| pins.iter().all(|pin| pin.pin != *own) && !(has_write_strobe && *own == "10");
        let free = choices
            .into_iter()
            .find(is_free)
            .filter(|_| project.light_seconds.is_some());
        pins.push(Pin::new(LIGHT, free.unwrap_or_default()));
    }
    pins
}
