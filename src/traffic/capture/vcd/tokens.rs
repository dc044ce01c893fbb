//! Whitespace-separated words from a stream of any length, in a fixed buffer.

use std::io::Read;

use crate::error::{Error, Result};

/// Also the longest word.
const BUFFER_SIZE: usize = 1 << 18;

pub struct Tokens {
    source: Box<dyn Read>,
    buffer: Vec<u8>,
    position: usize,
    filled: usize,
    exhausted: bool,
    /// The line of the last word.
    pub line: u64,
}

impl Tokens {
    pub fn new(source: Box<dyn Read>) -> Self {
        Self {
            source,
            buffer: vec![0; BUFFER_SIZE],
            position: 0,
            filled: 0,
            exhausted: false,
            line: 1,
        }
    }

    /// The last word ran into the end of the file, so it may have been cut.
    pub fn ended_in_word(&self) -> bool {
        self.exhausted && self.position == self.filled
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<&[u8]>> {
        loop {
            let text = &self.buffer[..self.filled];
            let mut start = self.position;
            while let Some(&byte) = text.get(start).filter(|&&byte| byte <= b' ') {
                self.line += u64::from(byte == b'\n');
                start += 1;
            }
            let end = text[start..]
                .iter()
                .position(|&byte| byte <= b' ')
                .map_or(text.len(), |length| start + length);
            if end < self.filled || self.exhausted {
                self.position = end;
                return Ok((start < end).then(|| &self.buffer[start..end]));
            }
            self.refill(start)?;
        }
    }

    /// Keeps the unfinished word that begins at `start`.
    #[cold]
    fn refill(&mut self, start: usize) -> Result<()> {
        self.buffer.copy_within(start..self.filled, 0);
        (self.position, self.filled) = (0, self.filled - start);
        if self.filled == BUFFER_SIZE {
            return Err(
                Error::new("a word is longer than the limit of 256 KiB; this is not a VCD file").at_line(self.line),
            );
        }
        let count = self.source.read(&mut self.buffer[self.filled..])?;
        self.filled += count;
        self.exhausted = count == 0;
        Ok(())
    }
}
