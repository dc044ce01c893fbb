//! The buses that firmware can be written for, each with its own send routine in `assets/ports`.

use serde::Serialize;

use crate::bus::backpack::Wiring;
use crate::chip::{Interface, StrobeStyle};
use crate::module::Module;
use crate::named::Named;
use crate::project::wiring::Library;
use crate::time::Nanos;

const BACKPACK_ADDRESS: u8 = 0x27;
/// The PCF8574's limit of 100 kHz.
const BACKPACK_CLOCK_PERIOD: Nanos = Nanos::us(10);
/// A pulse and the rest after it.
const STROBE: Nanos = Nanos::us(2);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bus {
    FourBit,
    EightBit(StrobeStyle),
    /// The usual one, to one controller.
    Backpack,
    Expander(Wiring),
    I2c,
    Spi,
}

/// What the templates say of a bus.
#[derive(Serialize)]
pub struct BusFacts {
    is_parallel: bool,
    is_expander: bool,
    is_backpack: bool,
    is_spi: bool,
    /// Of a parallel bus: its data lines, and whether its strobe is WR, which rests high.
    lines: usize,
    has_write_strobe: bool,
    /// Of a serial bus.
    hertz: u64,
    /// 0 if the module has no reset pin.
    reset_micros: u64,
    /// What the user's strobe or transfer must do.
    duty: String,
    notes: Vec<String>,
    /// The Arduino library, if it needs one.
    library: &'static str,
    address: String,
    byte_micros: u64,
}

pub fn micros(span: Nanos) -> u64 {
    span.0.div_ceil(1000)
}

impl Bus {
    pub fn of(module: &Module, interface: Interface, backpack: Wiring) -> Self {
        let backpack = backpack.for_controllers(module.panels().len());
        let ports = module.description().ports();
        match interface {
            Interface::FourBit => Self::FourBit,
            Interface::EightBit => Self::EightBit(ports.parallel.unwrap_or(StrobeStyle::Enable)),
            Interface::I2c if ports.takes_backpack() && backpack == Wiring::default() => Self::Backpack,
            Interface::I2c if ports.takes_backpack() => Self::Expander(backpack),
            Interface::I2c => Self::I2c,
            Interface::Spi => Self::Spi,
        }
    }

    pub fn has_backpack(self) -> bool {
        matches!(self, Self::Backpack | Self::Expander(_))
    }

    pub fn interface(self) -> Interface {
        match self {
            Self::FourBit => Interface::FourBit,
            Self::EightBit(_) => Interface::EightBit,
            Self::Expander(wiring) if wiring.is_on_spi() => Interface::Spi,
            Self::Backpack | Self::Expander(_) | Self::I2c => Interface::I2c,
            Self::Spi => Interface::Spi,
        }
    }

    /// Of a serial bus.
    fn clock_period(self, module: &Module) -> Nanos {
        let ports = module.description().ports();
        let own = match self {
            Self::I2c => ports.i2c.map(|port| port.clock_period),
            Self::Spi => ports.spi.map(|port| port.clock_period),
            Self::Expander(wiring) if wiring.is_on_spi() => Some(Nanos::us(1)),
            _ => None,
        };
        own.unwrap_or(BACKPACK_CLOCK_PERIOD)
    }

    pub fn hertz(self, module: &Module) -> u64 {
        Nanos::ms(1000).0 / self.clock_period(module).0.max(1)
    }

    /// On the wires, and then waiting for the controller.
    pub fn time_of_byte(self, module: &Module) -> Nanos {
        let period = self.clock_period(module).0;
        // A start, the address, the bytes and a stop.
        let i2c_write = |bytes: u64| (9 * (1 + bytes) + 2) * period;
        let on_wires = match self {
            Self::FourBit => 2 * STROBE.0,
            Self::EightBit(_) => STROBE.0,
            Self::Backpack => 2 * i2c_write(3),
            Self::Expander(wiring) if wiring.is_on_spi() => 6 * 8 * period,
            Self::Expander(wiring) => 6 * i2c_write(super::expander::transfer_bytes(wiring)),
            Self::I2c => i2c_write(2),
            Self::Spi => 24 * period,
        };
        Nanos(on_wires) + module.description().byte_time()
    }

