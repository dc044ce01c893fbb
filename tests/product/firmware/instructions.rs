//! The core against simavr, as a separate program, on seeded random instructions.

use fastrand::Rng;

use super::assembler::ldi;
use crate::support::{Scratch, in_package, succeeded};

const STEPS: usize = 4000;

/// One word that goes on to the next, and touches no memory.
fn plain(random: &mut Rng) -> u16 {
    let bits = random.u16(..);
    let register = bits & 0x01F0;
    match random.u8(..12) {
        0 => 0x0100 + bits % 0x0300,
        1 | 2 => 0x0400 + bits % 0x0C00,
        3 | 4 => 0x1400 + bits % 0x1C00,
        5 | 6 => 0x3000 + bits % 0x5000,
        7 => 0x9400 | register | [0, 1, 2, 3, 5, 6, 7, 10][random.usize(..8)],
        8 => [0x9600 | (bits & 0x01FF), 0x9C00 | (bits & 0x03FF)][random.usize(..2)],
        // BSET and BCLR of any flag but I.
        9 => 0x9408 | (bits & 0x80) | (random.u16(..7) << 4),
        10 => 0xF800 | (bits & 0x03F7),
        _ => 0xE000 | (bits & 0x0FFF),
    }
}

/// A few words that end where they lead, wherever they are put. `here` is their address in words.
fn passage(random: &mut Rng, here: u16, is_mega: bool) -> Vec<u16> {
    let bits = random.u16(..);
    let register = random.u16(..26) << 4;
    let stores = bits & 0x0200;
    let address = random.u16(0x300..0x340);
    let point = |low: u16, at: u16| [ldi(low, at & 0xFF), ldi(low + 1, at >> 8)];
    let short = plain(random);
    // simavr skips two words for an ADIW or SBIW whose low bits are those of JMP or CALL.
    let victim = if random.bool() && short & 0xFC0C != 0x940C {
        vec![short]
    } else {
        vec![0x9000 | register, address]
    };
    match random.u8(..24) {
        0 => vec![0x9000 | stores | register, address],
        1 => {
            let (low, mode) = [(30, 1), (30, 2), (28, 9), (28, 10), (26, 12), (26, 13), (26, 14)][random.usize(..7)];
            [&point(low, address)[..], &[0x9000 | stores | register | mode]].concat()
        }
        2 => [
            &point(28, address)[..],
            &point(30, address),
            &[0x8000 | (bits & 0x2E0F) | register],
        ]
        .concat(),
        3 => [
            &point(30, random.u16(..here.max(1)))[..],
            &[0x9004 | register | (bits & if is_mega { 3 } else { 1 })],
        ]
        .concat(),
        4 => vec![0x920F | (bits & 0x01F0), plain(random), 0x900F | register],
        5 => [&[0x1000 | (bits & 0x03FF)], &victim[..]].concat(),
        6 => [&[0xFC00 | (bits & 0x03F7)], &victim[..]].concat(),
        7 => vec![0xF008 | (bits & 0x0407), plain(random)],
        // OUT, SBI or CBI, SBIS or SBIC, and IN, all on GPIOR0.
        8 => [
            &[
                0xBA0E | register,
                0x98F0 | (bits & 0x0207),
                0x99F0 | (random.u16(..) & 0x0207),
            ],
            &victim[..],
            &[0xB20E | register],
        ]
        .concat(),
        9 => vec![0xD001, 0xC001, 0x9508],
        10 => vec![0x940E, here + 4, 0x940C, here + 5, 0x9508],
        11 => [
            &point(30, here + 4)[..],
            &[if is_mega { 0x9509 | (bits & 0x10) } else { 0x9509 }, 0xC001, 0x9508],
        ]
        .concat(),
        12 => [&point(30, here + 4)[..], &[0x9409, plain(random)]].concat(),
        _ => vec![plain(random)],
    }
}

#[test]
#[ignore = "needs libsimavr-dev; .ci/run provides it"]
fn registers_flags_and_cycles_are_simavrs() {
    let scratch = Scratch::new();
    let source = in_package("tests/harness/simavr_trace.c");
    succeeded(
        scratch
            .command("gcc", &[&source, "-lsimavr", "-o", "trace"])
            .output()
            .unwrap(),
    );
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let is_mega = seed % 2 == 1;
        // simavr leaves the registers as its allocator gave them.
        let mut words: Vec<u16> = (0..32)
            .map(|register| 0x2400 | (register << 4) | ((register & 16) << 5) | (register & 15))
            .collect();
        words.extend((0x2FF..0x380).flat_map(|address| [0x9200, address]));
        while words.len() < 3 * STEPS {
            words.extend(passage(&mut random, words.len() as u16, is_mega));
        }
        let flash: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        scratch.write("a.bin", &flash);
        let chip = if is_mega { "atmega2560" } else { "atmega328p" };
        let theirs = succeeded(
            scratch
                .command(scratch.path("trace"), &[chip, "a.bin", &STEPS.to_string()])
                .output()
                .unwrap(),
        );
        let theirs: Vec<_> = theirs.lines().filter_map(|line| line.strip_prefix("= ")).collect();
        assert_eq!(theirs.len(), STEPS);
        let ours = lcdsim::internal::trace_instructions(chip, flash, STEPS);
        for (step, (ours, theirs)) in ours.iter().zip(theirs).enumerate().skip(32) {
            assert_eq!(ours, theirs, "seed {seed}, step {step}");
        }
    }
}
