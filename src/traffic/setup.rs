//! The user's choices about the rig, which override the file's.

use crate::bus::backpack::Wiring;
use crate::chip::{Oscillator, Supply};
use crate::diagnostic::DiagnosticKind;
use crate::error::Result;
use crate::font::Rom;
use crate::module::{self, Module, Screen};
use crate::named::Named;
use crate::rig::{Event, Rig};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Setup {
    pub module: Option<Module>,
    pub rom: Option<Rom>,
    /// For a file that names no module.
    pub fallback: Option<Module>,
    pub oscillator: Option<Oscillator>,
    pub supply: Option<Supply>,
    pub backpack: Option<Wiring>,
    pub i2c_address: Option<u8>,
}

/// Called on a new rig before any traffic, to watch it.
pub type Prepare<'a> = &'a mut dyn FnMut(&mut Rig);

impl Setup {
    /// The module for a file that names none.
    pub fn module(&self) -> Result<Module> {
        let (module, _) = self.choose(None, None)?;
        Ok(module)
    }

    /// The module for a file that names `module` and `rom`, and a note if its ROM cannot be had.
    pub fn choose(&self, module: Option<Module>, rom: Option<Rom>) -> Result<(Module, Option<DiagnosticKind>)> {
        let fallback = self
            .fallback
            .clone()
            .filter(|fallback| rom.is_none_or(|rom| fallback.roms_on_sale().contains(&rom)));
        let named = module.as_ref().map(|module| module.id().to_owned());
        let chosen = match self.module.clone().or(module).or(fallback) {
            Some(module) => module,
            None => Module::find(module::DEFAULT_ID)?,
        };
        let is_another = self.module.is_some() && named.as_deref() != Some(chosen.id());
        match (self.rom, rom) {
            // The file's ROM was right for the file's module.
            (None, Some(asked)) if is_another && !chosen.roms_on_sale().contains(&asked) => {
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

    /// Keeps those of the other choices that the new module allows.
    pub fn change_module(&mut self, module: Module) {
        let has_oscillator = Screen::power_on(module.clone()).chip().oscillator().is_some();
        self.rom = self.rom.filter(|rom| module.roms_on_sale().contains(rom));
        self.oscillator = self.oscillator.filter(|_| has_oscillator);
        self.module = Some(module);
    }

    /// Whether the user has made this choice already.
    pub fn overrides(&self, event: &Event) -> bool {
        match event {
            Event::Oscillator(_) => self.oscillator.is_some(),
            Event::Supply(_) => self.supply.is_some(),
            Event::Backpack(_) => self.backpack.is_some(),
            _ => false,
        }
    }

    pub fn power_on(&self, module: Module, prepare: Prepare) -> Result<Rig> {
        let mut rig = Rig::new(module);
        prepare(&mut rig);
        rig.set_i2c_address(self.i2c_address);
        rig.apply(&Event::Backpack(self.backpack.unwrap_or_default()))?;
        if let Some(supply) = self.supply {
            rig.apply(&Event::Supply(supply))?;
        }
        if let Some(oscillator) = self.oscillator {
            rig.apply(&Event::Oscillator(oscillator))?;
        }
        Ok(rig)
    }
}