    /// The same with the work of an Uno, and of its library.
    pub fn cost_of_byte(self, module: &Module, library: Library) -> Nanos {
        const EACH_CALL: u64 = 110;
        let calls = match (self, library) {
            // It writes the port six times, and waits after each nibble.
            (_, Library::LiquidCrystalI2c) => 10,
            (_, Library::LiquidCrystal) => 4,
            (Self::Expander(_), _) => 7,
            (Self::Backpack, _) => 3,
            _ => 2,
        };
        self.time_of_byte(module) + Nanos::us(EACH_CALL * calls)
    }

    fn duty(self, module: &Module) -> String {
        let kilohertz = self.hertz(module) / 1000;
        let strobe = match self {
            Self::EightBit(StrobeStyle::WriteAndRead) => "WR low, with CS1 low,",
            _ => "E high",
        };
        match self {
            Self::FourBit => {
                "set RS, put bits 7..4 on DB7..DB4, then hold E high for 1 us and low for 1 us. R/W stays low.".into()
            }
            Self::EightBit(_) => {
                format!(
                    "set RS (A0), put the bits on the data lines, then hold {strobe} for 1 us and release it for 1 us."
                )
            }
            Self::Backpack => "make one I2C write to the PCF8574, usually at address 0x27 or 0x3F.".into(),
            Self::Expander(wiring) if wiring.is_on_spi() => {
                "shift the byte into the 74HC595, MSB first, and then raise its latch.".into()
            }
            Self::Expander(wiring) => format!(
                "make one I2C write to the {}, at address {} (hex).",
                wiring.expander.label(),
                wiring.addresses_in_words()
            ),
            Self::I2c => {
                let port = module.description().ports().i2c;
                let addresses = port.map_or("", |port| port.addresses_in_words);
                format!("make one I2C write to address {addresses} (hex), at up to {kilohertz} kHz.")
            }
            Self::Spi => format!("send one SPI frame with CS low; mode 3, MSB first, up to {kilohertz} kHz."),
        }
    }

    pub fn usual_address(self, module: &Module) -> u8 {
        let own = match self {
            Self::Expander(wiring) => Some(wiring.usual_address()),
            _ => module
                .description()
                .ports()
                .i2c
                .and_then(|port| port.addresses.first().copied()),
        };
        own.unwrap_or(BACKPACK_ADDRESS)
    }

    pub fn facts(self, module: &Module, address: u8) -> BusFacts {
        let ports = module.description().ports();
        let mut notes = Vec::new();
        if self == Self::EightBit(StrobeStyle::WriteAndRead) {
            notes.push("The controller runs only while ENB has a clock of 1 MHz. RD stays high.".into());
        }
        if let Some(pulse) = ports.reset_pulse {
            notes.push(format!("Hold RESET low for {} us before initialising.", micros(pulse)));
        }
        if module.spec().has_rgb_light {
            notes.push("The backlight is a second I2C device, mostly at 0x62 or 0x60. Write 00 00 and then 08 15 to it for white.".into());
        }
        BusFacts {
            is_parallel: matches!(self, Self::FourBit | Self::EightBit(_)),
            is_expander: matches!(self, Self::Expander(_)),
            is_backpack: self.has_backpack(),
            is_spi: self.interface() == Interface::Spi,
            lines: if self == Self::FourBit { 4 } else { 8 },
            has_write_strobe: self == Self::EightBit(StrobeStyle::WriteAndRead),
            hertz: self.hertz(module),
            reset_micros: ports.reset_pulse.map_or(0, micros),
            duty: self.duty(module),
            notes,
            library: match self.interface() {
                Interface::I2c => "Wire",
                Interface::Spi => "SPI",
                Interface::FourBit | Interface::EightBit => "",
            },
            address: format!("0x{address:02X}"),
            byte_micros: micros(module.description().byte_time()),
        }
    }
}
