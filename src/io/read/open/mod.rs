//! The first step: from bytes to text or a workbook, unpacked and decoded.

#[cfg(feature = "formats")]
mod archive;
mod blocks;
mod decoding;
mod lines;
mod signatures;
mod stream;

pub(crate) use decoding::utf8_text;
pub(super) use lines::{Line, Lines, is_filler};
pub(super) use stream::{Opened, Stream, open};
