//! Numbered lines of text, with access to the bytes for readers in a hurry.

use std::borrow::Cow;
use std::mem;

use encoding_rs::WINDOWS_1252;
use memchr::memchr;

use super::blocks::Blocks;
use super::cause::Cause;
use super::error::{ReadError, Result};
use super::note::{Notes, Remark};
use super::{Input, ReadOptions};
use crate::parallel;

pub(super) struct Lines<'a> {
    blocks: Blocks<'a>,
    block: Vec<u8>,
    position: usize,
    next_block: Vec<u8>,
    /// How filling `next_block` went, if it was tried. A failure waits for its turn, after the lines before it.
    read_ahead: Option<Result<(), Cause>>,
    /// The number of the last line consumed.
    pub(super) number: u64,
    /// The first line that was not UTF-8 and has been read as Windows-1252.
    pub(super) first_legacy_line: Option<u64>,
}

pub(super) struct Line<'a> {
    pub(super) number: u64,
    pub(super) text: Cow<'a, str>,
}

impl<'a> Lines<'a> {
    pub(super) fn open(input: Input<'a>, options: &ReadOptions) -> Result<Self> {
        let blocks = Blocks::open(input, options.encoding.as_deref())?;
        let (block, next_block) = Default::default();
        let mut lines =
            Self { blocks, block, position: 0, next_block, read_ahead: None, number: 0, first_legacy_line: None };
        if lines.rest()?.is_empty() { Err(Cause::Empty("text").into()) } else { Ok(lines) }
    }

    /// The lines of the first block, from which to recognise the format before any is consumed.
    pub(super) fn head(&self) -> Cow<'_, str> {
        decode(&self.block)
    }

    /// The lines left in the current block, each ending in `\n`; none only at the end of the input.
    #[inline]
    pub(super) fn rest(&mut self) -> Result<&[u8]> {
        if self.position == self.block.len() {
            let outcome = self.read_ahead.take().unwrap_or_else(|| self.blocks.fill(&mut self.next_block));
            outcome.map_err(|cause| ReadError::from(cause).on_line(self.number + 1))?;
            mem::swap(&mut self.block, &mut self.next_block);
            self.position = 0;
        }
        Ok(&self.block[self.position..])
    }

    /// Runs `work` on [`Self::rest`] while another core reads the next block.
    pub(super) fn while_reading_ahead<R: Send>(&mut self, work: impl FnOnce(&[u8]) -> R + Send) -> Result<R> {
        self.rest()?;
        let read_ahead = || {
            self.read_ahead.get_or_insert_with(|| self.blocks.fill(&mut self.next_block));
        };
        Ok(parallel::join(true, read_ahead, || work(&self.block[self.position..])).1)
    }

    /// Passes over whole lines of [`Self::rest`].
    pub(super) fn consume(&mut self, bytes: usize, lines: u64) {
        self.position += bytes;
        self.number += lines;
    }

    pub(super) fn next(&mut self) -> Result<Option<Line<'_>>> {
        let Some(length) = memchr(b'\n', self.rest()?) else { return Ok(None) };
        let start = self.position;
        self.consume(length + 1, 1);
        let bytes = &self.block[start..start + length];
        let text = decode(bytes.strip_suffix(b"\r").unwrap_or(bytes));
        if let Cow::Owned(_) = text {
            self.first_legacy_line.get_or_insert(self.number);
        }
        match self.blocks.encoding {
            Some(encoding) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(Cause::Undecodable(encoding.name()).at(self.number, &text))
            }
            _ => Ok(Some(Line { number: self.number, text })),
        }
    }

    /// The next line for a format of words, with every kind of space made plain.
    pub(super) fn next_plain(&mut self) -> Result<Option<Line<'_>>> {
        let mut line = self.next()?;
        if let Some(line) = line.as_mut().filter(|line| !line.text.is_ascii()) {
            line.text = line.text.replace(char::is_whitespace, " ").replace('−', "-").into();
        }
        Ok(line)
    }

    /// Notes anything of substance that follows a format's `EOF` line.
    pub(super) fn note_remainder(&mut self, notes: &mut Notes) -> Result<()> {
        while let Some(line) = self.next_plain()? {
            let text = line.text.trim();
            if !is_filler(text) && !text.eq_ignore_ascii_case("eof") {
                notes.add(line.number, Remark::AfterEndMark);
                break;
            }
        }
        Ok(())
    }
}

impl Line<'_> {
    pub(super) fn error(&self, cause: Cause) -> ReadError {
        cause.at(self.number, &self.text)
    }
}

/// Whether a trimmed line says nothing in any format: a blank, a Markdown fence or the end mark of DOS.
pub(super) fn is_filler(text: &str) -> bool {
    text.is_empty() || text.starts_with("```") || text == "\x1A"
}

/// Reads UTF-8 where that is valid, and any other byte as Windows-1252.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text.into()
}
