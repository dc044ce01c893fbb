impl<B: Bus> Sender<'_, B> {
    fn send(&mut self, rs: bool, byte: u8) {
        self.bus.strobe(rs, byte);
        self.bus.delay_us(BYTE_MICROS);
    }
}
