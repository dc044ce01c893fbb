//! What every capture format provides.

use std::io::Read;

use crate::bus::pins::{Levels, Pin};
use crate::error::Result;
use crate::files::text::marked_encoding;
use crate::rig::Input;
use crate::time::Nanos;

/// The most signals that a capture may declare, counting each bit of a vector.
pub const SIGNAL_LIMIT: usize = 100_000;

/// One bit that a capture records.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    /// With its bit index if it is part of a vector: `db[4]`.
    pub name: String,
    /// The scopes around it, joined with dots.
    pub scope: std::sync::Arc<str>,
    /// Signals with the same wire are the same thing under two names.
    pub wire: Wire,
}

/// Where a reader finds a signal: its channel, and the bit within a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire {
    pub channel: usize,
    pub bit: usize,
}

impl Signal {
    pub fn plain(name: &str, channel: usize) -> Self {
        Self {
            name: name.trim().into(),
            scope: "".into(),
            wire: Wire { channel, bit: 0 },
        }
    }

    pub fn full_name(&self) -> String {
        if self.scope.is_empty() {
            self.name.clone()
        } else {
            format!("{}.{}", self.scope, self.name)
        }
    }
}

/// A wire to follow, and the bit of the levels that it sets.
#[derive(Clone, Copy, Debug)]
pub struct Tap {
    pub wire: Wire,
    pub bit: u8,
    /// Its level while nothing drives it.
    pub floats_high: bool,
    /// It is not known to be a pin, so a value that is no level is no error.
    pub may_be_analog: bool,
}

impl Tap {
    pub fn for_pin(pin: Pin, wire: Wire) -> Self {
        Self {
            wire,
            bit: pin as u8,
            floats_high: Levels::floating(pin),
            may_be_analog: false,
        }
    }

    #[inline]
    pub fn set(self, bits: &mut u32, high: bool) {
        *bits = (*bits & !(1 << self.bit)) | (u32::from(high) << self.bit);
    }
}

/// What is known of the times at which levels were taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grid {
    /// The sample period, or the tick of a simulation.
    Known(Nanos),
    /// An analyser took them, at a rate that the file does not give.
    Sampled,
    Unknown {
        tick: Nanos,
    },
}

/// One change.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub at: Nanos,
    /// `None` where a gap begins.
    pub input: Option<Input>,
    pub line: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Whole,
    Truncated { line: Option<u64> },
}

pub trait Reader {
    fn signals(&self) -> &[Signal];

    /// It holds the bytes of an I2C bus, and no signals.
    fn is_decoded_i2c(&self) -> bool {
        false
    }

    /// Says that the addresses of decoded I2C have the R/W bit in them.
    fn expect_long_addresses(&mut self) {}

    fn grid(&self) -> Grid;

    /// Says which signals to follow, before the first read.
    fn wire_up(&mut self, taps: &[Tap]);

    /// Gives `sink` the next samples, in order of time: the first levels, and then each change.
    /// Returns how the file ends, once it has.
    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>>;
}

/// The same bytes as UTF-8 without a byte-order mark, if they were marked or are plainly UTF-16.
pub fn as_utf8(mut source: impl Read + 'static) -> Result<Box<dyn Read>> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    let (encoding, mark) = marked_encoding(&start).unwrap_or((encoding_rs::UTF_8, 0));
    let rest = std::io::Cursor::new(start.split_off(mark)).chain(source);
    if encoding == encoding_rs::UTF_8 {
        return Ok(Box::new(rest));
    }
    Ok(Box::new(
        encoding_rs_io::DecodeReaderBytesBuilder::new()
            .encoding(Some(encoding))
            .build(rest),
    ))
}

/// A rate such as `200 kHz`, in hertz.
pub fn parse_rate(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let factor = match text[number.len()..].trim_end_matches("hz") {
        "" => 1.0,
        "k" => 1e3,
        "m" => 1e6,
        "g" => 1e9,
        _ => return None,
    };
    Some(number.trim().parse::<f64>().ok()? * factor).filter(|hertz| (1.0..=1e12).contains(hertz))
}

/// The time of sample `index`.
pub fn sample_time(index: u64, hertz: f64) -> Nanos {
    Nanos((index as f64 * 1e9 / hertz).round() as u64)
}

/// Rounded up, so that a limit is never judged more finely than it was sampled.
pub fn period_of(hertz: f64) -> Nanos {
    Nanos((1e9 / hertz).ceil() as u64)
}
