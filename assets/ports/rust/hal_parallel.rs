/// The module on output pins of embedded-hal 1.0. They have one type, which most HALs call erased or degraded.
pub struct ParallelBus<P, D> {
    rs: P,
    strobes: [P; STROBES],
    data: [P; DATA_LINES],
    delay: D,
    /// A bit for each strobe that is pulsed.
    selected: u8,
    has_failed: bool,
}

#[allow(dead_code)]
impl<P: embedded_hal::digital::OutputPin, D> ParallelBus<P, D> {
    /// `strobes` is E, or WR, or E1 and E2. `data` has the lowest line first.
    pub fn new(rs: P, mut strobes: [P; STROBES], data: [P; DATA_LINES], delay: D) -> Self {
        let mut has_failed = false;
        for strobe in &mut strobes {
            has_failed |= strobe.set_state(STROBE_RESTS_HIGH.into()).is_err();
        }
        Self { rs, strobes, data, delay, selected: 1, has_failed }
    }

    /// Whether the hardware has reported an error since the last call. Then restart the display.
    pub fn take_failure(&mut self) -> bool {
        core::mem::take(&mut self.has_failed)
    }
}

impl<P: embedded_hal::digital::OutputPin, D: embedded_hal::delay::DelayNs> Bus for ParallelBus<P, D> {
    fn strobe(&mut self, rs: bool, bits: u8) {
        self.has_failed |= self.rs.set_state(rs.into()).is_err();
        for (line, pin) in self.data.iter_mut().rev().enumerate() {
            self.has_failed |= pin.set_state((bits & (0x80 >> line) != 0).into()).is_err();
        }
        for is_high in [!STROBE_RESTS_HIGH, STROBE_RESTS_HIGH] {
            self.delay.delay_us(1);
            for (chip, strobe) in self.strobes.iter_mut().enumerate() {
                self.has_failed |= self.selected & (1 << chip) != 0 && strobe.set_state(is_high.into()).is_err();
            }
        }
        self.delay.delay_us(1);
    }

    fn select(&mut self, chips: u8) {
        self.selected = chips;
    }

    fn delay_us(&mut self, micros: u32) {
        self.delay.delay_us(micros);
    }
}
