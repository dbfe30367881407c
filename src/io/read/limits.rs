//! How large an input may be. No memory is ever taken on the word of a header.

use super::cause::Cause;
use crate::network::topology::MAX_COUNT;

/// The most bytes in a line, or in a row that spans lines.
pub(super) const LINE_BYTES: usize = 16 << 20;

pub(super) const COLUMNS: usize = 100_000;

/// The most vertices that a file may declare beyond those its lines could name. Each costs the solver memory.
pub(super) const UNNAMED_VERTICES: usize = 4_000_000;

/// The largest coordinate whose squared distances stay finite.
pub(super) const COORDINATE: f64 = 1e150;

/// The largest coordinate whose distances still round to exact integers.
pub(super) const ROUNDED_COORDINATE: f64 = 1e15;

/// Checks a number of vertices, edges or other things that get an index.
pub(super) fn count(what: &'static str, found: u64) -> Result<usize, Cause> {
    usize::try_from(found).ok().filter(|&found| found <= MAX_COUNT).ok_or(Cause::TooMany { what, limit: MAX_COUNT })
}
