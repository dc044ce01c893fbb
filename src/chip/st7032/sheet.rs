//! What the ST7032 says about itself.

use super::CGRAM_CODES;
use super::instruction::Instruction;
use crate::chip::access::{OwnInstruction, Register};
use crate::chip::description::{CgramLayout, ContrastRegister, Description, Features, POWER_ON_WAIT, Step, Written};
use crate::chip::ports::{BusTiming, I2cPort, Interface, Ports};
use crate::chip::settings::{LineLayout, ScreenMode, Supply};
use crate::chip::standard::Standard;
use crate::chip::view::Panel;
use crate::font::Rom;
use crate::time::Nanos;

/// For 3.3 V: the banks, the oscillator, contrast 32, the booster and the follower.
const POWER_UP: [u8; 6] = [0x38, 0x39, 0x14, 0x70, 0x56, 0x6C];
const TWO_LINES: u8 = 0x38;
const ONE_TALL_LINE: u8 = 0x34;

const PORTS: Ports = Ports {
    interfaces: &[Interface::I2c],
    parallel: None,
    i2c: Some(I2cPort::WRITE_ONLY_AT_3E),
    spi: None,
    reset_pulse: Some(Nanos::us(100)),
};

/// Every glyph of mask 0D is that of the SSD1803A's ROM C.
const FEATURES: Features = Features {
    roms: &[Rom::Ssd1803aC],
    switches_rom: false,
    layouts: &[LineLayout::Plain, LineLayout::TallTop],
    has_top_view: false,
    contrast: Some(ContrastRegister {
        highest: 63,
        usual: 32,
        usual_in_words: "39 14 70 56 6C",
    }),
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

    /// 26.3 us at the slowest oscillator, 380 kHz.
    fn byte_time(&self) -> Nanos {
        Nanos::us(30)
    }

    /// The sheet's chart, with its 200 ms for the voltage to settle.
    fn start_up(&self, _: &Panel, _: Interface) -> Vec<Step> {
        let mut steps = vec![POWER_ON_WAIT];
        steps.extend(POWER_UP.map(Step::Command));
        steps.extend([
            Step::Wait(Nanos::ms(200)),
            Step::Command(TWO_LINES),
            Step::Command(self.turn_display_on()),
            Standard::Clear.into(),
            Step::Wait(Nanos::us(1100)),
        ]);
        steps
    }

    /// Only a start-up turns the follower on.
    fn is_start_up(&self, writes: &[Written], _: bool) -> bool {
        let mut is_second_bank = false;
        for write in writes.iter().filter(|write| write.register == Register::Instruction) {
            match Instruction::decode(write.bits, is_second_bank) {
                Some(Instruction::Function { second_bank, .. }) => is_second_bank = second_bank,
                Some(Instruction::Follower { on: true, .. }) => return true,
                _ => {}
            }
        }
        false
    }

    fn presumed_start_up(&self, _: &Panel, _: bool) -> Vec<u8> {
        [&POWER_UP[..], &[TWO_LINES, self.turn_display_on()]].concat()
    }

    fn explain(&self, _: OwnInstruction, byte: u8) -> String {
        Instruction::decode(byte, true).map_or(Standard::Undefined.to_string(), |own| own.to_string())
    }

    fn duty(&self, panel: &Panel) -> u8 {
        panel.line_mode().duty() + 1
    }

    fn cgram(&self, panel: &Panel) -> CgramLayout {
        CgramLayout {
            codes: CGRAM_CODES,
            ..CgramLayout::for_cells_of(panel.cell_height)
        }
    }

    fn select_mode(&self, mode: ScreenMode) -> Vec<Step> {
        let function = if mode.layout == LineLayout::TallTop {
            ONE_TALL_LINE
        } else {
            TWO_LINES
        };
        let of_contrast = |contrast: u8| [function | 1, 0x54 | (contrast >> 4), 0x70 | (contrast & 0x0F)];
        let commands = mode.contrast.into_iter().flat_map(of_contrast).chain([function]);
        commands.map(Step::Command).collect()
    }
}
