//! Which signal of a capture is which pin, by the user's word and by the usual names.

use std::collections::BTreeMap;

use super::reader::Signal;
use crate::bus::backpack;
use crate::bus::pins::Pin;
use crate::chip::{Interface, StrobeStyle};
use crate::error::{Error, ErrorKind, Result, excerpt, fail};
use crate::module::Module;
use crate::named::Named;

const LOW_DATA: [Pin; 4] = [Pin::D0, Pin::D1, Pin::D2, Pin::D3];

const HIGH_DATA: [Pin; 4] = [Pin::D4, Pin::D5, Pin::D6, Pin::D7];

pub type Wiring<'a> = Vec<(Pin, &'a Signal)>;

const NAMES_LISTED: usize = 40;

/// The pins of one bus.
pub struct Bus {
    pub name: &'static str,
    pub required: &'static [Pin],
    pub optional: &'static [Pin],
}

const PARALLEL: Bus = Bus {
    name: "parallel",
    required: &[Pin::Rs, Pin::E, Pin::D4, Pin::D5, Pin::D6, Pin::D7],
    optional: &[Pin::Rw, Pin::D0, Pin::D1, Pin::D2, Pin::D3, Pin::E2],
};
const TWO_STROBES: Bus = Bus {
    name: "parallel",
    required: &[Pin::Rs, Pin::E, Pin::E2, Pin::D4, Pin::D5, Pin::D6, Pin::D7],
    optional: &[Pin::Rw, Pin::D0, Pin::D1, Pin::D2, Pin::D3],
};
const SHIFT_REGISTER: Bus = Bus {
    name: "74HC595",
    required: &[Pin::Sclk, Pin::Sid, Pin::Cs],
    optional: &[],
};
const EA_X: Bus = Bus {
    name: "EA-X",
    required: &[
        Pin::Rs,
        Pin::Wr,
        Pin::D0,
        Pin::D1,
        Pin::D2,
        Pin::D3,
        Pin::D4,
        Pin::D5,
        Pin::D6,
        Pin::D7,
    ],
    optional: &[Pin::Rd, Pin::Cs, Pin::Reset],
};
const I2C: Bus = Bus {
    name: "I2C",
    required: &[Pin::Scl, Pin::Sda],
    optional: &[Pin::Reset],
};
const SPI: Bus = Bus {
    name: "SPI",
    required: &[Pin::Sclk, Pin::Sid],
    optional: &[Pin::Cs, Pin::Reset],
};
const AFE: Bus = Bus {
    name: "AD9821",
    required: &[Pin::Sl, Pin::Sck, Pin::Sdata],
    optional: &[],
};

/// The buses that can reach this module, and last the AD9821's.
pub fn buses(module: &Module, backpack: backpack::Wiring) -> Vec<&'static Bus> {
    if module.description().ports().takes_backpack() && backpack.is_on_spi() {
        return vec![&SHIFT_REGISTER, &AFE];
    }
    let parallel = module.description().ports().parallel.map(|style| match style {
        StrobeStyle::Enable if module.panels().len() > 1 => &TWO_STROBES,
        StrobeStyle::Enable => &PARALLEL,
        StrobeStyle::WriteAndRead => &EA_X,
    });
    let i2c = module.has_interface(Interface::I2c).then_some(&I2C);
    let spi = module.has_interface(Interface::Spi).then_some(&SPI);
    [parallel, i2c, spi, Some(&AFE)].into_iter().flatten().collect()
}

/// Lower case, without punctuation or a leading `lcd`: `LCD_D4` is `d4`.
fn normalised(name: &str) -> String {
    let plain: String = name
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .collect::<String>()
        .to_ascii_lowercase();
    ["lcd", "afe"]
        .iter()
        .find_map(|prefix| plain.strip_prefix(prefix))
        .unwrap_or(&plain)
        .to_owned()
}

