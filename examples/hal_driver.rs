//! An unmodified embedded-hal driver from crates.io draws on a simulated module.

use lcd_lcm1602_i2c::sync_lcd::Lcd;
use lcdsim::hal::Board;
use lcdsim::{Module, Rig};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let board = Board::new(Rig::new(Module::find("hd44780-16x2")?));
    let (mut i2c, mut delay) = (board.i2c(), board.delay());

    let mut lcd = Lcd::new(&mut i2c, &mut delay).with_address(0x27).with_rows(2).init()?;
    lcd.write_str("Hello from")?;
    lcd.set_cursor(1, 0)?;
    lcd.write_str("embedded-hal")?;

    println!("{}", board.screen());
    for diagnostic in board.diagnostics() {
        println!("{}: {diagnostic}", diagnostic.severity());
    }
    Ok(())
}
