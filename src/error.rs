//! The one error type: what is wrong with some input, and where.

use std::fmt;
use std::path::Path;

/// What sort of thing went wrong, for a caller that can offer a way out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or beyond a limit.
    Invalid,
    /// The system could not read or write.
    Io,
    /// The text is not UTF-8, and does not say what it is.
    UnknownEncoding,
    /// It is not known which signal of a capture is which pin.
    UnknownSignals,
    /// The user stopped it.
    Cancelled,
}

/// Bad input or a failed file operation. It prints as `file:line: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<u64>,
    cause: String,
    /// The way out on the command line. The window has controls for it.
    option_hint: Option<Box<str>>,
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Invalid, cause)
    }

    pub(crate) fn of_kind(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self {
            kind,
            file: None,
            line: None,
            cause: cause.into(),
            option_hint: None,
        }
    }

    pub(crate) fn with_option_hint(self, hint: impl Into<Box<str>>) -> Self {
        Self {
            option_hint: Some(hint.into()),
            ..self
        }
    }

    pub(crate) fn without_option_hint(self) -> Self {
        Self {
            option_hint: None,
            ..self
        }
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Adds the line unless the error already has one.
    pub(crate) fn at_line(mut self, line: impl Into<Option<u64>>) -> Self {
        self.line = self.line.or(line.into());
        self
    }

    /// Adds the file unless the error already has one.
    pub(crate) fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.file.get_or_insert_with(|| file.as_ref().display().to_string());
        self
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The cause alone, without file and line.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)?;
        match &self.option_hint {
            Some(hint) => write!(f, ". {hint}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::of_kind(ErrorKind::Io, error.to_string())
    }
}

impl From<String> for Error {
    fn from(cause: String) -> Self {
        Self::new(cause)
    }
}

/// Returns early with an [`Error`] made from a format string.
macro_rules! fail {
    ($($argument:tt)+) => {
        return Err($crate::error::Error::new(format!($($argument)+)))
    };
}
pub(crate) use fail;

/// A user's word for quoting in a message: short, and free of control characters.
pub fn excerpt(word: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String = word
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { '\u{FFFD}' } else { c })
        .collect();
    if word.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

/// As `1 screen` or `2 screens`.
pub fn counted(count: usize, what: &str) -> String {
    format!("{count} {what}{}", if count == 1 { "" } else { "s" })
}

pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}
