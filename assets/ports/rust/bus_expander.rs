/// An expander with registers is first told which.
fn put_port(bus: &mut impl Bus, port: u16) {
    let [low, high] = port.to_le_bytes();
    let bytes = [PORT_REGISTER as u8, low, high];
    bus.transfer(&bytes[usize::from(PORT_REGISTER == 0)..=usize::from(PORT_BYTES)]);
}

/// Any backpack, by the masks of its pins.
fn nibble(bus: &mut impl Bus, chips: u8, rs: bool, bits: u8) {
    let pin_if = |is_high: bool, pin: u16| if is_high { pin } else { 0 };
    let mut port = PORT_IDLE | pin_if(rs, PORT_RS);
    for (line, &pin) in [PORT_D4, PORT_D5, PORT_D6, PORT_D7].iter().enumerate() {
        port |= pin_if(bits & (0x10 << line) != 0, pin);
    }
    put_port(bus, port);
    put_port(bus, port | pin_if(chips & 1 != 0, PORT_E) | pin_if(chips & 2 != 0, PORT_E2));
    put_port(bus, port);
}

fn send(bus: &mut impl Bus, chips: u8, rs: bool, byte: u8) {
    nibble(bus, chips, rs, byte);
    nibble(bus, chips, rs, byte << 4);
    bus.delay_us(BYTE_MICROS);
}
