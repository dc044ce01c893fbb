//! Bus waveforms made from the datasheets' timing diagrams, written out in each capture format.

use std::io::Write;

use crate::support::joined;

/// Named signals and their changes, on a grid of one microsecond.
#[derive(Clone)]
pub struct Waves {
    names: Vec<String>,
    /// The time and every level after each change.
    rows: Vec<(u64, u32)>,
}

pub const FOUR_BIT: &str = "RS E D4 D5 D6 D7";
pub const EIGHT_LINES: &str = "RS E D0 D1 D2 D3 D4 D5 D6 D7";
/// The two rows that [`Waves::greeting`] writes.
pub const GREETING: [&str; 2] = ["Hello, world!", "Second line"];

/// The port writes of a start-up and `text` on the usual backpack, three to a strobe.
pub fn backpack_writes(text: &str) -> Vec<[u8; 3]> {
    let instructions = [3, 3, 3, 2, 2, 8, 0, 0xC, 8, 0].map(|nibble: u8| nibble << 4);
    let halves = text.bytes().flat_map(|byte| [byte & 0xF0, byte << 4]);
    let ports = instructions.into_iter().chain(halves.map(|half| half | 0x01));
    ports.map(|port| [port | 0x08, port | 0x0C, port | 0x08]).collect()
}

impl Waves {
    /// Names that end in `=1` start high.
    pub fn new(names: &str) -> Self {
        let levels = names
            .split(' ')
            .enumerate()
            .map(|(index, name)| u32::from(name.ends_with("=1")) << index)
            .sum();
        Self {
            names: names.split(' ').map(|name| name.replace("=1", "")).collect(),
            rows: vec![(0, levels)],
        }
    }

    /// Sets `width` signals from the one at `first`, `micros` after the last change.
    pub fn set(&mut self, micros: u64, first: usize, width: usize, value: u8) -> &mut Self {
        let (time, levels) = *self.rows.last().unwrap();
        let mask = ((1 << width) - 1) << first;
        let changed = (u32::from(value) << first) & mask;
        self.rows.push((time + micros, (levels & !mask) | changed));
        self
    }

    /// For signals in the order RS, E, then `width` data lines.
    pub fn strobe(&mut self, gap: u64, rs: u8, width: usize, bits: u8) -> &mut Self {
        self.set(gap, 0, 1, rs)
            .set(1, 2, width, bits)
            .set(1, 1, 1, 1)
            .set(1, 1, 1, 0)
    }

    pub fn nibbles(&mut self, rs: u8, bytes: &[u8]) -> &mut Self {
        for byte in bytes {
            self.strobe(100, rs, 4, byte >> 4);
            self.strobe(2, rs, 4, byte & 0x0F);
        }
        self
    }

    pub fn initialised(names: &str) -> Self {
        let mut waves = Self::new(names);
        for nibble in [3, 3, 3, 2] {
            waves.strobe(5000, 0, 4, nibble);
        }
        waves.nibbles(0, &[0x28, 0x0C, 0x06]);
        waves
    }

    /// One byte on `width` data lines, `gap` after the last change.
    fn byte(&mut self, gap: u64, rs: u8, width: usize, byte: u8) -> &mut Self {
        if width == 8 {
            return self.strobe(gap, rs, 8, byte);
        }
        self.strobe(gap, rs, 4, byte >> 4).strobe(2, rs, 4, byte & 0x0F)
    }

    /// Two reads of the status, busy and then ready after `micros`. R/W follows the data lines.
    fn poll(&mut self, width: usize, micros: u64) -> &mut Self {
        self.set(2, 2 + width, 1, 1);
        self.byte(2, 0, width, 0x81);
        self.byte(micros, 0, width, 0x01);
        self.set(2, 2 + width, 1, 0)
    }

    fn greeting_with(width: usize, pause: impl Fn(&mut Self, u64)) -> Self {
        let names = if width == 4 { FOUR_BIT } else { EIGHT_LINES };
        let mut waves = Self::new(&format!("{names} RW"));
        let function_sets: &[u8] = if width == 4 { &[3, 3, 3, 2] } else { &[0x38; 3] };
        for &bits in function_sets {
            waves.strobe(5000, 0, width, bits);
        }
        let function_set = if width == 4 { 0x28 } else { 0x38 };
        for (rs, bytes) in [
            (0, &[function_set, 0x0C, 0x01, 0x06][..]),
            (1, GREETING[0].as_bytes()),
            (0, &[0xC0]),
            (1, GREETING[1].as_bytes()),
        ] {
            for &byte in bytes {
                waves.byte(100, rs, width, byte);
                pause(&mut waves, if byte == 0x01 { 2000 } else { 45 });
            }
        }
        waves
    }

    /// A whole start-up and two rows of text, on RS, E, `width` data lines and an R/W that stays low.
    pub fn greeting(width: usize) -> Self {
        Self::greeting_with(width, |waves, micros| {
            waves.set(micros, 1, 1, 0);
        })
    }

    /// The same from a host that polls the busy flag after each byte.
    pub fn polled_greeting(width: usize) -> Self {
        Self::greeting_with(width, |waves, micros| {
            waves.poll(width, micros);
        })
    }

