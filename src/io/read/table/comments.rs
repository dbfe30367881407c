//! Watches for comments that may be rows whose first cell happens to begin with `# `.

use super::decimals::is_number;
use super::layout::Layout;
use super::split::{Splitter, filled_width};
use crate::io::read::lines::Line;
use crate::io::read::note::{Notes, Remark};

pub(super) struct Comments<'a> {
    layout: &'a Layout,
    splitter: Splitter,
    /// The columns in which a row has numbers.
    pub(super) numeric: Vec<usize>,
    first_line: Option<u64>,
    count: usize,
}

impl<'a> Comments<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self { layout, splitter: Splitter::new(layout.delimiter), numeric: Vec::new(), first_line: None, count: 0 }
    }

    pub(super) fn skip(&mut self, comment: &Line<'_>) {
        let is_in_table = self.layout.header.as_ref().is_none_or(|header| comment.number > header.line);
        if is_in_table && self.is_like_row(&comment.text[1..]) {
            self.first_line.get_or_insert(comment.number);
            self.count += 1;
        }
    }

    fn is_like_row(&mut self, text: &str) -> bool {
        if self.splitter.feed(text).is_err() || self.splitter.is_open {
            self.splitter = Splitter::new(self.layout.delimiter);
            return false;
        }
        let cells = &self.splitter.cells;
        let mut numbers = self.numeric.iter().filter_map(|&column| cells.get(column));
        (filled_width(cells)..=cells.len()).contains(&self.layout.width)
            && numbers.all(|cell| cell.is_empty() || is_number(cell))
    }

    pub(super) fn report(&self, notes: &mut Notes) {
        if self.count > 0 {
            notes.add(self.first_line, Remark::CommentedRows(self.count));
        }
    }
}
