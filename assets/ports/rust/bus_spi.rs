impl<B: Bus> Sender<'_, B> {
    /// The chip wants bit 0 first, and each half of a byte followed by four zeros.
    fn send(&mut self, rs: bool, byte: u8) {
        let reversed = byte.reverse_bits();
        self.bus.transfer(&[0xF8 | (u8::from(rs) << 1), reversed & 0xF0, reversed << 4]);
        self.bus.delay_us(BYTE_MICROS);
    }
}
