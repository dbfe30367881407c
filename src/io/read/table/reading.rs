//! Finds the header and the first row of data, given a delimiter.

use super::layout::{Layout, Purpose, excel_delimiter};
use super::sample::{Row, is_comment};
use super::split::{SPACES, Splitter, filled_width, join};
use crate::io::read::ReadOptions;
use crate::io::read::cause::Cause;
use crate::io::read::error::{ReadError, Result};
use crate::io::read::lines::is_filler;

const SAMPLE_ROWS: usize = 200;

/// The first lines as they look with one delimiter.
pub(super) struct Reading {
    delimiter: u8,
    pub(super) rows: Vec<Row>,
    pub(super) known_header: Option<usize>,
    /// Why the rows end early.
    failure: Option<ReadError>,
}

impl Reading {
    pub(super) fn new(head: &str, delimiter: u8, purpose: Purpose, options: &ReadOptions) -> Self {
        let mut reading = Self { delimiter, rows: Vec::new(), known_header: None, failure: None };
        reading.failure = reading.split(head).err();
        if options.header != Some(false) {
            reading.known_header = reading.find_known_header(purpose, options);
        }
        reading
    }

    fn split(&mut self, head: &str) -> Result<()> {
        let mut splitter = Splitter::new(self.delimiter);
        let (mut start, mut plain_rows) = ((0, ""), 0);
        for (number, line) in (1..).zip(head.lines()) {
            if !splitter.is_open {
                start = (number, line);
                if is_filler(line.trim()) || number == 1 && excel_delimiter(line).is_some() {
                    continue;
                }
            }
            // A comment may be the header, but its quotes need not be balanced.
            let is_comment = !splitter.is_open && is_comment(line);
            let outcome = if is_comment { splitter.feed(&line[1..].replace('"', "")) } else { splitter.feed(line) };
            outcome.map_err(|cause| cause.at(start.0, start.1))?;
            if !splitter.is_open && filled_width(&splitter.cells) > 0 {
                let row = Row::new(start.0, splitter.cells.clone(), is_comment);
                plain_rows += usize::from(!row.is_comment);
                self.rows.push(row);
            }
            if plain_rows == SAMPLE_ROWS {
                break;
            }
        }
        if splitter.is_open { Err(Cause::OpenQuote.at(start.0, start.1)) } else { Ok(()) }
    }

    /// The last row of known names above the data, if the data fit it. Nothing as wide as data is ever passed over.
    fn find_known_header(&self, purpose: Purpose, options: &ReadOptions) -> Option<usize> {
        let (mut header, mut widest_data) = (None, 0);
        for (place, row) in self.rows.iter().enumerate() {
            if row.filled > widest_data && row.is_known_header(purpose, options) {
                header = Some(place);
            } else if let Some(names) = header.map(|place| &self.rows[place]) {
                if row.is_data() {
                    // R leaves its row numbers out of the header, which must not pass for a title.
                    let is_numbered = row.cells.len() == names.cells.len() + 1 && row.cells.get(0) == Some("1");
                    let must_fit = names.is_comment || self.delimiter == SPACES && !is_numbered;
                    return header.filter(|_| !must_fit || names.cells.len() == row.cells.len());
                }
                header = header.filter(|_| row.is_comment || !names.is_comment);
            } else if row.is_data() {
                widest_data = widest_data.max(row.filled);
            }
        }
        header.filter(|&place| !self.rows[place].is_comment)
    }

    /// The places of the header and of the first row of data, where no names are known.
    fn guess_start(&self, has_header: Option<bool>) -> Option<(Option<usize>, usize)> {
        let plain = || self.rows.iter().enumerate().filter(|(_, row)| !row.is_comment);
        let first_split = plain().find(|(_, row)| row.filled > 1)?.0;
        let first_data = self.rows.iter().position(Row::is_data);
        let data = match (has_header, first_data) {
            (Some(false), _) => return Some((None, plain().next()?.0)),
            (Some(true), _) | (None, None) => return Some((Some(first_split), first_split + 1)),
            (None, Some(data)) => data,
        };
        let cells = &self.rows[data].cells;
        let width = filled_width(cells);
        let has_known_id =
            |row: &Row| self.rows[data..].iter().any(|later| later.is_data() && row.shares_id_with(later));
        let is_damaged = |row: &Row| row.is_damaged_data(width) || row.cells.len() == cells.len() && has_known_id(row);
        if let Some((damaged, _)) = plain().find(|&(place, row)| place < data && is_damaged(row)) {
            return Some((None, damaged));
        }
        match plain().rfind(|&(place, _)| place < data) {
            // Data frames leave the name of their index empty.
            Some((place, row))
                if filled_width(&row.cells) >= width && (row.filled > 1 || row.cells.get(0) == Some("")) =>
            {
                Some((Some(place), data))
            }
            _ if cells.get(0) == Some("")
                && self.rows.get(data + 1).is_some_and(|next| next.cells.get(0) != Some("")) =>
            {
                Some((Some(data), data + 1))
            }
            // What has several cells and is no header may be data, and must not vanish as a title.
            _ if self.delimiter != SPACES => Some((None, first_split)),
            _ => Some((None, data)),
        }
    }

    /// Whether the rows are bare names, some of which have several words.
    fn is_list(&self) -> bool {
        let has_lone_word = self.rows.iter().any(|row| !row.is_comment && row.filled == 1);
        self.delimiter == SPACES && self.known_header.is_none() && has_lone_word && !self.rows.iter().any(Row::is_data)
    }

    pub(super) fn into_layout(mut self, purpose: Purpose, has_header: Option<bool>) -> Result<Layout> {
        let start = self.known_header.map(|place| (Some(place), place + 1)).or_else(|| self.guess_start(has_header));
        let Some((header, data)) = start.filter(|_| purpose == Purpose::Network || !self.is_list()) else {
            let cause = if purpose == Purpose::Network { Cause::UnknownTable } else { Cause::NoPrizeColumn };
            return Err(self.failure.unwrap_or_else(|| match self.rows.iter().find(|row| !row.is_comment) {
                Some(row) => cause.at(row.line, &join(&row.cells, self.delimiter)),
                None => Cause::Empty("rows").into(),
            }));
        };
        let title_line = self.rows[..header.unwrap_or(data)].iter().find(|row| !row.is_comment).map(|row| row.line);
        let sample: Vec<Row> = self.rows.drain(data..).filter(|row| !row.is_comment).collect();
        let Some(first) = sample.first() else {
            return Err(self.failure.unwrap_or(Cause::Empty("rows of data").into()));
        };
        let header = header.map(|place| self.rows.swap_remove(place));
        let width = match &header {
            Some(names) => filled_width(&names.cells).max(filled_width(&first.cells).min(names.cells.len())),
            None => sample.iter().map(|row| filled_width(&row.cells)).fold(0, usize::max).min(first.cells.len()),
        };
        Ok(Layout { delimiter: self.delimiter, header, sample, width, title_line })
    }
}
