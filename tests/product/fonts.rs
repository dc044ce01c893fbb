//! Unicode to ROM codes.

use lcdsim::Rom;

fn codes(rom: Rom, text: &str) -> Vec<u8> {
    rom.encode(text).into_iter().map(Result::unwrap).collect()
}

#[test]
fn cyrillic_letters_that_look_latin_take_the_latin_codes() {
    assert_eq!(codes(Rom::Cyrillic, "АВЕКМНОРСТХаеорсух"), b"ABEKMHOPCTXaeopcyx");
    assert_eq!(
        codes(Rom::Ssd1803aB, "АБ"),
        [0x80, 0x81],
        "a ROM's own Cyrillic comes first"
    );
}

#[test]
fn katakana_is_found_at_its_jis_codes_in_every_form() {
    for form in ["ガパー。", "ｶﾞﾊﾟｰ｡", "カ\u{3099}ハ\u{309A}ー。"] {
        assert_eq!(codes(Rom::A00, form), [0xB6, 0xDE, 0xCA, 0xDF, 0xB0, 0xA1], "{form}");
    }
    assert_eq!(codes(Rom::Epson, "Ａ１\u{3000}"), b"A1 ");
}

#[test]
fn accents_may_be_composed_or_not() {
    assert_eq!(codes(Rom::A02, "e\u{301}éÜ"), [0xE9, 0xE9, 0xDC]);
}

#[test]
fn degree_micro_and_ohm_are_found_under_all_their_code_points() {
    assert_eq!(
        codes(Rom::A00, "°µμ\u{2126}\u{3A9}℃ß"),
        [0xDF, 0xE4, 0xE4, 0xF4, 0xF4, 0xDF, b'C', 0xE2]
    );
    assert_eq!(codes(Rom::A02, "°µμ"), [0xB0, 0xB5, 0xB5]);
}

#[test]
fn what_a_rom_lacks_is_reported_not_replaced() {
    assert_eq!(Rom::A00.encode("\\~é"), [Err('\\'), Err('~'), Err('é')]);
    assert_eq!(Rom::Cyrillic.encode("Ь{"), [Err('Ь'), Err('{')]);
    assert_eq!(Rom::Ssd1803aB.encode("ж"), [Err('ж')]);
    assert_eq!(Rom::A02.encode("ガ"), [Err('ガ')]);
}

#[test]
fn every_character_of_every_rom_leads_back_to_itself() {
    for id in [
        "a00",
        "a02",
        "cyrillic",
        "st7066u-0a",
        "st7066u-0b",
        "ssd1803a-a",
        "ssd1803a-b",
        "ssd1803a-c",
        "epson",
    ] {
        let rom: Rom = id.parse().unwrap();
        let characters: Vec<char> = (0..=0xFF).filter_map(|code| rom.character(code)).collect();
        assert!(characters.len() >= 159, "{id}");
        for character in characters {
            assert_eq!(
                rom.character(codes(rom, &character.to_string())[0]),
                Some(character),
                "{id}"
            );
        }
    }
}
