//! Glyphs as people paste them.

use lcdsim::internal::parse_glyphs;

use proptest::prelude::*;

use crate::support::{Scratch, assert_says};

const HEART: [&str; 8] = [".....", ".#.#.", "#####", "#####", ".###.", "..#..", ".....", "....."];

#[test]
fn every_usual_form_gives_the_same_glyph() {
    for text in [
        "byte heart[8] = {\n  B00000, // top\n  B01010,\n  B11111, B11111, /* 1, 2 */ B01110, B00100, B00000, B00000\n};",
        "const uint8_t heart[] PROGMEM = {0x00, 0x0A, 0x1F, 0X1f, 0x0E, 0x04, 0x00, 0x00,};",
        "#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2);\nbyte h[8] = {0, 10, 31, 31, 14, 4, 0, 0};\nvoid setup() { lcd.begin(16, 2); lcd.createChar(0, h); }",
        "heart = (\n    0b00000,  # top\n    0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000, 0b00000)",
        "const HEART: [u8; 8] = [0b0_0000, 0b0_1010, 0x1F, 31u8, 14, 4, 0, 0];",
        "0, 10, 31, 31, 14, 4, 0",
        "// heart\r{0, 10, 31, 31, // top\r14, 4, 0, 0}",
        &format!("\u{FEFF}{}", HEART.join("\r")),
        "00 0A 1F 1F 0E 04 00 00",
        "00000\r\n01010\r\n11111\r\n11111\r\n01110\r\n00100\r\n00000\r\n00000\r\n",
        "  . . . . .\n  . X . X .\n  X X X X X\n  X X X X X\n  . X X X .\n  . . X . .\n  . . . . .\n  . . . . .",
        "\n # #\n#####\n#####\n ###\n  #\n",
        &HEART.map(|row| format!("\"{row}\",\n")).concat(),
    ] {
        assert_eq!(parse_glyphs(text).unwrap(), [HEART], "{text}");
    }
}

#[test]
fn a_table_gives_one_glyph_a_row() {
    for text in [
        "byte t[2][8] = {{1,1,1,1,1,1,1,1}, {16,16,16,16,16,16,16,16}};",
        "{1,1,1,1,1,1,1,1,16,16,16,16,16,16,16,16}",
    ] {
        assert_eq!(parse_glyphs(text).unwrap(), [["....#"; 8], ["#...."; 8]]);
    }
    assert_eq!(
        parse_glyphs("{1,1,1,1,1,1,1,1,1,1}").unwrap()[0].len(),
        11,
        "ten rows are the 5x10 font"
    );
}

#[test]
fn what_is_wrong_is_named() {
    for (text, parts) in [
        ("{0, 1, 2,\n 3, 0x1G, 5, 6, 7}", &["line 2", "0x1G"][..]),
        ("{0, 1, 2, 3, 400, 5, 6, 7}", &["400"]),
        ("{0x7E, 0x11, 0x11, 0x11, 0x7E}", &["5 rows", "columns"]),
        ("..#..\n.#.#\n.....\n.....\n.....\n.....\n.....", &["row 2"]),
        ("hello", &["found no glyph"]),
    ] {
        assert_says(&parse_glyphs(text).unwrap_err().to_string(), parts);
    }
}

const BELL: &str = "04 0E 0E 0E 1F 00 04 00";

fn rows(folder: &Scratch, arguments: &[&str]) -> Vec<String> {
    let printed = folder.ok(&[&["glyphs", "--format", "json"], arguments].concat());
    let result: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let glyphs = result["glyphs"].as_array().unwrap();
    glyphs
        .iter()
        .map(|glyph| glyph["rows"].as_str().unwrap().into())
        .collect()
}

#[test]
fn each_language_gives_the_bell() {
    let calls = [4, 14, 14, 14, 31, 0, 4, 0]
        .map(|row| format!("lcd.write({row}); delay(1);\n"))
        .concat();
    for text in [
        "DEFLCDCHAR 3,4,14,14,14,31,32,4,32 ' 1 bell",
        "LCDOUT $FE,$48,$04,$0E,$0E,$0E,$1F,$00,$04,$00\nLCDOUT $FE,1",
        "serout B.7,N2400,(254,64,%100,%1110,%1110,%1110,%11111,%0,%100,%0)",
        "org 100h\nbell: db 04h,0Eh,0Eh,0Eh ; top 4\n db 1Fh,0,00100b,0",
        "bell\n addwf PCL,f\n retlw b'00100' ; 1\n retlw h'0E'\n dt .14, d'14', 0x1F, 0, 4, 0",
        "lcd.custom_char(1, bytearray(b'\\x04\\x0e\\x0e\\x0e\\x1f\\x00\\x04\\x00'))",
        "bell = bytes.fromhex('040e0e0e1f000400')",
        "040E0E0E1F000400",
        "- position: 2\n  data: [4, 14, 14, 14, 31, 0, 4, 0]",
        "int leds[8]={1,2,3,4,5,6,7,8};\nbyte b1[ROWS]={4,14,14,14,31,0,4};\nvoid f(){ printf(\"{%d}\"); lcd.createChar(0,b1); }",
        &format!("lcd.command(0x40);\n{calls}lcd.setCursor(0, 0);\nlcd.write(0);"),
        "bell:\n~~$~~\n~$$$~\n~$$$~\n~$$$~\n$$$$$\n~~~~~\n~~$~~\n~~~~~",
    ] {
        assert_eq!(rows(&Scratch::with("in.txt", text), &["in.txt"]), [BELL], "{text}");
    }
}

