//! Answers and curves as text, tables and pictures.

mod fields;
mod json;

use std::io::{BufWriter, Result, Write};

use super::{Answer, Curve};

type Sink<'a> = BufWriter<&'a mut dyn Write>;

/// A form in which to write an [`Answer`] or a [`Curve`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// JSON of schema 1.
    Json,
}

impl Answer<'_> {
    /// Writes the answer in linear time. The writer needs no buffer.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write(&self, output: Output, mut out: impl Write) -> Result<()> {
        buffered(&mut out, |out| match output {
            Output::Json => json::answer(self, out),
        })
    }
}

impl Curve {
    /// Writes the curve in linear time. The writer needs no buffer.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write(&self, output: Output, mut out: impl Write) -> Result<()> {
        buffered(&mut out, |out| match output {
            Output::Json => json::curve(self, out),
        })
    }
}

fn buffered(out: &mut dyn Write, write: impl FnOnce(&mut Sink<'_>) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}
