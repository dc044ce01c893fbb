//! Every access of a run, with the means to bring back the screen after any of them.
//!
//! Accesses are kept in chunks, each with the screen at its start and the changes since. Going back in time
//! replays at most one chunk, and a full history drops its oldest chunk.

use std::collections::VecDeque;
use std::ops::Range;

use super::meaning::Access;
use crate::bus::pins::Levels;
use crate::bus::{Change, Strobe};
use crate::module::Screen;
use crate::time::Nanos;

const ACCESSES_PER_CHUNK: usize = 256;
/// An access takes at most two. This bounds a chunk whose changes are no accesses at all.
const CHANGES_PER_CHUNK: usize = 4 * ACCESSES_PER_CHUNK;

const LEVELS_KEPT: usize = 1 << 21;

#[derive(Debug)]
struct Entry {
    access: Access,
    /// How many of the chunk's changes it follows.
    changes: usize,
}

#[derive(Debug)]
struct Chunk {
    first: u64,
    screen: Screen,
    changes: Vec<Change>,
    entries: Vec<Entry>,
}

#[derive(Debug)]
pub struct History {
    chunks: VecDeque<Chunk>,
    chunk_limit: usize,
    /// The latest changes of the pins, where the host drove any.
    levels: VecDeque<(Nanos, Levels)>,
}

fn strobes_among(changes: &[Change]) -> impl Iterator<Item = Strobe> {
    changes.iter().filter_map(|change| match change {
        Change::Strobe(strobe) => Some(*strobe),
        _ => None,
    })
}

impl History {
    /// Keeps at least the last `limit` accesses.
    pub fn new(screen: &Screen, limit: usize) -> Self {
        let mut history = Self {
            chunks: VecDeque::new(),
            levels: VecDeque::new(),
            chunk_limit: limit.div_ceil(ACCESSES_PER_CHUNK) + 1,
        };
        history.start_chunk(screen);
        history
    }

    pub(super) fn start_chunk(&mut self, screen: &Screen) {
        let first = self.range().end;
        self.chunks.pop_back_if(|chunk| chunk.entries.is_empty());
        if self.chunks.len() >= self.chunk_limit {
            self.chunks.pop_front();
        }
        self.chunks.push_back(Chunk {
            first,
            screen: screen.clone(),
            changes: Vec::new(),
            entries: Vec::new(),
        });
    }

    /// `screen` is as the change left it.
    pub(super) fn add_change(&mut self, change: Change, screen: &Screen) {
        let Some(chunk) = self.chunks.back_mut() else { return };
        chunk.changes.push(change);
        if chunk.changes.len() >= CHANGES_PER_CHUNK {
            self.start_chunk(screen);
        }
    }

    /// `screen` is as the access left it.
    pub(super) fn add_access(&mut self, access: Access, screen: &Screen) {
        let Some(chunk) = self.chunks.back_mut() else { return };
        chunk.entries.push(Entry {
            access,
            changes: chunk.changes.len(),
        });
        if chunk.entries.len() >= ACCESSES_PER_CHUNK {
            self.start_chunk(screen);
        }
    }

    pub(super) fn add_levels(&mut self, at: Nanos, levels: Levels) {
        if self.levels.len() == LEVELS_KEPT {
            self.levels.pop_front();
        }
        self.levels.push_back((at, levels));
    }

    /// The changes of the pins during `span`, after the one that it begins with. `None` if they are not kept.
    pub fn levels(&self, span: Range<Nanos>) -> Option<impl ExactSizeIterator<Item = (Nanos, Levels)>> {
        let &(oldest, _) = self.levels.front()?;
        let start = self
            .levels
            .partition_point(|&(at, _)| at <= span.start)
            .saturating_sub(1);
        let end = self.levels.partition_point(|&(at, _)| at < span.end).max(start);
        let were_dropped = self.levels.len() == LEVELS_KEPT && span.start < oldest;
        (!were_dropped).then(|| self.levels.range(start..end).copied())
    }

    /// The indices of the accesses that are kept.
    pub fn range(&self) -> Range<u64> {
        let start = self.chunks.front().map_or(0, |chunk| chunk.first);
        let end = self
            .chunks
            .back()
            .map_or(0, |chunk| chunk.first + chunk.entries.len() as u64);
        start..end
    }

    fn locate(&self, index: u64) -> Option<(&Chunk, usize)> {
        let following = self.chunks.partition_point(|chunk| chunk.first <= index);
        let chunk = self.chunks.get(following.checked_sub(1)?)?;
        let offset = usize::try_from(index - chunk.first).ok()?;
        (offset < chunk.entries.len()).then_some((chunk, offset))
    }

    pub fn access(&self, index: u64) -> Option<Access> {
        let (chunk, offset) = self.locate(index)?;
        Some(chunk.entries[offset].access)
    }

    /// The strobes that made up an access.
    pub fn strobes(&self, index: u64) -> Vec<Strobe> {
        let Some((chunk, offset)) = self.locate(index) else {
            return Vec::new();
        };
        let start = offset.checked_sub(1).map_or(0, |before| chunk.entries[before].changes);
        strobes_among(&chunk.changes[start..chunk.entries[offset].changes]).collect()
    }

    pub fn all_strobes(&self) -> impl Iterator<Item = Strobe> {
        self.chunks.iter().flat_map(|chunk| strobes_among(&chunk.changes))
    }

    pub fn screen_after(&self, index: u64) -> Option<Screen> {
        let (chunk, offset) = self.locate(index)?;
        let mut screen = chunk.screen.clone();
        for change in &chunk.changes[..chunk.entries[offset].changes] {
            change.apply(&mut screen);
        }
        Some(screen)
    }

    /// The last access at or before `time`.
    pub fn index_at(&self, time: Nanos) -> Option<u64> {
        let Range { mut start, mut end } = self.range();
        while start < end {
            let middle = start.midpoint(end);
            if self.access(middle)?.at <= time {
                start = middle + 1;
            } else {
                end = middle;
            }
        }
        start.checked_sub(1).filter(|index| self.range().contains(index))
    }

    /// The access, no later than `until`, that put the present code at a DDRAM address.
    pub fn origin_of(&self, address: u8, chip: Option<u8>, until: u64) -> Option<u64> {
        self.chunks.iter().rev().find_map(|chunk| {
            let indexed = chunk
                .entries
                .iter()
                .enumerate()
                .map(|(offset, entry)| (chunk.first + offset as u64, entry));
            let mut earlier = indexed.rev().filter(|&(index, _)| index <= until);
            earlier
                .find(|(_, entry)| entry.access.meaning.sets_cell(address, chip))
                .map(|(index, _)| index)
        })
    }
}
