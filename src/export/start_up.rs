//! The steps that start a display, or start it again after noise.

use serde::Serialize;

use super::bus::{Bus, micros};
use super::expander;
use crate::chip::{Interface, Step};
use crate::module::Module;
use crate::project::wiring::Library;
use crate::time::Nanos;

const NIBBLE_WAIT: Nanos = Nanos::us(100);
const CLEAR: u8 = 0x01;
const RETURN_HOME: u8 = 0x02;
const DISPLAY_OFF: u8 = 0x08;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
enum Action {
    Nothing,
    Transfer(Vec<u8>),
    Select(u8),
    Nibble(u8),
    Command(u8),
    Data(u8),
    /// The level of the reset pin.
    Reset(bool),
    Light,
    /// The library's own start-up.
    Begin,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Occasion {
    Always,
    First,
    Restart,
}

#[derive(Serialize)]
pub struct StartStep {
    action: Action,
    occasion: Occasion,
    /// After it.
    wait_us: u64,
}

#[derive(Default)]
pub struct StartUp(pub Vec<StartStep>);

impl StartUp {
    fn add(&mut self, action: Action, wait: Nanos) {
        self.0.push(StartStep {
            action,
            occasion: Occasion::Always,
            wait_us: micros(wait),
        });
    }

    fn take(&mut self, step: Step) {
        match (step, self.0.last_mut()) {
            (Step::Select(chips), _) => self.add(Action::Select(chips as u8), Nanos::ZERO),
            (Step::Command(byte), _) => self.add(Action::Command(byte), Nanos::ZERO),
            (Step::Data(byte), _) => self.add(Action::Data(byte), Nanos::ZERO),
            (Step::Nibble(nibble), _) => self.add(Action::Nibble(nibble << 4), NIBBLE_WAIT),
            (Step::Wait(span), Some(last)) if last.wait_us <= micros(NIBBLE_WAIT) => last.wait_us += micros(span),
            (Step::Wait(span), _) => self.add(Action::Nothing, span),
        }
    }

    /// A restart is followed by every cell, so the glass need not blink.
    fn keep_the_picture(&mut self) {
        for step in std::mem::take(&mut self.0) {
            if step.action == Action::Command(CLEAR) {
                self.0.push(StartStep {
                    action: Action::Command(RETURN_HOME),
                    occasion: Occasion::Restart,
                    ..step
                });
            }
            let is_seen = matches!(step.action, Action::Command(CLEAR | DISPLAY_OFF));
            let occasion = if is_seen { Occasion::First } else { step.occasion };
            self.0.push(StartStep { occasion, ..step });
        }
    }

    /// A library sends no single nibble, but these bytes bring a 4-bit bus into step from any state.
    fn go_through_library(&mut self, interface: Interface) {
        let mut own = Self::default();
        for byte in [0x33, 0x33, 0x32]
            .into_iter()
            .filter(|_| interface != Interface::EightBit)
        {
            own.add(Action::Command(byte), Nanos::ms(6));
        }
        let is_kept = |step: &StartStep| step.occasion != Occasion::First && matches!(step.action, Action::Command(_));
        own.0.extend(std::mem::take(&mut self.0).into_iter().filter(is_kept));
        self.add(Action::Begin, Nanos::ZERO);
        self.0[0].occasion = Occasion::First;
        self.0.extend(own.0.into_iter().map(|step| StartStep {
            occasion: Occasion::Restart,
            ..step
        }));
    }

    /// Only a sketch has the reset pin and an RGB backlight in its hands.
    pub fn of(module: &Module, bus: Bus, library: Library, is_sketch: bool) -> Self {
        let mut own = Self::default();
        if let Some(pulse) = module.description().ports().reset_pulse.filter(|_| is_sketch) {
            own.add(Action::Reset(false), pulse);
            own.add(Action::Reset(true), Nanos::ZERO);
        }
        if let Bus::Expander(wiring) = bus {
            for bytes in expander::set_up(wiring) {
                own.add(Action::Transfer(bytes), Nanos::ZERO);
            }
        }
        for step in module.start_up(bus.interface()) {
            own.take(step);
        }
        if is_sketch && module.spec().has_rgb_light {
            own.add(Action::Light, Nanos::ZERO);
        }
        if module.features().suits_libraries {
            own.keep_the_picture();
        }
        if matches!(library, Library::LiquidCrystal | Library::LiquidCrystalI2c) {
            own.go_through_library(bus.interface());
        }
        own
    }
}
