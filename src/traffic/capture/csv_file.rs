//! CSV as Saleae Logic and PulseView export it, and as spreadsheets save it again.

use std::io::{self, Cursor, Read};

use csv::ByteRecord;

use super::reader::{Ending, Reader, Sample, Signal, Wire, parse_rate, period_of, sample_time};
use crate::bus::pins::{Levels, Pin};
use crate::error::{Error, Result, excerpt, fail};
use crate::time::Nanos;

/// The longest row, and the room for comments and titles above the header.
const ROW_LIMIT: usize = 1 << 17;
/// How far down the header is looked for. Trying each line with each delimiter is slow.
const HEADER_LINES: usize = 200;
const ROWS_PER_READ: usize = 1 << 14;

/// Fails on an endless row, which the CSV reader would otherwise gather in memory.
struct RowGuard {
    source: Box<dyn Read>,
    since_row: usize,
}

impl Read for RowGuard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_row > ROW_LIMIT {
            return Err(io::Error::other(
                "a row is longer than the limit of 128 KiB; is a quote left open?",
            ));
        }
        let count = self.source.read(buffer)?;
        self.since_row += count;
        Ok(count)
    }
}

/// How a row's time is known.
#[derive(Clone, Copy)]
enum Clock {
    Column {
        index: usize,
        seconds_per_unit: f64,
    },
    /// One row a sample.
    Rate(f64),
}

pub struct CsvFile {
    rows: csv::Reader<RowGuard>,
    lines_before: u64,
    signals: Vec<Signal>,
    columns: usize,
    clock: Clock,
    hertz: Option<f64>,
    wiring: Vec<(Pin, Wire)>,
    rows_read: u64,
    /// The last levels that were given out.
    sent: Option<Levels>,
    /// The first row's time if it is negative, as times before a trigger are, and the latest row's. In seconds.
    origin: Option<f64>,
    latest: f64,
}

fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

/// The fields of a line, without empty ones at its end.
fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let record = csv_reader(line.as_bytes(), delimiter)
        .into_records()
        .next()
        .and_then(Result::ok)
        .unwrap_or_default();
    let mut fields: Vec<String> = record
        .iter()
        .map(|field| field.trim().trim_matches('"').to_owned())
        .collect();
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

fn number(field: &[u8]) -> Option<f64> {
    let text = std::str::from_utf8(field).ok()?.trim().trim_matches('"');
    text.parse()
        .ok()
        .or_else(|| text.replace(',', ".").replace('−', "-").parse().ok())
        .filter(|value: &f64| value.is_finite())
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

/// The seconds in one unit of a column with this heading, or `None` if it is no time column.
fn time_unit(heading: &str, hertz: Option<f64>) -> Option<Result<f64>> {
    let heading: String = heading.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
    let unit = heading.strip_prefix("timestamp").or(heading.strip_prefix("time"));
    Some(match (unit.unwrap_or(&heading), unit.is_some(), hertz) {
        ("seconds", ..) | ("s" | "sec", true, _) => Ok(1.0),
        ("milliseconds", ..) | ("ms", true, _) => Ok(1e-3),
        ("microseconds", ..) | ("us" | "µs" | "μs", true, _) => Ok(1e-6),
        ("nanoseconds", ..) | ("ns", true, _) => Ok(1e-9),
        ("picoseconds", ..) | ("ps", true, _) => Ok(1e-12),
        ("sample" | "samples", _, Some(hertz)) => Ok(1.0 / hertz),
        // sigrok counts in the coarsest of s, ms, us and ns that is no longer than a sample.
        ("", true, Some(hertz)) => Ok(1000_f64.powf(-(hertz.log10() / 3.0 - 1e-9).ceil())),
        ("", true, None) | ("sample" | "samples", _, None) => Err(Error::new(
            "the time column has no unit; name it like `Time [s]`, or export with the sample rate",
        )),
        _ => return None,
    })
}

/// The header's line and the delimiter: the line that names a time column, or else the one above the first numbers.
fn find_header(lines: &[&str]) -> Option<(usize, u8)> {
    let find = |matches: &dyn Fn(&[String]) -> bool| {
        let delimiter_of = |line| {
            b";\t|,"
                .iter()
                .copied()
                .find(|&delimiter| matches(&fields(line, delimiter)))
        };
        lines
            .iter()
            .enumerate()
            .find_map(|(index, line)| Some((index, delimiter_of(line)?)))
    };
    let names_time = |row: &[String]| row.len() >= 2 && row.iter().any(|heading| time_unit(heading, None).is_some());
    let is_numbers = |row: &[String]| row.len() >= 2 && row.iter().all(|field| number(field.as_bytes()).is_some());
    find(&names_time).or_else(|| {
        let (first_row, delimiter) = find(&is_numbers)?;
        Some((
            lines[..first_row]
                .iter()
                .rposition(|line| !fields(line, delimiter).is_empty())?,
            delimiter,
        ))
    })
}

/// What sigrok says in the comments above its header.
fn stated<'a>(preamble: &[&'a str], key: &str) -> Option<&'a str> {
    let value = |line: &&'a str| {
        line.split_once(':')
            .filter(|(name, _)| name.to_lowercase().contains(key))
    };
    preamble
        .iter()
        .find_map(value)
        .map(|(_, value)| value.trim_matches([' ', '"', ',', ';', '\t', '\r', '\n']))
}

