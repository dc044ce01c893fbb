//! The lists of numbers in a source text, and the calls that load them into CGRAM.

use std::borrow::Cow;

use super::numbers::{is_number, row_value};
use super::tokens::{Token, is_directive, tokens};

/// Words that stand between a name and its `=`.
const QUALIFIERS: [&str; 10] = [
    "array", "of", "PROGMEM", "__flash", "code", "tuple", "list", "bytes", "byte", "u8",
];
/// Parts of the names that libraries give to `createChar`, without underscores.
const LOADERS: [&str; 8] = [
    "createchar",
    "customchar",
    "definechar",
    "defchar",
    "deflcdchar",
    "setchar",
    "createcustom",
    "customsymbol",
];

#[derive(Clone, Default)]
pub struct List<'a> {
    pub name: &'a str,
    pub line: u64,
    /// Each with its line.
    pub words: Vec<(u64, Cow<'a, str>)>,
    pub slot: Option<u32>,
    /// It has the syntax of a language, in which unmarked digits are decimal.
    pub is_code: bool,
    /// The source says that it goes to CGRAM.
    pub is_loaded: bool,
    /// It is what some function is called with, which is seldom a glyph.
    pub is_arguments: bool,
    /// As in `byte bell[8]`. C fills what the list lacks of it with zeros.
    pub declared_length: Option<usize>,
}

/// A call such as `createChar(1, table[2])`.
pub struct Load<'a> {
    pub name: &'a str,
    pub index: Option<u32>,
    pub slot: Option<u32>,
}

#[derive(Default)]
pub struct Scan<'a> {
    pub lists: Vec<List<'a>>,
    pub loads: Vec<Load<'a>>,
    /// The brackets that are open, each with the word before it.
    open: Vec<(&'a str, List<'a>)>,
    /// Numbers outside any brackets.
    run: List<'a>,
    /// Bytes that are sent one a call.
    sent: List<'a>,
    last_name: &'a str,
    assigned: &'a str,
    /// The last size in square brackets, and that of the array which is being assigned.
    last_size: Option<usize>,
    assigned_size: Option<usize>,
}

fn mentions(word: &str, parts: &[&str]) -> bool {
    let word = word.to_lowercase().replace('_', "");
    parts.iter().any(|part| word.contains(part))
}

fn first_value(list: &List) -> Option<u32> {
    row_value(&list.words.first()?.1, 10)
}

impl<'a> Scan<'a> {
    pub fn of(text: &'a str) -> Self {
        let tokens = tokens(text);
        let mut scan = Self::default();
        let mut previous = "";
        let mut follows_size = false;
        for (index, (line, token)) in tokens.iter().enumerate() {
            match *token {
                Token::Word(word) if scan.open.is_empty() => {
                    let is_first = index == 0 || tokens[index - 1].0 != *line;
                    let next = tokens.get(index + 1).filter(|(at, _)| at == line).map(|(_, next)| next);
                    scan.outside(word, *line, is_first, next);
                }
                Token::Word(word) => scan.inside(word, *line, &tokens[index + 1..]),
                Token::Bytes(ref bytes) => scan.bytes(bytes, *line),
                Token::Mark('=') => {
                    scan.end_run();
                    scan.assigned = scan.last_name;
                    scan.assigned_size = scan.last_size.take();
                }
                Token::Mark(';') => (scan.last_size, scan.assigned_size) = (None, None),
                Token::Mark(':') if !scan.open.is_empty() && !previous.is_empty() => scan.assigned = previous,
                Token::Mark('[') if follows_size => scan.open('[', scan.last_name, *line),
                Token::Mark(opener @ ('{' | '(' | '[')) => scan.open(opener, previous, *line),
                Token::Mark('}' | ')' | ']') => scan.close(),
                Token::Mark(_) => {}
            }
            previous = if let Token::Word(word) = token { word } else { "" };
            follows_size = *token == Token::Mark(']') && scan.open.is_empty() && scan.last_size.is_some();
        }
        while !scan.open.is_empty() {
            scan.close();
        }
        scan.end_run();
        scan.lists.push(std::mem::take(&mut scan.sent));
        scan
    }

    fn note_name(&mut self, word: &'a str) {
        if word.starts_with(char::is_alphabetic) && !QUALIFIERS.contains(&word) {
            self.last_name = word;
        }
    }

