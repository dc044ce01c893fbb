/// The chip wants bit 0 first, and each half of a byte followed by four zeros.
fn send(bus: &mut impl Bus, rs: bool, byte: u8) {
    let reversed = byte.reverse_bits();
    bus.transfer(&[0xF8 | (u8::from(rs) << 1), reversed & 0xF0, reversed << 4]);
    bus.delay_us(BYTE_MICROS);
}
