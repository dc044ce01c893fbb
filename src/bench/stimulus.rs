//! What is done to a board while it runs.

use crate::error::{Result, excerpt, fail};
use crate::mcu::{Applied, PortPin, Target};
use crate::time::Nanos;
use crate::traffic::script;

#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    Pin(PortPin, Applied),
    Serial(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stimulus {
    /// From the first instruction.
    pub at: Nanos,
    pub happening: Happening,
}

fn unescaped(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let hex = escape.get(1..3).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        let (byte, length) = match (escape.chars().next(), hex) {
            (Some('n'), _) => (b'\n', 1),
            (Some('r'), _) => (b'\r', 1),
            (Some('t'), _) => (b'\t', 1),
            (Some('\\'), _) => (b'\\', 1),
            (Some('x'), Some(byte)) => (byte, 3),
            _ => fail!(r"`{}` has an unknown escape; use \n, \r, \t, \\ or \x41", excerpt(text)),
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

fn applied(text: &str) -> Result<Applied> {
    let word = text.trim().to_ascii_lowercase();
    let volts = word
        .strip_suffix('v')
        .and_then(|number| number.trim().parse::<f32>().ok());
    Ok(match (word.as_str(), volts) {
        ("low", _) => Applied::LOW,
        ("high", _) => Applied::HIGH,
        ("open", _) => Applied::Open,
        (_, Some(volts @ 0.0..=5.5)) => Applied::Volts(volts),
        _ => fail!(
            "`{}` is not low, high, open, or a voltage from 0V to 5.5V",
            excerpt(text)
        ),
    })
}

impl Stimulus {
    /// `300ms:7=low`, `300ms:A0=1.25V` or `300ms:serial=Hi\n`.
    pub fn parse(text: &str, target: Target) -> Result<Self> {
        let parts = text
            .split_once(':')
            .and_then(|(time, what)| Some((time, what.split_once('=')?)));
        let Some((time, (name, value))) = parts else {
            fail!("`{}` is not TIME:WHAT, as in 300ms:7=low", excerpt(text));
        };
        let happening = if name.trim().eq_ignore_ascii_case("serial") {
            Happening::Serial(unescaped(value)?)
        } else {
            Happening::Pin(target.pin(name)?, applied(value)?)
        };
        Ok(Self {
            at: script::duration(time)?,
            happening,
        })
    }
}
