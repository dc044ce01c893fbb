//! One line of a script to one statement.

use super::words::{self, byte};
use crate::bus::backpack::PlateKey;
use crate::chip::ad9821::chain::Pixel;
use crate::chip::ad9821::registers::AfeRegister;
use crate::chip::ad9821::serial::Frame;
use crate::chip::{Chips, Oscillator, Supply};
use crate::error::{Error, Result, excerpt, fail};
use crate::font::Rom;
use crate::module::Module;
use crate::named::Named;
use crate::rig::{AfeEvent, Event, Pace, write_frame};

/// The most reads and samples that the repeat counts of one script may add up to.
pub const REPEAT_LIMIT: u32 = 10_000_000;
const READ_LIMIT: u32 = 65_536;
const FRAME_BITS_LIMIT: u32 = 1024;

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Module(Module),
    Rom(Rom),
    Event(Event),
}

/// The arguments of a statement, taken one by one.
struct Arguments<'a> {
    words: std::iter::Peekable<std::vec::IntoIter<&'a str>>,
    example: &'static str,
}

impl<'a> Arguments<'a> {
    fn next(&mut self) -> Result<&'a str> {
        self.words
            .next()
            .ok_or_else(|| Error::new(format!("something is missing; write for example `{}`", self.example)))
    }

    fn unexpected<T>(&self, word: &str) -> Result<T> {
        fail!("unexpected `{}`; write for example `{}`", excerpt(word), self.example)
    }

    /// The next word must be one of `choices`, in any letter case.
    fn choose<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.next()?;
        match choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) {
            Some(&(_, value)) => Ok(value),
            None => self.unexpected(word),
        }
    }

    fn take_if(&mut self, keyword: &str) -> bool {
        self.words.next_if(|word| word.eq_ignore_ascii_case(keyword)).is_some()
    }

    fn one_or_more(&mut self, parse: impl Fn(&str) -> Result<u8>) -> Result<Vec<u8>> {
        std::iter::once(self.next()?)
            .chain(&mut self.words)
            .map(parse)
            .collect()
    }

    fn read_count(&mut self) -> Result<u32> {
        self.words.next().map_or(Ok(1), |word| words::count(word, READ_LIMIT))
    }
}

/// The first word in lower case, and the rest. The word is empty for a blank line or a comment.
pub fn keyword(line: &str) -> (String, &str) {
    let line = line.trim_start();
    let (word, rest) = line.split_at(line.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(line.len()));
    // `text"Hi"` needs no space.
    match word.find(['"', '“', '„']).filter(|&quote| quote > 0) {
        Some(quote) => (word[..quote].to_lowercase(), &line[quote..]),
        None => (word.to_lowercase(), rest),
    }
}

/// For each statement whose arguments are plain words, what to show when they are wrong.
const EXAMPLES: &[(&str, &str)] = &[
    ("module", "module hd44780-16x2"),
    ("rom", "rom a00"),
    ("cmd", "cmd 38 0C"),
    ("data", "data 48 69"),
    ("spi", "spi F8 50 C0"),
    ("nibble", "nibble 3 2"),
    ("read", "read status` or `read data 2"),
    ("i2c", "i2c 3C 00 3A"),
    ("pace", "pace auto` or `pace exact"),
    ("reset", "reset"),
    ("backpack", "backpack usual"),
    ("chip", "chip 2"),
    ("keys", "keys up select` or `keys none"),
    ("afe", "afe write gain 171"),
];

/// `None` for a blank line or a comment.
pub fn statement(line: &str) -> Result<Option<Statement>> {
    let (word, rest) = keyword(line);
    let statement = match word.as_str() {
        "" => return Ok(None),
        "text" => Statement::Event(Event::Text(words::quoted(rest)?)),
        "wait" => Statement::Event(Event::Wait(words::duration(rest)?)),
        "oscillator" => Statement::Event(Event::Oscillator(oscillator(rest)?)),
        "supply" => Statement::Event(Event::Supply(supply(rest)?)),
        _ => of_words(line, &word, rest)?,
    };
    Ok(Some(statement))
}

fn of_words(line: &str, keyword: &str, rest: &str) -> Result<Statement> {
    let example = EXAMPLES.iter().find(|(known, _)| *known == keyword);
    let mut arguments = Arguments {
        words: words::split(rest).collect::<Vec<_>>().into_iter().peekable(),
        example: example.map_or("", |(_, example)| example),
    };
    let statement = match keyword {
        "module" => Statement::Module(Module::find(arguments.next()?)?),
        "rom" => Statement::Rom(arguments.next()?.parse()?),
        _ => Statement::Event(event(line, keyword, &mut arguments)?),
    };
    match arguments.words.next() {
        Some(extra) => arguments.unexpected(extra),
        None => Ok(statement),
    }
}

