//! The PCF8574 backpack, and the SSD1803A's I2C and SPI.

use crate::support::*;

/// The port bits of a backpack's RS, E and DB4.
#[derive(Clone, Copy)]
struct Wiring {
    rs: u8,
    e: u8,
    db4: u8,
}

const USUAL: Wiring = Wiring { rs: 0, e: 2, db4: 4 };
const MJKDZ: Wiring = Wiring { rs: 6, e: 4, db4: 0 };
const LCDXIO: Wiring = Wiring { rs: 4, e: 6, db4: 0 };

/// The port writes for one nibble. `rest` has the port's other bits.
fn strobe(nibble: u8, rs: bool, wiring: Wiring, rest: u8) -> String {
    let port = (nibble << wiring.db4) | (u8::from(rs) << wiring.rs) | rest;
    let enabled = port | (1 << wiring.e);
    format!("{port:02X} {enabled:02X} {port:02X} ")
}

fn hello(wiring: Wiring, rest: u8) -> String {
    let commands = joined([3, 3, 3, 2, 2, 8, 0, 0xC, 8, 0], |nibble| {
        strobe(nibble, false, wiring, rest)
    });
    let text = joined([4, 8, 6, 9], |nibble| strobe(nibble, true, wiring, rest));
    format!("wait 50ms; i2c 27 {commands}{text}")
}

#[test]
fn every_backpack_wiring_reaches_the_module_and_its_backlight() {
    for (board, wiring, lit, dark) in [
        ("usual", USUAL, 0x08, 0),
        ("lcm1602", USUAL, 0, 0x08),
        ("mjkdz", MJKDZ, 0, 0x80),
        ("lcdxio", LCDXIO, 0, 0x80),
    ] {
        for (rest, is_lit) in [(lit, true), (dark, false)] {
            let rig = play("", &format!("backpack {board}; {}", hello(wiring, rest)));
            assert_eq!(lines(&rig)[0], "Hi", "{board}");
            assert_eq!(rig.screen().backlight_enabled(), is_lit, "{board}");
            assert_eq!(warnings(&rig), [""; 0], "{board}");
        }
    }
}

#[test]
fn the_backpack_reads_a_nibble_while_e_is_high() {
    let rig = play(
        "",
        &format!(
            "{}; i2c 27 FA FE; i2c read 27; i2c 27 FA FE; i2c read 27; i2c 27 FA; i2c read 27",
            hello(USUAL, 8)
        ),
    );
    assert_eq!(
        rig.reads(),
        [0x06, 0x26, 0xF2],
        "not busy, address 02, then the port as written; the backlight's transistor holds P3 low"
    );
}

#[test]
fn a_wrong_address_is_not_acknowledged() {
    assert!(warnings(&play("", "i2c 4E 00")).contains(&"no-acknowledge"));
    assert_eq!(warnings(&play(DOGS, "i2c 78 40 41")), ["no-acknowledge"]);
    assert_eq!(lines(&play(DOGS, "i2c 3C 40 41; i2c 3D 40 42"))[0], "A");
}

#[test]
fn dogs164_traffic_on_a_backpack_is_pointed_out() {
    assert!(notes(&play("", "wait 50ms; i2c 3C 00 3A; i2c 3C 00 09")).contains(&"wrong-module"));
    assert!(!notes(&play("", &hello(USUAL, 8).replace("i2c 27", "i2c 3C"))).contains(&"wrong-module"));
}

#[test]
fn control_bytes_mix_instructions_and_data() {
    let rig = play(DOGS, "wait 1ms; i2c 3D 80 A0 C0 41 80 C0 40 80 42");
    let codes = rig.screen().codes();
    assert_eq!(codes[1][0], 0x41);
    assert_eq!(codes[2][..2], [0x80, 0x42]);
    assert_eq!(warnings(&play(DOGS, "i2c 3C 3A 09")), ["serial-framing"]);
}

#[test]
fn i2c_reads_give_status_and_id_or_a_dummy_and_ram() {
    let rig = play(
        DOGS,
        r#"text "AB"; i2c 3C 00; i2c read 3C 2; i2c 3C 80 80 40; i2c read 3C 3"#,
    );
    assert_eq!(rig.reads()[..2], [0x02, 0x1A]);
    assert_eq!(rig.reads()[3..], [0x41, 0x42]);
}

#[test]
fn serial_transfers_take_their_time_on_the_wire() {
    assert_eq!(play("module dogs164w\n", "i2c 3C 00 38").elapsed().as_micros(), 270);
    assert_eq!(play("module dogs164w\n", "spi F8 50 C0").elapsed().as_micros(), 24);
}

#[test]
fn spi_pairs_run_on_and_five_ones_restart() {
    // 'A' is 41: low half 1000 and high half 0010 on the wire. A0 is 0000 then 0101.
    let rig = play(DOGS, "wait 1ms; spi FA 80 20 00 20 F8 00 50 FA 80 20");
    assert_eq!(lines(&rig)[..2], ["A¡", "A"]);
    assert_eq!(warnings(&rig), [""; 0]);
}

#[test]
fn spi_reads_status_and_ram() {
    let rig = play(
        DOGS,
        r#"text "AB"; wait 1ms; spi FC 00 00; cmd 80; wait 1ms; spi FE 00 00"#,
    );
    assert_eq!(rig.reads(), [0x02, 0x1A, 0x41, 0x42]);
}

#[test]
fn malformed_spi_frames_are_reported() {
    for frame in ["spi FA 80", "spi 41", "spi FA 41 00"] {
        assert!(
            warnings(&play(DOGS, &format!("wait 1ms; {frame}"))).contains(&"serial-framing"),
            "{frame}"
        );
    }
}
