//! Tables of edges, points and prizes, as people and spreadsheets save them.

mod columns;
mod comments;
mod decimals;
mod edges;
mod layout;
mod lookalike;
mod points;
mod prizes;
mod reading;
mod rows;
mod sample;
mod split;
mod vocabulary;

pub(super) use prizes::read as read_prizes;

use super::cause::Cause;
use super::error::Result;
use super::lines::Lines;
use super::note::Notes;
use super::{Column, Format, ReadOptions};
use crate::io::Facts;
use columns::Columns;
use layout::{Layout, Purpose};
use rows::Rows;

pub(super) fn read_network(lines: Lines<'_>, options: &ReadOptions, notes: &mut Notes) -> Result<Facts> {
    let layout = Layout::detect(&lines.head(), Purpose::Network, options)?;
    let columns = Columns::new(&layout, options)?;
    let format = options.format.map_or_else(|| format_of(&columns), Ok)?;
    let rows = Rows::new(lines, &layout, options, notes)?;
    if format == Format::Points { points::read(rows, columns) } else { edges::read(rows, columns, options) }
}

fn format_of(columns: &Columns<'_>) -> Result<Format> {
    let any_chosen = |roles: &[Column]| roles.iter().any(|&role| columns.chosen(role).is_some());
    if any_chosen(&[Column::From, Column::To, Column::Cost]) {
        return Ok(Format::Edges);
    }
    if any_chosen(&[Column::X, Column::Y, Column::Lat, Column::Lon]) {
        return Ok(Format::Points);
    }
    let names = columns.header();
    let has_ends = vocabulary::ends(names).is_some();
    let has_cost = vocabulary::has(names, Column::Cost);
    match vocabulary::has_coordinates(names) {
        // Coordinates for both ends, such as `from_lat` and `to_lat`, belong to an edge.
        true if has_ends && vocabulary::repeats_coordinates(names) => Ok(Format::Edges),
        true if has_ends && has_cost => Err(columns.error(Cause::EdgesOrPoints)),
        true => Ok(Format::Points),
        false => Ok(Format::Edges),
    }
}
