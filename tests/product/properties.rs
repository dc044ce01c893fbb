//! Seeded property tests: no traffic panics a chip, and no file panics a reader.
//!
//! `PROPTEST_CASES=10000 cargo test --test product properties` makes a long run of them.

use std::sync::LazyLock;

use lcdsim::internal::{parse_glyphs, play_file, render};
use lcdsim::{Module, Pace, Rig};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;
use crate::waves::{FOUR_BIT, Waves};

static MODULES: LazyLock<Vec<Module>> = LazyLock::new(catalogue);

/// A width at which every module that a file can describe must render. An outline is 10 to 500 mm each way, which
/// makes the picture 4 to 8080 pixels high.
const SAFE_WIDTH: u32 = 240;

const GLYPH_TEXTS: [&str; 3] = [
    "byte a[8] = { B00000, 0b01010, 0x1F, 31, /* c */ 14, 4, 0, 0 }; // é",
    "t = ((1, 2, 3, 4, 5, 6, 7, 8),)  # x",
    ".#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....\n",
];

fn module() -> impl Strategy<Value = Module> {
    (0..MODULES.len()).prop_map(|index| MODULES[index].clone())
}

fn statement() -> impl Strategy<Value = String> {
    let verbs = vec!["cmd", "cmd", "cmd", "data", "spi", "spi F8", "i2c 3C", "i2c 3C 00"];
    let bytes = prop::collection::vec(any::<u8>(), 1..12);
    let write = (prop::sample::select(verbs), bytes).prop_map(|(verb, bytes)| {
        let hex = joined(bytes, |byte| format!(" {byte:02X}"));
        format!("{verb}{hex}")
    });
    let bus = concat!(
        "nibble [0-9A-F]|read (status|data|nibble)|i2c read 3C 3|",
        "reset|pace (auto|exact)|wait [0-9]{1,3}us|oscillator (190|350)",
    );
    let afe_or_text = concat!(
        "afe bits [01]{1,70}|afe sample -?[0-2]\\.[0-9]{2}( clpob)?( pblk)? x[1-9]|",
        "afe stby (on|off)|afe noise on|text \"\\PC{0,6}\"",
    );
    prop_oneof![6 => write, 2 => bus, 1 => afe_or_text]
}

/// `sample` with a few bytes changed, dropped or repeated, a number replaced by an extreme one, and perhaps its end
/// cut off.
fn damaged(sample: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    const EXTREMES: [&str; 10] = [
        "0",
        "-1",
        "255",
        "256",
        "99999999999999999999",
        "4294967295",
        "1e38",
        "NaN",
        "inf",
        "0.0001",
    ];
    let edit = (any::<prop::sample::Index>(), 0..6_u8, any::<u8>());
    prop::collection::vec(edit, 1..4).prop_map(move |edits| {
        let mut bytes = sample.clone();
        for (place, kind, byte) in edits {
            if bytes.is_empty() {
                break;
            }
            let at = place.index(bytes.len());
            let end = (at + usize::from(byte % 24)).min(bytes.len());
            match kind {
                0 => bytes[at] = byte,
                1 => {
                    bytes.drain(at..end);
                }
                2 => {
                    let repeated = bytes[at..end].to_vec();
                    bytes.splice(at..at, repeated);
                }
                3 if byte < 64 => bytes.truncate(at),
                _ => {
                    let start = at + bytes[at..].iter().position(u8::is_ascii_digit).unwrap_or(0);
                    let length = bytes[start..]
                        .iter()
                        .take_while(|byte| byte.is_ascii_digit() || **byte == b'.')
                        .count();
                    bytes.splice(
                        start..start + length,
                        EXTREMES[usize::from(byte) % EXTREMES.len()].bytes(),
                    );
                }
            }
        }
        bytes
    })
}

fn sound_files() -> Vec<(&'static str, Vec<u8>)> {
    let read = |path: &str| std::fs::read(in_package(path)).unwrap();
    let mut waves = Waves::new(FOUR_BIT);
    waves.nibbles(0, &[0x33, 0x32, 0x28]).nibbles(1, b"Hi");
    vec![
        ("a.lcd", read("presets/faults/garbage-after-reset.lcd")),
        (
            "a.lcd",
            b"afe write gain 1\nafe sample 0.5 x3\nwait 2ms\ni2c 27 0C 08\nread data 2\noscillator 200\ntext \"\\x41\""
                .to_vec(),
        ),
        ("a.ron", read("tests/fixtures/version-1.ron")),
        ("a.ron", read("tests/fixtures/awkward.ron")),
        ("a.ron", read("presets/modules/hd44780-16x1.ron")),
        ("a.ron", read("presets/modules/dogs164w.ron")),
        ("a.ron", read("presets/modules/ea-x20027.ron")),
        (
            "a.vcd",
            waves
                .vcd()
                .replace("$upscope", "$var wire 8 ~ bus [7:0] $end $upscope")
                .replace("#100 ", "#100 b1x0 ~ ")
                .into_bytes(),
        ),
        ("a.csv", waves.saleae_csv().into_bytes()),
        (
            "a.csv",
            Waves::new(FOUR_BIT)
                .strobe(1, 1, 4, 4)
                .strobe(1, 1, 4, 8)
                .pulseview_csv()
                .into_bytes(),
        ),
        ("a.sr", waves.sigrok()),
    ]
}

