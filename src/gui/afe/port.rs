//! The panel's way to the rig's AD9821: frames on its serial port, and nothing else.

use crate::chip::ad9821::registers::AfeRegister;
use crate::chip::ad9821::serial::Frame;
use crate::gui::state::WindowState;
use crate::rig::AfeEvent;

pub fn get(state: &WindowState, register: AfeRegister) -> u16 {
    state.afe().registers().get(register)
}

pub fn write(state: &mut WindowState, register: AfeRegister, value: u16) {
    state.send_to_afe(AfeEvent::Frame(Frame::write(register, value)));
}

pub fn write_bits(state: &mut WindowState, register: AfeRegister, mask: u16, bits: u16) {
    write(state, register, (get(state, register) & !mask) | (bits & mask));
}

/// Why a typed value was not written. It stands until the next frame goes to the chip, from anywhere.
#[derive(Default)]
pub struct Refusal {
    message: Option<String>,
    /// The rig and its count of frames at the time.
    moment: (u64, u64),
}

fn moment(state: &WindowState) -> (u64, u64) {
    (state.traffic.generation, state.traffic.rig().afe().frames)
}

impl Refusal {
    pub fn new(state: &WindowState, message: impl Into<String>) -> Self {
        Self {
            message: Some(message.into()),
            moment: moment(state),
        }
    }

    pub fn standing(&self, state: &WindowState) -> Option<String> {
        self.message.clone().filter(|_| self.moment == moment(state))
    }
}
