//! Traffic for a controller with its own I2C port, going to a module that has no such port.

use crate::chip::{Controller, Interface, Register, Standard, Step, Written};
use crate::diagnostic::{DiagnosticKind, lasting};
use crate::module::Module;
use crate::named::Named;

const BYTES_KEPT: usize = 64;
const CONTINUES: u8 = 0x80;
const IS_DATA: u8 = 0x40;

/// The first transfers that did not go to a controller's own port.
#[derive(Clone, Debug, Default)]
pub struct OtherController {
    /// Each with its address.
    transfers: Vec<(u8, Vec<u8>)>,
    count: usize,
}

/// `None` unless every control byte is one.
fn unframed(mut bytes: &[u8]) -> Option<Vec<Written>> {
    let mut writes = Vec::new();
    while let [control, rest @ ..] = bytes {
        if control & !(CONTINUES | IS_DATA) != 0 {
            return None;
        }
        let register = Register::from_level(control & IS_DATA != 0);
        let (payload, rest) = rest.split_at(if control & CONTINUES == 0 {
            rest.len()
        } else {
            rest.len().min(1)
        });
        writes.extend(payload.iter().map(|&bits| Written { register, bits }));
        bytes = rest;
    }
    Some(writes)
}

impl OtherController {
    pub fn start(&mut self, address: u8) {
        self.count += 1;
        if self.count <= BYTES_KEPT {
            self.transfers.push((address, Vec::new()));
        }
    }

    pub fn byte(&mut self, byte: u8) {
        self.count += 1;
        if let Some((_, bytes)) = self.transfers.last_mut().filter(|_| self.count <= BYTES_KEPT) {
            bytes.push(byte);
        }
    }

    pub fn conclude(&self, own: &Module) -> Option<DiagnosticKind> {
        let fits = |controller: Controller, is_strict: bool| {
            let description = controller.description();
            let port = description
                .ports()
                .i2c
                .filter(|_| controller != own.spec().controller)?;
            let to_it = self
                .transfers
                .iter()
                .filter(|(address, _)| port.addresses.contains(address));
            let writes = to_it
                .map(|(_, bytes)| unframed(bytes))
                .collect::<Option<Vec<_>>>()?
                .concat();
            let first = writes
                .first()
                .filter(|first| first.register == Register::Instruction)?
                .bits;
            let module = Module::catalogue()
                .into_iter()
                .find(|module| module.spec().controller == controller)?;
            let opens_alike = || {
                let is_clear_or_function_set = Standard::decode(first).is_none_or(|known| known == Standard::Clear);
                is_clear_or_function_set
                    && description
                        .start_up(module.panel(), Interface::I2c)
                        .contains(&Step::Command(first))
            };
            let is_its_own = if is_strict {
                description.is_start_up(&writes, false)
            } else {
                opens_alike()
            };
            is_its_own.then(|| DiagnosticKind::OtherController {
                controller: controller.label(),
                fits: lasting(module.id()),
            })
        };
        let best = |is_strict| {
            Controller::ALL
                .iter()
                .find_map(|&controller| fits(controller, is_strict))
        };
        best(true).or_else(|| best(false))
    }
}
