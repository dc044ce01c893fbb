//! A backpack: a port expander or a shift register, whose pins are wired to a module's 4-bit bus and backlight.

mod mcp230xx;
mod pcf8574;
mod port;
mod wiring;

use pcf8574::Pcf8574;
use port::Port;
pub use port::Received;
pub use wiring::{BackpackKind, Expander, Wiring};

use super::pins::{Edges, Pin};
use super::strobe::{Change, Link, Pulse, Strobe};
use super::target::{Controllers, Observer, Target};
use crate::chip::{Direction, Register};
use crate::diagnostic::DiagnosticKind;
use crate::named::named;
use crate::time::Nanos;

/// In the order of their pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlateKey {
    Select,
    Right,
    Down,
    Up,
    Left,
}

named!(PlateKey {
    Select: "select", "Select";
    Right: "right", "Right";
    Down: "down", "Down";
    Up: "up", "Up";
    Left: "left", "Left";
});

impl Expander {
    /// The levels of its pins after each thing that it receives, from the first byte on.
    pub fn outputs_after(self, received: &[Received]) -> Vec<u16> {
        let mut port = Port::power_on(self);
        let mut levels = Vec::new();
        for &one in received {
            port.take(one);
            if !levels.is_empty() || one != Received::Frame {
                levels.push(port.pins(0));
            }
        }
        levels
    }
}

impl Wiring {
    /// The strobes that this board makes of what it receives.
    pub fn pulses(self, received: &[Received]) -> Vec<Pulse> {
        let mut port = Port::power_on(self.expander);
        let mut pulses = Vec::new();
        let mut before = 0;
        for &one in received {
            port.take(one);
            let after = port.pins(self.pulled_up());
            if before & !after & self.enables[0] != 0 {
                pulses.push(self.pulse(before));
            }
            // The pins as they stand at power-on are not the host's.
            before = if one == Received::Frame && !self.is_on_spi() {
                before
            } else {
                after
            };
        }
        pulses
    }

    pub fn can_have(self, address: u8) -> bool {
        match self.expander {
            Expander::Pcf8574 => Pcf8574::can_have(address),
            Expander::Mcp23008 | Expander::Mcp23017 => (0x20..=0x27).contains(&address),
            Expander::ShiftRegister => false,
        }
    }

    pub fn addresses_in_words(self) -> &'static str {
        match self.expander {
            Expander::Pcf8574 => Pcf8574::ADDRESSES_IN_WORDS,
            Expander::Mcp23008 | Expander::Mcp23017 => "20-27",
            Expander::ShiftRegister => "no address, since its backpack is on SPI, and not",
        }
    }

    /// As its drivers expect it.
    pub fn usual_address(self) -> u8 {
        if self.expander == Expander::Pcf8574 { 0x27 } else { 0x20 }
    }
}

#[derive(Clone, Debug)]
pub struct Backpack {
    wiring: Wiring,
    port: Port,
    /// For each controller. `None` while its E is still high from power-up.
    e_rose: [Option<Nanos>; 2],
    set_up_reported: bool,
    /// The pins that keys pull down.
    held: u16,
    /// The last eight bits on SPI.
    shifted: u8,
}

impl Backpack {
    /// A PCF8574 powers up all ones, so E starts high in the middle of a data read.
    pub fn power_on(wiring: Wiring) -> Self {
        Self {
            wiring,
            port: Port::power_on(wiring.expander),
            e_rose: [None; 2],
            set_up_reported: false,
            held: 0,
            shifted: 0,
        }
    }

    pub fn wiring(&self) -> Wiring {
        self.wiring
    }

    /// The same chip keeps its state.
    pub fn rewire(&mut self, wiring: Wiring) {
        if wiring.expander != self.wiring.expander {
            *self = Self::power_on(wiring);
        }
        self.wiring = wiring;
    }

    pub fn power_cycle(&mut self) {
        *self = Self::power_on(self.wiring);
    }

    /// The port of a running system, where E is low between bytes.
    pub fn settle(&mut self) {
        match &mut self.port {
            Port::Pcf8574(chip) => chip.write(0),
            Port::Mcp(chip) => chip.make_outputs(self.wiring.module_pins() | self.wiring.light_pins()),
            Port::ShiftRegister { .. } => {}
        }
    }

