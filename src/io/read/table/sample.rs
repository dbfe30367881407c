//! One of the first rows of a table, and what it seems to be.

use super::decimals::is_number;
use super::layout::Purpose;
use super::vocabulary::{self, Name};
use crate::io::instance_names::Texts;
use crate::io::read::{Column, ReadOptions};

pub(super) struct Row {
    pub(super) line: u64,
    pub(super) cells: Texts,
    pub(super) filled: usize,
    has_number: bool,
    pub(super) is_comment: bool,
}

/// Whether a line is a comment for certain. Without the space, `#` may begin an id.
pub(super) fn is_comment(line: &str) -> bool {
    line.strip_prefix(['#', '%']).is_some_and(|rest| !rest.starts_with(|next: char| next != ' ' && next != '#'))
}

impl Row {
    pub(super) fn new(line: u64, cells: Texts, is_comment: bool) -> Self {
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let has_number = cells.iter().any(is_number);
        let is_comment = is_comment || !has_number && cells.get(0).is_some_and(|first| first.starts_with('#'));
        Self { line, cells, filled, has_number, is_comment }
    }

    pub(super) fn is_data(&self) -> bool {
        !self.is_comment && self.filled > 1 && self.has_number
    }

    /// Whether the last cell was meant to be a number, so that the row must be refused and not taken for a header.
    pub(super) fn is_damaged_data(&self, width: usize) -> bool {
        let Some(last) = self.cells.get(width.saturating_sub(1)).filter(|_| self.filled > 1) else { return false };
        let is_placeholder =
            ["na", "n/a", "nan", "null", "none", "inf", "infinity", "?"].contains(&&*last.to_lowercase());
        is_placeholder || last.starts_with(|first: char| first.is_numeric() || first == '#')
    }

    /// Whether one of the first two cells is the same word in `other`, as an id may be but a column's name is not.
    pub(super) fn shares_id_with(&self, other: &Self) -> bool {
        let is_shared = |cell: &str| other.cells.iter().take(2).any(|id| id == cell);
        self.filled > 1 && self.cells.iter().take(2).any(|cell| !cell.is_empty() && is_shared(cell))
    }

    pub(super) fn is_known_header(&self, purpose: Purpose, options: &ReadOptions) -> bool {
        if self.filled < 2 {
            return false;
        }
        let names: Vec<Name> = self.cells.iter().map(Name::new).collect();
        let wanted = options.columns.iter().map(|(_, name)| name).chain(&options.prize_columns);
        let mut wanted = wanted.filter(|name| !is_number(name)).map(|name| Name::new(name));
        wanted.any(|wanted| names.iter().any(|name| name.is_like(&wanted)))
            || match purpose {
                Purpose::Prizes => names.iter().any(Name::is_prize) || names[0].rank(Column::Id).is_some(),
                Purpose::Network if self.has_number && self.filled < 4 => false,
                Purpose::Network => vocabulary::has_coordinates(&names) || vocabulary::ends(&names).is_some(),
            }
    }
}
