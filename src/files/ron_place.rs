//! Where a value stands in a RON text, to place an error that is found after parsing.

/// One step from a value into a part of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Field(&'static str),
    Item(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Comma,
    Colon,
    Word(&'a str),
}

/// The length of the comment, string or character that `text` begins with.
fn literal_length(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
    if text.starts_with("//") || text.starts_with("#!") {
        return Some(through(0, "\n"));
    }
    if text.starts_with("/*") {
        return Some(through(2, "*/"));
    }
    if let Some(rest) = text.strip_prefix('r') {
        let hashes = rest.len() - rest.trim_start_matches('#').len();
        let is_raw = rest[hashes..].starts_with('"');
        return is_raw.then(|| through(hashes + 2, &format!("\"{}", "#".repeat(hashes))));
    }
    let quote = text.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    let mut is_escaped = false;
    for (index, character) in text.char_indices().skip(1) {
        if character == quote && !is_escaped {
            return Some(index + 1);
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    Some(text.len())
}

/// Each token with its offset. Comments are left out.
fn tokens(text: &str) -> Vec<(usize, Token<'_>)> {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let word_length = rest.len() - rest.trim_start_matches(is_in_word).len();
        let length = literal_length(rest).unwrap_or(word_length.max(first.len_utf8()));
        let token = match first {
            '/' | '#' => None,
            '(' | '[' | '{' => Some(Token::Open),
            ')' | ']' | '}' => Some(Token::Close),
            ',' => Some(Token::Comma),
            ':' => Some(Token::Colon),
            _ => Some(Token::Word(&rest[..length])),
        };
        tokens.extend(token.map(|token| (text.len() - rest.len(), token)));
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The tokens of each part of the value that `tokens` begin with.
fn parts<'a, 'b>(tokens: &'a [(usize, Token<'b>)]) -> Vec<&'a [(usize, Token<'b>)]> {
    let mut parts = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (index, &(_, token)) in tokens.iter().enumerate() {
        if depth == 1 && matches!(token, Token::Comma | Token::Close) {
            parts.push(&tokens[start..index]);
        }
        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        if depth == 1 && matches!(token, Token::Comma | Token::Open) {
            start = index + 1;
        }
    }
    parts
}

/// The line of the value at `path`, or of the nearest one around it that the text has.
pub fn line(text: &str, path: &[Step]) -> Option<u64> {
    let tokens = tokens(text);
    let mut value = tokens.as_slice();
    for step in path {
        let parts = parts(value);
        let is_field = |name: &str, part: &[(usize, Token)]| matches!(part, [(_, Token::Word(word)), (_, Token::Colon), ..] if *word == name);
        let part = match *step {
            Step::Field(name) => parts.into_iter().find(|part| is_field(name, part)),
            Step::Item(index) => parts.get(index).copied(),
        };
        match part {
            Some(part) if !part.is_empty() => value = part,
            _ => break,
        }
    }
    let &(offset, _) = value.first()?;
    Some(text[..offset].matches('\n').count() as u64 + 1)
}
