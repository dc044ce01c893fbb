//! What the SSD1803A says about itself.

use super::instruction::{self, ROMS, RomBank, TALL_LAYOUTS};
use super::picture::PICTURE_WIDTH;
use crate::chip::access::{OwnInstruction, Register};
use crate::chip::description::{AddressMap, ContrastRegister, Description, Features, POWER_ON_WAIT, Step, Written};
use crate::chip::ports::{BusTiming, I2cPort, Interface, Ports, SpiPort};
use crate::chip::settings::{LineLayout, ScreenMode, Supply};
use crate::chip::standard::{Standard, bit};
use crate::chip::view::Panel;
use crate::dots::CELL_WIDTH;
use crate::named::Named;
use crate::time::Nanos;

/// The follower, power and contrast instructions of the DOGS164, DOGS104 and DOGM204, with the volts that they give.
const DRIVES: [(f32, [u8; 3], &str); 3] = [
    (6.7, [0x6C, 0x56, 0x7A], "39 6C 56 7A"),
    (9.86, [0x6E, 0x56, 0x7A], "39 6E 56 7A"),
    (10.14, [0x6E, 0x57, 0x72], "39 6E 57 72"),
];
/// Function Set with RE=0 and IS=0.
const FIRST_BANK: u8 = 0x38;
/// Function Set with RE=1.
const EXTENDED_BANK: u8 = 0x3A;
const COLUMNS: usize = PICTURE_WIDTH / CELL_WIDTH;

/// I2C is on pp. 29-33, SPI on pp. 27-28 and 55.
const PORTS: Ports = Ports {
    interfaces: &[Interface::I2c, Interface::Spi],
    parallel: None,
    i2c: Some(I2cPort {
        addresses: &[0x3C, 0x3D],
        addresses_in_words: "3C or 3D",
        clock_period: Nanos(2500),
        is_readable: true,
    }),
    spi: Some(SpiPort {
        clock_period: Nanos::us(1),
    }),
    reset_pulse: Some(Nanos::us(20)),
};

const FEATURES: Features = Features {
    roms: &ROMS,
    switches_rom: true,
    layouts: LineLayout::ALL,
    has_top_view: true,
    contrast: Some(ContrastRegister {
        highest: 63,
        usual: 42,
        usual_in_words: "39 6C 56 7A",
    }),
    reads_ram: true,
    suits_libraries: false,
};

/// Those nearest to what the glass needs, and the same in words.
fn drive(panel: &Panel) -> ([u8; 3], &'static str) {
    let miss = |volts: f32| (volts - panel.drive_volts).abs();
    let nearest = DRIVES.into_iter().min_by(|a, b| miss(a.0).total_cmp(&miss(b.0)));
    let (_, codes, words) = nearest.unwrap_or(DRIVES[0]);
    (codes, words)
}

pub struct Sheet;

impl Description for Sheet {
    fn ports(&self) -> &'static Ports {
        &PORTS
    }

    fn features(&self) -> &'static Features {
        &FEATURES
    }

    /// The parallel bus is not brought out, so plain statements take the standard cycle (assumed).
    fn timing(&self, _: Supply) -> BusTiming {
        BusTiming::STANDARD
    }

    fn byte_time(&self) -> Nanos {
        Nanos::us(30)
    }

    fn start_up(&self, panel: &Panel, _: Interface) -> Vec<Step> {
        // The first instruction clears IS, which the sheet's sequence takes for granted.
        let mut steps = vec![POWER_ON_WAIT, Step::Command(FIRST_BANK)];
        steps.extend(self.presumed_start_up(panel, false).into_iter().map(Step::Command));
        steps.extend([Standard::Clear.into(), Step::Wait(Nanos::ms(2))]);
        steps
    }

    /// Only a start-up turns on both the follower and the display. In the first bank, the follower's codes are CGRAM addresses.
    fn is_start_up(&self, writes: &[Written], _: bool) -> bool {
        let mut is_extended = false;
        let mut is_special = false;
        let mut starts_follower = false;
        let mut controls_display = false;
        for write in writes.iter().filter(|write| write.register == Register::Instruction) {
            match write.bits {
                code @ 0x20..=0x3F => {
                    is_extended = bit(code, 1);
                    is_special = if is_extended { is_special } else { bit(code, 0) };
                }
                0x68..=0x6F => starts_follower |= is_special && !is_extended,
                0x08..=0x0F => controls_display = true,
                _ => {}
            }
        }
        starts_follower && controls_display
    }

    /// The modules' own initialisation, ending with the display on and no cursor.
    fn presumed_start_up(&self, panel: &Panel, _: bool) -> Vec<u8> {
        let ([follower, power, contrast], _) = drive(panel);
        vec![
            0x3A, 0x09, 0x06, 0x1E, 0x39, 0x1B, follower, power, contrast, 0x38, 0x0C,
        ]
    }

    fn contrast_register(&self, panel: &Panel) -> Option<ContrastRegister> {
        let ([_, high, low], usual_in_words) = drive(panel);
        FEATURES.contrast.map(|register| ContrastRegister {
            usual: ((high & 3) << 4) | (low & 0x0F),
            usual_in_words,
            ..register
        })
    }

    fn explain(&self, instruction: OwnInstruction, byte: u8) -> String {
        instruction::explain(instruction, byte)
    }

    fn check_map(&self, map: AddressMap) -> Result<(), &'static str> {
        if map.columns <= COLUMNS && map.rows == [[0x00], [0x20], [0x40], [0x60]] {
            Ok(())
        } else {
            Err("an SSD1803A glass has rows at 0x00, 0x20, 0x40 and 0x60, of up to 20 cells")
        }
    }

    fn duty(&self, _: &Panel) -> u8 {
        33
    }

    fn select_mode(&self, mode: ScreenMode) -> Vec<Step> {
        // Both forms keep BS1=1. Double height also needs DH in Function Set (p. 44).
        let (layout, function) = match TALL_LAYOUTS.iter().position(|&tall| tall == mode.layout) {
            Some(up_down) => (0x13 | ((up_down as u8) << 2), FIRST_BANK | 0x04),
            None => (0x1E, FIRST_BANK),
        };
        let mut commands = Vec::new();
        if let Some(contrast) = mode.contrast {
            let special_bank = function | 0x01;
            commands.extend([special_bank, 0x54 | (contrast >> 4), 0x70 | (contrast & 0x0F), function]);
        }
        let scan = if mode.top_view { 0x05 } else { 0x06 };
        let select_rom = 0x72;
        commands.extend([EXTENDED_BANK, scan, layout, select_rom]);
        let mut steps: Vec<Step> = commands.into_iter().map(Step::Command).collect();
        steps.extend([
            Step::Data(RomBank::holding(mode.rom).parameter()),
            Step::Command(function),
        ]);
        steps
    }

    fn address_offset(&self, panel: &Panel, mode: ScreenMode) -> u8 {
        if mode.top_view {
            (COLUMNS - panel.columns) as u8
        } else {
            0
        }
    }
}
