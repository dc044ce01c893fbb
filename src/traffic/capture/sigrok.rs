//! sigrok session files: a ZIP archive of a `metadata` text and numbered chunks of raw samples.

use std::io::{BufReader, Read, Seek};

use zip::ZipArchive;

use super::reader::{Ending, Grid, Reader, Sample, Signal, Tap, parse_rate, period_of, sample_time};
use crate::bus::pins::Levels;
use crate::error::{Error, Result, fail};
use crate::files::progress::Watched;
use crate::files::{MIB, read_limited};
use crate::rig::Input;

const INFLATED_LIMIT: u64 = 4096 * MIB;
const METADATA_LIMIT: u64 = MIB;
const BLOCK_SAMPLES: usize = 1 << 16;

type Source = BufReader<Watched>;

/// An archive that was cut short has lost its directory, but can still be read from the front.
enum Archive {
    Whole {
        zip: ZipArchive<Source>,
        /// The entries that are still to be read, the next one last.
        chunks: Vec<usize>,
    },
    Cut {
        source: Source,
        inflated: u64,
    },
}

struct Metadata {
    chunk_prefix: String,
    hertz: f64,
    unit_size: usize,
    signals: Vec<Signal>,
}

pub struct Sigrok {
    archive: Archive,
    metadata: Metadata,
    scanner: Scanner,
}

fn not_a_session(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("not a readable sigrok session: {cause}"))
}

fn check_size(inflated: u64) -> Result<()> {
    if inflated > INFLATED_LIMIT {
        fail!(
            "the archive inflates to more than the limit of {} GiB",
            INFLATED_LIMIT >> 30
        );
    }
    Ok(())
}

impl Metadata {
    fn read(source: impl Read) -> Result<Self> {
        let bytes = read_limited(source, METADATA_LIMIT).map_err(not_a_session)?;
        let text = String::from_utf8_lossy(&bytes);
        let entries = || {
            text.lines()
                .filter_map(|line| line.split_once('='))
                .map(|(key, value)| (key.trim(), value.trim()))
        };
        let value = |wanted: &str| entries().find(|&(key, _)| key == wanted).map(|(_, value)| value);
        let hertz = value("samplerate")
            .and_then(parse_rate)
            .ok_or_else(|| not_a_session("it has no sample rate"))?;
        let unit_size = value("unitsize")
            .and_then(|size| size.parse().ok())
            .filter(|size| (1..=8).contains(size));
        let unit_size = unit_size.ok_or_else(|| not_a_session("it needs 1 to 64 logic channels"))?;
        let signal = |(key, name): (&str, &str)| {
            let channel = key.strip_prefix("probe")?.parse::<usize>().ok()?.checked_sub(1)?;
            (channel < unit_size * 8).then(|| Signal::plain(name, channel))
        };
        let chunk_prefix = value("capturefile").unwrap_or("logic-1").to_owned();
        Ok(Self {
            chunk_prefix,
            hertz,
            unit_size,
            signals: entries().filter_map(signal).collect(),
        })
    }

    /// The place of a chunk among the samples. Old files have a single unnumbered one.
    fn chunk_number(&self, name: &[u8]) -> Option<u64> {
        match name.strip_prefix(self.chunk_prefix.as_bytes())? {
            [] => Some(0),
            [b'-', digits @ ..] => std::str::from_utf8(digits).ok()?.parse().ok(),
            _ => None,
        }
    }
}

impl Sigrok {
    fn new(archive: Archive, metadata: Metadata) -> Self {
        let scanner = Scanner {
            hertz: metadata.hertz,
            unit_size: metadata.unit_size,
            taps: Vec::new(),
            block: vec![0; BLOCK_SAMPLES * metadata.unit_size],
            held: 0,
            index: 0,
            previous: None,
        };
        Self {
            archive,
            metadata,
            scanner,
        }
    }

