//! What Saleae's I2C analyser exports: bytes, not levels. One form has a row for each byte with its address, and the
//! other has rows of their own for addresses.

use csv::ByteRecord;

use super::table::{Table, shown, text};
use crate::chip::Direction;
use crate::error::{Result, fail};
use crate::rig::Input;
use crate::time::Nanos;
use crate::traffic::capture::reader::{Ending, Grid, Reader, Sample, Signal, Tap};

#[derive(Clone, Copy)]
pub struct Columns {
    address: usize,
    data: usize,
    direction: usize,
    packet: Option<usize>,
    kind: Option<usize>,
}

impl Columns {
    pub fn find(headings: &[String]) -> Option<Self> {
        let column = |name: &str| headings.iter().position(|heading| heading.eq_ignore_ascii_case(name));
        Some(Self {
            address: column("address")?,
            data: column("data")?,
            direction: column("read/write").or(column("read"))?,
            packet: column("packet id"),
            kind: column("type"),
        })
    }
}

#[derive(Clone, PartialEq)]
struct Transfer {
    address: u8,
    direction: Direction,
    packet: String,
}

struct Decoder {
    columns: Columns,
    transfer: Option<Transfer>,
    has_long_addresses: bool,
    has_packet_numbers: bool,
    last_byte: Option<Nanos>,
    shortest_byte: Option<Nanos>,
}

pub struct I2cExport {
    table: Table,
    decoder: Decoder,
}

/// In hex, binary or decimal, or as `'8' (0x38)`.
fn byte(field: &[u8]) -> Result<u8> {
    let word = text(field).to_ascii_lowercase().replace(' ', "");
    let value = match (word.rsplit_once("0x"), word.strip_prefix("0b")) {
        (Some((_, digits)), _) => u8::from_str_radix(digits.trim_end_matches(')'), 16),
        (_, Some(digits)) => u8::from_str_radix(digits, 2),
        _ => word.parse(),
    };
    match value {
        Ok(value) => Ok(value),
        Err(_) => fail!(
            "`{}` is not a byte; export with the radix set to hexadecimal",
            shown(field)
        ),
    }
}

/// The analyser can be set to show the R/W bit as part of the address. These are no 7-bit addresses of displays.
fn has_direction_bit(address: u8) -> bool {
    matches!(address, 0x4E | 0x4F | 0x78..)
}

impl Decoder {
    fn transfer_of(&self, row: &ByteRecord) -> Result<Transfer> {
        let field = |index: usize| row.get(index).unwrap_or_default();
        let direction = text(field(self.columns.direction)).to_ascii_lowercase();
        let direction = Direction::from_level(matches!(direction.as_str(), "read" | "true"));
        let address = byte(field(self.columns.address))?;
        Ok(Transfer {
            address: address >> u8::from(self.has_long_addresses || has_direction_bit(address)),
            direction,
            packet: self
                .columns
                .packet
                .map(|index| text(field(index)).to_owned())
                .unwrap_or_default(),
        })
    }

    /// Some versions give every packet one number. Then a pause as long as an address is all that marks a new one.
    fn follows_a_pause(&mut self, at: Nanos) -> bool {
        let Some(gap) = self.last_byte.replace(at).map(|last| at - last) else {
            return false;
        };
        let shortest = self.shortest_byte.unwrap_or(gap).min(gap);
        self.shortest_byte = Some(shortest);
        !self.has_packet_numbers && gap > shortest.scaled(7, 4)
    }

    fn decode(&mut self, row: &ByteRecord, at: Nanos, give: &mut dyn FnMut(Input)) -> Result<()> {
        let kind = self.columns.kind.map(|index| text(row.get(index).unwrap_or_default()));
        let has_address = kind.is_none_or(|kind| kind.eq_ignore_ascii_case("address"));
        if has_address {
            let transfer = self.transfer_of(row)?;
            self.has_packet_numbers |= self
                .transfer
                .as_ref()
                .is_some_and(|last| last.packet != transfer.packet);
            if self.follows_a_pause(at) || kind.is_some() || self.transfer.as_ref() != Some(&transfer) {
                let Transfer { address, direction, .. } = transfer;
                give(Input::I2cStart { address, direction });
            }
            self.transfer = Some(transfer);
        }
        let data = row.get(self.columns.data).unwrap_or_default();
        let has_data = kind.is_none_or(|kind| kind.eq_ignore_ascii_case("data")) && !text(data).is_empty();
        match self
            .transfer
            .as_ref()
            .filter(|_| has_data)
            .map(|transfer| transfer.direction)
        {
            Some(Direction::Write) => give(Input::I2cWrite(byte(data)?)),
            Some(Direction::Read) => give(Input::I2cRead),
            None => {}
        }
        Ok(())
    }
}

impl I2cExport {
    pub fn new(table: Table, columns: Columns) -> Self {
        let decoder = Decoder {
            columns,
            transfer: None,
            has_long_addresses: false,
            has_packet_numbers: false,
            last_byte: None,
            shortest_byte: None,
        };
        Self { table, decoder }
    }
}

impl Reader for I2cExport {
    fn signals(&self) -> &[Signal] {
        &[]
    }

    fn is_decoded_i2c(&self) -> bool {
        true
    }

    fn expect_long_addresses(&mut self) {
        self.decoder.has_long_addresses = true;
    }

    fn grid(&self) -> Grid {
        Grid::Known(Nanos(1))
    }

    fn wire_up(&mut self, _: &[Tap]) {}

    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        self.table.read_some(|row, at, line| {
            let at = at?;
            let line = Some(line);
            self.decoder.decode(row, at, &mut |input| {
                sink(Sample {
                    at,
                    input: Some(input),
                    line,
                });
            })
        })
    }
}
