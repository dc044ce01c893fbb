//! CSV as Saleae Logic and PulseView export it, and as spreadsheets save it again.

mod clock;
mod i2c_export;
mod levels;
mod table;

use std::io::Read;

use super::reader::Reader;
use crate::error::Result;

pub fn open(source: Box<dyn Read>) -> Result<Box<dyn Reader>> {
    let table = table::Table::open(source)?;
    Ok(match i2c_export::Columns::find(&table.headings) {
        Some(columns) => Box::new(i2c_export::I2cExport::new(table, columns)),
        None => Box::new(levels::LevelTable::new(table)),
    })
}
