fn nibble(bus: &mut impl Bus, rs: bool, bits: u8) {
    bus.strobe(rs, bits & 0xF0);
}

fn send(bus: &mut impl Bus, rs: bool, byte: u8) {
    nibble(bus, rs, byte);
    nibble(bus, rs, byte << 4);
    bus.delay_us(BYTE_MICROS);
}
