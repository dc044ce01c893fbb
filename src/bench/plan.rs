//! What to run, on what, and what is done to it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Stimulus, files};
use crate::error::Result;
use crate::mcu::{Board, Clock, Image, Model, Target};
use crate::time::Nanos;
use crate::traffic::capture::mapping::PinNames;

/// The bytes in which an EEPROM differs from the firmware's own contents, by address.
pub type EepromChanges = BTreeMap<u16, u8>;

/// What the user has said of the hardware. The rest is told from the firmware.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub board: Option<Board>,
    pub chip: Option<Model>,
    pub clock: Option<Clock>,
    /// A file of its contents.
    pub eeprom: Option<PathBuf>,
}

#[derive(Clone)]
pub struct Plan {
    pub image: Arc<Image>,
    pub target: Target,
    pub clock: Option<Clock>,
    /// Those that are missing are found.
    pub pins: PinNames,
    pub stimuli: Vec<Stimulus>,
    /// What earlier runs have left.
    pub eeprom_changes: EepromChanges,
    /// How long the firmware may take to show its wiring.
    pub patience: Nanos,
}

impl Plan {
    pub const USUAL_PATIENCE: Nanos = Nanos::ms(15_000);

    /// Firmware that cannot run on what is chosen is refused.
    pub fn new(mut image: Arc<Image>, choices: &Choices) -> Result<Self> {
        if let Some(path) = &choices.eeprom {
            files::load_eeprom(path, Arc::make_mut(&mut image))?;
        }
        Ok(Self {
            target: image.choose_target(choices.chip, choices.board)?,
            image,
            clock: choices.clock,
            pins: PinNames::default(),
            stimuli: Vec::new(),
            eeprom_changes: EepromChanges::new(),
            patience: Self::USUAL_PATIENCE,
        })
    }
}
