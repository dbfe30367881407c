//! What a reader assumed or skipped.

use std::fmt;
use std::mem::discriminant;

use super::error::Origin;

/// Something that the user should know about an input that was accepted.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    origin: Origin,
    line: Option<u64>,
    pub(super) remark: Remark,
}

/// Strings in here are already fit to be shown.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Remark {
    Pairs(usize),
    Ignored(String),
    NoEndMark,
    AfterEndMark,
    UnusableCoordinates,
    Windows1252,
    Title,
    Columns(String),
    NumberedPoints(String),
    TextColumns(String),
    CoordinateColumns(String),
    UnusedNumbers(String),
    Subnets(String),
    GuessedMark(char),
    Thousands(String),
    CellSpansLines,
    HashRow,
    CommentedRows(usize),
    NearTwins([String; 2]),
    UnknownVertices { count: usize, names: String },
}

impl Note {
    /// Whether some of the input may have been lost or misread, rather than just interpreted.
    pub fn is_warning(&self) -> bool {
        use Remark::*;
        let is_about_prizes =
            matches!(self.remark, TextColumns(_) | CoordinateColumns(_) | UnusedNumbers(_) | Subnets(_));
        !is_about_prizes && !matches!(self.remark, Pairs(_) | Ignored(_) | Title | Columns(_) | NumberedPoints(_))
    }

    /// The number of the first line concerned, from 1, unless the note is about the input as a whole.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Remark {
    fn advice(&self) -> Option<&'static str> {
        Some(match self {
            Self::Windows1252 => "name another encoding with --*encoding",
            Self::Columns(_) => "change that with --*columns or --*header",
            Self::NumberedPoints(_) => "change that with --columns id=NAME",
            Self::TextColumns(_) | Self::CoordinateColumns(_) | Self::UnusedNumbers(_) | Self::Subnets(_) => {
                "choose columns with --prize-column"
            }
            Self::CommentedRows(_) => "to keep such a row, put its first cell in quotes",
            Self::GuessedMark(_) | Self::Thousands(_) => "name the decimal mark with --*decimal",
            _ => return None,
        })
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.origin.write_place(out, self.line)?;
        match &self.remark {
            Remark::Pairs(count) => write!(
                out,
                "Terminals is twice the number of TP lines ({count}), so each is a pair to be joined, one subnet each"
            ),
            Remark::Ignored(what) => write!(out, "{what} is ignored"),
            Remark::NoEndMark => write!(out, "there is no EOF line, so the file may be truncated"),
            Remark::AfterEndMark => write!(out, "the text after EOF is ignored"),
            Remark::UnusableCoordinates => write!(out, "the coordinates are damaged or incomplete, and are not drawn"),
            Remark::Windows1252 => write!(out, "text that is not UTF-8 is read as Windows-1252"),
            Remark::Title => write!(out, "the text above the table is skipped"),
            Remark::Columns(choice) => write!(out, "the columns are taken as {choice}"),
            Remark::NumberedPoints(name) => write!(out, "points are known by their row numbers, not by {name}"),
            Remark::TextColumns(names) => write!(out, "columns of text give no prizes: {names}"),
            Remark::CoordinateColumns(names) => write!(out, "coordinates give no prizes: {names}"),
            Remark::UnusedNumbers(names) => {
                write!(out, "no column is named `prize`, and these numbers are unused: {names}")
            }
            Remark::Subnets(names) => write!(out, "each of these columns is a subnet: {names}"),
            Remark::CommentedRows(1) => write!(out, "this line has the shape of a row, but is skipped as a comment"),
            Remark::CommentedRows(count) => {
                write!(out, "{count} lines from here on have the shape of rows, but are skipped as comments")
            }
            Remark::NearTwins([a, b]) => write!(out, "`{a}` and `{b}` are spelt almost alike, but are two vertices"),
            Remark::GuessedMark(mark) => write!(out, "`{mark}` is taken to mark decimals, not thousands"),
            Remark::Thousands(text) => write!(out, "`{text}` and the like are read with thousands separators"),
            Remark::CellSpansLines => write!(out, "a quoted cell runs over several lines, which make one row"),
            Remark::HashRow => write!(out, "this row is read as data; a comment needs a space after its `#`"),
            Remark::UnknownVertices { count: 1, names } => write!(out, "1 unknown vertex is skipped: {names}"),
            Remark::UnknownVertices { count, names } => write!(out, "{count} unknown vertices are skipped: {names}"),
        }?;
        self.origin.write_advice(out, self.remark.advice())
    }
}

/// The notes on one input. Their number is bounded, whatever the input repeats.
pub(super) struct Notes {
    origin: Origin,
    notes: Vec<Note>,
}

impl Notes {
    pub(super) fn new(origin: Origin) -> Self {
        Self { origin, notes: Vec::new() }
    }

    pub(super) fn add(&mut self, line: impl Into<Option<u64>>, remark: Remark) {
        let most_alike = if matches!(remark, Remark::Ignored(_)) { 10 } else { 1 };
        if self.notes.iter().filter(|note| discriminant(&note.remark) == discriminant(&remark)).count() < most_alike {
            self.notes.push(Note { origin: self.origin.clone(), line: line.into(), remark });
        }
    }

    pub(super) fn into_vec(self) -> Vec<Note> {
        self.notes
    }
}
