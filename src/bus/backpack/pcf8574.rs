//! The PCF8574 port expander: each byte on I2C becomes the levels of eight pins.
//!
//! No sheet of it was at hand. All of this is assumed from general knowledge of the part.

#[derive(Clone, Debug)]
pub struct Pcf8574 {
    latch: u8,
}

impl Pcf8574 {
    pub const ADDRESSES_IN_WORDS: &str = "20-27 or 38-3F";

    /// The latch powers up all ones.
    pub fn power_on() -> Self {
        Self { latch: 0xFF }
    }

    /// The second range is the PCF8574A's.
    pub fn can_have(address: u8) -> bool {
        matches!(address, 0x20..=0x27 | 0x38..=0x3F)
    }

    pub fn pins(&self) -> u8 {
        self.latch
    }

    /// All eight pins change at once.
    pub fn write(&mut self, byte: u8) {
        self.latch = byte;
    }

    /// A pin that was written as 1 is only pulled up, so whatever is wired to it can pull it down.
    pub fn read(&self, pulled_down: u8) -> u8 {
        self.latch & !pulled_down
    }
}