    fn outside(&mut self, word: &'a str, line: u64, is_first: bool, next: Option<&Token>) {
        let is_named = matches!(next, Some(Token::Mark('=' | '[' | ':')));
        if is_number(word) && !is_named {
            if self.run.name == "position" && self.run.slot.is_none() {
                self.run.slot = row_value(word, 10);
                self.run.is_loaded = true;
                self.run.name = "";
            } else {
                self.run.words.push((line, word.into()));
            }
            return;
        }
        self.note_name(word);
        if is_directive(word) {
            self.run.is_code = true;
            return;
        }
        // The bytes of one glyph may take several of these.
        if mentions(word, &["lcdout"]) {
            return;
        }
        let is_label = next == Some(&Token::Mark(':'));
        let is_bare_label = is_first && next.is_none_or(|next| matches!(next, Token::Word(word) if is_directive(word)));
        let label = if self.run.words.is_empty() { self.run.name } else { "" };
        self.end_run();
        self.run.name = if is_label || is_bare_label { word } else { label };
        self.run.is_loaded = !is_label && !is_bare_label && mentions(word, &LOADERS);
        self.run.is_code = self.run.is_loaded;
    }
    /// Those so far of a call that loads a glyph, if one is open close by.
    fn loader_arguments(&self) -> Option<&List<'a>> {
        let mut nearest = self.open.iter().rev().take(3);
        nearest
            .find(|(callee, _)| mentions(callee, &LOADERS))
            .map(|(_, arguments)| arguments)
    }

    fn inside(&mut self, word: &'a str, line: u64, after: &[(u64, Token)]) {
        let is_in_size = self.open.last().is_some_and(|(_, list)| !list.is_code);
        if !is_in_size {
            self.note_name(word);
        }
        if let Some(arguments) = self.loader_arguments() {
            let index = match after {
                [(_, Token::Mark('[')), (_, Token::Word(index)), ..] => index.parse().ok(),
                _ => None,
            };
            let name = word.trim_start_matches('&');
            self.loads.push(Load {
                name,
                index,
                slot: first_value(arguments),
            });
        }
        if let Some((_, list)) = self.open.last_mut() {
            list.words.push((line, word.into()));
        }
    }

    fn bytes(&mut self, bytes: &[u8], line: u64) {
        let words = bytes.iter().map(|byte| (line, format!("{byte:#X}").into()));
        if bytes.len() >= 7 {
            self.open('{', "", line);
        }
        if let Some((_, list)) = self.open.last_mut() {
            list.words.extend(words);
        }
        if bytes.len() >= 7 {
            self.close();
        }
    }

    fn open(&mut self, opener: char, callee: &'a str, line: u64) {
        // YAML gives the slot before the list.
        let position = self.run.slot.filter(|_| self.run.words.is_empty());
        self.end_run();
        let mut list = List {
            slot: position,
            is_loaded: position.is_some(),
            name: self.assigned,
            line,
            // The brackets of `name[SIZE]` hold no name of their own.
            is_code: opener != '[' || callee.is_empty(),
            declared_length: self.assigned_size.filter(|_| opener == '{'),
            is_arguments: opener == '(' && !callee.is_empty() && !mentions(callee, &["byte", "array"]),
            ..List::default()
        };
        if let Some(arguments) = self.loader_arguments() {
            list.slot = first_value(arguments);
            list.is_loaded = true;
            list.name = "";
        }
        self.open.push((if opener == '(' { callee } else { "" }, list));
    }

    fn close(&mut self) {
        let Some((callee, mut list)) = self.open.pop() else {
            return;
        };
        if !list.is_code {
            self.last_size = first_value(&list).map(|size| size as usize);
        }
        if mentions(callee, &["command", "cmd", "cursor", "instr"]) {
            self.lists.push(std::mem::take(&mut self.sent));
        } else if list.words.len() == 1 && mentions(callee, &["write", "dat", "send", "put", "chr"]) {
            self.sent.is_code = true;
            self.sent.is_arguments = true;
            self.sent.words.append(&mut list.words);
        } else {
            list.is_loaded |= mentions(callee, &LOADERS);
            self.lists.push(list);
        }
    }

    fn end_run(&mut self) {
        let mut run = std::mem::take(&mut self.run);
        if let Some(&(line, _)) = run.words.first() {
            run.line = line;
            self.lists.push(run);
        }
    }
}
