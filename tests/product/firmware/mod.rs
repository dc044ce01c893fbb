//! Compiled firmware: its files, its board, and what it draws.

mod assembler;
mod chips;
mod driver;
mod files;
pub mod finding;
mod instructions;
mod peripherals;
mod programs;
mod random_wiring;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Scratch, assert_clean, assert_says, joined, messages, strings};

const EXAMPLE: &str = include_str!("../../../presets/firmware/counter.hex");
const CHIPS: [&str; 8] = [
    "atmega8",
    "atmega16",
    "atmega32",
    "atmega168",
    "atmega328p",
    "atmega644p",
    "atmega1284p",
    "atmega2560",
];
const END: &str = ":00000001FF\n";

fn record(kind: u8, offset: u16, data: &[u8]) -> String {
    let mut bytes = [&[data.len() as u8], &offset.to_be_bytes()[..], &[kind], data].concat();
    bytes.push(bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)));
    format!(":{}\n", joined(bytes, |byte| format!("{byte:02X}")))
}

pub fn hex_of(words: &[u16]) -> String {
    let records = (0..).zip(words);
    joined(records, |(index, word)| record(0, 2 * index, &word.to_le_bytes())) + END
}

#[test]
fn the_example_is_wired_from_its_traffic_and_takes_its_inputs() {
    let inputs = [
        "0.2s:7=low",
        "0.3s:7=open",
        "0.4s:7=low",
        "0.5s:A0=1.25V",
        r"0.6s:serial=Hi\x21\n",
    ];
    let mut arguments = vec!["a.hex"];
    arguments.extend(inputs.iter().flat_map(|input| ["--at", input]));
    let result = Scratch::with("a.hex", EXAMPLE).json(&arguments);
    assert_clean(&result, &["Presses: 2"]);
    // A quarter of 80 columns fills four cells.
    assert!(strings(&result["codes"])[1].starts_with("05 05 05 05 20"));
    assert_eq!(result["serial"], "Ready\nHi!\n");
    assert_says(&messages(&result, "signals-found"), &["RS=12", "E=11", "D4=5", "D7=2"]);
}

#[test]
fn a_delay_loop_takes_the_manuals_cycles() {
    const BRNE_BACK: u16 = 0xF7F1;
    // r25:r24 gets the count. After the loop comes empty flash, which stops the firmware.
    let end_of = |count_down: u16, low: u16, high: u16| {
        let program = hex_of(&[0xE080 | (low << 8), 0xE090 | high, count_down, BRNE_BACK]);
        let result = Scratch::with("a.hex", program).json(&["a.hex"]);
        let mut diagnostics = result["diagnostics"].as_array().unwrap().iter();
        let stop = diagnostics.find(|found| found["id"] == "firmware-stopped").unwrap();
        stop["time_ns"].as_u64().unwrap()
    };
    // SBIW and a taken branch are four cycles of 62.5 ns, and DEC with the branch is three.
    assert_eq!(end_of(0x9701, 0, 15) - end_of(0x9701, 0, 1), 14 * 256 * 250);
    assert_eq!(end_of(0x958A, 15, 0) - end_of(0x958A, 1, 0), 14 * 16 * 375 / 2);
}

#[test]
fn hex_loads_with_crlf_in_lower_case_and_with_a_bootloader() {
    let with_bootloader = EXAMPLE.replace(":00000001FF", &(record(0, 0x7E00, &[0x11, 0x24]) + END));
    for text in [
        EXAMPLE.replace("\r\n", "\n"),
        EXAMPLE.to_lowercase(),
        format!("\u{FEFF}{EXAMPLE}"),
        with_bootloader,
    ] {
        assert_clean(
            &Scratch::with("a.HEX", text).json(&["a.HEX", "--for", "0.3s"]),
            &["Presses: 0"],
        );
    }
}

