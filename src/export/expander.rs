//! What firmware must know of a backpack other than the usual one.

use crate::bus::backpack::{Expander, Wiring};

/// The port between strobes.
fn idle(wiring: Wiring, is_lit: bool) -> u16 {
    if wiring.lit_when_high == is_lit {
        wiring.light_pins()
    } else {
        0
    }
}

/// The GPIO register, or 0 where there are no registers, and the bytes of the port.
fn port(expander: Expander) -> (u8, usize) {
    match expander {
        Expander::Pcf8574 | Expander::ShiftRegister => (0, 1),
        Expander::Mcp23008 => (0x09, 1),
        Expander::Mcp23017 => (0x12, 2),
    }
}

pub fn constants(wiring: Wiring) -> Vec<(&'static str, u16)> {
    let (register, bytes) = port(wiring.expander);
    let [d4, d5, d6, d7] = wiring.data;
    vec![
        ("PORT_REGISTER", register.into()),
        ("PORT_BYTES", bytes as u16),
        ("PORT_LIT", idle(wiring, true)),
        ("PORT_DARK", idle(wiring, false)),
        ("PORT_RS", wiring.rs),
        ("PORT_E", wiring.enables[0]),
        ("PORT_E2", wiring.enables[1]),
        ("PORT_D4", d4),
        ("PORT_D5", d5),
        ("PORT_D6", d6),
        ("PORT_D7", d7),
    ]
}

/// The transfers that make its pins outputs. Register 0 is IODIR.
pub fn set_up(wiring: Wiring) -> Vec<Vec<u8>> {
    let (register, bytes) = port(wiring.expander);
    let write = |register: u8, word: u16| [&[register], &word.to_le_bytes()[..bytes]].concat();
    let inputs = !(wiring.module_pins() | wiring.light_pins());
    if register == 0 {
        Vec::new()
    } else {
        vec![write(register, idle(wiring, true)), write(0, inputs)]
    }
}

/// Bytes in each of the three transfers of a strobe.
pub fn transfer_bytes(wiring: Wiring) -> u64 {
    let (register, bytes) = port(wiring.expander);
    bytes as u64 + u64::from(register != 0)
}