#[test]
fn glyphs_come_in_the_order_of_their_slots() {
    let text = "a = (1,1,1,1,1,1,1,1)\nbell = (4,14,14,14,31,0,4,0)\nlcd.create_char(5, a)\nlcd.create_char(2, bell)";
    let printed = Scratch::with("in.py", text).ok(&["glyphs", "in.py"]);
    assert!(printed.starts_with(&format!("bell (slot 2): {BELL}")), "{printed}");
    assert_says(&printed, &["a (slot 5)"]);

    let yaml = "- position: 1\n  data:\n".to_owned()
        + &"  - 0x01\n".repeat(8)
        + "- position: 0\n  data: [4,14,14,14,31,0,4,0]";
    assert_eq!(
        rows(&Scratch::with("in.yaml", yaml), &["in.yaml"]),
        [BELL, "01 01 01 01 01 01 01 01"]
    );
}

#[test]
fn the_other_reading_is_a_note() {
    let output = Scratch::with("in.txt", "10 11 12 13 14 15 16 17").run(&["glyphs", "in.txt"]);
    assert_says(&String::from_utf8_lossy(&output.stdout), &["10 11 12 13 14 15 16 17"]);
    assert_says(
        &String::from_utf8_lossy(&output.stderr),
        &["decimal", "0A 0B 0C 0D 0E 0F 10 11"],
    );
}

#[test]
fn a_disc_stays_round_across_the_gaps() {
    let folder = Scratch::new();
    let disc = image::GrayImage::from_fn(640, 400, |x, y| {
        let is_inside = (f64::from(x) - 319.5).hypot(f64::from(y) - 199.5) < 190.0;
        image::Luma([if is_inside { 0 } else { 255 }])
    });
    disc.save(folder.path("disc.jpg")).unwrap();
    let printed = folder.ok(&["glyphs", "disc.jpg", "--cells", "4x2"]);
    let module = lcdsim::Module::find("hd44780-16x2").unwrap();
    let dot = crate::support::figures(&module, "dot_pitch");
    let cell = crate::support::figures(&module, "cell_pitch");
    let width = 3.0 * cell[0] + 5.0 * dot[0];
    let height = cell[1] + 8.0 * dot[1];
    let radius = 190.0 * (width / 640.0).min(height / 400.0);
    for (y, line) in printed.lines().skip(1).take(16).enumerate() {
        for (x, mark) in line.replace(' ', "").chars().enumerate() {
            let across = (x / 5) as f32 * cell[0] + ((x % 5) as f32 + 0.5) * dot[0] - width / 2.0;
            let down = (y / 8) as f32 * cell[1] + ((y % 8) as f32 + 0.5) * dot[1] - height / 2.0;
            let outside = across.hypot(down) - radius;
            assert!(
                outside.abs() < 0.1 || (mark == '#') == (outside < 0.0),
                "{x}, {y}\n{printed}"
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_text_panics(text in r#"([\[\]{}()=:;,'"%#$\\/*\n .bxXé█]|[0-9]{1,3},|db |createChar\(|254,64,|position|\PC){0,120}"#) {
        prop_assert!(parse_glyphs(&text).map_or(true, |glyphs| !glyphs.is_empty()));
    }
}

#[test]
fn a_short_array_is_padded_as_c_pads_it() {
    for text in [
        "byte heart[8] = {0, 10, 31, 31, 14, 4};",
        "const uint8_t heart[8] PROGMEM = {0, 10, 31, 31, 14, 4};",
        "byte table[1][8] = {{0, 10, 31, 31, 14, 4}};",
        "int sums[8] = {0};\nbyte heart[8] = {0, 10, 31, 31, 14, 4};",
    ] {
        assert_eq!(parse_glyphs(text).unwrap(), [HEART], "{text}");
    }
    let top_bar = ["#####", ".....", ".....", ".....", ".....", ".....", ".....", "....."];
    assert_eq!(parse_glyphs("byte bar[8] = {B11111};").unwrap(), [top_bar]);
    assert!(parse_glyphs("byte a[8];\nbyte heart[] = {0, 10, 31, 31, 14, 4};").is_err());
}