impl CsvFile {
    pub fn open(mut source: Box<dyn Read>) -> Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(ROW_LIMIT as u64).read_to_end(&mut start)?;
        let ending = if start.contains(&b'\n') { b'\n' } else { b'\r' };
        let raw_lines: Vec<&[u8]> = start
            .split_inclusive(|&byte| byte == ending)
            .take(HEADER_LINES)
            .collect();
        let texts: Vec<_> = raw_lines.iter().map(|line| String::from_utf8_lossy(line)).collect();
        let lines: Vec<&str> = texts.iter().map(std::convert::AsRef::as_ref).collect();

        let Some((header_row, delimiter)) = find_header(&lines) else {
            fail!(
                "found no header row above rows of numbers in the first {HEADER_LINES} lines; export the digital \
                 channels as CSV, with their names"
            );
        };
        let first_row = header_row + 1;
        let preamble = &lines[..first_row];
        let at_header = |error: Error| error.at_line(header_row as u64 + 1);
        let headings = fields(preamble[header_row], delimiter);
        let hertz = stated(preamble, "samplerate").and_then(parse_rate);

        let time_column = headings
            .iter()
            .enumerate()
            .find_map(|(index, heading)| Some((index, time_unit(heading, hertz)?)));
        let (clock, time_index) = match (time_column, hertz) {
            (Some((index, unit)), _) => (
                Clock::Column {
                    index,
                    seconds_per_unit: unit.map_err(at_header)?,
                },
                Some(index),
            ),
            (None, Some(hertz)) => (Clock::Rate(hertz), None),
            (None, None) => {
                return Err(at_header(Error::new(
                    "there is no time column such as `Time [s]`, and no sample rate",
                )));
            }
        };
        // sigrok heads every column `logic` unless asked otherwise, and names them in a comment.
        let mut listed = stated(preamble, "channels").unwrap_or_default().split([',', ';', '\t']);
        let columns = headings
            .iter()
            .enumerate()
            .filter(|&(index, heading)| Some(index) != time_index && !heading.is_empty());
        let signals = columns.map(|(index, heading)| {
            Signal::plain(
                listed
                    .next()
                    .filter(|name| heading == "logic" && !name.is_empty())
                    .unwrap_or(heading),
                index,
            )
        });
        let signals = signals.collect();

