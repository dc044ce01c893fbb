//! What the E1300 says about itself.

use super::command::Command;
use crate::chip::access::OwnInstruction;
use crate::chip::description::{
    CgramLayout, Description, Features, POWER_ON_WAIT, Step, Written, opening_instructions,
};
use crate::chip::ports::{BusTiming, Interface, Ports, StrobeStyle};
use crate::chip::settings::{CursorStyle, Supply};
use crate::chip::view::Panel;
use crate::font::Rom;
use crate::time::Nanos;

pub const RESET_PULSE: Nanos = Nanos::ms(5);
/// 26 periods of ENB at 1 MHz.
pub const COMMAND_TIME: Nanos = Nanos::us(26);
/// The same at the slowest ENB that the sheet allows.
const LONGEST_COMMAND_TIME: Nanos = Nanos::us(52);

const PORTS: Ports = Ports {
    interfaces: &[Interface::EightBit],
    parallel: Some(StrobeStyle::WriteAndRead),
    i2c: None,
    spi: None,
    reset_pulse: Some(RESET_PULSE),
};

const FEATURES: Features = Features {
    roms: &[Rom::Epson],
    switches_rom: false,
    layouts: &[],
    has_top_view: false,
    contrast: None,
    reads_ram: false,
    suits_libraries: false,
};

/// Assumed to be the sheet's tw(WT).
pub fn clear_time(two_lines: bool) -> Nanos {
    if two_lines { Nanos::us(2500) } else { Nanos::ms(5) }
}

fn step(command: Command) -> Step {
    Step::Command(command.encode())
}

pub struct Sheet;

impl Description for Sheet {
    fn ports(&self) -> &'static Ports {
        &PORTS
    }

    fn features(&self) -> &'static Features {
        &FEATURES
    }

    /// Sheet II-B-2 (d). It gives no cycle time, so that is the pulse and the hold.
    fn timing(&self, _: Supply) -> BusTiming {
        BusTiming {
            cycle: Nanos(380),
            pulse: Nanos(350),
            select_hold: Nanos(30),
            address_set_up: Nanos::ZERO,
            address_hold: Nanos(30),
            data_set_up: Nanos::ZERO,
            data_hold: Nanos(30),
            ..BusTiming::STANDARD
        }
    }

    fn byte_time(&self) -> Nanos {
        LONGEST_COMMAND_TIME + Nanos::us(3)
    }

    fn start_up(&self, panel: &Panel, _: Interface) -> Vec<Step> {
        vec![
            POWER_ON_WAIT,
            step(Command::SystemReset),
            step(Command::Clear),
            Step::Wait(clear_time(panel.uses_second_line())),
            step(Command::Display(true)),
        ]
    }

    fn is_start_up(&self, writes: &[Written], _: bool) -> bool {
        let mut opening = opening_instructions(writes).into_iter().map(Command::decode);
        opening.any(|command| matches!(command, Command::SystemReset | Command::Display(true)))
    }

    fn presumed_start_up(&self, _: &Panel, _: bool) -> Vec<u8> {
        [Command::SystemReset, Command::Clear, Command::Display(true)]
            .map(Command::encode)
            .to_vec()
    }

    fn explain(&self, _: OwnInstruction, byte: u8) -> String {
        Command::decode(byte).to_string()
    }

    fn cgram(&self, panel: &Panel) -> CgramLayout {
        CgramLayout {
            codes: 0,
            slots: 0,
            rows: panel.cell_height,
        }
    }

    /// Sheet IV-C-13.
    fn check_character(&self, code: u8) -> Result<(), &'static str> {
        match code {
            0x20..=0x7F | 0xA0..=0xDF => Ok(()),
            _ => Err("20-7F or A0-DF"),
        }
    }

    fn set_ddram_address(&self, address: u8) -> u8 {
        Command::Address(address).encode()
    }

    fn turn_display_on(&self) -> u8 {
        Command::Display(true).encode()
    }

    fn set_cursor_style(&self, style: CursorStyle) -> Vec<Step> {
        let underline = |blinks| vec![Command::BlockCursor(false), Command::UnderlineBlinks(blinks)];
        let font = match style {
            CursorStyle::None => Vec::new(),
            CursorStyle::Underline => underline(false),
            CursorStyle::Both => underline(true),
            CursorStyle::Block => vec![Command::BlockCursor(true)],
        };
        let switch = Command::Cursor(style != CursorStyle::None);
        font.into_iter().chain([switch]).map(step).collect()
    }
}
