//! Captures whose signals' names do not say which pin they are.

use crate::support::*;
use crate::waves::{FOUR_BIT, GREETING, Waves};

/// Seeded orders of probes on every signal of `waves`.
fn shuffles(waves: &Waves) -> Vec<Vec<usize>> {
    let mut random = fastrand::Rng::with_seed(44780);
    let mut orders = vec![(0..waves.names().len()).collect::<Vec<_>>(); 6];
    for order in &mut orders {
        random.shuffle(order);
    }
    orders
}

/// However the probes are clipped on, the rows are `expected`, and each of `pins` is said to be on its channel.
#[track_caller]
fn assert_found(waves: &Waves, pins: &str, expected: &[&str]) {
    for order in shuffles(waves) {
        let result = vcd(waves.probed(&order).vcd(), &[]);
        assert_clean(&result, expected);
        let said = messages(&result, "signals-found");
        for pin in pins.split(' ') {
            let channel = order.iter().position(|&signal| waves.names()[signal] == pin).unwrap();
            assert_says(&said, &[&format!("{pin}=ch{channel}")]);
        }
    }
}

#[test]
fn four_data_lines_are_found_in_any_order() {
    assert_found(&Waves::greeting(4), FOUR_BIT, &GREETING);
}

#[test]
fn eight_data_lines_are_found_in_any_order() {
    assert_found(&Waves::greeting(8), "RS E D0 D1 D2 D3 D4 D5 D6 D7", &GREETING);
}

#[test]
fn read_write_is_found_where_the_host_polls() {
    assert_found(&Waves::polled_greeting(4), "RS RW E", &GREETING);
}

#[test]
fn idle_and_unrelated_channels_are_passed_over() {
    let waves = Waves::greeting(4).beside("supply", |_| true);
    let waves = waves.beside("blinker", |micros| micros / 730 % 2 == 1);
    assert_found(&waves, FOUR_BIT, &GREETING);
}

#[test]
fn a_late_start_is_found_from_its_text() {
    let mut waves = Waves::new(FOUR_BIT);
    waves.nibbles(0, &[0x80]).nibbles(1, GREETING[0].as_bytes());
    assert_found(&waves, FOUR_BIT, &GREETING[..1]);
}

#[test]
fn i2c_is_found_in_any_order() {
    let waves = Waves::through_backpack("Hello").beside("idle", |_| false);
    assert_found(&waves, "SCL SDA", &["Hello"]);
}

#[test]
fn what_was_found_can_be_given_back_as_pins() {
    let capture = Waves::greeting(4).probed(&[3, 0, 5, 1, 2, 4]).vcd();
    let said = messages(&vcd(capture.clone(), &[]), "signals-found");
    let (_, pins) = said.trim_end().split_once("--pins ").unwrap();
    let result = vcd(capture, &["--pins", pins]);
    assert_clean(&result, &GREETING);
    assert_eq!(reported(&result, "note"), [""; 0]);
}

/// Only the nibbles 0 and F are sent, so every order of the data lines reads the same.
#[test]
fn traffic_that_does_not_settle_the_order_is_never_guessed() {
    let mut waves = Waves::new(FOUR_BIT);
    waves.nibbles(0, &[0x0F]).nibbles(1, &[0xFF, 0xF0, 0x0F, 0xFF]);
    let scratch = Scratch::with("a.vcd", waves.probed(&[0, 1, 2, 3, 4, 5]).vcd());
    assert_says(&scratch.refused(&["run", "a.vcd"]), &["ch0", "--pins"]);
}

#[test]
fn a_name_that_starts_with_lcd_beats_a_generic_one() {
    let mut waves = Waves::initialised("lcd_rs lcd_e lcd_d4 lcd_d5 lcd_d6 lcd_d7 enable D4");
    assert_clean(&vcd(waves.nibbles(1, b"Hello").vcd(), &[]), &["Hello"]);
}

#[test]
fn pins_takes_a_whole_vector() {
    let header = "$timescale 1 us $end\n$var wire 1 ! a $end\n$var wire 1 % b $end\n\
        $var wire 8 & port [7:0] $end\n$enddefinitions $end\n#0 0! 0% b0 &\n";
    let writes = [(0, 0x38), (0, 0x0C), (1, b'O'), (1, b'K')];
    let changes = joined((1..).zip(writes), |(step, (rs, byte))| {
        format!("#{step}00 {rs}! b{byte:b} &\n#{step}01 1%\n#{step}02 0%\n")
    });
    let result = vcd(format!("{header}{changes}"), &["--pins", "RS=a,E=b,D=port"]);
    assert_clean(&result, &["OK"]);
    assert_eq!(reported(&result, "note"), [""; 0]);
}