        let offset = raw_lines[..first_row].iter().map(|line| line.len()).sum();
        let guard = RowGuard {
            source: Box::new(Cursor::new(start[offset..].to_vec()).chain(source)),
            since_row: 0,
        };
        Ok(Self {
            rows: csv_reader(guard, delimiter),
            lines_before: first_row as u64,
            signals,
            columns: headings.len(),
            clock,
            hertz,
            wiring: Vec::new(),
            rows_read: 0,
            sent: None,
            origin: None,
            latest: f64::NEG_INFINITY,
        })
    }

    fn next_row(&mut self, row: &mut ByteRecord) -> Result<Option<u64>> {
        loop {
            self.rows.get_mut().since_row = 0;
            let line = self.lines_before + self.rows.position().line();
            if !self
                .rows
                .read_byte_record(row)
                .map_err(|error| Error::new(error.to_string()).at_line(line))?
            {
                return Ok(None);
            }
            if !row.as_slice().iter().all(|&byte| byte <= b' ') {
                return Ok(Some(line));
            }
        }
    }

    fn parse_row(&mut self, row: &ByteRecord) -> Result<(Nanos, Levels)> {
        if row.len() < self.columns
            || row
                .iter()
                .skip(self.columns)
                .any(|field| !field.trim_ascii().is_empty())
        {
            fail!(
                "this row has {} values where the header has {}",
                row.len(),
                self.columns
            );
        }
        let shown = |index: usize| excerpt(&String::from_utf8_lossy(&row[index]));
        let mut levels = Levels::UNWIRED;
        for &(pin, Wire { channel, .. }) in &self.wiring {
            let Some(high) = level(&row[channel]) else {
                fail!("`{}` is not a level, 0 or 1", shown(channel))
            };
            levels.set(pin, high);
        }
        let (index, seconds_per_unit) = match self.clock {
            Clock::Column {
                index,
                seconds_per_unit,
            } => (index, seconds_per_unit),
            Clock::Rate(hertz) => return Ok((sample_time(self.rows_read, hertz), levels)),
        };
        let Some(time) = number(&row[index]) else {
            fail!("`{}` is not a time; write a plain number", shown(index))
        };
        let seconds = time * seconds_per_unit;
        if seconds < self.latest {
            fail!("time goes backwards; the rows must be in order");
        }
        self.latest = seconds;
        let origin = *self.origin.get_or_insert(seconds.min(0.0));
        Ok((Nanos(((seconds - origin) * 1e9).round() as u64), levels))
    }
}

impl Reader for CsvFile {
    fn signals(&self) -> &[Signal] {
        &self.signals
    }

    fn period(&self) -> Option<Nanos> {
        self.hertz.map(period_of)
    }

    fn wire_up(&mut self, wiring: &[(Pin, Wire)]) {
        self.wiring = wiring.to_vec();
    }

    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        let mut row = ByteRecord::new();
        for _ in 0..ROWS_PER_READ {
            let Some(line) = self.next_row(&mut row)? else {
                return Ok(Some(Ending::Whole));
            };
            let (at, levels) = match self.parse_row(&row) {
                Ok(parsed) => parsed,
                Err(_) if self.rows_read > 0 && self.next_row(&mut row)?.is_none() => {
                    return Ok(Some(Ending::Truncated { line: Some(line) }));
                }
                Err(error) => return Err(error.at_line(line)),
            };
            if self.sent != Some(levels) {
                self.sent = Some(levels);
                sink(Sample {
                    at,
                    levels,
                    line: Some(line),
                });
            }
            self.rows_read += 1;
        }
        Ok(None)
    }
}

/// The longest usual sample period on whose grid all of `samples` lie, for a file that does not state its own.
pub fn inferred_period(samples: &[Sample]) -> Nanos {
    const MEGAHERTZ: [f64; 26] = [
        0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 6.25, 8.0, 10.0, 12.0, 12.5, 16.0, 20.0,
        24.0, 25.0, 40.0, 48.0, 50.0, 100.0,
    ];
    let fits = |hertz: &f64| {
        let period = 1e9 / hertz;
        samples.windows(2).skip(1).all(|pair| {
            let gap = (pair[1].at - pair[0].at).0 as f64;
            (gap - (gap / period).round() * period).abs() <= 1.0
        })
    };
    let mut rates = MEGAHERTZ.into_iter().map(|megahertz| megahertz * 1e6);
    rates.find(fits).map_or(Nanos(1), period_of)
}