fn event(line: &str, keyword: &str, arguments: &mut Arguments) -> Result<Event> {
    Ok(match keyword {
        "cmd" => Event::Command(arguments.one_or_more(byte)?),
        "data" => Event::Data(arguments.one_or_more(byte)?),
        "spi" => Event::Spi(arguments.one_or_more(byte)?),
        "nibble" => Event::Nibbles(arguments.one_or_more(|word| words::hex(word, "a nibble", 0x0F))?),
        "read" => read(arguments)?,
        "i2c" => i2c(arguments)?,
        "pace" => Event::Pace(arguments.choose(&[("auto", Pace::Auto), ("exact", Pace::Exact)])?),
        "reset" => Event::Reset,
        "backpack" => {
            let words: Vec<_> = std::iter::once(arguments.next()?).chain(&mut arguments.words).collect();
            Event::Backpack(words.join(" ").parse()?)
        }
        "chip" => Event::Chips(Chips::from_id("chip", arguments.next()?)?),
        "keys" if arguments.take_if("none") => Event::Keys(Vec::new()),
        "keys" => {
            let names = std::iter::once(arguments.next()?).chain(&mut arguments.words);
            Event::Keys(
                names
                    .map(|name| PlateKey::from_id("key", name))
                    .collect::<Result<_, _>>()?,
            )
        }
        "afe" => Event::Afe(afe(arguments)?),
        _ => fail!(
            "unknown statement `{}`; use module, rom, cmd, data, text, nibble, read, i2c, spi, wait, pace, reset, \
             oscillator, supply, backpack, chip, keys or afe, and # for comments",
            excerpt(line.split_whitespace().next().unwrap_or_default())
        ),
    })
}

pub fn oscillator(arguments: &str) -> Result<Oscillator> {
    let (number, unit) = words::quantity(arguments);
    match number
        .parse()
        .ok()
        .filter(|_| unit == "khz" || unit.is_empty())
        .and_then(Oscillator::from_kilohertz)
    {
        Some(oscillator) => Ok(oscillator),
        None => fail!(
            "the oscillator `{}` is not a whole number from 100 to 600 kHz",
            excerpt(arguments.trim())
        ),
    }
}

pub fn supply(arguments: &str) -> Result<Supply> {
    let (number, unit) = words::quantity(arguments);
    let volts = words::decimal(number).filter(|_| unit == "v" || unit.is_empty());
    match volts.and_then(|volts| Supply::from_volts(volts as f32)) {
        Some(supply) => Ok(supply),
        None => fail!(
            "the supply `{}` is not a voltage from 1.8 to 6.5; write it as 3.3V",
            excerpt(arguments.trim())
        ),
    }
}

pub fn i2c_address(word: &str) -> Result<u8> {
    words::hex(word, "a 7-bit I2C address", 0x7F)
}

fn read(arguments: &mut Arguments) -> Result<Event> {
    if arguments.take_if("data") {
        return Ok(Event::ReadData(arguments.read_count()?));
    }
    let whole = arguments.choose(&[("status", true), ("nibble", false)])?;
    Ok(if whole { Event::ReadStatus } else { Event::ReadNibble })
}

fn i2c(arguments: &mut Arguments) -> Result<Event> {
    let reads = arguments.take_if("read");
    let address = i2c_address(arguments.next()?)?;
    if reads {
        return Ok(Event::I2cRead {
            address,
            count: arguments.read_count()?,
        });
    }
    Ok(Event::I2cWrite {
        address,
        bytes: arguments.words.by_ref().map(byte).collect::<Result<_>>()?,
    })
}

fn afe(arguments: &mut Arguments) -> Result<AfeEvent> {
    const SWITCH: &[(&str, bool)] = &[("on", true), ("off", false)];
    let register = |arguments: &mut Arguments| Ok::<_, Error>(AfeRegister::from_id("register", arguments.next()?)?);
    let word = arguments.next()?;
    Ok(match word.to_lowercase().as_str() {
        "write" => AfeEvent::Frame(write_frame(register(arguments)?, words::number(arguments.next()?)?)?),
        "read" => AfeEvent::Frame(Frame::read(register(arguments)?)),
        "bits" => AfeEvent::Frame(raw_frame(arguments)?),
        "sample" => sample(arguments)?,
        "stby" => {
            arguments.example = "afe stby on";
            AfeEvent::Stby(arguments.choose(SWITCH)?)
        }
        "noise" => {
            arguments.example = "afe noise on 1";
            let on = arguments.choose(SWITCH)?;
            let seed = arguments.words.next_if(|_| on).map_or(Ok(1), words::number)?;
            AfeEvent::Noise(on.then_some(seed))
        }
        _ => fail!(
            "unknown statement `afe {}`; use write, read, bits, sample, stby or noise",
            excerpt(word)
        ),
    })
}

fn raw_frame(arguments: &mut Arguments) -> Result<Frame> {
    arguments.example = "afe bits 0 100 0 11010101000";
    let mut frame = Frame::default();
    for word in std::iter::once(arguments.next()?).chain(&mut arguments.words) {
        if word.contains(|digit| !matches!(digit, '0' | '1')) {
            fail!("`{}` is not made of the bits 0 and 1", excerpt(word));
        }
        for digit in word.chars() {
            frame.push(digit == '1');
        }
    }
    if frame.length() > FRAME_BITS_LIMIT {
        fail!("the frame has {} bits; the limit is {FRAME_BITS_LIMIT}", frame.length());
    }
    Ok(frame)
}

fn sample(arguments: &mut Arguments) -> Result<AfeEvent> {
    arguments.example = "afe sample 0.5 clpob x20";
    let word = arguments.next()?;
    let Some(volts) = words::decimal(word.trim_end_matches(['V', 'v'])).filter(|volts| volts.abs() <= 100.0) else {
        fail!("`{}` is not a voltage from -100 to 100; write it as 0.5", excerpt(word));
    };
    let mut pixel = Pixel::active(volts as f32);
    let mut count = 1;
    while let Some(word) = arguments.words.next() {
        match word.to_lowercase().as_str() {
            "clpob" => pixel.clpob = true,
            "pblk" => pixel.pblk = true,
            other => match other.strip_prefix(['x', '×']) {
                Some(digits) => count = words::count(digits, REPEAT_LIMIT)?,
                None => return arguments.unexpected(word),
            },
        }
    }
    Ok(AfeEvent::Sample { pixel, count })
}
