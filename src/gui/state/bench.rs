//! What is wired to a board in the window. It is remembered for each firmware file.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::bench::{Choices, EepromChanges};
use crate::mcu::{Board, Clock, Model, Target};
use crate::named::Named;
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;

/// Pins go by the board's names, as they were typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Input {
    /// To ground.
    Button(String),
    /// A, B and its button.
    Encoder([String; 3]),
    Potentiometer(String, f32),
    KeypadShield(String),
}

impl Input {
    pub fn kinds() -> [Self; 4] {
        [
            Self::Button("7".into()),
            Self::Encoder(["2", "3", "4"].map(String::from)),
            Self::Potentiometer("A0".into(), 2.5),
            Self::KeypadShield("A0".into()),
        ]
    }

    /// Moves it off the pins that `is_taken`, or that the chip lacks, to the first free ones. A shield's pin is fixed.
    pub fn avoid(&mut self, target: Target, is_taken: impl Fn(&str) -> bool) {
        let is_taken = |pin: &str| is_taken(pin) || target.pin(pin).is_err();
        let of_ports = ['D', 'B', 'C']
            .into_iter()
            .flat_map(|port| (2..8).map(move |bit| format!("P{port}{bit}")));
        let digital = (2..=13)
            .map(|number| number.to_string())
            .chain(of_ports.filter(|_| target.board.is_none()));
        // A4 and A5 are an Uno's I2C bus.
        let analog = (0..=3).map(|number| format!("A{number}"));
        let choices: Vec<_> = match self {
            Self::Button(_) | Self::Encoder(_) => digital.chain(analog).collect(),
            Self::Potentiometer(..) => analog.collect(),
            Self::KeypadShield(_) => return,
        };
        let usual = self.pins_mut().to_vec();
        let mut free = choices.into_iter().filter(|pin| !is_taken(pin) && !usual.contains(pin));
        for pin in self.pins_mut().iter_mut().filter(|pin| is_taken(pin)) {
            *pin = free.next().unwrap_or_else(|| pin.clone());
        }
    }

    pub fn label(&self) -> &'static str {
        match self {
            Self::Button(_) => "Button",
            Self::Encoder(_) => "Encoder",
            Self::Potentiometer(..) => "Potentiometer",
            Self::KeypadShield(_) => "Keypad shield",
        }
    }

    pub fn pins_mut(&mut self) -> &mut [String] {
        match self {
            Self::Encoder(pins) => pins,
            Self::Button(pin) | Self::Potentiometer(pin, _) | Self::KeypadShield(pin) => std::slice::from_mut(pin),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bench {
    /// Each `None` is found from the firmware.
    pub board: Option<Board>,
    pub chip: Option<Model>,
    pub clock: Option<Clock>,
    pub eeprom_file: Option<PathBuf>,
    pub address: Option<u8>,
    pub backpack: Option<String>,
    pub module: Option<String>,
    /// As `--pins` takes them.
    pub pins: String,
    pub inputs: Vec<Input>,
    /// What the firmware has written to its EEPROM.
    pub eeprom: EepromChanges,
}

impl Bench {
    /// That of the example firmware.
    pub fn of_example() -> Self {
        let inputs = vec![Input::Button("7".into()), Input::Potentiometer("A0".into(), 2.5)];
        Self {
            inputs,
            module: Some(crate::module::DEFAULT_ID.into()),
            ..Self::default()
        }
    }

    pub fn choices(&self) -> Choices {
        Choices {
            board: self.board,
            chip: self.chip,
            clock: self.clock,
            eeprom: self.eeprom_file.clone(),
        }
    }

    /// Those that are made go before those that were remembered.
    pub fn choose(&mut self, choices: Choices) {
        if choices.board.is_some() || choices.chip.is_some() {
            (self.board, self.chip) = (choices.board, choices.chip);
        }
        self.clock = choices.clock.or(self.clock);
        if let Some(file) = choices.eeprom {
            self.eeprom_file = std::path::absolute(file).ok();
            self.eeprom.clear();
        }
    }

    /// What is given now goes before what was remembered.
    pub fn complete(&self, setup: &mut Setup) {
        let module = self.module.as_deref().and_then(|id| crate::Module::find(id).ok());
        setup.module = setup.module.take().or(module);
        setup.i2c_address = setup.i2c_address.or(self.address);
        setup.backpack = setup.backpack.or(self.backpack.as_ref().and_then(|id| id.parse().ok()));
    }

    pub fn take_from(&mut self, setup: &Setup) {
        self.module = setup.module().ok().map(|module| module.id().into());
        self.address = setup.i2c_address;
        self.backpack = setup
            .backpack
            .and_then(|wiring| wiring.kind)
            .map(|kind| kind.id().into());
    }

    pub fn set_pins(&mut self, pins: &PinNames) {
        let pairs: Vec<_> = pins
            .0
            .iter()
            .map(|(pin, name)| format!("{}={name}", pin.id()))
            .collect();
        self.pins = pairs.join(",");
    }
}
