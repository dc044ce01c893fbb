//! Two displays in one sketch must not share a strobe, an address or bytes of EEPROM.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use super::pins::INPUTS;
use super::source_text::{defined, number, read_export};
use crate::error::{Result, fail};

const ENDING: &str = "_screens.cpp";
/// The signals that choose one module among several on the same lines.
const SELECTORS: [&str; 4] = ["E", "E2", "WR", "CS"];
/// A second display's values are told to start at a multiple of this, so that the first's can grow.
const STORAGE_STEP: usize = 256;

/// What one exported source takes of the board.
struct Claims<'a> {
    pins: BTreeMap<&'a str, &'a str>,
    address: Option<usize>,
    storage: Range<usize>,
}

impl<'a> Claims<'a> {
    fn of(source: &'a str, prefix: &str) -> Self {
        let lead = format!("#define {}_", prefix.to_ascii_uppercase());
        let own = defined(source, &lead);
        let value = |name| own.get(name).copied().and_then(number);
        let start = value("SAVE_AT").unwrap_or(0);
        Self {
            pins: defined(source, &format!("{lead}PIN_")),
            address: value("I2C_ADDRESS"),
            storage: start..start.saturating_add(value("STORAGE_BYTES").unwrap_or(0)),
        }
    }

    fn check_beside(&self, other: &Self, file: &str) -> Result<()> {
        if let Some(address) = self.address.filter(|_| self.address == other.address) {
            fail!("the display of {file} has the address 0x{address:02X} too; give this one another");
        }
        for (name, pin) in &self.pins {
            let can_share = |own: &str| match (INPUTS.contains(name), INPUTS.contains(&own)) {
                (false, false) => !SELECTORS.contains(name) && !SELECTORS.contains(&own),
                (one, two) => one && two,
            };
            if let Some((own, _)) = other.pins.iter().find(|(own, taken)| *taken == pin && !can_share(own)) {
                fail!("{name} is on pin {pin}, which is {own} of the display of {file}; choose another pin");
            }
        }
        let Range { start, end } = other.storage;
        if self.storage.start.max(start) < self.storage.end.min(end) {
            fail!(
                "{file} saves its values in bytes {start} to {} of EEPROM, and this display's would overwrite them; \
                 save them from another byte, such as {}",
                end - 1,
                (2 * end - start).next_multiple_of(STORAGE_STEP)
            );
        }
        Ok(())
    }
}

/// Holds a sketch's new `source` against the exports of other prefixes in its folder.
pub fn check(folder: &Path, source: &str, prefix: &str) -> Result<()> {
    let own = Claims::of(source, prefix);
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let file = entry.file_name().to_string_lossy().into_owned();
        let other_prefix = file.strip_suffix(ENDING).filter(|other| *other != prefix);
        if let Some((other_prefix, other)) = other_prefix.and_then(|other| Some((other, read_export(&entry.path())?))) {
            own.check_beside(&Claims::of(&other, other_prefix), &file)?;
        }
    }
    Ok(())
}
