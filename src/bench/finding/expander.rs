//! Finds how a backpack's chip is wired to the module, from the bytes that the chip has received.

use super::parallel::{Judges, Reading, Search};
use super::trace::Trace;
use crate::bench::connections::{PinMap, pin_of};
use crate::bus::backpack::{BackpackKind, Expander, Received, Wiring};
use crate::bus::pins::Pin;
use crate::explain::Bits;
use crate::mcu::PortPin;
use crate::named::Named;

/// A board that is sold is that much likelier than one of the user's own.
const ON_SALE: Bits = 12.0;
const DATA: [Pin; 4] = [Pin::D4, Pin::D5, Pin::D6, Pin::D7];

pub struct Mapped {
    pub wiring: Wiring,
    pub score: Bits,
    /// RS has not risen yet, so it may be another pin.
    pub is_guess: bool,
}

fn pins_of(wiring: Wiring) -> PinMap {
    let controls = [(Pin::Rs, wiring.rs), (Pin::Rw, wiring.rw), (Pin::E, wiring.enables[0])];
    let wired = controls
        .into_iter()
        .chain(DATA.into_iter().zip(wiring.data))
        .filter(|&(_, mask)| mask != 0);
    wired
        .map(|(pin, mask)| {
            (
                pin,
                PortPin::of(b'A' + mask.trailing_zeros() as u8 / 8, mask.trailing_zeros() as u8 % 8),
            )
        })
        .collect()
}

/// It has no backlight pin, since nothing tells that from a spare one.
fn own_board(expander: Expander, reading: &Reading) -> Option<Mapped> {
    let mask = |pin: Pin| pin_of(&reading.pins, pin).map(|own| 1 << own.index());
    let idle = reading.always_low.iter().next().map(|line| 1 << line.index());
    let wiring = Wiring {
        kind: None,
        expander,
        rs: mask(Pin::Rs).or(idle)?,
        rw: 0,
        enables: [mask(Pin::E)?, 0],
        data: [mask(DATA[0])?, mask(DATA[1])?, mask(DATA[2])?, mask(DATA[3])?],
        light: [0; 3],
        lit_when_high: true,
        has_keys: false,
    };
    mask(Pin::D0).is_none().then_some(Mapped {
        wiring,
        score: reading.score,
        is_guess: mask(Pin::Rs).is_none(),
    })
}

/// A driver changes nothing else when it lowers E. The bytes of a picture fit a start-up by chance, but never do that.
fn holds_data(levels: &[u16], wiring: Wiring) -> bool {
    let falls = levels
        .windows(2)
        .filter(|pair| pair[0] & !pair[1] & wiring.enables[0] != 0);
    let disturbed = falls
        .clone()
        .filter(|pair| (pair[0] ^ pair[1]) & wiring.pulled_up() != 0);
    10 * disturbed.count() <= falls.count()
}

/// With a `given` board, only that is tried.
pub fn map(expander: Expander, received: &[Received], given: Option<Wiring>, judges: &Judges) -> Option<Mapped> {
    let levels = expander.outputs_after(received);
    let trace = Trace::of_port(&levels);
    let read = |given: &[(Pin, PortPin)]| {
        let search = Search {
            judges,
            trace: &trace,
            given,
            number_of: &|_| None,
        };
        search.find().into_iter().next()
    };
    let on_sale = BackpackKind::ALL.iter().copied().map(Wiring::from);
    let boards: Vec<_> = given.map_or_else(
        || on_sale.filter(|board| board.expander == expander).collect(),
        |board| vec![board],
    );
    let known = boards.iter().copied().filter_map(|wiring| {
        let score = read(&pins_of(wiring))?.score + ON_SALE;
        Some(Mapped {
            wiring,
            score,
            is_guess: false,
        })
    });
    let own = given.is_none().then(|| own_board(expander, &read(&[])?)).flatten();
    // The search knows no R/W there, so it takes a known board's reads for writes.
    let is_known = |own: &Mapped| {
        boards.iter().any(|board| {
            (board.rs, board.enables[0], board.data) == (own.wiring.rs, own.wiring.enables[0], own.wiring.data)
        })
    };
    let own = own.filter(|own| !is_known(own) && holds_data(&levels, own.wiring));
    known
        .chain(own)
        .reduce(|best, next| if next.score > best.score { next } else { best })
}

/// Whether the transfers open with the number of a register, as those to an MCP23008 or MCP23017 do.
pub fn names_registers(received: &[Received]) -> bool {
    const LAST_REGISTER: u8 = 0x1A;
    let first_bytes = received.windows(2).filter_map(|pair| match *pair {
        [Received::Frame, Received::Byte(first)] => Some(first),
        _ => None,
    });
    let others = first_bytes.clone().filter(|&first| first > LAST_REGISTER).count();
    10 * others < first_bytes.count()
}
