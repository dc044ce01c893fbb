/// P0 = RS, P1 = R/W, P2 = E, P3 = backlight, P4..P7 = DB4..DB7.
fn nibble(bus: &mut impl Bus, rs: bool, bits: u8) {
    let port = (bits & 0xF0) | 0x08 | u8::from(rs);
    bus.transfer(&[port, port | 0x04, port]);
}

fn send(bus: &mut impl Bus, rs: bool, byte: u8) {
    nibble(bus, rs, byte);
    nibble(bus, rs, byte << 4);
    bus.delay_us(BYTE_MICROS);
}
