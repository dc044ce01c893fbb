impl<B: Bus> Sender<'_, B> {
    /// P0 = RS, P1 = R/W, P2 = E, P3 = backlight, P4..P7 = DB4..DB7.
    fn idle_port(&self) -> u8 {
        u8::from(self.is_lit) << 3
    }

    fn put_light(&mut self) {
        self.bus.transfer(&[self.idle_port()]);
    }

    fn nibble(&mut self, rs: bool, bits: u8) {
        let port = (bits & 0xF0) | self.idle_port() | u8::from(rs);
        self.bus.transfer(&[port, port | 0x04, port]);
    }

    fn send(&mut self, rs: bool, byte: u8) {
        self.nibble(rs, byte);
        self.nibble(rs, byte << 4);
        self.bus.delay_us(BYTE_MICROS);
    }
}
