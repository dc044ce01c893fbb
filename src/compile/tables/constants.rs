//! The table's format as named numbers, for the ports of the runtime in other languages.

use super::Tables;
use crate::runtime::format::{CODES, NUMBERS, RECORDS};

/// `BigDigits` as `BIG_DIGITS`.
fn in_capitals(name: &str) -> String {
    let mut capitals = String::new();
    for letter in name.chars() {
        capitals.extend((letter.is_uppercase() && !capitals.is_empty()).then_some('_'));
        capitals.push(letter.to_ascii_uppercase());
    }
    capitals
}

impl Tables {
    /// Those that `source` names, each after `prefix`.
    pub fn constants_in(&self, source: &str, prefix: &str) -> Vec<(String, usize)> {
        let scale = self.table().scale();
        let mut all = Vec::new();
        for &(record, members, size) in RECORDS {
            let offsets = members
                .iter()
                .map(|&(name, member)| (name, member.start))
                .chain([("BYTES", size)]);
            all.extend(offsets.map(|(name, size)| (format!("{}_{name}", in_capitals(record)), scale.bytes_of(size))));
        }
        for &(name, values) in CODES {
            let named = |value: &&str| format!("{}_{}", in_capitals(name), in_capitals(value));
            all.extend(values.iter().map(named).zip(0..));
        }
        all.extend(NUMBERS.iter().map(|&(name, value)| (name.into(), value as usize)));
        all.retain(|(name, _)| source.contains(&format!("{prefix}{name}")));
        all
    }
}
