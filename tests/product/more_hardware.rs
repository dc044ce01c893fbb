//! Expander and shift-register backpacks, the 40x4, and controllers with an I2C port of their own.

use lcdsim::Rig;

use crate::support::{Scratch, assert_says, cell, is_dark, joined, lines, notes, play, warnings};

const ST7032: &str = "module st7032-16x2\nwait 50ms\ni2c 3E 00 38 39 14 70 56 6C 38 0C\n";
const NIBBLES: [(u8, bool); 12] = [
    (3, false),
    (3, false),
    (3, false),
    (2, false),
    (2, false),
    (8, false),
    (0, false),
    (0xC, false),
    (4, true),
    (8, true),
    (6, true),
    (9, true),
];

/// A start-up and "Hi". `pins` are those of RS, E and DB4 to DB7, and `write` spells a state of the port.
fn hi(pins: [u8; 6], write: impl Fn(u16) -> String) -> String {
    let strobe = |(nibble, is_data): (u8, bool)| {
        let data = (0..4).fold(0, |port, line| {
            port | (u16::from((nibble >> line) & 1) << pins[2 + line])
        });
        let port = data | (u16::from(is_data) << pins[0]);
        joined([port, port | (1 << pins[1]), port], |port| write(port) + "\n") + "wait 5ms\n"
    };
    "wait 50ms\n".to_owned() + &joined(NIBBLES, strobe)
}

fn on_mcp23008() -> String {
    "i2c 20 00 00\n".to_owned() + &hi([1, 2, 3, 4, 5, 6], |port| format!("i2c 20 09 {port:02X}"))
}

#[test]
fn each_backpack_carries_text() {
    let plate = hi([15, 13, 12, 11, 10, 9], |port| format!("i2c 20 13 {:02X}", port >> 8));
    let own = hi([7, 0, 1, 2, 3, 4], |port| format!("i2c 27 {port:02X}"));
    for (backpack, traffic) in [
        ("mcp23008", on_mcp23008()),
        ("mcp23017", format!("i2c 20 01 00\n{plate}")),
        ("74hc595", hi([1, 2, 6, 5, 4, 3], |port| format!("spi FF {port:02X}"))),
        ("pcf8574 RS=7 RW=6 E=0 D4=1 D5=2 D6=3 D7=4 BL=!5", own),
    ] {
        let rig = play(&format!("backpack {backpack}\n"), &traffic);
        assert_eq!((lines(&rig)[0].trim(), warnings(&rig)), ("Hi", vec![]), "{backpack}");
    }
}

#[test]
fn an_expanders_traffic_on_a_pcf8574_is_named() {
    let rig = play("", &on_mcp23008());
    assert_eq!(warnings(&rig)[0], "wiring");
    assert_says(&rig.diagnostics()[0].to_string(), &["mcp23008"]);
}

#[test]
fn an_expanders_registers_read_as_its_sheet_says() {
    let reads = |backpack: &str, statements: &str| play(&format!("backpack {backpack}\n"), statements).reads().to_vec();
    assert_eq!(reads("mcp23008", "i2c 20 00; i2c read 20 2"), [0xFF, 0x00]);
    assert_eq!(reads("mcp23008", "i2c 20 06 7F; i2c 20 09; i2c read 20"), [0x7F]);
    assert_eq!(reads("mcp23008", "i2c 20 0A 01; i2c read 20"), [0xFF]);
    assert_eq!(
        reads("mcp23008", "i2c 20 05 20; i2c 20 02 55; i2c read 20 2"),
        [0x55, 0x55]
    );
    assert_eq!(reads("mcp23017", "i2c 20 0A 80; i2c 20 10; i2c read 20"), [0xFF]);
    let keys = "i2c 20 0C 1F; i2c 20 12; i2c read 20; keys up select; i2c 20 12; i2c read 20";
    assert_eq!(reads("mcp23017", keys), [0x1F, 0x16]);
}

#[test]
fn a_wrong_pin_list_says_what_is_wrong() {
    for (list, says) in [
        ("RS=0 E=0", "twice"),
        ("RS=0 E=8", "0 to 7"),
        ("RS=0 E=1", "D4"),
        ("X=1", "`X`"),
    ] {
        let error = Rig::from_script(&format!("backpack pcf8574 {list}")).unwrap_err();
        assert_says(&error.to_string(), &[says]);
    }
}

