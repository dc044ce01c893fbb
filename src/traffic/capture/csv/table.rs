//! Finds the header of a CSV file, and gives its rows with their times.

use std::io::{self, Cursor, Read};

use csv::ByteRecord;

use super::clock::{Clock, time_unit};
use crate::error::{Error, Result, excerpt, fail};
use crate::time::Nanos;
use crate::traffic::capture::reader::{Ending, parse_rate};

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

pub struct Table {
    rows: csv::Reader<RowGuard>,
    lines_before: u64,
    rows_read: u64,
    pub headings: Vec<String>,
    pub clock: Clock,
    /// These two are from sigrok's comments.
    pub hertz: Option<f64>,
    pub listed_channels: Vec<String>,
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

pub fn text(field: &[u8]) -> &str {
    std::str::from_utf8(field).unwrap_or_default().trim().trim_matches('"')
}

pub fn shown(field: &[u8]) -> String {
    excerpt(&String::from_utf8_lossy(field))
}

pub fn number(field: &[u8]) -> Option<f64> {
    let text = text(field);
    let as_spreadsheets_write = || text.replace(',', ".").replace('−', "-").parse().ok();
    text.parse()
        .ok()
        .or_else(as_spreadsheets_write)
        .filter(|value: &f64| value.is_finite())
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

impl Table {
    pub fn open(mut source: Box<dyn Read>) -> Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(ROW_LIMIT as u64).read_to_end(&mut start)?;
        let ending = if start.contains(&b'\n') { b'\n' } else { b'\r' };
        let raw_lines: Vec<&[u8]> = start
            .split_inclusive(|&byte| byte == ending)
            .take(HEADER_LINES)
            .collect();
        let texts: Vec<_> = raw_lines.iter().map(|line| String::from_utf8_lossy(line)).collect();
        let lines: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();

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

        let truncates = preamble
            .iter()
            .any(|line| line.contains("libsigrok 0.5") || line.contains("libsigrok 0.4"));
        let clock = Clock::new(&headings, hertz, truncates).map_err(at_header)?;
        let listed = stated(preamble, "channels").unwrap_or_default().split([',', ';', '\t']);

        let offset = raw_lines[..first_row].iter().map(|line| line.len()).sum();
        let guard = RowGuard {
            source: Box::new(Cursor::new(start[offset..].to_vec()).chain(source)),
            since_row: 0,
        };
        Ok(Self {
            rows: csv_reader(guard, delimiter),
            lines_before: first_row as u64,
            rows_read: 0,
            headings,
            clock,
            hertz,
            listed_channels: listed.map(str::to_owned).collect(),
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

    /// Gives `take` the next rows, each with its time and line. A bad last row is where the file was cut.
    pub fn read_some(
        &mut self,
        mut take: impl FnMut(&ByteRecord, Result<Nanos>, u64) -> Result<()>,
    ) -> Result<Option<Ending>> {
        let mut row = ByteRecord::new();
        for _ in 0..ROWS_PER_READ {
            let Some(line) = self.next_row(&mut row)? else {
                return Ok(Some(Ending::Whole));
            };
            let at = self.clock.time(&row, self.rows_read);
            match take(&row, at, line) {
                Ok(()) => self.rows_read += 1,
                Err(_) if self.rows_read > 0 && self.next_row(&mut row)?.is_none() => {
                    return Ok(Some(Ending::Truncated { line: Some(line) }));
                }
                Err(error) => return Err(error.at_line(line)),
            }
        }
        Ok(None)
    }
}
