//! The options for compiled firmware.

use std::sync::Arc;

use crate::error::Result;
use crate::mcu::{Board, Image, Model};
use crate::time::Nanos;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::firmware::{Address, Plan, Stimulus};
use crate::traffic::script;

const USUAL_LENGTH: Nanos = Nanos::ms(2000);
/// For a long run, the wiring is looked for only this long.
const LONGEST_PATIENCE: Nanos = Nanos::ms(30_000);

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Firmware")]
pub struct Running {
    /// How long to run, from the first instruction [default: 2s]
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

    pub fn length(&self) -> Nanos {
        self.length.unwrap_or(USUAL_LENGTH)
    }

    pub fn plan(&self, image: Arc<Image>, board: Option<Board>, pins: PinNames) -> Result<Plan> {
        let own = if image.named_model() == Some(Model::Atmega2560) {
            Board::Mega
        } else {
            Board::Uno
        };
        let board = board.unwrap_or(own);
        Ok(Plan {
            stimuli: self
                .at
                .iter()
                .map(|text| Stimulus::parse(text, board))
                .collect::<Result<_>>()?,
            image,
            board,
            pins,
            patience: self.length().clamp(USUAL_LENGTH, LONGEST_PATIENCE),
            address: Address::Fixed,
        })
    }
}
