/// The module as an SPI device of embedded-hal 1.0, in mode 3.
pub struct SpiBus<S, D> {
    device: S,
    delay: D,
    has_failed: bool,
}

#[allow(dead_code)]
impl<S, D> SpiBus<S, D> {
    /// The device works the chip select.
    pub fn new(device: S, delay: D) -> Self {
        Self { device, delay, has_failed: false }
    }

    /// Whether the hardware has reported an error since the last call. Then restart the display.
    pub fn take_failure(&mut self) -> bool {
        core::mem::take(&mut self.has_failed)
    }
}

impl<S: embedded_hal::spi::SpiDevice, D: embedded_hal::delay::DelayNs> Bus for SpiBus<S, D> {
    fn transfer(&mut self, bytes: &[u8]) {
        self.has_failed |= self.device.write(bytes).is_err();
    }

    fn delay_us(&mut self, micros: u32) {
        self.delay.delay_us(micros);
    }
}
