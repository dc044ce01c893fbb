//! Bytes to text: byte-order marks, UTF-16, legacy code pages and line endings.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::read_limited;
use crate::error::{Error, ErrorKind, Result, fail};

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
        let error = if encoding == UTF_8 {
            Error::of_kind(ErrorKind::UnknownEncoding, "this is not UTF-8 text").with_option_hint(
                "Save it as UTF-8, or name its encoding with --encoding (windows-1251, windows-1252, shift-jis)",
            )
        } else {
            Error::new(format!("this is not valid {} text", encoding.name()))
        };
        return Err(error.at_line(text.matches('\n').count() as u64 + 1));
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
    let is_standard_input = path == Path::new("-");
    let read = || {
        let bytes = if is_standard_input {
            read_limited(std::io::stdin(), limit)?
        } else {
            read_limited(std::fs::File::open(path)?, limit)?
        };
        decode(&bytes, encoding)
    };
    let name = if is_standard_input { Path::new("<stdin>") } else { path };
    read().map_err(|error| error.in_file(name))
}
