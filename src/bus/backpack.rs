//! The PCF8574 port expander that puts an HD44780-class module on I2C.

use super::{Link, Strobe, Target};
use crate::chip::{Direction, Register};
use crate::diagnostic::DiagnosticKind;
use crate::named::named;
use crate::time::Nanos;

/// Which port pin goes where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wiring {
    #[default]
    Usual,
    Lcm1602,
    Mjkdz,
    Lcdxio,
}

named!(Wiring {
    Usual: "usual", "Usual (YwRobot, DFRobot, SainSmart)";
    Lcm1602: "lcm1602", "Robot Arduino LCM1602";
    Mjkdz: "mjkdz", "mjkdz, GY-I2CLCD";
    Lcdxio: "lcdxio", "ElectroFun LCDXIO";
});

/// Port bit numbers. `db4` is the lowest of four in a row.
struct Map {
    rs: u8,
    rw: u8,
    e: u8,
    db4: u8,
    backlight: u8,
    lit_when_high: bool,
}

impl Wiring {
    fn map(self) -> Map {
        match self {
            Self::Usual => Map {
                rs: 0,
                rw: 1,
                e: 2,
                db4: 4,
                backlight: 3,
                lit_when_high: true,
            },
            Self::Lcm1602 => Map {
                lit_when_high: false,
                ..Self::Usual.map()
            },
            Self::Mjkdz => Map {
                rs: 6,
                rw: 5,
                e: 4,
                db4: 0,
                backlight: 7,
                lit_when_high: false,
            },
            Self::Lcdxio => Map {
                rs: 4,
                e: 6,
                ..Self::Mjkdz.map()
            },
        }
    }
}

#[derive(Clone, Debug)]
pub struct Backpack {
    pub wiring: Wiring,
    port: u8,
    /// `None` while E is still high from power-up.
    e_rose: Option<Nanos>,
    set_up_reported: bool,
}

impl Backpack {
    /// The port powers up all ones, so E starts high in the middle of a data read.
    pub fn power_on(wiring: Wiring) -> Self {
        Self {
            wiring,
            port: 0xFF,
            e_rose: None,
            set_up_reported: false,
        }
    }

    /// The port of a running system, where E is low between bytes.
    pub fn settle(&mut self) {
        self.port = 0;
    }

    fn high(&self, pin: u8) -> bool {
        self.port >> pin & 1 == 1
    }

    /// All eight pins change at once.
    pub fn write(&mut self, now: Nanos, port: u8, target: &mut impl Target) {
        let map = self.wiring.map();
        let changed = |pin: u8| (self.port ^ port) >> pin & 1 == 1;
        if changed(map.e) && self.high(map.e) {
            let strobe = Strobe {
                at: now,
                width: now - self.e_rose.unwrap_or(now),
                register: Register::from_level(self.high(map.rs)),
                direction: Direction::from_level(self.high(map.rw)),
                bits: self.port >> map.db4 << 4 | 0x0F,
                link: Link::Backpack,
            };
            if self.e_rose.is_none() && strobe.direction == Direction::Read {
                target.stray_strobe(strobe);
            } else {
                target.strobe(strobe);
            }
        } else if changed(map.e) {
            let needs_set_up = target.lcd().limits().address_set_up > Nanos::ZERO;
            if (changed(map.rs) || changed(map.rw)) && needs_set_up && !self.set_up_reported {
                target.diagnose(DiagnosticKind::BackpackSetUp);
                self.set_up_reported = true;
            }
            self.e_rose = Some(now);
        }
        self.port = port;
        target.set_backlight(self.high(map.backlight) == map.lit_when_high);
    }

    /// The pins as they stand. The module can only pull down those that were written as 1.
    pub fn read(&self, now: Nanos, target: &impl Target) -> u8 {
        let map = self.wiring.map();
        if !(self.high(map.e) && self.high(map.rw)) {
            return self.port;
        }
        let driven = target.peek(now, Register::from_level(self.high(map.rs))) >> 4;
        self.port & (driven << map.db4 | !(0x0F << map.db4))
    }
}
