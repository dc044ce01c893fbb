//! A table with a column for each channel.

use csv::ByteRecord;

use super::table::{Table, number, shown};
use crate::bus::pins::Levels;
use crate::error::{Result, fail};
use crate::rig::Input;
use crate::traffic::capture::reader::{Ending, Grid, Reader, Sample, Signal, Tap, period_of};

pub struct LevelTable {
    table: Table,
    signals: Vec<Signal>,
    taps: Vec<Tap>,
    /// What was last given out.
    sent: Option<Sample>,
}

fn level(field: &[u8]) -> Option<bool> {
    match field.trim_ascii() {
        b"0" => Some(false),
        b"1" => Some(true),
        other => number(other)
            .filter(|&value| value == 0.0 || value == 1.0)
            .map(|value| value == 1.0),
    }
}

/// `None` where the analyser has no data, which Saleae writes as X.
fn levels(row: &ByteRecord, taps: &[Tap]) -> Result<Option<Input>> {
    let mut bits = Levels::UNWIRED.bits();
    for tap in taps {
        let field = &row[tap.wire.channel];
        match level(field) {
            Some(high) => tap.set(&mut bits, high),
            None if field.trim_ascii().eq_ignore_ascii_case(b"x") => return Ok(None),
            None if tap.may_be_analog => {}
            None => fail!("`{}` is not a level, 0 or 1", shown(field)),
        }
    }
    Ok(Some(Input::Levels(Levels::from_bits(bits))))
}

impl LevelTable {
    pub fn new(table: Table) -> Self {
        let mut listed = table.listed_channels.iter();
        let mut signals = Vec::new();
        for (index, heading) in table.headings.iter().enumerate() {
            if Some(index) != table.clock.column() && !heading.is_empty() {
                // sigrok heads every column `logic` unless asked otherwise, and names them in a comment.
                let name = listed.next().filter(|name| heading == "logic" && !name.is_empty());
                signals.push(Signal::plain(name.unwrap_or(heading), index));
            }
        }
        Self {
            table,
            signals,
            taps: Vec::new(),
            sent: None,
        }
    }
}

impl Reader for LevelTable {
    fn signals(&self) -> &[Signal] {
        &self.signals
    }

    fn grid(&self) -> Grid {
        self.table
            .hertz
            .map_or(Grid::Sampled, |hertz| Grid::Known(period_of(hertz)))
    }

    fn wire_up(&mut self, taps: &[Tap]) {
        self.taps = taps.to_vec();
    }

    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        let columns = self.table.headings.len();
        self.table.read_some(|row, at, line| {
            let has_extra = row.iter().skip(columns).any(|field| !field.trim_ascii().is_empty());
            if row.len() < columns || has_extra {
                fail!("this row has {} values where the header has {columns}", row.len());
            }
            let input = levels(row, &self.taps)?;
            let sample = Sample {
                at: at?,
                input,
                line: Some(line),
            };
            if self.sent.is_none_or(|sent| sent.input != input) {
                self.sent = Some(sample);
                sink(sample);
            }
            Ok(())
        })
    }
}
