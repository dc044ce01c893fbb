//! Traffic for a controller with its own I2C port, going to a backpack at the same address.

use crate::chip::{Controller, Interface, Standard, Step};
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::module::Module;
use crate::named::Named;

/// The control bytes that announce instructions.
const BEFORE_INSTRUCTIONS: [u8; 2] = [0x00, 0x80];

/// The first bytes that the backpack was ever sent.
#[derive(Clone, Debug, Default)]
pub struct OtherController {
    opening: Vec<u8>,
}

impl OtherController {
    pub fn backpack_written(&mut self, address: u8, byte: u8) -> Option<DiagnosticKind> {
        if self.opening.len() == 2 {
            return None;
        }
        self.opening.push(byte);
        let [control, first] = self.opening[..] else {
            return None;
        };
        let is_clear_or_function_set = Standard::decode(first).is_none_or(|instruction| instruction == Standard::Clear);
        let answers = |controller: &&Controller| {
            controller
                .description()
                .ports()
                .i2c
                .is_some_and(|port| port.addresses.contains(&address))
        };
        let controller = *Controller::ALL.iter().find(answers)?;
        let module = Module::catalogue()
            .into_iter()
            .find(|module| module.spec().controller == controller)?;
        let start_up = controller.description().start_up(module.panel(), Interface::I2c);
        let fits = BEFORE_INSTRUCTIONS.contains(&control) && start_up.contains(&Step::Command(first));
        (fits && is_clear_or_function_set).then(|| DiagnosticKind::OtherController {
            controller: controller.label(),
            fits: lasting(module.id()),
        })
    }
}