fn is_usual_name(pin: Pin, name: &str) -> bool {
    let names: &[&str] = match pin {
        Pin::Rs => &["rs", "a0", "ao"],
        Pin::Rw => &["rw", "rnw", "rwn"],
        Pin::E => &["e", "en", "enable", "ena", "e1", "en1", "enable1"],
        Pin::E2 => &["e2", "en2", "enable2"],
        Pin::Wr => &["wr", "nwr", "wrn", "wrb"],
        Pin::Rd => &["rd", "nrd", "rdn", "rdb"],
        Pin::Cs => &[
            "cs", "cs1", "ncs", "csn", "csb", "ncs1", "cs1n", "ss", "nss", "latch", "lat", "rclk", "stcp",
        ],
        Pin::Reset => &["reset", "rst", "res", "nreset", "nrst", "resetn", "rstn"],
        Pin::Scl => &["scl", "i2cscl"],
        Pin::Sda => &["sda", "i2csda"],
        Pin::Sclk => &["sclk", "sck", "clk", "spiclk", "spisck", "srclk", "shcp"],
        Pin::Sid => &["sid", "mosi", "sdi", "si", "copi", "spimosi", "ser", "ds"],
        Pin::Sl => &["sl", "sload"],
        Pin::Sck => &["sck", "sclk"],
        Pin::Sdata => &["sdata"],
        _ => {
            let stem = name.strip_suffix(char::from(b'0' + pin as u8));
            return stem.is_some_and(|stem| ["d", "db", "dat", "data"].contains(&stem));
        }
    };
    names.contains(&name)
}

/// `D`, `DATA`, `D7..4` and the like.
fn names_the_data_bus(key: &str) -> bool {
    let stem = normalised(key.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default());
    ["d", "db", "dat", "data"].contains(&stem.as_str()) && key.matches(|c: char| c.is_ascii_digit()).count() != 1
}

fn is_for_the_display(signal: &Signal) -> bool {
    signal.name.to_ascii_lowercase().starts_with("lcd")
}

/// The bits of the outermost vector of this name, lowest first.
fn vector<'a>(signals: &'a [Signal], name: &str) -> Vec<&'a Signal> {
    let base = |name: &str| name.split('[').next().unwrap_or_default().trim().to_ascii_lowercase();
    let is_named = |signal: &&Signal| {
        signal.name.contains('[') && [base(&signal.name), base(&signal.full_name())].contains(&base(name))
    };
    let named: Vec<_> = signals.iter().filter(is_named).collect();
    let scope = named
        .iter()
        .map(|signal| &signal.scope)
        .min_by_key(|scope| scope.matches('.').count())
        .cloned();
    named
        .into_iter()
        .filter(|signal| Some(&signal.scope) == scope.as_ref())
        .collect()
}

/// The user's own choices, as `RS=name,E=name`. A data pin that names a vector stands for the whole data bus.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PinNames(pub BTreeMap<Pin, String>);

impl std::str::FromStr for PinNames {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut names = BTreeMap::new();
        for pair in text.split(',').filter(|pair| !pair.trim().is_empty()) {
            let Some((pin, signal)) = pair.split_once('=') else {
                fail!("`{}` is not PIN=signal", excerpt(pair))
            };
            let by_usual_name = || {
                Pin::ALL
                    .iter()
                    .copied()
                    .find(|&known| is_usual_name(known, &normalised(pin)))
            };
            let as_vector = || names_the_data_bus(pin).then_some(Pin::D0);
            let pin =
                Pin::from_id("pin", pin.trim()).or_else(|cause| by_usual_name().or_else(as_vector).ok_or(cause))?;
            if names.insert(pin, signal.trim().to_owned()).is_some() {
                fail!("pin {} is given twice", pin.id());
            }
        }
        Ok(Self(names))
    }
}

fn listed(signals: &[Signal]) -> String {
    let names: Vec<_> = signals
        .iter()
        .take(NAMES_LISTED)
        .map(|signal| excerpt(&signal.name))
        .collect();
    let more = if signals.len() > NAMES_LISTED {
        format!(" and {} more", signals.len() - NAMES_LISTED)
    } else {
        String::new()
    };
    if names.is_empty() {
        "no signals".into()
    } else {
        names.join(", ") + &more
    }
}

/// Of several matches, the one in the outermost scope; a tie between different wires is an error.
fn single<'a>(pin: Pin, matches: impl Iterator<Item = &'a Signal>) -> Result<Option<&'a Signal>> {
    let depth = |signal: &Signal| signal.scope.matches('.').count();
    let matches: Vec<_> = matches.collect();
    let Some(&best) = matches.iter().min_by_key(|signal| depth(signal)) else {
        return Ok(None);
    };
    match matches
        .iter()
        .find(|other| depth(other) == depth(best) && other.wire != best.wire)
    {
        Some(other) => fail!(
            "both `{}` and `{}` could be {pin}; choose with --pins {pin}=name",
            best.full_name(),
            other.full_name(),
            pin = pin.id()
        ),
        None => Ok(Some(best)),
    }
}