#[test]
fn a_bad_file_or_option_is_refused_with_its_cause() {
    let refusal = |name: &str, content: &[u8], options: &[&str]| {
        Scratch::with(name, content).refused(&[&["run", name], options].concat())
    };
    let beyond = record(0, 0, &[0xFF, 0xCF]) + &record(0, 0x8000, &[0, 0]) + END;
    for (text, options, says) in [
        (
            ":020000000000FE\n:020002000000FF\n",
            &[][..],
            &["a.hex:2", "checksum"][..],
        ),
        (":020000000000FE\n", &[], &["cut short"]),
        (":020000000000FE\n:0200", &[], &["a.hex:2", "cut short"]),
        ("void setup() {}", &[], &["a.hex:1", "Intel HEX"]),
        (&beyond, &[], &["too large", "32768"]),
        (EXAMPLE, &["--board", "mega"], &["ATmega328P", "uno"]),
        (EXAMPLE, &["--pins", "RS=41"], &["no pin `41`"]),
        (EXAMPLE, &["--pins", "RS=8,E=PB0"], &["both on pin 8"]),
        (EXAMPLE, &["--at", "1s:7=maybe"], &["low, high, open"]),
        (EXAMPLE, &["--for", "3601s"], &["limit"]),
    ] {
        assert_says(&refusal("a.hex", text.as_bytes(), options), says);
    }
    let own = std::fs::read(env!("CARGO_BIN_EXE_lcdsim")).unwrap();
    assert_says(&refusal("a.elf", &own[..4096], &[]), &["ELF"]);
}

/// An ELF file for an AVR, with one segment that holds `rjmp .-2`.
fn small_elf() -> Vec<u8> {
    let mut bytes = b"\x7FELF\x01\x01\x01\0\0\0\0\0\0\0\0\0".to_vec();
    let header: [u32; 9] = [2 + (83 << 16), 1, 0, 52, 0, 5, 52 + (32 << 16), 1 + (40 << 16), 0];
    let segment: [u32; 9] = [1, 84, 0, 0, 2, 2, 5, 2, 0xCFFF];
    bytes.extend(header.into_iter().chain(segment).flat_map(u32::to_le_bytes));
    bytes
}

fn try_file(name: &str, content: impl AsRef<[u8]>) -> Result<(), String> {
    let scratch = Scratch::with(name, content);
    let outcome = lcdsim::internal::play_file(&scratch.path(name));
    outcome.map(drop).map_err(|error| error.to_string())
}

#[test]
fn the_samples_load_before_they_are_damaged() {
    assert_eq!(
        [
            try_file("a.elf", small_elf()),
            try_file("a.out", small_elf()),
            try_file("a.hex", EXAMPLE)
        ],
        [Ok(()), Ok(()), Ok(())]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(328), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_runs_or_is_refused_by_name(changes in prop::collection::vec((any::<usize>(), any::<u8>()), 1..6)) {
        for (name, mut bytes) in [("a.elf", small_elf()), ("a.hex", EXAMPLE.into())] {
            for &(place, byte) in &changes {
                let length = bytes.len();
                bytes[place % length] = byte;
            }
            prop_assert!(try_file(name, bytes).err().is_none_or(|message| message.contains(name)));
        }
    }

    /// Any bytes to any registers, in a loop, and then any instructions.
    #[test]
    fn no_program_panics(writes in prop::collection::vec((0x20..0x140_u16, any::<u8>()), 0..80), tail in prop::collection::vec(any::<u16>(), 0..40), chip in prop::sample::select(&CHIPS[..])) {
        let store = |&(address, byte): &(u16, u8)| [0xE000 | (u16::from(byte & 0xF0) << 4) | u16::from(byte & 0x0F), 0x9300, address];
        let words = writes.iter().flat_map(store).chain(tail).chain([0x940C, 0]);
        let trace = lcdsim::internal::trace_instructions(chip, words.flat_map(u16::to_le_bytes).collect(), 600);
        let cycles: Vec<u64> = trace.iter().map(|line| line.split(' ').next().unwrap().parse().unwrap()).collect();
        prop_assert!(cycles.is_sorted());
    }
}
