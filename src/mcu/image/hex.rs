//! Intel HEX.

use ihex::{ReaderError, Record};

use super::{Image, foreign};
use crate::error::{Error, Result, excerpt, fail};

/// Each with its address and its line.
struct Block {
    address: u32,
    bytes: Vec<u8>,
    line: u64,
}

fn blocks(text: &str) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    let mut base = 0_u32;
    let mut last_line = None;
    for (line, content) in (1_u64..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, content)| !content.is_empty())
    {
        last_line = Some(line);
        let record = Some(content)
            .filter(|content| content.is_ascii())
            .map(Record::from_record_string);
        match record {
            Some(Ok(Record::Data { offset, value })) => blocks.push(Block {
                address: base.saturating_add(offset.into()),
                bytes: value,
                line,
            }),
            Some(Ok(Record::ExtendedSegmentAddress(segment))) => base = u32::from(segment) << 4,
            Some(Ok(Record::ExtendedLinearAddress(upper))) => base = u32::from(upper) << 16,
            Some(Ok(Record::EndOfFile)) => return Ok(blocks),
            Some(Ok(_)) => {}
            Some(Err(ReaderError::ChecksumMismatch(..))) => {
                return Err(Error::new("the checksum is wrong, so the file is damaged; build it again").at_line(line));
            }
            _ if content.starts_with(':') && text.trim_end().ends_with(content) && !blocks.is_empty() => break,
            _ => return Err(Error::new(format!("`{}` is not a record of Intel HEX", excerpt(content))).at_line(line)),
        }
    }
    Err(Error::new("there is no end record, so the file is cut short; build it again").at_line(last_line))
}

impl Image {
    pub fn from_hex(text: &str) -> Result<Self> {
        let blocks = blocks(text)?;
        let contents: Vec<_> = blocks
            .iter()
            .map(|block| (block.address, block.bytes.as_slice()))
            .collect();
        foreign::refuse_by_content(&contents)?;
        let mut image = Self::default();
        for block in blocks {
            image
                .put(block.address, &block.bytes)
                .map_err(|error| error.at_line(block.line))?;
        }
        Ok(image)
    }

    /// Takes the place of any contents that it has.
    pub fn set_eeprom_from_hex(&mut self, text: &str) -> Result<()> {
        self.eeprom.clear();
        for block in blocks(text)? {
            let address = block.address.checked_sub(super::EEPROM_START).unwrap_or(block.address);
            self.put_in_eeprom(address, &block.bytes)
                .map_err(|error| error.at_line(block.line))?;
        }
        Ok(())
    }

    pub fn set_eeprom(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.is_empty() {
            fail!("the file is empty");
        }
        self.eeprom.clear();
        self.put_in_eeprom(0, bytes)
    }
}
