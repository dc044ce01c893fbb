impl<B: Bus> Sender<'_, B> {
    fn nibble(&mut self, rs: bool, bits: u8) {
        self.bus.strobe(rs, bits & 0xF0);
    }

    fn send(&mut self, rs: bool, byte: u8) {
        self.nibble(rs, byte);
        self.nibble(rs, byte << 4);
        self.bus.delay_us(BYTE_MICROS);
    }
}
