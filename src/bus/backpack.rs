//! A backpack: a port expander whose pins are wired to a module's 4-bit bus and backlight.

use super::pcf8574::Pcf8574;
use super::strobe::{Change, Link, Pulse, Strobe};
use super::target::{Controllers, Observer, Target};
use crate::chip::{Direction, Register};
use crate::diagnostic::DiagnosticKind;
use crate::named::named;
use crate::time::Nanos;

/// The boards that are sold, which differ in which pin goes where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BackpackKind {
    #[default]
    Usual,
    Lcm1602,
    Mjkdz,
    Lcdxio,
}

named!(BackpackKind {
    Usual: "usual", "Usual (YwRobot, DFRobot, SainSmart)";
    Lcm1602: "lcm1602", "Robot Arduino LCM1602";
    Mjkdz: "mjkdz", "mjkdz, GY-I2CLCD";
    Lcdxio: "lcdxio", "ElectroFun LCDXIO";
});

/// One pin of the expander's port.
#[derive(Clone, Copy, Debug, PartialEq)]
struct PortPin(u8);

impl PortPin {
    fn mask(self) -> u8 {
        1 << self.0
    }

    fn is_high(self, port: u8) -> bool {
        port & self.mask() != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct PortWiring {
    rs: PortPin,
    rw: PortPin,
    e: PortPin,
    /// DB4 to DB7.
    data: [PortPin; 4],
    backlight: PortPin,
    lit_when_high: bool,
}

impl BackpackKind {
    /// From the table of boards in Bill Perry's hd44780 library.
    fn wiring(self) -> PortWiring {
        let usual = PortWiring {
            rs: PortPin(0),
            rw: PortPin(1),
            e: PortPin(2),
            data: [4, 5, 6, 7].map(PortPin),
            backlight: PortPin(3),
            lit_when_high: true,
        };
        let mjkdz = PortWiring {
            rs: PortPin(6),
            rw: PortPin(5),
            e: PortPin(4),
            data: [0, 1, 2, 3].map(PortPin),
            backlight: PortPin(7),
            lit_when_high: false,
        };
        match self {
            Self::Usual => usual,
            Self::Lcm1602 => PortWiring {
                lit_when_high: false,
                ..usual
            },
            Self::Mjkdz => mjkdz,
            Self::Lcdxio => PortWiring {
                rs: PortPin(4),
                e: PortPin(6),
                ..mjkdz
            },
        }
    }
}

impl BackpackKind {
    /// The strobes that this board makes of bytes written to its port.
    pub fn pulses(self, port_writes: &[u8]) -> Vec<Pulse> {
        let wiring = self.wiring();
        let ends_pulse = |pair: &&[u8]| wiring.e.is_high(pair[0]) && !wiring.e.is_high(pair[1]);
        port_writes
            .windows(2)
            .filter(ends_pulse)
            .map(|pair| wiring.pulse(pair[0]))
            .collect()
    }
}

impl PortWiring {
    fn pulse(&self, port: u8) -> Pulse {
        Pulse {
            register: Register::from_level(self.rs.is_high(port)),
            direction: Direction::from_level(self.rw.is_high(port)),
            bits: self.data_lines(port),
        }
    }

    /// DB7..0. The low four are open, and their pull-ups make them high (HD44780U sheet, p. 54).
    fn data_lines(&self, port: u8) -> u8 {
        let lines = (4..).zip(self.data);
        lines.fold(0x0F, |bits, (line, pin)| bits | (u8::from(pin.is_high(port)) << line))
    }

    /// The port pins that are wired to those of DB7..4 that are low in `bits`.
    fn pins_at_zero(&self, bits: u8) -> u8 {
        let low = (4..).zip(self.data).filter(|(line, _)| bits & (1 << line) == 0);
        low.fold(0, |mask, (_, pin)| mask | pin.mask())
    }
}

#[derive(Clone, Debug)]
pub struct Backpack {
    wiring: PortWiring,
    expander: Pcf8574,
    /// `None` while E is still high from power-up.
    e_rose: Option<Nanos>,
    set_up_reported: bool,
}

impl Backpack {
    /// The port powers up all ones, so E starts high in the middle of a data read.
    pub fn power_on(kind: BackpackKind) -> Self {
        Self {
            wiring: kind.wiring(),
            expander: Pcf8574::power_on(),
            e_rose: None,
            set_up_reported: false,
        }
    }

    pub fn rewire(&mut self, kind: BackpackKind) {
        self.wiring = kind.wiring();
    }

    pub fn power_cycle(&mut self) {
        *self = Self {
            wiring: self.wiring,
            ..Self::power_on(BackpackKind::default())
        };
    }

    /// The port of a running system, where E is low between bytes.
    pub fn settle(&mut self) {
        self.expander.write(0);
    }

    pub fn write(&mut self, now: Nanos, byte: u8, target: &mut Target<impl Observer>) {
        let wiring = self.wiring;
        let before = self.expander.pins();
        self.expander.write(byte);
        let after = self.expander.pins();
        match (wiring.e.is_high(before), wiring.e.is_high(after)) {
            (true, false) => self.end_strobe(now, before, target),
            (false, true) => self.begin_strobe(now, before ^ after, target),
            _ => {}
        }
        target.set_backlight(wiring.backlight.is_high(after) == wiring.lit_when_high);
    }

    fn begin_strobe(&mut self, now: Nanos, changed: u8, target: &mut Target<impl Observer>) {
        let address_moved = self.wiring.rs.is_high(changed) || self.wiring.rw.is_high(changed);
        let needs_set_up = target.controllers.timing.address_set_up > Nanos::ZERO;
        if address_moved && needs_set_up && !self.set_up_reported {
            target.diagnose(DiagnosticKind::BackpackSetUp);
            self.set_up_reported = true;
        }
        self.e_rose = Some(now);
    }

    fn end_strobe(&self, now: Nanos, port: u8, target: &mut Target<impl Observer>) {
        let Pulse {
            register,
            direction,
            bits,
        } = self.wiring.pulse(port);
        let strobe = Strobe {
            at: now,
            width: now - self.e_rose.unwrap_or(now),
            chip: 0,
            register,
            direction,
            bits,
            link: Link::Backpack,
        };
        if self.e_rose.is_none() && strobe.direction == Direction::Read {
            target.change(Change::StrayStrobe(strobe));
        } else {
            target.strobe(strobe);
        }
    }

    /// The pins as they stand.
    pub fn read(&self, now: Nanos, controllers: &Controllers) -> u8 {
        let port = self.expander.pins();
        // A light that is on when high hangs on the base of an NPN transistor, which pulls that pin down.
        let mut pulled_down = if self.wiring.lit_when_high {
            self.wiring.backlight.mask()
        } else {
            0
        };
        if self.wiring.e.is_high(port) && self.wiring.rw.is_high(port) {
            let register = Register::from_level(self.wiring.rs.is_high(port));
            pulled_down |= self.wiring.pins_at_zero(controllers.peek(0, now, register));
        }
        self.expander.read(pulled_down)
    }
}
