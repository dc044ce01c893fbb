impl<B: Bus> Sender<'_, B> {
    /// An expander with registers is first told which.
    fn put_port(&mut self, port: u16) {
        let [low, high] = port.to_le_bytes();
        let bytes = [PORT_REGISTER as u8, low, high];
        self.bus.transfer(&bytes[usize::from(PORT_REGISTER == 0)..=usize::from(PORT_BYTES)]);
    }

    fn idle_port(&self) -> u16 {
        if self.is_lit { PORT_LIT } else { PORT_DARK }
    }

    fn put_light(&mut self) {
        self.put_port(self.idle_port());
    }

    /// Any backpack, by the masks of its pins.
    fn nibble(&mut self, rs: bool, bits: u8) {
        let pin_if = |is_high: bool, pin: u16| if is_high { pin } else { 0 };
        let mut port = self.idle_port() | pin_if(rs, PORT_RS);
        for (line, &pin) in [PORT_D4, PORT_D5, PORT_D6, PORT_D7].iter().enumerate() {
            port |= pin_if(bits & (0x10 << line) != 0, pin);
        }
        self.put_port(port);
        self.put_port(port | pin_if(self.chips & 1 != 0, PORT_E) | pin_if(self.chips & 2 != 0, PORT_E2));
        self.put_port(port);
    }

    fn send(&mut self, rs: bool, byte: u8) {
        self.nibble(rs, byte);
        self.nibble(rs, byte << 4);
        self.bus.delay_us(BYTE_MICROS);
    }
}
