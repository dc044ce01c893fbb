fn send(bus: &mut impl Bus, rs: bool, byte: u8) {
    bus.transfer(&[u8::from(rs) << 6, byte]);
    bus.delay_us(BYTE_MICROS);
}
