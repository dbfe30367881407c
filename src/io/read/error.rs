//! A refusal with its place, worded so that it is safe on a terminal.

use std::fmt;

use super::cause::Cause;
use crate::io::text::{escape, excerpt};

pub(super) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// Why an input was refused, and where. Its message names the flag that helps, if there is one.
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug)]
struct Details {
    origin: Origin,
    line: Option<u64>,
    text: Option<String>,
    cause: Cause,
}

/// The sort of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input could not be read.
    Io,
    /// The input breaks the rules of its format, contradicts itself or is cut short.
    Malformed,
    /// The input describes a problem of another kind, such as a directed one.
    Unsupported,
    /// The input can be read in several ways, and [`ReadOptions`](super::ReadOptions) must say which.
    Ambiguous,
    /// The input exceeds a limit of size or precision.
    TooLarge,
    /// The options are invalid or do not fit the input.
    Options,
}

impl ReadError {
    /// The sort of error.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.cause.kind()
    }

    /// The name given as [`ReadOptions::source`](super::ReadOptions::source).
    pub fn file(&self) -> &str {
        &self.0.origin.name
    }

    /// The number of the line at fault, from 1, unless the fault lies with the input as a whole.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The offending text, cut short and with control characters escaped.
    pub fn text(&self) -> Option<&str> {
        self.0.text.as_deref()
    }

    pub(super) fn within(mut self, origin: Origin) -> Self {
        self.0.origin = origin;
        self
    }

    pub(super) fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(super) fn showing(mut self, text: &str) -> Self {
        self.0.text = Some(excerpt(text.trim()));
        self
    }
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self(Box::new(Details { origin: Origin::default(), line: None, text: None, cause }))
    }
}

impl Cause {
    #[cold]
    pub(super) fn at(self, line: u64, text: &str) -> ReadError {
        ReadError::from(self).on_line(line).showing(text)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { origin, line, text, cause } = &*self.0;
        origin.write_place(formatter, *line)?;
        write!(formatter, "{cause}")?;
        if let Some(text) = text.as_ref().filter(|text| !text.is_empty()) {
            write!(formatter, ": `{text}`")?;
        }
        origin.write_advice(formatter, cause.advice())
    }
}

impl std::error::Error for ReadError {}

/// The input that a message is about.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Origin {
    name: String,
    is_prize_table: bool,
}

impl Origin {
    pub(super) fn new(name: &str, is_prize_table: bool) -> Self {
        Self { name: name.to_owned(), is_prize_table }
    }

    pub(super) fn write_place(&self, formatter: &mut fmt::Formatter<'_>, line: Option<u64>) -> fmt::Result {
        match (escape(&self.name, 400).as_str(), line) {
            ("", None) => Ok(()),
            ("", Some(line)) => write!(formatter, "line {line}: "),
            (name, None) => write!(formatter, "{name}: "),
            (name, Some(line)) => write!(formatter, "{name}, line {line}: "),
        }
    }

    /// In `advice`, `--*` begins a flag that has a twin for the prize table.
    pub(super) fn write_advice(&self, formatter: &mut fmt::Formatter<'_>, advice: Option<&str>) -> fmt::Result {
        let prefix = if self.is_prize_table { "--prizes-" } else { "--" };
        advice.map_or(Ok(()), |advice| write!(formatter, "; {}", advice.replace("--*", prefix)))
    }
}