    pub fn open(file: Watched) -> Result<Self> {
        let mut source = BufReader::new(file);
        if ZipArchive::new(&mut source).is_ok() {
            let mut archive = ZipArchive::new(source).map_err(not_a_session)?;
            let sizes = (0..archive.len()).map(|index| archive.by_index_raw(index).map_or(0, |entry| entry.size()));
            check_size(sizes.fold(0, u64::saturating_add))?;
            let metadata = Metadata::read(
                archive
                    .by_name("metadata")
                    .map_err(|_| not_a_session("it has no metadata"))?,
            )?;
            let numbered = |(index, name)| Some((metadata.chunk_number(name)?, index));
            let mut chunks: Vec<_> = archive.file_names_raw().enumerate().filter_map(numbered).collect();
            chunks.sort_unstable();
            let chunks = chunks.into_iter().rev().map(|(_, index)| index).collect();
            return Ok(Self::new(Archive::Whole { zip: archive, chunks }, metadata));
        }
        source.rewind()?;
        // The metadata follows at most the one-byte `version`.
        for _ in 0..2 {
            let entry = zip::read::read_zipfile_from_stream(&mut source).map_err(not_a_session)?;
            let metadata = entry
                .filter(|entry| entry.name_raw() == b"metadata")
                .map(Metadata::read)
                .transpose()?;
            if let Some(metadata) = metadata {
                return Ok(Self::new(Archive::Cut { source, inflated: 0 }, metadata));
            }
        }
        Err(not_a_session("it is cut short before its metadata"))
    }
}

/// Turns raw samples into changes. A sample may straddle two chunks.
struct Scanner {
    hertz: f64,
    unit_size: usize,
    taps: Vec<Tap>,
    block: Vec<u8>,
    held: usize,
    index: u64,
    previous: Option<u64>,
}

impl Scanner {
    /// Reads no more than the `size` that the archive declared. False if the chunk is damaged.
    fn chunk(&mut self, source: impl Read, size: u64, sink: &mut dyn FnMut(Sample)) -> bool {
        let mut source = source.take(size);
        let unit = self.unit_size;
        loop {
            match source.read(&mut self.block[self.held..]) {
                // Reading on makes the archive compare its checksum.
                Ok(0) => {
                    return source.limit() == 0 && source.into_inner().read(&mut [0]).is_ok_and(|extra| extra == 0);
                }
                Ok(count) => self.held += count,
                Err(_) => return false,
            }
            let whole = self.held - self.held % unit;
            self.scan(whole, sink);
            self.block.copy_within(whole..self.held, 0);
            self.held -= whole;
        }
    }

    fn scan(&mut self, length: usize, sink: &mut dyn FnMut(Sample)) {
        const RUN: usize = 32;
        let bytes = &self.block[..length];
        let unit = self.unit_size;
        let mask = self.taps.iter().fold(0_u64, |mask, tap| mask | (1 << tap.wire.channel));
        let mut offset = 0;
        while offset < length {
            let raw = bytes[offset..offset + unit]
                .iter()
                .rev()
                .fold(0, |raw, &byte| (raw << 8) | u64::from(byte))
                & mask;
            if self.previous.replace(raw) != Some(raw) {
                let mut bits = Levels::UNWIRED.bits();
                for tap in &self.taps {
                    tap.set(&mut bits, (raw >> tap.wire.channel) & 1 == 1);
                }
                let input = Some(Input::Levels(Levels::from_bits(bits)));
                let at = sample_time(self.index + (offset / unit) as u64, self.hertz);
                sink(Sample { at, input, line: None });
            }
            // Most of a capture is idle: a run that equals itself moved by one sample holds no change.
            let span = RUN * unit;
            while bytes
                .get(offset + unit..offset + unit + span)
                .is_some_and(|next| *next == bytes[offset..offset + span])
            {
                offset += span;
            }
            offset += unit;
        }
        self.index += (length / unit) as u64;
    }
}

impl Reader for Sigrok {
    fn signals(&self) -> &[Signal] {
        &self.metadata.signals
    }

    fn grid(&self) -> Grid {
        Grid::Known(period_of(self.metadata.hertz))
    }

    fn wire_up(&mut self, taps: &[Tap]) {
        self.scanner.taps = taps.to_vec();
    }

    /// One chunk at a time.
    fn read_some(&mut self, sink: &mut dyn FnMut(Sample)) -> Result<Option<Ending>> {
        const CUT: Option<Ending> = Some(Ending::Truncated { line: None });
        let is_sound = match &mut self.archive {
            Archive::Whole { zip, chunks } => {
                let Some(index) = chunks.pop() else {
                    return Ok(Some(Ending::Whole));
                };
                let Ok(entry) = zip.by_index(index) else { return Ok(CUT) };
                let size = entry.size();
                self.scanner.chunk(entry, size, sink)
            }
            Archive::Cut { source, inflated } => {
                let Ok(Some(entry)) = zip::read::read_zipfile_from_stream(source) else {
                    return Ok(CUT);
                };
                let size = entry.size();
                *inflated = inflated.saturating_add(size);
                check_size(*inflated)?;
                let holds_samples = self.metadata.chunk_number(entry.name_raw()).is_some();
                !holds_samples || self.scanner.chunk(entry, size, sink)
            }
        };
        Ok(if is_sound { None } else { CUT })
    }
}