    pub fn hold(&mut self, keys: &[PlateKey]) {
        let pins = keys.iter().fold(0, |pins, &key| pins | (1 << key as u16));
        self.held = if self.wiring.has_keys { pins } else { 0 };
    }

    pub fn start_writing(&mut self) {
        self.port.take(Received::Frame);
    }

    pub fn shift_in(&mut self, bit: bool) {
        self.shifted = (self.shifted << 1) | u8::from(bit);
    }

    pub fn latch(&mut self, now: Nanos, target: &mut Target<impl Observer>) {
        for received in [Received::Byte(self.shifted), Received::Frame] {
            target.observer.backpack_received(received);
            self.take(now, received, target);
        }
    }

    /// A shift register has no chip select: it always shifts, and CS is its latch.
    pub fn step(&mut self, now: Nanos, edges: Edges, target: &mut Target<impl Observer>) {
        if edges.rose(Pin::Sclk) {
            self.shift_in(edges.after.high(Pin::Sid));
        }
        if edges.rose(Pin::Cs) {
            self.latch(now, target);
        }
    }

    pub fn take(&mut self, now: Nanos, received: Received, target: &mut Target<impl Observer>) {
        let before = self.port.pins(self.wiring.pulled_up());
        self.port.take(received);
        let after = self.port.pins(self.wiring.pulled_up());
        let controllers = target.controllers.screen.chips.len();
        for (chip, enable) in self.wiring.enables.into_iter().enumerate().take(controllers) {
            match (before & enable != 0, after & enable != 0) {
                (true, false) => self.end_strobe(now, chip, before, target),
                (false, true) => self.begin_strobe(now, chip, before ^ after, target),
                _ => {}
            }
        }
        self.light(after, target);
    }

    /// A pin that is an input drives no LED (assumed).
    fn light(&self, port: u16, target: &mut Target<impl Observer>) {
        let wiring = self.wiring;
        let driving = self.port.outputs() & if wiring.lit_when_high { port } else { !port };
        let colour = wiring.light.map(|pin| if driving & pin == 0 { 0 } else { u8::MAX });
        if wiring.light[0] == wiring.light[1] {
            target.set_backlight(wiring.light[0] == 0 || colour != [0; 3]);
        } else {
            target.set_colour(colour);
        }
    }

    fn begin_strobe(&mut self, now: Nanos, chip: usize, changed: u16, target: &mut Target<impl Observer>) {
        let address_moved = changed & (self.wiring.rs | self.wiring.rw) != 0;
        let needs_set_up = target.controllers.timing.address_set_up > Nanos::ZERO;
        if address_moved && needs_set_up && !self.set_up_reported {
            target.diagnose(DiagnosticKind::BackpackSetUp);
            self.set_up_reported = true;
        }
        self.e_rose[chip] = Some(now);
    }

    fn end_strobe(&self, now: Nanos, chip: usize, port: u16, target: &mut Target<impl Observer>) {
        let Pulse {
            register,
            direction,
            bits,
        } = self.wiring.pulse(port);
        let strobe = Strobe {
            at: now,
            width: now - self.e_rose[chip].unwrap_or(now),
            chip: chip as u8,
            register,
            direction,
            bits,
            link: Link::Backpack,
        };
        // With no R/W, the ones of power-up are a write.
        if self.e_rose[chip].is_none() && (direction == Direction::Read || self.wiring.rw == 0) {
            target.change(Change::StrayStrobe(strobe));
        } else {
            target.strobe(strobe);
        }
    }

    pub fn read(&mut self, now: Nanos, controllers: &Controllers) -> u8 {
        let wiring = self.wiring;
        let port = self.port.pins(wiring.pulled_up());
        let mut pulled_down = self.held;
        // A light that is on when high hangs on the base of an NPN transistor, which pulls that pin down.
        if wiring.lit_when_high {
            pulled_down |= wiring.light_pins();
        }
        if port & wiring.enables[0] != 0 && port & wiring.rw != 0 {
            let register = Register::from_level(port & wiring.rs != 0);
            pulled_down |= wiring.pins_at_zero(controllers.peek(0, now, register));
        }
        match &mut self.port {
            Port::Pcf8574(chip) => chip.read(pulled_down as u8),
            Port::Mcp(chip) => chip.read(port & !(pulled_down & !chip.outputs())),
            Port::ShiftRegister { .. } => 0xFF,
        }
    }
}
