//! Source text of any language as words, strings and marks, without its comments.

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    /// A string that spells bytes, such as `"\x00\x0a"`.
    Bytes(Vec<u8>),
    Mark(char),
}

/// Words that put the numbers after them into memory, in assemblers and BASICs.
const DIRECTIVES: [&str; 12] = [
    "db", "defb", "dt", "de", "dc.b", "fcb", "retlw", "movlw", "data", "byte", "dw", "eeprom",
];

pub fn is_directive(word: &str) -> bool {
    let word = word.trim_start_matches('.');
    DIRECTIVES.iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn is_word_part(mark: char) -> bool {
    mark.is_alphanumeric() || matches!(mark, '_' | '$' | '%' | '&' | '.')
}

/// The length of the comment that `rest` starts with.
fn comment_length(rest: &str, before: &[(u64, Token)], line: u64) -> Option<usize> {
    let on_line = || {
        before
            .iter()
            .rev()
            .take_while(|(at, _)| *at == line)
            .take(80)
            .map(|(_, token)| token)
    };
    let is_comment = match rest.as_bytes() {
        [b'/', b'*', ..] => return Some(rest[2..].find("*/").map_or(rest.len(), |end| end + 4)),
        // An assembler's immediate value.
        [b'#', b'$' | b'%' | b'0', ..] => false,
        [b'/', b'/', ..] | [b'#', ..] | [b'R' | b'r', b'E' | b'e', b'M' | b'm', b' ', ..] => true,
        // In C it ends a statement, and those have brackets or an assignment.
        [b';', ..] => {
            let is_c = on_line().any(|token| matches!(token, Token::Mark('=' | '(' | ')' | '}' | ']')));
            let has_data = on_line().any(|token| matches!(token, Token::Word(word) if is_directive(word)));
            !is_c && (has_data || on_line().next().is_none())
        }
        // In BASIC it follows a whole statement, where a string follows a mark.
        [b'\'', ..] => {
            matches!(on_line().next(), None | Some(Token::Word(_) | Token::Mark(')' | ']'))) && !rest.starts_with("'\\")
        }
        _ => false,
    };
    is_comment.then(|| rest.find('\n').unwrap_or(rest.len()))
}

/// The length of the string that `rest` starts with, quotes included. It ends with its line at the latest.
fn string_length(rest: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (at, mark) in rest.char_indices().skip(1) {
        if mark == '\n' {
            return at;
        }
        if mark == quote && !is_escaped {
            return at + 1;
        }
        is_escaped = mark == '\\' && !is_escaped;
    }
    rest.len()
}

/// The bytes of a string that is all escapes, or all pairs of hex digits as `fromhex` takes them.
fn spelled_bytes(string: &str) -> Option<Vec<u8>> {
    let Some(escapes) = string.strip_prefix('\\') else {
        let digits = string.replace(' ', "");
        let pair = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
        let bytes: Vec<u8> = (0..digits.len()).step_by(2).map(pair).collect::<Option<_>>()?;
        return (bytes.len() >= 7 && bytes.iter().all(|&byte| byte < 0x20)).then_some(bytes);
    };
    let byte = |escape: &str| match escape {
        "n" => Some(b'\n'),
        "r" => Some(b'\r'),
        "t" => Some(b'\t'),
        _ => match escape.strip_prefix('x') {
            Some(hex) => u8::from_str_radix(hex, 16).ok(),
            None => u8::from_str_radix(escape, 8).ok(),
        },
    };
    escapes.split('\\').map(byte).collect()
}

/// The length of the word that `rest` starts with. PIC assemblers quote their digits, as in `b'01010'`.
fn word_length(rest: &str) -> usize {
    if let [b'b' | b'B' | b'h' | b'H' | b'd' | b'D', b'\'', digits @ ..] = rest.as_bytes() {
        let count = digits.iter().take_while(|digit| digit.is_ascii_hexdigit()).count();
        if digits.get(count) == Some(&b'\'') {
            return count + 3;
        }
    }
    rest.find(|mark| !is_word_part(mark)).unwrap_or(rest.len())
}

/// Each token with its line.
pub fn tokens(text: &str) -> Vec<(u64, Token<'_>)> {
    // What a string holds may be pasted without its quotes.
    if let Some(bytes) = spelled_bytes(text.trim()).filter(|_| !text.trim().contains(' ')) {
        return vec![(1, Token::Bytes(bytes))];
    }
    let mut tokens = Vec::new();
    let mut line = 1;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if let Some(comment) = comment_length(rest, &tokens, line) {
            length = comment;
        } else if rest.starts_with("b'\\") || rest.starts_with("b\"") {
            // The prefix of a bytes literal says nothing more.
        } else if matches!(first, '"' | '\'') {
            length = string_length(rest, first);
            let bytes = spelled_bytes(rest[..length].trim_matches(first));
            tokens.push((line, bytes.map_or(Token::Mark('"'), Token::Bytes)));
        } else if is_word_part(first) {
            length = word_length(rest);
            tokens.push((line, Token::Word(&rest[..length])));
        } else if !first.is_whitespace() {
            tokens.push((line, Token::Mark(first)));
        }
        line += rest[..length].matches('\n').count() as u64;
        rest = &rest[length..];
    }
    tokens
}
