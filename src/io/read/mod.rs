//! Recognises the format of a file and hands it to its reader.

mod blocks;
mod cause;
mod collector;
mod error;
mod limits;
mod lines;
mod note;
mod number;
mod options;
mod prize_list;
mod stp;
mod table;
mod tsplib;

use std::io::Read;

pub use error::{ReadError, ReadErrorKind};
pub use note::Note;
pub use options::{Column, Format, ReadOptions};

use super::Facts;
use cause::Cause;
use error::{Origin, Result};
use lines::Lines;
use note::{Notes, Remark};

type Input<'a> = &'a mut (dyn Read + Send);

pub(super) fn instance(input: Input<'_>, options: &ReadOptions) -> Result<Facts> {
    let origin = Origin::new(&options.source, false);
    let mut notes = Notes::new(origin.clone());
    let mut instance = by_format(input, options, &mut notes).map_err(|error| error.within(origin))?;
    instance.notes = notes.into_vec();
    Ok(instance)
}

pub(super) fn prizes(instance: &mut Facts, input: Input<'_>, options: &ReadOptions) -> Result<()> {
    let origin = Origin::new(&options.source, true);
    let mut notes = Notes::new(origin.clone());
    let (subnets, required) = Lines::open(input, options)
        .and_then(|lines| table::read_prizes(lines, instance, options, &mut notes))
        .map_err(|error| error.within(origin))?;
    instance.subnets = subnets;
    instance.require(required);
    instance.notes.retain(|note| !matches!(note.remark, Remark::Pairs(_) | Remark::UnusedNumbers(_)));
    instance.notes.extend(notes.into_vec());
    Ok(())
}

fn by_format(input: Input<'_>, options: &ReadOptions, notes: &mut Notes) -> Result<Facts> {
    let lines = Lines::open(input, options)?;
    let format = options.format.or_else(|| recognise(&lines.head()));
    if let Some(Format::Stp | Format::Tsplib) = format {
        if let Some(flag) = options.table_flag() {
            return Err(Cause::OnlyForTables(flag).into());
        }
        return if format == Some(Format::Stp) { stp::read(lines, notes) } else { tsplib::read(lines, notes) };
    }
    table::read_network(lines, options, notes)
}

/// The format whose keywords come first; `None` for a table.
fn recognise(head: &str) -> Option<Format> {
    let lines = head.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.take(100).find_map(|line| {
        let stp = stp::is_telltale(line).then_some(Format::Stp);
        stp.or_else(|| tsplib::is_telltale(line).then_some(Format::Tsplib))
    })
}
