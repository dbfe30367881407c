//! Chooses the delimiter under which the first lines of a table make most sense.

use super::reading::Reading;
use super::sample::Row;
use super::split::SPACES;
use crate::io::read::ReadOptions;
use crate::io::read::cause::Cause;
use crate::io::read::error::Result;

/// The rarer a character is inside cells, the earlier it is believed to be the delimiter.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', SPACES];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Network,
    Prizes,
}

pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) header: Option<Row>,
    /// The first rows of data, of which there is at least one.
    pub(super) sample: Vec<Row>,
    pub(super) width: usize,
    /// The first line above the table that is neither blank nor a comment.
    pub(super) title_line: Option<u64>,
}

impl Layout {
    pub(super) fn detect(head: &str, purpose: Purpose, options: &ReadOptions) -> Result<Self> {
        let stated = match options.delimiter {
            Some(delimiter) => Some(checked_delimiter(delimiter)?),
            None => head.lines().next().and_then(excel_delimiter),
        };
        let candidates = stated.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
        let mut readings: Vec<Reading> =
            candidates.iter().map(|&delimiter| Reading::new(head, delimiter, purpose, options)).collect();
        if readings.iter().any(|reading| reading.known_header.is_some()) {
            readings.retain(|reading| reading.known_header.is_some());
        }
        let least_cells = if purpose == Purpose::Network && options.columns.is_empty() { 3 } else { 2 };
        let support = |reading: &Reading| {
            let least_cells = if reading.known_header.is_some() { 2 } else { least_cells };
            let data = reading.rows.iter().filter(|row| row.is_data() && row.filled >= least_cells).count();
            (data, reading.rows.iter().filter(|row| !row.is_comment && row.filled > 1).count())
        };
        let (most_data, most_split) = readings.iter().map(support).max().unwrap_or_default();
        let convinces = |(data, split)| if most_data > 0 { 2 * data > most_data } else { 2 * split > most_split };
        let best = readings.iter().position(|reading| convinces(support(reading))).unwrap_or(0);
        readings.swap_remove(best).into_layout(purpose, options.header)
    }

    pub(super) fn sample_of(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().filter_map(move |row| row.cells.get(column)).filter(|cell| !cell.is_empty())
    }
}

fn checked_delimiter(delimiter: char) -> Result<u8, Cause> {
    let is_usable = matches!(delimiter, ' ' | '\t') || delimiter.is_ascii_punctuation() && delimiter != '"';
    is_usable
        .then_some(delimiter as u8)
        .ok_or(Cause::BadOption("the delimiter must be a space, a tab or ASCII punctuation"))
}

/// The delimiter on a first line such as `sep=;`.
pub(super) fn excel_delimiter(line: &str) -> Option<u8> {
    let mut rest = line.trim_matches('"').strip_prefix("sep=")?.chars();
    checked_delimiter(rest.next()?).ok().filter(|_| rest.as_str().trim().is_empty())
}
