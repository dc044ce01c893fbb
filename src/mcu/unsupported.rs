//! What is not emulated. It is noted when firmware uses it.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unsupported {
    AdcChannel,
    ClockPrescaler,
    SelfProgramming,
    SynchronousUsart,
    SpiSlave,
    ExternalMemory,
}

impl Unsupported {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::AdcChannel => "the ADC's temperature sensor or a differential channel",
            Self::ClockPrescaler => "the clock prescaler",
            Self::SelfProgramming => "self-programming or the fuses (SPM)",
            Self::SynchronousUsart => "a USART in synchronous or SPI mode",
            Self::SpiSlave => "SPI as a slave",
            Self::ExternalMemory => "memory beyond the chip's RAM",
        }
    }
}
