//! Unmodified drivers from crates.io, and the pins, on the embedded-hal board.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use lcdsim::hal::{Board, BusError, Pin};
use lcdsim::{Module, Rig};

use crate::support::*;

fn board() -> Board {
    Board::new(Rig::new(Module::find("hd44780-16x2").unwrap()))
}

#[test]
fn an_i2c_driver_draws_through_the_backpack() {
    let board = board();
    let mut i2c = board.i2c();
    let mut delay = board.delay();
    let mut lcd = lcd_lcm1602_i2c::sync_lcd::Lcd::new(&mut i2c, &mut delay)
        .with_address(0x27)
        .with_rows(2)
        .init()
        .unwrap();
    lcd.write_str("Hello").unwrap();
    lcd.set_cursor(1, 3).unwrap();
    lcd.write_str("world").unwrap();
    assert_eq!(board.with_rig(|rig| lines(rig)), ["Hello", "   world"]);
    assert_eq!(board.with_rig(|rig| warnings(rig)), [""; 0]);
}

fn draw_through_the_pins(board: Board) -> Board {
    use liquid_crystal::prelude::*;
    let [d4, d5, d6, d7, rs, e] = [Pin::D4, Pin::D5, Pin::D6, Pin::D7, Pin::Rs, Pin::E].map(|pin| board.pin(pin));
    let mut wires = liquid_crystal::Parallel::new(d4, d5, d6, d7, rs, e, lcd_dummy);
    let mut delay = board.delay();
    let mut lcd = LiquidCrystal::new(&mut wires, Bus4Bits, LCD16X2);
    lcd.begin(&mut delay);
    lcd.write(&mut delay, Text("pins"))
        .set_cursor(&mut delay, 1, 1)
        .write(&mut delay, Text("work"));
    board
}

/// This driver waits 2 µs after a data byte, where the chip needs 37, and leaves the rest to its pins.
#[test]
fn a_parallel_driver_works_on_a_slow_host_and_is_caught_out_on_a_fast_one() {
    let slow = draw_through_the_pins(board().with_pin_time(std::time::Duration::from_micros(5)));
    assert_eq!(slow.with_rig(|rig| lines(rig)), ["pins", " work"]);
    let fast = draw_through_the_pins(board());
    assert!(fast.with_rig(|rig| warnings(rig)).contains(&"write-while-busy"));
}

#[test]
fn polling_the_busy_flag_on_the_pins_ends_when_the_chip_is_ready() {
    let board = board();
    board.pin(Pin::Rs).set_low().unwrap();
    board.pin(Pin::Rw).set_high().unwrap();
    board.pin(Pin::E).set_high().unwrap();
    while board.pin(Pin::D7).is_high().unwrap() {}
    assert_eq!(board.with_rig(|rig| rig.elapsed()).as_millis(), 10);
}

#[test]
fn spi_returns_what_is_read_bit_0_first() {
    let board = Board::new(play(DOGS, r#"text "A"; cmd 80; wait 1ms"#));
    let mut frame = [0xFE, 0x00];
    board.spi().transfer_in_place(&mut frame).unwrap();
    assert_eq!(frame[1].reverse_bits(), b'A');
}

#[test]
fn a_missing_device_or_bus_is_an_error() {
    assert_eq!(board().i2c().write(0x50, &[0]), Err(BusError::NoAcknowledge));
    assert_eq!(board().spi().write(&[0]), Err(BusError::NoSuchBus));
}

/// Sets a pin, and waits half a period of 100 kHz.
fn drive(board: &Board, pin: Pin, high: bool) {
    board.pin(pin).set_state(high.into()).unwrap();
    board.delay().delay_us(5);
}

/// Sends an address byte after a START, and tells whether SDA is pulled low on the ninth clock.
fn is_acknowledged(board: &Board, address: u8) -> bool {
    for (pin, high) in [(Pin::Sda, true), (Pin::Scl, true), (Pin::Sda, false)] {
        drive(board, pin, high);
    }
    let bits = (0..7).rev().map(|index| (address >> index) & 1 == 1);
    for bit in bits.chain([false, true]) {
        drive(board, Pin::Scl, false);
        drive(board, Pin::Sda, bit);
        drive(board, Pin::Scl, true);
    }
    board.pin(Pin::Sda).is_low().unwrap()
}

#[test]
fn a_bit_banged_i2c_host_reads_the_acknowledge() {
    assert!(is_acknowledged(&board(), 0x27));
    assert!(!is_acknowledged(&board(), 0x50));
}

#[test]
fn a_bit_banged_spi_host_reads_sod() {
    let board = Board::new(play(DOGS, r#"text "A"; cmd 80; wait 1ms"#));
    let mut received = 0_u8;
    // Five ones, R/W, RS and a zero; then the answer, bit 0 first.
    for bit in (0..16).map(|index| index < 7) {
        drive(&board, Pin::Sclk, false);
        drive(&board, Pin::Sid, bit);
        drive(&board, Pin::Sclk, true);
        received = (received >> 1) | (u8::from(board.pin(Pin::Sod).is_high().unwrap()) << 7);
    }
    assert_eq!(received, b'A');
}

#[test]
fn a_bit_banged_host_reads_the_ad9821s_clamp_level() {
    let board = board();
    board.delay().delay_ms(2);
    drive(&board, Pin::Sl, true);
    drive(&board, Pin::Sl, false);
    // RNW, then address 2 with A0 first, and the TEST bit.
    for bit in [true, false, true, false, false] {
        drive(&board, Pin::Sck, false);
        drive(&board, Pin::Sdata, bit);
        drive(&board, Pin::Sck, true);
    }
    let mut level = 0;
    for index in 0..8 {
        drive(&board, Pin::Sck, false);
        drive(&board, Pin::Sck, true);
        level |= u8::from(board.pin(Pin::Sdata).is_high().unwrap()) << index;
    }
    assert_eq!(level, 128);
}
