//! Glyphs as people paste them.

use lcdsim::internal::parse_glyphs;

use crate::support::assert_says;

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
fn what_is_wrong_or_ambiguous_is_named() {
    for (text, parts) in [
        ("{0, 1, 2,\n 3, 0x1G, 5, 6, 7}", &["line 2", "0x1G"][..]),
        ("{0, 1, 2, 3, 400, 5, 6, 7}", &["400"]),
        ("{0x7E, 0x11, 0x11, 0x11, 0x7E}", &["5 rows", "columns"]),
        ("00 04 15 15 10 04 00 00", &["hex or decimal"]),
        ("..#..\n.#.#\n.....\n.....\n.....\n.....\n.....", &["row 2"]),
        ("hello", &["found no glyph"]),
    ] {
        assert_says(&parse_glyphs(text).unwrap_err().to_string(), parts);
    }
}
