//! The AiP31068 of Grove and DFRobot boards: the HD44780's instructions behind an I2C port. By I-CORE's sheet, issue A3.
//!
//! Pins: SDA and SCL. Function Set has no DL, and nothing can be read.
//!
//! Not emulated: its SPI variant, and the ROM masks other than 001.

use super::access::OwnInstruction;
use super::description::{Description, Features, POWER_ON_WAIT, Step, Written, opening_instructions};
use super::hd44780::{Times, Variant};
use super::ports::{BusTiming, I2cPort, Interface, Ports};
use super::settings::{Oscillator, Supply};
use super::standard::{EntryMode, Standard};
use super::view::Panel;
use crate::font::Rom;
use crate::time::Nanos;

pub const MACHINE: Variant = Variant {
    times: Times {
        power_on: Nanos::ms(15),
        clear: Nanos::us(1530),
        instruction: Nanos::us(39),
        data: Nanos::us(43),
        counter_lag: Nanos::ZERO,
        ..Variant::HD44780U.times
    },
    has_four_bit_bus: false,
    ..Variant::HD44780U
};

const PORTS: Ports = Ports {
    interfaces: &[Interface::I2c],
    parallel: None,
    i2c: Some(I2cPort::WRITE_ONLY_AT_3E),
    spi: None,
    reset_pulse: None,
};

/// In their top eight rows, the glyphs of mask 001 are those of the ST7066U-0A.
const FEATURES: Features = Features {
    roms: &[Rom::St7066u0a],
    switches_rom: false,
    layouts: &[],
    has_top_view: false,
    contrast: None,
    reads_ram: false,
    suits_libraries: false,
};

pub struct Sheet;

impl Description for Sheet {
    fn ports(&self) -> &'static Ports {
        &PORTS
    }

    fn features(&self) -> &'static Features {
        &FEATURES
    }

    fn timing(&self, _: Supply) -> BusTiming {
        BusTiming::STANDARD
    }

    fn byte_time(&self) -> Nanos {
        MACHINE.byte_time()
    }

    fn start_up(&self, panel: &Panel, _: Interface) -> Vec<Step> {
        let mut steps = vec![POWER_ON_WAIT];
        steps.extend(self.presumed_start_up(panel, false).into_iter().map(Step::Command));
        steps.extend([
            Standard::Clear.into(),
            Step::Wait(MACHINE.times.at(Oscillator::SLOWEST).clear),
            Standard::EntryMode(EntryMode::RIGHTWARD).into(),
        ]);
        steps
    }

    fn is_start_up(&self, writes: &[Written], _: bool) -> bool {
        opening_instructions(writes)
            .iter()
            .any(|&code| Standard::decode(code).is_none())
    }

    fn presumed_start_up(&self, panel: &Panel, _: bool) -> Vec<u8> {
        MACHINE.presumed_start_up(panel, true)
    }

    fn explain(&self, instruction: OwnInstruction, byte: u8) -> String {
        MACHINE.explain(instruction, byte)
    }
}
