//! Bytes to text: byte-order marks, UTF-16, legacy code pages and line endings.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::read_limited;
use crate::error::{Error, Result, fail};

/// The encoding of a file that does not mark its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextEncoding(&'static Encoding);

impl Default for TextEncoding {
    fn default() -> Self {
        Self(UTF_8)
    }
}

impl std::str::FromStr for TextEncoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        let known = match label.to_lowercase().as_str() {
            "cp932" => Some(encoding_rs::SHIFT_JIS),
            _ => Encoding::for_label_no_replacement(label.as_bytes()),
        };
        match known {
            Some(encoding) => Ok(Self(encoding)),
            None => fail!("unknown encoding `{label}`; try windows-1251, windows-1252 or shift-jis"),
        }
    }
}

/// How the message for a file in an unknown code page begins; the window offers a choice when it sees it.
pub const NOT_UTF8: &str = "this is not UTF-8 text";

/// The encoding that the first bytes give away, and the length of its byte-order mark.
pub fn marked_encoding(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(start).or(match start {
        [1..=0x7F, 0, _, 0..=4, ..] => Some((UTF_16LE, 0)),
        [0, 1..=0x7F, 0..=4, _, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Decodes strictly, and tidies. A code page is never guessed.
pub fn decode(bytes: &[u8], unmarked: TextEncoding) -> Result<String> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        fail!("this is UTF-32; save it as UTF-8");
    }
    let (encoding, mark) = marked_encoding(bytes).unwrap_or((unmarked.0, 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder
        .max_utf8_buffer_length_without_replacement(bytes.len())
        .unwrap_or(0);
    let mut text = String::with_capacity(room);
    let (outcome, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    let text = tidy(&text);

    if outcome != DecoderResult::InputEmpty {
        let cause = if encoding == UTF_8 {
            format!(
                "{NOT_UTF8}; save it as UTF-8, or name its encoding with --encoding \
                 (windows-1251, windows-1252, shift-jis)"
            )
        } else {
            format!("this is not valid {} text", encoding.name())
        };
        return Err(Error::new(cause).at_line(text.matches('\n').count() as u64 + 1));
    }
    if let Some(line) = text.lines().position(|line| line.contains("\u{1B}[")) {
        return Err(
            Error::new("this line has terminal colour codes; save the text without them").at_line(line as u64 + 1),
        );
    }
    Ok(text)
}

/// Ends every line with `\n`, and drops the byte-order marks of joined files and the Ctrl-Z of DOS editors.
pub fn tidy(text: &str) -> String {
    let text = text.trim_end_matches('\u{1A}').replace('\u{FEFF}', "");
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

/// The text of the file at `path`, or of standard input for `-`.
pub fn read(path: &Path, encoding: TextEncoding, limit: u64) -> Result<String> {
    let (name, bytes) = match path == Path::new("-") {
        true => (Path::new("<stdin>"), read_limited(std::io::stdin(), limit)),
        false => (
            path,
            std::fs::File::open(path)
                .map_err(Error::from)
                .and_then(|file| read_limited(file, limit)),
        ),
    };
    bytes
        .and_then(|bytes| decode(&bytes, encoding))
        .map_err(|error| error.in_file(name))
}
