//! How exported firmware meets its board. What is `None` or absent is left to the folder, and then to the usual.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::chip::Interface;
use crate::named::named;

pub const PREFIX_LIMIT: usize = 16;
pub const RESTART_SECONDS: RangeInclusive<u16> = 1..=3600;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum InputKind {
    Buttons,
    Encoder,
    Shield,
    /// DFRobot's V1.1 has other resistors.
    NewerShield,
    // RON would write `r#None`.
    #[serde(rename = "NoInput")]
    None,
}

named!(InputKind {
    Buttons: "buttons", "Six buttons";
    Encoder: "encoder", "Encoder";
    Shield: "shield", "Keypad shield";
    NewerShield: "shield-v1.1", "Keypad shield V1.1";
    None: "none", "None";
});

impl InputKind {
    pub fn is_shield(self) -> bool {
        matches!(self, Self::Shield | Self::NewerShield)
    }
}

/// The board that a sketch's pins are checked against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SketchBoard {
    Uno,
    Nano,
    Mega,
    Leonardo,
    Esp32,
    Other,
}

named!(SketchBoard {
    Uno: "uno", "Uno";
    Nano: "nano", "Nano";
    Mega: "mega", "Mega 2560";
    Leonardo: "leonardo", "Leonardo";
    Esp32: "esp32", "ESP32";
    Other: "other", "Another board";
});

/// What the source reaches the hardware through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Library {
    #[default]
    #[serde(rename = "NoLibrary")]
    None,
    LiquidCrystal,
    LiquidCrystalI2c,
    Stm32Hal,
    EspIdf,
    PicoSdk,
    EmbeddedHal,
}

named!(Library {
    None: "none", "None";
    LiquidCrystal: "liquidcrystal", "LiquidCrystal";
    LiquidCrystalI2c: "liquidcrystal-i2c", "LiquidCrystal_I2C";
    Stm32Hal: "stm32-hal", "STM32 HAL";
    EspIdf: "esp-idf", "ESP-IDF";
    PicoSdk: "pico-sdk", "Pico SDK";
    EmbeddedHal: "embedded-hal", "embedded-hal 1.0";
});

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Wiring")]
pub struct BoardWiring {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bus: Option<Interface>,
    /// As `--backpack` takes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backpack: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub i2c_address: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<InputKind>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub board: Option<SketchBoard>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub library: Option<Library>,
    /// From a signal, such as `RS`, to the board's pin, such as `12`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub pins: BTreeMap<String, String>,
    /// It takes the place of `lcd` in names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prefix: Option<String>,
    /// The first byte of EEPROM that a sketch saves values in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub save_at: Option<u16>,
    /// How often a sketch restarts its display. 0 is never.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub restart_seconds: Option<u16>,
}

pub fn check_prefix(prefix: &str) -> Result<(), String> {
    let is_plain = |character: char| character.is_ascii_lowercase() || character.is_ascii_digit() || character == '_';
    let starts_with_a_letter = prefix.starts_with(|first: char| first.is_ascii_lowercase());
    if starts_with_a_letter && prefix.len() <= PREFIX_LIMIT && prefix.chars().all(is_plain) && !prefix.ends_with('_') {
        Ok(())
    } else {
        Err(format!(
            "a prefix is 1 to {PREFIX_LIMIT} small letters and digits, and starts with a letter, as `front` does"
        ))
    }
}
