impl<B: Bus> Sender<'_, B> {
    fn send(&mut self, rs: bool, byte: u8) {
        self.bus.transfer(&[u8::from(rs) << 6, byte]);
        self.bus.delay_us(BYTE_MICROS);
    }
}
