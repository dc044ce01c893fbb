//! Unmodified drivers from crates.io, and the pins, on the embedded-hal board.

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