    /// [`backpack_writes`] to address 27, on SCL and SDA.
    pub fn through_backpack(text: &str) -> Self {
        let mut waves = Self::new("SCL=1 SDA=1");
        for writes in backpack_writes(text) {
            waves.i2c(0x27, &writes);
        }
        waves
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    fn index(&self, name: &str) -> usize {
        self.names.iter().position(|known| known == name).unwrap()
    }

    /// With two wires crossed.
    pub fn swapped(mut self, first: &str, second: &str) -> Self {
        let [first, second] = [first, second].map(|name| self.index(name));
        self.names.swap(first, second);
        self
    }

    /// With one wire at a fixed level.
    pub fn stuck(mut self, name: &str, high: bool) -> Self {
        let index = self.index(name);
        for (_, levels) in &mut self.rows {
            *levels = (*levels & !(1 << index)) | (u32::from(high) << index);
        }
        self
    }

    /// With one more signal, whose level depends only on the time.
    pub fn beside(mut self, name: &str, is_high: fn(u64) -> bool) -> Self {
        for (time, levels) in &mut self.rows {
            *levels |= u32::from(is_high(*time)) << self.names.len();
        }
        self.names.push(name.to_owned());
        self
    }

    /// As an analyser records it: `ch0` is clipped to the signal at `order[0]`, and so on.
    pub fn probed(&self, order: &[usize]) -> Self {
        let reordered = |levels: u32| -> u32 {
            let bits = order.iter().enumerate();
            bits.map(|(channel, signal)| ((levels >> signal) & 1) << channel).sum()
        };
        Self {
            names: (0..order.len()).map(|channel| format!("ch{channel}")).collect(),
            rows: self
                .rows
                .iter()
                .map(|&(time, levels)| (time, reordered(levels)))
                .collect(),
        }
    }

    /// For signals in the order SCL, SDA.
    pub fn i2c(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        self.set(100, 1, 1, 0);
        for byte in [address << 1].iter().chain(bytes) {
            for bit in (0..8).rev().map(|index| byte >> index).chain([0]) {
                self.set(5, 0, 1, 0).set(1, 1, 1, bit).set(4, 0, 1, 1);
            }
        }
        self.set(5, 0, 1, 0).set(1, 1, 1, 0).set(4, 0, 1, 1).set(5, 1, 1, 1)
    }

    /// For signals in the order select, clock, data.
    pub fn frame(&mut self, bits: impl IntoIterator<Item = u8>) -> &mut Self {
        self.set(100, 0, 1, 0);
        for bit in bits {
            self.set(1, 1, 1, 0).set(1, 2, 1, bit).set(1, 1, 1, 1);
        }
        self.set(1, 0, 1, 1)
    }

    fn levels(&self, levels: u32) -> impl Iterator<Item = u32> {
        (0..self.names.len()).map(move |index| (levels >> index) & 1)
    }

    pub fn vcd(&self) -> String {
        let code = |index: usize| char::from(b'!' + index as u8);
        let variables = joined(self.names.iter().enumerate(), |(index, name)| {
            format!("$var wire 1 {} {name} $end\n", code(index))
        });
        let rows = joined(&self.rows, |&(time, levels)| {
            let changes: Vec<_> = self
                .levels(levels)
                .enumerate()
                .map(|(index, level)| format!("{level}{}", code(index)))
                .collect();
            format!("#{time} {}\n", changes.join(" "))
        });
        format!("$timescale 1 us $end\n$scope module top $end\n{variables}$upscope $end\n$enddefinitions $end\n{rows}")
    }

    fn csv_levels(&self, levels: u32) -> String {
        self.levels(levels)
            .map(|level| level.to_string())
            .collect::<Vec<_>>()
            .join(",")
    }

    /// A row for each change, with the trigger a millisecond in.
    pub fn saleae_csv(&self) -> String {
        let rows = joined(&self.rows, |&(time, levels)| {
            let seconds = time as f64 * 1e-6 - 1e-3;
            format!("{seconds:.9},{}\n", self.csv_levels(levels))
        });
        format!("Time [s],{}\n{rows}", self.names.join(","))
    }

    fn samples(&self) -> Vec<u32> {
        let runs = self
            .rows
            .windows(2)
            .flat_map(|pair| std::iter::repeat_n(pair[0].1, (pair[1].0 - pair[0].0) as usize));
        runs.chain(self.rows.last().map(|row| row.1)).collect()
    }

    /// A row for each sample, with the names in a comment.
    pub fn pulseview_csv(&self) -> String {
        let rows = joined(self.samples(), |levels| self.csv_levels(levels) + "\n");
        let count = self.names.len();
        let names = self.names.join(", ");
        format!(
            "; CSV generated by libsigrok\n; Channels ({count}/8): {names}\n; Samplerate: 1 MHz\n{}\n{rows}",
            vec!["logic"; count].join(",")
        )
    }

    /// Two bytes a sample, in more than ten chunks of an odd size.
    pub fn sigrok(&self) -> Vec<u8> {
        let probes = joined((1..).zip(&self.names), |(number, name)| {
            format!("probe{number}={name}\n")
        });
        let metadata = format!("[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\n{probes}unitsize=2\n");
        let samples: Vec<u8> = self
            .samples()
            .into_iter()
            .flat_map(|levels| (levels as u16).to_le_bytes())
            .collect();
        let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        let mut add = |name: &str, content: &[u8]| {
            archive
                .start_file(name, zip::write::SimpleFileOptions::default())
                .unwrap();
            archive.write_all(content).unwrap();
        };
        add("version", b"2");
        add("metadata", metadata.as_bytes());
        let chunk_size = (samples.len() / 12) | 1;
        for (number, chunk) in (1..).zip(samples.chunks(chunk_size)) {
            add(&format!("logic-1-{number}"), chunk);
        }
        archive.finish().unwrap().into_inner()
    }
}