pub struct Finder<'a> {
    signals: &'a [Signal],
    names: Vec<String>,
    chosen: BTreeMap<Pin, &'a Signal>,
}

impl<'a> Finder<'a> {
    pub fn new(signals: &'a [Signal], pins: &PinNames) -> Result<Self> {
        let mut chosen = BTreeMap::new();
        for (&pin, name) in &pins.0 {
            let named = |signal: &&Signal| {
                signal.name.eq_ignore_ascii_case(name) || signal.full_name().eq_ignore_ascii_case(name)
            };
            let found = single(pin, signals.iter().filter(named))?;
            let bits = vector(signals, name);
            if found.is_none() && pin.data_bit().is_some() && !bits.is_empty() {
                if !matches!(bits.len(), 4 | 8) {
                    fail!("`{}` has {} bits; a data bus has 4 or 8", excerpt(name), bits.len());
                }
                chosen.extend(Pin::ALL[8 - bits.len()..8].iter().copied().zip(bits));
                continue;
            }
            let Some(signal) = found else {
                fail!(
                    "there is no signal `{}` for {}. The capture has {}",
                    excerpt(name),
                    pin.id(),
                    listed(signals)
                );
            };
            chosen.insert(pin, signal);
        }
        Ok(Self {
            signals,
            names: signals.iter().map(|signal| normalised(&signal.name)).collect(),
            chosen,
        })
    }

