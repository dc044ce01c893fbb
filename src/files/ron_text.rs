//! RON with our limits and our way of reporting errors.

use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{MIB, ron_folding};
use crate::error::{Error, Result};

/// The largest project or module file.
pub const SIZE_LIMIT: u64 = 4 * MIB;
const NESTING_LIMIT: usize = 32;

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(NESTING_LIMIT)
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty"));
    }
    options().from_str(text).map_err(|error| {
        let line = error.span.end.line;
        let source = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
        let hint = if matches!(error.code, ron::Error::ExceededRecursionLimit) {
            " (the limit is 32 levels)"
        } else if source.contains(['“', '”', '„']) {
            " (this line has typographic quotes; RON needs straight ones)"
        } else {
            ""
        };
        Error::new(format!("{}{hint}", error.code)).at_line(line as u64)
    })
}

/// RON writes a mark that joins its letter as a number, which no reader of kana would know.
fn with_marks_unescaped(text: &str) -> String {
    let unescaped = |part: &str| part.replace("\\u{ff9e}", "ﾞ").replace("\\u{ff9f}", "ﾟ");
    text.split("\\\\").map(unescaped).collect::<Vec<_>>().join("\\\\")
}

pub fn print<T: Serialize>(value: &T) -> Result<String> {
    let style = ron::ser::PrettyConfig::new().new_line("\n");
    let text = options()
        .to_string_pretty(value, style)
        .map_err(|error| error.to_string())?;
    Ok(ron_folding::fold(&with_marks_unescaped(&text)))
}

/// What follows `key:` where that starts a field, without parsing the rest of a file that may be from a later release.
pub fn field_value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let without_comments = text.lines().filter_map(|line| line.split("//").next());
    let mut fields = without_comments.flat_map(|line| line.split(['(', ',']));
    fields.find_map(|field| {
        let after_key = field.trim().strip_prefix(key)?;
        let value = after_key.trim_start().strip_prefix(':')?;
        Some(value.trim())
    })
}
