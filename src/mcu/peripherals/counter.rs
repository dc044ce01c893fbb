//! How a timer counts in each waveform mode, and what that does to its flags and outputs ("Modes of Operation").

pub const CHANNELS: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Slope {
    /// Normal and CTC, which overflow only at the highest count.
    #[default]
    Plain,
    FastPwm,
    PhaseCorrect,
    PhaseAndFrequencyCorrect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Top {
    Fixed(u16),
    CompareA,
    /// ICRn, with its value.
    Capture(u16),
}

/// What a compare match does to an output.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Output {
    #[default]
    Disconnected,
    Toggle,
    Clear,
    Set,
}

/// A timer's registers, decoded.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub slope: Slope,
    pub top: Top,
    pub highest: u16,
    /// As they were written. In a PWM mode they wait for the end of the period.
    pub compares: [Option<u16>; CHANNELS],
    pub outputs: [Output; CHANNELS],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Raised {
    pub overflow: bool,
    pub compares: [bool; CHANNELS],
    /// ICRn is the top, and the count has reached it.
    pub capture: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Counter {
    count: u16,
    /// Ticks until it stands at the next count on leaving which something happens.
    quiet_ticks: u16,
    is_falling: bool,
    /// Those in force.
    compares: [Option<u16>; CHANNELS],
    pub levels: [bool; CHANNELS],
}

impl Mode {
    /// From the bits WGM3 to WGM0, by the sheets' tables of waveform generation modes.
    pub fn shape(waveform: u8, is_wide: bool, capture: u16) -> (Slope, Top) {
        match (is_wide, waveform) {
            (false, 1) => (Slope::PhaseCorrect, Top::Fixed(0xFF)),
            (false, 3) => (Slope::FastPwm, Top::Fixed(0xFF)),
            (false, 2) | (true, 4) => (Slope::Plain, Top::CompareA),
            (false, 5) | (true, 11) => (Slope::PhaseCorrect, Top::CompareA),
            (false, 7) | (true, 15) => (Slope::FastPwm, Top::CompareA),
            (false, _) => (Slope::Plain, Top::Fixed(0xFF)),
            (true, 1..=3) => (Slope::PhaseCorrect, Top::Fixed((0x80 << waveform) - 1)),
            (true, 5..=7) => (Slope::FastPwm, Top::Fixed((0x08 << waveform) - 1)),
            (true, 8) => (Slope::PhaseAndFrequencyCorrect, Top::Capture(capture)),
            (true, 9) => (Slope::PhaseAndFrequencyCorrect, Top::CompareA),
            (true, 10) => (Slope::PhaseCorrect, Top::Capture(capture)),
            (true, 12) => (Slope::Plain, Top::Capture(capture)),
            (true, 14) => (Slope::FastPwm, Top::Capture(capture)),
            (true, _) => (Slope::Plain, Top::Fixed(u16::MAX)),
        }
    }

    fn goes_up_and_down(&self) -> bool {
        matches!(self.slope, Slope::PhaseCorrect | Slope::PhaseAndFrequencyCorrect)
    }

    fn top_with(&self, compares: [Option<u16>; CHANNELS]) -> u16 {
        match self.top {
            Top::Fixed(top) | Top::Capture(top) => top,
            Top::CompareA => compares[0].unwrap_or(self.highest),
        }
    }

    /// In ticks.
    pub fn period(&self) -> u64 {
        let top = u64::from(self.top_with(self.compares));
        if self.goes_up_and_down() {
            (2 * top).max(2)
        } else {
            top + 1
        }
    }
}

impl Counter {
    /// After a write to a register.
    pub fn adopt(&mut self, mode: &Mode) {
        self.is_falling &= mode.goes_up_and_down();
        if mode.slope == Slope::Plain {
            self.compares = mode.compares;
        }
        self.look_ahead(mode);
    }

    pub fn count(&self) -> u16 {
        self.count
    }

    pub fn set_count(&mut self, count: u16, mode: &Mode) {
        self.count = count;
        self.look_ahead(mode);
    }

    pub fn quiet_ticks(&self) -> u64 {
        self.quiet_ticks.into()
    }

    fn look_ahead(&mut self, mode: &Mode) {
        let marks = self
            .compares
            .into_iter()
            .flatten()
            .chain([0, mode.top_with(self.compares), mode.highest]);
        let ticks = if self.is_falling {
            marks.filter_map(|mark| self.count.checked_sub(mark)).min()
        } else {
            marks.filter_map(|mark| mark.checked_sub(self.count)).min()
        };
        self.quiet_ticks = ticks.unwrap_or(0);
    }

    /// A match, or a forced one.
    pub fn act(&mut self, channel: usize, output: Output) {
        self.levels[channel] = match output {
            Output::Disconnected => self.levels[channel],
            Output::Toggle => !self.levels[channel],
            Output::Clear => self.is_falling,
            Output::Set => !self.is_falling,
        };
    }

    fn tick(&mut self, mode: &Mode, raised: &mut Raised) {
        let is_at_top = self.count == mode.top_with(self.compares) && !self.is_falling;
        raised.capture |= is_at_top && matches!(mode.top, Top::Capture(_));
        let is_at_bottom = self.is_falling && self.count == 0;
        if is_at_bottom || (is_at_top && mode.goes_up_and_down()) {
            self.is_falling = is_at_top;
            raised.overflow |= is_at_bottom;
            if is_at_top == (mode.slope == Slope::PhaseCorrect) {
                self.compares = mode.compares;
            }
        }
        for channel in 0..CHANNELS {
            if self.compares[channel] == Some(self.count) {
                raised.compares[channel] = true;
                self.act(channel, mode.outputs[channel]);
            }
        }
        if self.is_falling {
            self.count = self.count.saturating_sub(1);
        } else if is_at_top || self.count == mode.highest {
            self.wrap(mode, raised);
        } else {
            self.count = (self.count + 1).min(if is_at_bottom {
                mode.top_with(self.compares)
            } else {
                u16::MAX
            });
        }
    }

    fn wrap(&mut self, mode: &Mode, raised: &mut Raised) {
        raised.overflow |= mode.slope == Slope::FastPwm || self.count == mode.highest;
        self.count = 0;
        if mode.slope != Slope::FastPwm {
            return;
        }
        self.compares = mode.compares;
        for (level, output) in self.levels.iter_mut().zip(mode.outputs) {
            if matches!(output, Output::Clear | Output::Set) {
                *level = output == Output::Clear;
            }
        }
    }

    pub fn advance(&mut self, mut ticks: u64, mode: &Mode) -> Raised {
        // Two periods raise every flag that any will, and bring a toggled output back to where it was.
        let lap = 2 * mode.period();
        let mut raised = Raised::default();
        while ticks > 0 {
            if ticks > 2 * lap && self.compares == mode.compares && self.count <= mode.top_with(self.compares) {
                ticks = lap + ticks % lap;
            }
            let quiet = self.quiet_ticks().min(ticks) as u16;
            self.quiet_ticks -= quiet;
            self.count = if self.is_falling {
                self.count - quiet
            } else {
                self.count + quiet
            };
            ticks -= u64::from(quiet);
            if ticks > 0 {
                self.tick(mode, &mut raised);
                self.look_ahead(mode);
                ticks -= 1;
            }
        }
        raised
    }
}
