//! The far end of every bus: the controllers, and whoever watches what reaches them.

use super::backpack::Received;
use super::strobe::{Change, Strobe};
use crate::chip::{Answer, AnyChip, BusTiming, Busy, Register};
use crate::diagnostic::{DiagnosticKind, Mute, Report};
use crate::module::Screen;
use crate::time::Nanos;

/// A strobe, and what came of it.
#[derive(Clone, Copy, Debug)]
pub struct Strobed {
    pub strobe: Strobe,
    /// The busy flag as the strobe found it.
    pub busy_before: Busy,
    pub answer: Answer,
}

/// Is told everything that happens to a board. `screen` is as the event left it.
pub trait Observer: Report {
    fn strobed(&mut self, strobed: Strobed, screen: &Screen);

    /// Anything but a strobe that the host meant.
    fn changed(&mut self, change: Change, screen: &Screen);

    fn backpack_received(&mut self, received: Received);

    /// The address of an I2C write, and then each byte, where they do not go to a controller's own port.
    fn other_transfer(&mut self, address: u8);
    fn other_byte(&mut self, byte: u8);

    /// The host has read a byte on a bus that was decoded from its pins.
    fn host_read(&mut self, byte: u8);
}

#[derive(Clone, Debug)]
pub struct Controllers {
    pub screen: Screen,
    pub timing: BusTiming,
    /// The next strobe ends a byte whose first half was never seen.
    pub skips_strobe: bool,
    pub is_held_in_reset: bool,
}

impl Controllers {
    #[inline(always)]
    pub fn watched_by<'a, O>(&'a mut self, observer: &'a mut O) -> Target<'a, O> {
        Target {
            controllers: self,
            observer,
        }
    }

    /// What a read would put on the bus, without its side effects.
    pub fn peek(&self, chip: u8, at: Nanos, register: Register) -> u8 {
        self.screen.chips[usize::from(chip)]
            .clone()
            .read(at, register, &mut Mute)
            .bits
    }
}

pub struct Target<'a, O> {
    pub controllers: &'a mut Controllers,
    pub observer: &'a mut O,
}

impl<O: Observer> Target<'_, O> {
    pub fn chip(&self, index: u8) -> &AnyChip {
        &self.controllers.screen.chips[usize::from(index)]
    }

    /// Returns the bits on the data lines.
    pub fn strobe(&mut self, strobe: Strobe) -> u8 {
        if std::mem::take(&mut self.controllers.skips_strobe) {
            return strobe.bits;
        }
        if self.controllers.is_held_in_reset {
            self.diagnose(DiagnosticKind::HeldInReset);
            return strobe.bits;
        }
        self.deliver(strobe)
    }

    /// A strobe that the host did not mean. It takes effect, but what the chip makes of it is no fault of the firmware.
    pub fn strobe_by_accident(&mut self, strobe: Strobe) {
        if std::mem::take(&mut self.controllers.skips_strobe) {
            return;
        }
        let chip = &mut self.controllers.screen.chips[usize::from(strobe.chip)];
        let busy_before = chip.busy();
        let answer = strobe.apply(chip, &mut Mute);
        self.observer.strobed(
            Strobed {
                strobe,
                busy_before,
                answer,
            },
            &self.controllers.screen,
        );
    }

    #[inline(always)]
    pub fn deliver(&mut self, strobe: Strobe) -> u8 {
        let screen = &mut self.controllers.screen;
        let chip = &mut screen.chips[usize::from(strobe.chip)];
        let busy_before = chip.busy();
        let answer = strobe.apply(chip, self.observer);
        self.observer.strobed(
            Strobed {
                strobe,
                busy_before,
                answer,
            },
            screen,
        );
        answer.bits
    }

    pub fn change(&mut self, change: Change) {
        change.apply(&mut self.controllers.screen);
        self.observer.changed(change, &self.controllers.screen);
    }

    pub fn set_backlight(&mut self, on: bool) {
        if self.controllers.screen.backlight_enabled != on {
            self.change(Change::Backlight(on));
        }
    }

    /// It is off when all three are.
    pub fn set_colour(&mut self, colour: [u8; 3]) {
        let is_lit = colour != [0; 3];
        if is_lit && self.controllers.screen.colour != Some(colour) {
            self.change(Change::Colour(colour));
        }
        self.set_backlight(is_lit);
    }

    #[inline]
    pub fn diagnose(&mut self, kind: impl Into<Option<DiagnosticKind>>) {
        if let Some(kind) = kind.into() {
            self.observer.diagnose(kind);
        }
    }
}
