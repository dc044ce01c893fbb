//! The options for compiled firmware.

use std::path::PathBuf;
use std::sync::Arc;

use super::choice;
use crate::bench::{Choices, Length, Plan, Stimulus};
use crate::error::Result;
use crate::mcu::{Board, Clock, Image, Model};
use crate::named::Named;
use crate::time::Nanos;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::script;

/// For a long run, the wiring is looked for only this long.
const LONGEST_PATIENCE: Nanos = Nanos::ms(30_000);

fn chip(name: &str) -> Result<Model, String> {
    Model::called(name).map_or_else(|| Model::from_id("chip", name), Ok)
}

#[derive(clap::Args)]
pub struct Hardware {
    /// The board that firmware runs on [default: the usual one with its chip]
    #[arg(long, value_parser = choice::<Board>(), ignore_case = true)]
    board: Option<Board>,
    /// The chip that firmware runs on, such as atmega32, with pins written as PB3 [default: told from the file]
    #[arg(long, value_parser = chip)]
    chip: Option<Model>,
    /// The chip's clock, from 1MHz to 20MHz [default: 16MHz, unless the firmware shows another]
    #[arg(long, value_name = "FREQUENCY")]
    clock: Option<Clock>,
    /// The EEPROM's contents, as Intel HEX or .bin [default: the ELF file's own, or the .eep beside the firmware]
    #[arg(long, value_name = "FILE")]
    eeprom: Option<PathBuf>,
}

impl Hardware {
    pub fn choices(&self) -> Choices {
        Choices {
            board: self.board,
            chip: self.chip,
            clock: self.clock,
            eeprom: self.eeprom.clone(),
        }
    }
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Firmware")]
pub struct Running {
    /// How long to run, from the first instruction [default: 2s, or until there is text, up to 15s]
    #[arg(long = "for", value_name = "TIME", value_parser = script::duration)]
    length: Option<Nanos>,
    /// Something to do meanwhile, as 300ms:7=low (or high, open), 300ms:A0=1.25V or 300ms:serial=Hi\n. May repeat
    #[arg(long, value_name = "TIME:WHAT")]
    at: Vec<String>,
}

impl Running {
    pub fn is_asked_for(&self) -> bool {
        self.length.is_some() || !self.at.is_empty()
    }

    pub fn length(&self) -> Length {
        self.length.map_or(Length::UntilText, Length::Exactly)
    }

    pub fn plan(&self, image: Arc<Image>, choices: &Choices, pins: PinNames) -> Result<Plan> {
        let plan = Plan::new(image, choices)?;
        let stimuli = self.at.iter().map(|text| Stimulus::parse(text, plan.target));
        Ok(Plan {
            stimuli: stimuli.collect::<Result<_>>()?,
            pins,
            patience: self
                .length
                .map_or(plan.patience, |length| length.clamp(Length::USUAL, LONGEST_PATIENCE)),
            ..plan
        })
    }
}
