/// The module on an I2C bus of embedded-hal 1.0.
pub struct I2cBus<I, D> {
    i2c: I,
    address: u8,
    delay: D,
    has_failed: bool,
}

#[allow(dead_code)]
impl<I, D> I2cBus<I, D> {
    /// `address` has seven bits.
    pub fn new(i2c: I, address: u8, delay: D) -> Self {
        Self { i2c, address, delay, has_failed: false }
    }

    /// Whether the hardware has reported an error since the last call. Then restart the display.
    pub fn take_failure(&mut self) -> bool {
        core::mem::take(&mut self.has_failed)
    }
}

impl<I: embedded_hal::i2c::I2c, D: embedded_hal::delay::DelayNs> Bus for I2cBus<I, D> {
    fn transfer(&mut self, bytes: &[u8]) {
        self.has_failed |= self.i2c.write(self.address, bytes).is_err();
    }

    fn delay_us(&mut self, micros: u32) {
        self.delay.delay_us(micros);
    }
}
