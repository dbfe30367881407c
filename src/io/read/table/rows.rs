//! Streams the rows of data and reads their cells.

use super::comments::Comments;
use super::decimals::{Decimals, is_number};
use super::layout::Layout;
use super::sample::is_comment;
use super::split::{SPACES, Splitter, filled_width, join};
use crate::io::read::cause::Cause;
use crate::io::read::error::{ReadError, Result};
use crate::io::read::lines::{Lines, is_filler};
use crate::io::read::note::{Notes, Remark};
use crate::io::read::number::{self, Amount};
use crate::io::read::{ReadOptions, limits};

pub(super) struct Rows<'a, 'input> {
    lines: Lines<'input>,
    layout: &'a Layout,
    splitter: Splitter,
    decimals: Decimals,
    comments: Comments<'a>,
    /// The fewest cells that a row may have.
    least_width: usize,
    /// Whether a last row that is called a total is refused.
    pub(super) refuses_total: bool,
    /// Where the current row starts.
    pub(super) line: u64,
    pub(super) notes: &'a mut Notes,
}

impl<'a, 'input> Rows<'a, 'input> {
    pub(super) fn new(
        lines: Lines<'input>,
        layout: &'a Layout,
        options: &ReadOptions,
        notes: &'a mut Notes,
    ) -> Result<Self> {
        if layout.title_line.is_some() {
            notes.add(layout.title_line, Remark::Title);
        }
        let decimals = Decimals::new(options.decimal, layout.delimiter)?;
        let (splitter, comments) = (Splitter::new(layout.delimiter), Comments::new(layout));
        Ok(Self { lines, layout, splitter, decimals, comments, least_width: 0, refuses_total: true, line: 0, notes })
    }

    /// Says which columns hold numbers, before any row is read.
    pub(super) fn expect_numbers(&mut self, columns: &[usize]) {
        self.decimals.learn(columns.iter().flat_map(|&column| self.layout.sample_of(column)));
        self.comments.numeric = columns.to_vec();
        self.least_width = match self.layout.delimiter {
            // A gap cannot be seen, and would shift the cells after it.
            SPACES => self.layout.width,
            // Editors strip tabs from the ends of lines.
            b'\t' => 0,
            _ => columns.iter().max().map_or(0, |last| last + 1),
        };
    }

    /// Moves to the next row of data, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        while self.split_next()? {
            let (cells, expected) = (&self.splitter.cells, self.layout.width);
            let (first, filled) = (self.text(0), filled_width(cells));
            if filled == 0 || first.starts_with('#') && !cells.iter().any(is_number) {
                continue;
            }
            if filled > expected || cells.len() < self.least_width {
                return Err(self.row_error(Cause::RowWidth { found: cells.len(), expected }));
            }
            let is_total =
                ["total", "totals", "grand total", "sum"].iter().any(|word| first.eq_ignore_ascii_case(word));
            if first.starts_with('#') {
                self.notes.add(self.line, Remark::HashRow);
            }
            if is_total && self.refuses_total && !self.lines.rest()?.iter().any(u8::is_ascii_alphanumeric) {
                return Err(self.row_error(Cause::TotalRow));
            }
            return Ok(true);
        }
        self.comments.report(self.notes);
        if self.lines.first_legacy_line.is_some() {
            self.notes.add(self.lines.first_legacy_line, Remark::Windows1252);
        }
        Ok(false)
    }

    fn split_next(&mut self) -> Result<bool> {
        let mut opening = String::new();
        while let Some(line) = self.lines.next()? {
            if self.splitter.is_open {
                self.notes.add(self.line, Remark::CellSpansLines);
                self.splitter.feed(&line.text).map_err(|cause| cause.at(self.line, &opening))?;
            } else if is_comment(&line.text) {
                self.comments.skip(&line);
                continue;
            } else if line.number < self.layout.sample[0].line || is_filler(line.text.trim()) {
                continue;
            } else {
                self.line = line.number;
                self.splitter.feed(&line.text).map_err(|cause| line.error(cause))?;
            }
            if !self.splitter.is_open {
                return Ok(true);
            }
            if opening.is_empty() {
                opening = line.text.into_owned();
            }
        }
        if self.splitter.is_open { Err(Cause::OpenQuote.at(self.line, &opening)) } else { Ok(false) }
    }

    #[inline]
    pub(super) fn text(&self, column: usize) -> &str {
        self.splitter.cells.get(column).unwrap_or_default()
    }

    pub(super) fn id(&self, column: usize) -> Result<&str> {
        match self.text(column) {
            "" => Err(self.row_error(Cause::Missing("a vertex id"))),
            id if self.lines.number > self.line && id.contains('\n') => {
                Err(Cause::Expected("an id without a line break; a quote may be left open").at(self.line, id))
            }
            id => Ok(id),
        }
    }

    pub(super) fn cost(&mut self, column: usize) -> Result<Amount> {
        self.number(column, "the cost", |plain| Amount::parse(plain, "cost"))
    }

    /// Replaces `prizes` by those in these columns.
    pub(super) fn prizes(&mut self, columns: &[usize], prizes: &mut Vec<Amount>) -> Result<()> {
        prizes.clear();
        for &column in columns {
            prizes.push(match self.text(column) {
                "" => Amount::ZERO,
                _ => self.number(column, "the prize", |plain| Amount::parse(plain, "prize"))?,
            });
        }
        Ok(())
    }

    pub(super) fn coordinate(&mut self, column: usize) -> Result<f64> {
        self.number(column, "a coordinate", |plain| number::coordinate(plain, limits::COORDINATE))
    }

    pub(super) fn is_required(&self, column: Option<usize>) -> Result<bool> {
        let cell = column.map_or("", |column| self.text(column));
        let is_any = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
        if is_any(&["", "0", "false", "no", "f", "n"]) {
            return Ok(false);
        }
        if is_any(&["1", "true", "yes", "t", "y", "x"]) {
            return Ok(true);
        }
        match Amount::parse(&cell.replace(',', "."), "mark") {
            Ok(Amount::Integer(mark @ (0 | 1))) => Ok(mark == 1),
            _ => Err(Cause::Expected("1, 0, true, false, yes or no in the `required` column").at(self.line, cell)),
        }
    }

    #[inline]
    fn number<T>(&mut self, column: usize, what: &'static str, parse: impl Fn(&str) -> Result<T, Cause>) -> Result<T> {
        let cell = self.splitter.cells.get(column).unwrap_or_default();
        if cell.is_empty() {
            return Err(self.row_error(Cause::Missing(what)));
        }
        let plain = self.decimals.plain(cell, |remark| self.notes.add(self.line, remark));
        plain.and_then(|plain| parse(&plain)).map_err(|cause| cause.at(self.line, cell))
    }

    fn row_error(&self, cause: Cause) -> ReadError {
        cause.at(self.line, &join(&self.splitter.cells, self.layout.delimiter))
    }
}
