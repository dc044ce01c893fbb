//! Glyphs drawn in text, in any two symbols.

use super::caption::{Caption, array_name};
use super::{Found, Reading, UNNAMED};
use crate::dots::{CELL_WIDTH, ORDINARY_ROWS};
use crate::error::Result;
use crate::project::art::Art;

/// Symbols that hardly ever stand for a lit dot.
const DARK: &str = "._-0□·○░";
/// The usual symbols for a lit dot, lightest first.
const LIT: &str = "⬜+oO1*xX@#●▓■⬛█";
/// What surrounds art that is copied from a list of strings or of bits, and the selector that follows an emoji.
const WRAPPING: &str = "\"“”',{}[]()|;\u{FE0F}";
const FEWEST_ROWS: usize = 7;

#[derive(Default)]
struct Block {
    name: Option<String>,
    line: u64,
    rows: Vec<Vec<char>>,
}

/// The name on a line that stands above a drawing.
fn title(line: &str) -> Option<String> {
    if let Some(caption) = Caption::parse(line) {
        return Some(array_name(&caption.name));
    }
    let line = line.trim();
    let assigned = line
        .strip_suffix(['[', '('])
        .and_then(|start| start.trim().strip_suffix('='));
    let name = line.strip_prefix("//").or(line.strip_suffix(':')).or(assigned)?;
    Some(name.trim().into())
}

/// Blank lines and titles part the drawings.
fn blocks(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut block = Block::default();
    for (line, source) in (1..).zip(text.lines()) {
        let name = title(source);
        let is_mark = |mark: &char| !mark.is_whitespace() && !WRAPPING.contains(*mark);
        let marks: Vec<char> = source.chars().filter(is_mark).collect();
        if name.is_none() && !marks.is_empty() {
            if block.rows.is_empty() {
                block.line = line;
            }
            block.rows.push(marks);
            continue;
        }
        if !block.rows.is_empty() {
            blocks.push(std::mem::take(&mut block));
        }
        block.name = name.or(block.name);
    }
    blocks.push(block);
    blocks.retain(|block| !block.rows.is_empty());
    // Where no part is a glyph's height, the blank lines were only spacing.
    if blocks.iter().all(|block| block.rows.len() < FEWEST_ROWS) {
        blocks.dedup_by(|later, first| {
            first.rows.append(&mut later.rows);
            true
        });
    }
    blocks
}

/// The likelier reading first. `None` if the text is not art.
pub fn parse(text: &str) -> Option<Result<Vec<Reading>>> {
    let blocks = blocks(text);
    let rows: Vec<_> = blocks.iter().flat_map(|block| &block.rows).collect();
    let marks: Vec<char> = rows.iter().copied().flatten().copied().collect();
    let mut symbols = marks.clone();
    symbols.sort_unstable();
    symbols.dedup();

    let whole_cells = rows.len() >= FEWEST_ROWS && rows.iter().all(|row| row.len().is_multiple_of(CELL_WIDTH));
    let has_digits = symbols.iter().any(char::is_ascii_digit);
    let are_usual = symbols.iter().all(|&mark| DARK.contains(mark) || LIT.contains(mark));
    let is_art = if are_usual {
        whole_cells || !has_digits
    } else {
        whole_cells && symbols.len() == 2
    };
    if symbols.is_empty() || !is_art {
        return None;
    }

    let has_dark = symbols.iter().any(|&mark| DARK.contains(mark));
    let has_lit = symbols.iter().any(|&mark| !DARK.contains(mark));
    let readings = match symbols[..] {
        [first, second] if has_dark != has_lit => {
            let mut pair = [first, second];
            let count = |symbol: char| marks.iter().filter(|&&mark| mark == symbol).count();
            if has_lit && are_usual {
                pair.sort_by_key(|&symbol| std::cmp::Reverse(LIT.find(symbol)));
            } else {
                // Most glyphs have fewer lit dots than dark ones.
                pair.sort_by_key(|&symbol| count(symbol));
            }
            let with_lit = |&lit: &char| reading(&blocks, format!("{lit} as a lit dot"), |mark| mark == lit);
            pair.iter().map(with_lit).collect()
        }
        _ if has_dark || whole_cells => {
            reading(&blocks, String::new(), |mark| !DARK.contains(mark)).map(|only| vec![only])
        }
        _ => {
            let bare = text.replace(|mark| WRAPPING.contains(mark), "");
            let lines: Vec<_> = bare.lines().map(str::trim_end).collect();
            art_on_spaces(&lines).map(|art| vec![Reading::of(vec![Found::new(UNNAMED, art)])])
        }
    };
    Some(readings)
}

fn reading(blocks: &[Block], meaning: String, is_lit: impl Fn(char) -> bool) -> Result<Reading> {
    let mut found = Vec::new();
    for block in blocks {
        let dots_of = |row: &Vec<char>| row.iter().map(|&mark| is_lit(mark)).collect();
        let dots: Vec<_> = block.rows.iter().map(dots_of).collect();
        let art = Art::from_dots(&dots).map_err(|error| error.at_line(block.line))?;
        found.push(Found::new(block.name.as_deref().unwrap_or(UNNAMED), art));
    }
    Ok(Reading {
        meaning,
        ..Reading::of(found)
    })
}

/// Spaces are the dark dots, so short and empty lines are rows too.
fn art_on_spaces(lines: &[&str]) -> Result<Art> {
    let mut rows = Vec::new();
    for line in lines {
        let mut dots: Vec<bool> = line.chars().map(|dot| !dot.is_whitespace()).collect();
        dots.resize(dots.len().max(CELL_WIDTH), false);
        rows.push(dots);
    }
    rows.resize(rows.len().max(ORDINARY_ROWS), vec![false; CELL_WIDTH]);
    Art::from_dots(&rows)
}
