//! Whether an analyser has written I2C addresses with their R/W bit, as Saleae's Logic 1 does unless told otherwise.

use super::reader::Reader;
use crate::chip::Direction;
use crate::module::Module;
use crate::rig::Input;

const TRANSFERS_READ: usize = 2000;

/// They have it if the module is called only so, and no write has it set. `reader` is at the start of the file.
pub fn are_long(mut reader: Box<dyn Reader>, module: &Module) -> bool {
    let mut calls = Vec::new();
    while calls.len() < TRANSFERS_READ {
        let ending = reader.read_some(&mut |sample| {
            if let Some(Input::I2cStart { address, direction }) = sample.input {
                calls.push((address, direction));
            }
        });
        // A damaged file is reported when it is played.
        if ending != Ok(None) {
            break;
        }
    }
    let calls_module = |shift: u8| {
        calls
            .iter()
            .any(|&(address, _)| module.can_have_i2c_address(address >> shift))
    };
    let has_odd_write = calls
        .iter()
        .any(|&(address, direction)| direction == Direction::Write && address % 2 == 1);
    !calls_module(0) && calls_module(1) && !has_odd_write
}