fn damaged_file() -> impl Strategy<Value = (&'static str, Vec<u8>)> {
    prop::sample::select(sound_files()).prop_flat_map(|(name, sample)| (Just(name), damaged(sample)))
}

fn damaged_glyph_text() -> impl Strategy<Value = Vec<u8>> {
    prop::sample::select(GLYPH_TEXTS.to_vec()).prop_flat_map(|sample| damaged(sample.into()))
}

/// Whether a photograph is at least 4 pixels high. It shows the outline with 2.5 mm round it.
fn is_large_enough(module: &Module, width: u32) -> bool {
    let [across, down] = figures(module, "outline").map(|length| length + 5.0);
    let height = width as f32 * down / across;
    height >= 4.0
}

/// The properties allow damaged input to be refused, so alone they would pass a reader that refuses everything.
#[test]
fn the_samples_are_read_before_they_are_damaged() {
    for (name, bytes) in sound_files() {
        let scratch = Scratch::with(name, bytes);
        play_file(&scratch.path(name)).unwrap();
    }
    for text in GLYPH_TEXTS {
        assert_eq!(parse_glyphs(text).unwrap().len(), 1, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(44780),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_traffic_panics_a_chip_or_changes_the_size_of_its_glass(
        module in module(),
        statements in prop::collection::vec(statement(), 0..60),
    ) {
        let mut rig = Rig::new(module.clone());
        for statement in statements {
            let outcome = rig.run(&statement);
            // A statement for a bus that the module lacks is refused, but every module takes these two.
            if statement.starts_with("cmd") || statement.starts_with("data") {
                prop_assert!(outcome.is_ok(), "{}", statement);
            }
            prop_assert_eq!(rig.screen().dots().width(), module.columns() * 5);
            let text = rig.screen().text();
            prop_assert!(!text.is_empty());
            for line in text {
                prop_assert_eq!(line.chars().count(), module.columns());
            }
        }
        prop_assert!(rig.diagnostics().iter().all(|found| found.to_string().ends_with('.')));
    }

    #[test]
    fn the_four_bit_bus_does_what_the_eight_bit_bus_does(
        bytes in prop::collection::vec((any::<bool>(), any::<u8>()), 0..100),
    ) {
        let dots = |start: &str| {
            let mut rig = play("", start);
            rig.set_pace(Pace::Auto);
            for &(is_data, byte) in &bytes {
                let is_function_set = (byte & 0xE0) == 0x20;
                if is_data {
                    rig.data(&[byte]);
                } else if !is_function_set {
                    rig.command(&[byte]);
                }
            }
            rig.screen().dots()
        };
        prop_assert_eq!(dots("cmd 38 0E"), dots("nibble 2; cmd 28 0E"));
    }

    #[test]
    fn a_damaged_file_plays_or_is_refused_by_name((name, bytes) in damaged_file()) {
        let scratch = Scratch::with(name, bytes);
        match play_file(&scratch.path(name)) {
            Ok(screen) => prop_assert_eq!(render(&screen, SAFE_WIDTH), Some(SAFE_WIDTH as usize)),
            Err(error) => prop_assert!(error.to_string().contains(name), "{}", error),
        }
    }

    #[test]
    fn damaged_glyph_text_gives_glyphs_or_a_cause(bytes in damaged_glyph_text()) {
        match parse_glyphs(&String::from_utf8_lossy(&bytes)) {
            Ok(glyphs) => {
                prop_assert!(!glyphs.is_empty());
                prop_assert!(glyphs.iter().all(|rows| rows.len() >= 8));
            }
            Err(error) => prop_assert!(!error.cause().is_empty()),
        }
    }

    #[test]
    fn a_module_renders_at_any_width_that_makes_it_four_pixels_high(
        module in module(),
        width in prop_oneof![16..24_u32, 24..400_u32],
    ) {
        let expected = is_large_enough(&module, width).then_some(width as usize);
        prop_assert_eq!(render(Rig::new(module).screen(), width), expected);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn text_in_one_call_is_the_same_as_byte_by_byte(fields in proptest::collection::vec((0x80_u8.., "[ -z]{0,24}"), 1..30)) {
        let play = |chunk: usize| {
            let mut rig = lcdsim::Rig::new(lcdsim::Module::find("hd44780-20x4").unwrap());
            rig.command(&[0x38, 0x0C]);
            rig.command(&[0x80; 300]);
            for (address, text) in &fields {
                rig.command(&[*address]);
                for bytes in text.as_bytes().chunks(chunk) {
                    rig.data(bytes);
                }
            }
            (rig.read_status(), rig.screen().clone(), rig.elapsed(), rig.diagnostics())
        };
        prop_assert_eq!(play(100), play(1));
    }
}
