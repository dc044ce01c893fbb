//! What the HD44780 class says about itself.

use super::variant::Variant;
use crate::chip::access::OwnInstruction;
use crate::chip::description::{AddressMap, Description, Features, POWER_ON_WAIT, Step, Written, opening_instructions};
use crate::chip::ports::{BusTiming, Interface, Ports, StrobeStyle};
use crate::chip::settings::{Oscillator, Supply};
use crate::chip::standard::{DisplayControl, EntryMode, FunctionSet, Standard};
use crate::chip::view::Panel;
use crate::font::Rom;
use crate::time::Nanos;

const PORTS: Ports = Ports {
    interfaces: &[Interface::FourBit, Interface::EightBit, Interface::I2c],
    parallel: Some(StrobeStyle::Enable),
    i2c: None,
    spi: None,
    reset_pulse: None,
};

const FEATURES: Features = Features {
    roms: &[Rom::A00, Rom::A02, Rom::Cyrillic, Rom::St7066u0a, Rom::St7066u0b],
    switches_rom: false,
    layouts: &[],
    has_top_view: false,
    contrast: None,
    reads_ram: true,
    suits_libraries: true,
};

/// Each of these ends in 4-bit mode from power-on.
fn is_four_bit_start_up(instructions: &[u8]) -> bool {
    let nibbles: Vec<u8> = instructions.iter().map(|bits| bits >> 4).collect();
    let holds = |run: &[u8]| nibbles.windows(run.len()).any(|window| window == run);
    let is_hitachis = holds(&[3, 3]) && nibbles.len() > 3;
    // Drivers that can only send whole bytes produce this.
    let is_in_whole_bytes = holds(&[0, 3, 0, 2]);
    let short_forms: [&[u8]; 3] = [&[2, 2], &[3, 2], &[0xF, 2, 2]];
    is_hitachis || is_in_whole_bytes || holds(&[3, 2, 2]) || short_forms.iter().any(|form| nibbles.starts_with(form))
}

impl Description for Variant {
    fn ports(&self) -> &'static Ports {
        &PORTS
    }

    fn features(&self) -> &'static Features {
        &FEATURES
    }

    fn timing(&self, supply: Supply) -> BusTiming {
        if supply.is_low() {
            self.timing_at_low_supply
        } else {
            self.timing
        }
    }

    fn byte_time(&self) -> Nanos {
        self.times.at(Oscillator::SLOWEST).data + Nanos::us(8)
    }

    /// Initialisation by instruction (pp. 45-46), with the waits stretched for the slowest oscillator.
    fn start_up(&self, panel: &Panel, interface: Interface) -> Vec<Step> {
        let four_bit = interface != Interface::EightBit;
        // Three of these reach 8-bit mode from any mode and nibble phase.
        let wake = if four_bit { Step::Nibble(3) } else { Step::Command(0x30) };
        let mut steps = vec![
            POWER_ON_WAIT,
            wake,
            Step::Wait(Nanos::ms(6)),
            wake,
            Step::Wait(Nanos::us(150)),
            wake,
        ];
        if four_bit {
            steps.push(Step::Nibble(2));
        }
        steps.extend([
            Step::Command(
                FunctionSet {
                    four_bit,
                    mode: panel.line_mode(),
                }
                .encode(),
            ),
            Standard::DisplayControl(DisplayControl::default()).into(),
            Standard::Clear.into(),
            Step::Wait(self.times.at(Oscillator::SLOWEST).clear),
            Standard::EntryMode(EntryMode::RIGHTWARD).into(),
            Standard::DisplayControl(DisplayControl::ON).into(),
        ]);
        steps
    }

    fn is_start_up(&self, writes: &[Written], four_bit: bool) -> bool {
        let opening = opening_instructions(writes);
        if four_bit {
            is_four_bit_start_up(&opening)
        } else {
            opening.iter().any(|&code| Standard::decode(code).is_none())
        }
    }

    fn presumed_start_up(&self, panel: &Panel, four_bit: bool) -> Vec<u8> {
        vec![
            FunctionSet {
                four_bit,
                mode: panel.line_mode(),
            }
            .encode(),
            self.turn_display_on(),
        ]
    }

    /// The class has only the standard instructions.
    fn explain(&self, _: OwnInstruction, _: u8) -> String {
        Standard::Undefined.to_string()
    }

    fn has_tall_font(&self, map: AddressMap) -> bool {
        map.rows == [[0x00]]
    }
}
