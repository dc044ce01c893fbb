//! Text sent in the encoding of its source file, beside text that is right for the ROM.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, WINDOWS_1251, WINDOWS_1252};
use lcdsim::Rig;

use crate::support::*;

fn sent(rom: &str, bytes: &[u8]) -> Rig {
    let codes = joined(bytes, |byte| format!(" {byte:02X}"));
    play(&format!("rom {rom}\n{HD}"), &format!("data{codes}"))
}

/// Every message about `text`, sent as its bytes in `encoding`.
fn said(rom: &str, encoding: &'static Encoding, text: &str) -> String {
    let codes = joined(encoding.encode(text).0.iter(), |byte| format!(" {byte:02X}"));
    let scratch = Scratch::with("a.lcd", format!("rom {rom}\n{HD}data{codes}"));
    messages(&scratch.json(&["a.lcd"]), "rom-differs")
}

#[track_caller]
fn assert_silent(rom: &str, bytes: &[u8]) {
    let rig = sent(rom, bytes);
    assert_eq!(warnings(&rig), [""; 0], "{bytes:02X?}");
    assert_eq!(notes(&rig), [""; 0], "{bytes:02X?}");
}

#[test]
fn raw_utf8_is_seen_wherever_it_stands() {
    for (text, meant) in [
        ("°C", "'°'"),
        ("21°C", "'°'"),
        ("21 °C", "'°'"),
        ("5µA", "'µ'"),
        ("Über", "'Ü'"),
        ("5 €", "'€'"),
        ("Привет", "'П'"),
        ("こんにちは", "'こ'"),
    ] {
        assert_says(&said("a00", UTF_8, text), &["UTF-8", meant]);
    }
    assert_says(&said("cyrillic", UTF_8, "Привет"), &["UTF-8", "'П'"]);
}

#[test]
fn a_latin_1_degree_sign_is_named_except_on_the_rom_that_has_it_there() {
    assert_says(&said("a00", WINDOWS_1252, "21°C"), &["Latin-1", "B0", "DF"]);
    assert_silent("a02", b"21\xB0C");
}

#[test]
fn latin_1_letters_are_named() {
    for text in ["Größe", "café", "Menü", "5µA"] {
        assert_says(&said("a00", WINDOWS_1252, text), &["Latin-1"]);
    }
}

#[test]
fn windows_1251_is_named() {
    assert_says(&said("cyrillic", WINDOWS_1251, "Привет"), &["Windows-1251"]);
    assert_says(&said("a00", WINDOWS_1251, "Привет мир"), &["Windows-1251"]);
}

/// ROM A00 has the katakana of JIS X 0201, at the same codes as Shift JIS. Some pairs of them are valid UTF-8 too.
#[test]
fn katakana_raises_nothing() {
    for text in ["ｺﾝﾆﾁﾊ", "ﾃｽﾄ ﾁｭｳ", "ﾂｰｼﾝ ｴﾗｰ", "ﾃﾞｰﾀ", "ﾃｰﾌﾟ", "Aﾃｽﾄ", "ｾｯﾃｲ ﾒﾆｭｰ"]
    {
        assert_silent("a00", &SHIFT_JIS.encode(text).0);
    }
}

#[test]
fn text_in_the_roms_own_codes_raises_nothing() {
    // Größe Tür, and 10µF 5kΩ.
    assert_silent("a00", b"Gr\xEF\xE2e T\xF5r");
    assert_silent("a00", b"10\xE4F 5k\xF4");
    // A bar of full cells.
    assert_silent("a00", b"\xFF\xFF\xFF\xFF 40%");
    // Привет мир.
    assert_silent("cyrillic", b"\xA8p\xB8\xB3e\xBF \xBC\xB8p");
    assert_silent("a02", &WINDOWS_1252.encode("Été à Noël").0);
}
