//! Firmware with random pins, buses, habits, other outputs and languages. Its true wiring must be found.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::assembler::{CHIPS, Chip, Line};
use super::driver::{Bus, Driver, PortMap, StartUp};
use crate::support::{Scratch, messages, reported, strings};

/// English, German, Russian in the codes of the Cyrillic ROM, katakana, figures alone, and nothing yet.
const TEXTS: [[&[u8]; 2]; 7] = [
    [b"Boiler 62 C", b"pump is on"],
    [b"Gr\xF5\xE2e aus K\xEFln", b"Men\xF5 w\xE1hlen"],
    [b"\xA8p\xB8\xB3e\xBF, \xBC\xB8p", b"Te\xBC\xBEepa\xBFypa 5"],
    [b"\xBA\xDD\xC6\xC1\xCA \xBE\xB6\xB2", b"\xB5\xDD\xC4\xDE 25"],
    [b"12:47:03", b"-0.96"],
    [b"OK", b""],
    [b"", b""],
];
const AFTER_FUNCTION_SET: [&[u8]; 5] = [
    &[0x0C, 0x01, 0x06],
    &[0x08, 0x01, 0x06, 0x0C],
    &[0x06, 0x0E, 0x01],
    &[0x0C, 0x06, 0x01, 0x80],
    &[0x01, 0x0F, 0x06, 0x02],
];
const USUAL_MAP: PortMap = [0, 2, 4, 5, 6, 7];

/// In a row, or anywhere.
fn take_lines(random: &mut Rng, free: &mut Vec<Line>, count: usize) -> Vec<Line> {
    if random.bool() {
        let start = random.usize(..=free.len() - count);
        return free.drain(start..start + count).collect();
    }
    (0..count).map(|_| free.remove(random.usize(..free.len()))).collect()
}

fn random_bus(random: &mut Rng, free: &mut Vec<Line>) -> Bus {
    let mut bits = [0, 1, 2, 3, 4, 5, 6, 7];
    random.shuffle(&mut bits);
    let map = if random.bool() {
        USUAL_MAP
    } else {
        std::array::from_fn(|pin| bits[pin])
    };
    let kind = random.u8(..8);
    let data = take_lines(random, free, if kind < 2 { 8 } else { 4 });
    match kind {
        ..6 => {
            let controls = take_lines(random, free, 3);
            Bus::Parallel {
                rs: controls[0],
                rw: Some(controls[1]).filter(|_| random.u8(..3) == 0),
                e: controls[2],
                data,
                is_rs_open_drain: random.u8(..6) == 0,
            }
        }
        6 => Bus::I2c {
            scl: data[0],
            sda: data[1],
            address: [0x20, 0x38][random.usize(..2)] + random.u8(..8),
            map,
        },
        _ => Bus::ShiftRegister {
            clock: data[0],
            data: data[1],
            latch: data[2],
            map,
        },
    }
}

struct Case {
    chip: &'static Chip,
    bus: Bus,
    rows: [&'static [u8]; 2],
    hex: String,
}

/// The other outputs stay still, light a lamp as text begins, or scan a keypad.
fn disturb(random: &mut Rng, driver: &mut Driver, others: &[Line]) {
    for &line in others {
        match random.u8(..6) {
            0 => driver.program.set(line, true),
            1 => driver.program.set(line, false),
            2 => {
                driver.program.set(line, true);
                driver.program.set(line, false);
            }
            _ => {}
        }
    }
    driver.program.wait_us(10);
}

fn random_case(seed: u64) -> Case {
    let random = &mut Rng::with_seed(seed);
    let chip = &CHIPS[random.usize(..CHIPS.len())];
    let (usart_control, tx) = chip.usart;
    let mut free = chip.lines();
    free.retain(|&line| line != tx);
    let bus = random_bus(random, &mut free);
    let count = random.usize(..=free.len().min(12));
    let others = take_lines(random, &mut free, count);

    let mut driver = Driver::new(chip, bus.clone());
    for &line in &others {
        driver.program.drive(line, true);
    }
    if random.bool() {
        const TXEN: u8 = 0x08;
        driver.program.store(usart_control, TXEN);
    }
    disturb(random, &mut driver, &others);
    let start_up = [StartUp::BySheet, StartUp::Twice, StartUp::Short][random.usize(..3)];
    driver.start(start_up, AFTER_FUNCTION_SET[random.usize(..AFTER_FUNCTION_SET.len())]);
    let rows = TEXTS[random.usize(..TEXTS.len())];
    if !rows[0].is_empty() && random.u8(..4) == 0 {
        driver.commands(&[0x48]);
        driver.print(&[0x0E, 0x1B, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0x00]);
    }
    let again = driver.program.here();
    for (address, row) in [0x80, 0xC0].into_iter().zip(rows).filter(|(_, row)| !row.is_empty()) {
        disturb(random, &mut driver, &others);
        driver.commands(&[address]);
        disturb(random, &mut driver, &others);
        driver.print(row);
    }
    driver.program.wait_us(100_000);
    let hex = driver.program.hex(Some(again).filter(|_| random.bool()));
    Case { chip, bus, rows, hex }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn the_true_wiring_is_found(seed in any::<u64>()) {
        let Case { chip, bus, rows, hex } = random_case(seed);
        let result = Scratch::with("a.hex", hex).json(&["a.hex", "--chip", chip.id, "--for", "0.3s"]);
        let found = messages(&result, "signals-found");
        let context = format!("{bus:?}\n{rows:?}\n{}", result["diagnostics"]);
        let (guesses, options) = found.split_once("makes sense as").expect(&context);
        // Text on both rows moves every line. With less, a pin may be left open, but must then be called a guess.
        // So may one of eight lines under text in another alphabet: 06 and 0E read the same with D1 and D2 swapped.
        let may_guess = rows[1].is_empty() || (bus.is_wide() && !rows[0].is_ascii());
        for (pin, line) in bus.lines() {
            let is_right = options.split([' ', ',', '\n']).any(|pair| pair == format!("{pin}={}", line.name()));
            prop_assert!(is_right || (may_guess && guesses.contains(&pin)), "{pin} in {context}");
        }
        if !may_guess || !guesses.contains("guess") {
            for (shown, row) in strings(&result["codes"]).iter().zip(rows) {
                let wanted: Vec<_> = row.iter().chain(&[b' '; 16]).take(16).map(|code| format!("{code:02X}")).collect();
                prop_assert_eq!(shown, &wanted.join(" "), "{}", context);
            }
        }
        prop_assert_eq!(reported(&result, "warning"), [""; 0], "{}", context);
    }
}