    /// The user's choice, or else a signal with a usual name that the user has not given to another pin.
    pub fn signal(&self, pin: Pin) -> Result<Option<&'a Signal>> {
        if let Some(signal) = self.chosen.get(&pin) {
            return Ok(Some(signal));
        }
        // An SPI clock called SCK may have been chosen under the AD9821's name for it, and the other way round.
        let twin = match pin {
            Pin::Sclk => self.chosen.get(&Pin::Sck),
            Pin::Sck => self.chosen.get(&Pin::Sclk),
            _ => None,
        };
        let is_free = |signal: &Signal| self.chosen.values().all(|taken| taken.wire != signal.wire);
        let named_for = |pin: Pin| {
            let usual = self
                .signals
                .iter()
                .zip(&self.names)
                .filter(move |(_, name)| is_usual_name(pin, name));
            usual.map(|(signal, _)| signal)
        };
        // A test bench has an `en` and a `data` of its own beside `lcd_e` and `lcd_data`.
        let rivals = if pin.data_bit().is_some() {
            &Pin::ALL[..8]
        } else {
            &[pin]
        };
        let has_prefixed = rivals.iter().any(|&rival| named_for(rival).any(is_for_the_display));
        let is_whole_bus_chosen =
            pin.data_bit().is_some() && HIGH_DATA.iter().all(|high| self.chosen.contains_key(high));
        let usual = named_for(pin)
            .filter(|signal| is_free(signal) && is_for_the_display(signal) == has_prefixed && !is_whole_bus_chosen);
        Ok(single(pin, usual)?.or(twin.copied()))
    }

    pub fn signals(&self) -> &'a [Signal] {
        self.signals
    }

    pub fn chosen(&self) -> Wiring<'a> {
        self.chosen.iter().map(|(&pin, &signal)| (pin, signal)).collect()
    }

    fn has(&self, pin: Pin) -> bool {
        self.signal(pin).is_ok_and(|signal| signal.is_some())
    }

    /// Some of D0 to D3 but not all: an analyser's own names, which D4 to D7 then are too.
    pub fn may_have_default_names(&self) -> bool {
        self.has(Pin::E) && (1..LOW_DATA.len()).contains(&LOW_DATA.iter().filter(|&&pin| self.has(pin)).count())
    }

    /// A 4-bit bus whose only data lines are numbered 0 to 3.
    pub fn low_lines_as_high(&self) -> Option<Wiring<'a>> {
        if HIGH_DATA.iter().any(|&pin| self.has(pin)) {
            return None;
        }
        let sources = [Pin::Rs, Pin::E].into_iter().chain(LOW_DATA);
        let pins = [Pin::Rs, Pin::E].into_iter().chain(HIGH_DATA);
        pins.zip(sources)
            .map(|(pin, source)| Some((pin, self.signal(source).ok()??)))
            .collect()
    }

    /// Whether D0 is a bit of a vector. Its author has then named the bus, which an analyser's D0 does not do.
    pub fn has_data_vector(&self) -> bool {
        self.signal(Pin::D0)
            .is_ok_and(|signal| signal.is_some_and(|signal| signal.name.contains('[')))
    }

    /// Adds the control pins that have names, and that a search does not look for.
    pub fn with_optional_pins(&self, mut wiring: Wiring<'a>) -> Result<Wiring<'a>> {
        for pin in [Pin::Rw, Pin::Rd, Pin::Cs, Pin::Reset] {
            let is_new = |signal: &&Signal| wiring.iter().all(|&(known, taken)| known != pin && taken != *signal);
            let signal = self.signal(pin)?.filter(is_new);
            wiring.extend(signal.map(|signal| (pin, signal)));
        }
        Ok(wiring)
    }

    fn missing(&self, bus: &Bus) -> Vec<Pin> {
        bus.required
            .iter()
            .copied()
            .filter(|&pin| self.signal(pin).is_ok_and(|signal| signal.is_none()))
            .collect()
    }

    fn wires(&self, bus: &Bus) -> Result<Wiring<'a>> {
        let mut wiring = Vec::new();
        for &pin in bus.required.iter().chain(bus.optional) {
            wiring.extend(self.signal(pin)?.map(|signal| (pin, signal)));
        }
        // Analysers call unused channels D0 to D3, so only all four, or the user's word, make an 8-bit bus.
        if !LOW_DATA.iter().all(|low| wiring.iter().any(|(pin, _)| pin == low)) {
            wiring.retain(|(pin, _)| !LOW_DATA.contains(pin) || self.chosen.contains_key(pin));
        }
        Ok(wiring)
    }

    /// The wiring of the module's bus, the AD9821's, or both.
    pub fn wiring(&self, module: &Module, backpack: backpack::Wiring) -> Result<Wiring<'a>> {
        let all = buses(module, backpack);
        let is_chosen = |bus: &Bus| bus.required.iter().any(|pin| self.chosen.contains_key(pin));
        let complete = |bus: &&Bus| self.missing(bus).is_empty();
        let mut for_lcd: Vec<&Bus> = all[..all.len() - 1].to_vec();
        for_lcd.sort_by_key(|bus| !is_chosen(bus));
        let used: Vec<&Bus> = for_lcd
            .iter()
            .copied()
            .find(complete)
            .into_iter()
            .chain([&AFE].into_iter().find(complete))
            .collect();
        if !used.is_empty() {
            return Ok(used
                .into_iter()
                .map(|bus| self.wires(bus))
                .collect::<Result<Vec<_>>>()?
                .concat());
        }
        let found = |bus: &&Bus| bus.required.len() - self.missing(bus).len();
        let nearest = all.iter().copied().rev().max_by_key(found).unwrap_or(&AFE);
        let missing: Vec<_> = self.missing(nearest).iter().map(|pin| pin.id()).collect();
        let example: Vec<_> = missing.iter().map(|pin| format!("{pin}=name")).collect();
        let other_module = [
            (&SHIFT_REGISTER, "dogs164w, or --backpack 74hc595"),
            (&SPI, "dogs164w"),
            (&EA_X, "ea-x16027"),
            (&PARALLEL, "hd44780-16x2"),
        ]
        .into_iter()
        .find(|(bus, _)| complete(bus));
        let hint = other_module.map_or(String::new(), |(bus, id)| {
            format!(
                ". Its {} signals would suit --module {id}",
                if bus.required.contains(&Pin::Sid) {
                    SPI.name
                } else {
                    bus.name
                }
            )
        });
        let cause = format!(
            "no signal found for {} of the {} bus. The capture has {}",
            missing.join(", "),
            nearest.name,
            listed(self.signals)
        );
        let hint = format!("Name them with --pins {}{hint}", example.join(","));
        Err(Error::of_kind(ErrorKind::UnknownSignals, cause).with_option_hint(hint))
    }
}
