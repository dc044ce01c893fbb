fn send(bus: &mut impl Bus, rs: bool, byte: u8) {
    bus.strobe(rs, byte);
    bus.delay_us(BYTE_MICROS);
}
