//! Scripts, captures and the live link: each becomes the same stream of events for a rig.

pub mod capture;
pub mod hal;
pub mod live;
pub mod script;
pub mod summary;

use crate::bus::backpack::Wiring;
use crate::chip::hd44780::Oscillator;
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::font::Rom;
use crate::module::{self, Module};
use crate::named::Named;
use crate::rig::{Event, Rig};

/// The user's choices about the bench, which override the file's.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    pub module: Option<Module>,
    pub rom: Option<Rom>,
    /// For a file that names no module.
    pub fallback: Option<Module>,
    pub oscillator: Option<Oscillator>,
    pub backpack: Option<Wiring>,
    pub i2c_address: Option<u8>,
}

/// Called on a new rig before any traffic, to watch it.
pub type Prepare<'a> = &'a mut dyn FnMut(&mut Rig);

impl Setup {
    /// The module to use for a file that names `module` and `rom`, and a note if its ROM cannot be had.
    pub fn choose(&self, module: Option<Module>, rom: Option<Rom>) -> Result<(Module, Option<DiagnosticKind>)> {
        let fallback = self
            .fallback
            .clone()
            .filter(|fallback| rom.is_none_or(|rom| fallback.roms().contains(&rom)));
        let chosen = self
            .module
            .clone()
            .or(module)
            .or(fallback)
            .map_or_else(|| Module::find(module::DEFAULT_ID), Ok)?;
        match (self.rom, rom) {
            // The file's ROM was right for the file's module.
            (None, Some(asked)) if self.module.is_some() && !chosen.roms().contains(&asked) => {
                let note = DiagnosticKind::RomReplaced {
                    asked: asked.id(),
                    used: chosen.rom().id(),
                };
                Ok((chosen, Some(note)))
            }
            (Some(rom), _) | (None, Some(rom)) => Ok((chosen.with_rom(rom)?, None)),
            (None, None) => Ok((chosen, None)),
        }
    }

    /// Whether the user has made this choice already.
    pub fn overrides(&self, event: &Event) -> bool {
        matches!(
            (event, self.oscillator, self.backpack),
            (Event::Oscillator(_), Some(_), _) | (Event::Backpack(_), _, Some(_))
        )
    }

    pub fn power_on(&self, module: Module, prepare: Prepare) -> Result<Rig> {
        let mut rig = Rig::new(module);
        prepare(&mut rig);
        rig.set_i2c_address(self.i2c_address);
        rig.apply(&Event::Backpack(self.backpack.unwrap_or_default()))?;
        if let Some(oscillator) = self.oscillator {
            rig.apply(&Event::Oscillator(oscillator))?;
        }
        Ok(rig)
    }
}