#[test]
fn the_controllers_of_a_40x4_share_nothing() {
    let statements = r#"chip both; cmd 38 0C; chip 1; cmd 40; data 1F; cmd 80; data 00; chip 2; cmd 40; data 11; cmd C0; data 00; text "x"; cmd 18 1C"#;
    let rig = play("module hd44780-40x4\n", statements);
    assert_eq!((cell(&rig, 0, 0)[0], cell(&rig, 3, 0)[0]), (0x1F, 0x11));
    assert_eq!(lines(&rig)[1..], ["", "", "\u{FFFD}x"]);
    assert_says(&Rig::from_script("chip 2").unwrap_err().to_string(), &["hd44780-40x4"]);
}

#[test]
fn the_st7032s_second_bank_leaves_cgram_alone() {
    let rig = play(ST7032, "cmd 40; data 01; cmd 39 40; data 1F; cmd 7F 38 80; data 00 08");
    assert_eq!(rig.screen().cgram()[0][0], 0x01);
    assert_ne!(cell(&rig, 0, 0), cell(&rig, 0, 1));
}

#[test]
fn the_st7032_doubles_each_row_and_needs_its_follower() {
    let rig = play(ST7032, r#"cmd 34; text "T""#);
    assert_eq!(
        (lines(&rig), cell(&rig, 0, 0)),
        (vec!["T".into()], vec![31, 31, 4, 4, 4, 4, 4, 4])
    );
    assert_eq!(warnings(&rig), [""; 0]);
    assert!(is_dark(&play(ST7032, r#"text "T"; cmd 39 64"#)));
    assert_eq!(warnings(&play(ST7032, "i2c read 3E")), ["no-acknowledge"]);
}

#[test]
fn an_aip31068_has_no_4_bit_mode_and_its_light_is_a_second_device() {
    let start = "module aip31068-16x2\nwait 20ms\ni2c 3E 80 28 80 0C 40 48 69\n";
    let rig = play(start, "i2c 62 08 FF; i2c 62 04 FF");
    assert_eq!(
        (lines(&rig)[0].as_str(), rig.screen().backlight_enabled()),
        ("Hi", true)
    );
    assert!(
        !play(start, "i2c 62 08 FF; i2c 62 04 FF; i2c 62 04 00")
            .screen()
            .backlight_enabled()
    );
}

#[test]
fn traffic_for_an_own_port_names_its_module_on_any_other() {
    for (traffic, fits) in [
        ("00 38 39 14 70 56 6C 0C", "st7032-16x2"),
        ("80 28 80 0C", "aip31068-16x2"),
    ] {
        for module in ["hd44780-16x2", "dogs164w"] {
            let rig = play(&format!("module {module}\n"), &format!("wait 50ms; i2c 3E {traffic}"));
            assert!(notes(&rig).contains(&"wrong-module"));
            assert_says(&joined(rig.diagnostics(), |found| found.to_string()), &[fits]);
        }
    }
}

#[test]
fn a_design_shows_on_every_new_module_and_as_a_script() {
    let project = r#"(version: 2, module: "hd44780-40x4", screens: [(rows: ["é", "b", "é", "d"], cursor: Underline, cursor_at: (row: 3, column: 0))])"#;
    let scratch = Scratch::with("a.ron", project);
    for module in ["hd44780-40x4", "st7032-8x2", "aip31068-16x2", "dogm204w", "dogs104w"] {
        scratch.ok(&["export", "a.ron", "--module", module, "--to", "lcd", "-o", "a.lcd"]);
        let rig = Rig::from_script(&scratch.read("a.lcd")).unwrap();
        assert_eq!(
            (lines(&rig)[1].as_str(), warnings(&rig), cell(&rig, 1, 0)[7]),
            ("b", vec![], 0),
            "{module}"
        );
        if rig.module().rows() == 4 {
            assert_eq!(
                (cell(&rig, 0, 0), cell(&rig, 3, 0)[7]),
                (cell(&rig, 2, 0), 0x1F),
                "{module}"
            );
        }
    }
}

/// NXP's sheet: the group's duty is FF after power-on and dims LEDs in mode 11, and every register can be read.
#[test]
fn a_pca9633_dims_by_its_group_duty_and_can_be_read() {
    let start = "module aip31068-16x2\nwait 20ms\ni2c 62 08 FF\ni2c 62 A2 11 22 33\n";
    let is_lit = |statements| play(start, statements).screen().backlight_enabled();
    assert_eq!(
        [is_lit(""), is_lit("i2c 62 06 00"), is_lit("i2c 62 06 00; i2c 62 08 AA")],
        [true, false, true]
    );
    // With the pointer's top bits at 101 it goes round the four duties.
    let rig = play(start, "i2c 62 06; i2c read 62; i2c 62 A4; i2c read 62 3");
    assert_eq!(rig.reads(), [0xFF, 0x33, 0x00, 0x11]);
}
