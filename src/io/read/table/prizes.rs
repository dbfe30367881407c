//! Tables that give prizes to the vertices of a network.

use std::cmp::Reverse;

use super::columns::Columns;
use super::layout::{Layout, Purpose};
use super::rows::Rows;
use crate::io::Facts;
use crate::io::facts::Subnets;
use crate::io::instance_names::{Names, Spellings};
use crate::io::read::cause::Cause;
use crate::io::read::error::Result;
use crate::io::read::lines::Lines;
use crate::io::read::note::{Notes, Remark};
use crate::io::read::prize_list::PrizeList;
use crate::io::read::{Column, ReadOptions};
use crate::io::text::listing;

/// The subnets, and the vertices that the table marks as required.
pub(in crate::io::read) fn read(
    lines: Lines<'_>,
    network: &Facts,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(Subnets, Vec<u32>)> {
    let vertices = &network.names;
    let layout = Layout::detect(&lines.head(), Purpose::Prizes, options)?;
    let mut rows = Rows::new(lines, &layout, options, notes)?;
    let mut columns = Columns::new(&layout, options)?;
    columns.allow_only(&[Column::Id, Column::Required])?;
    let (required_column, mut prize_columns) = (columns.find(Column::Required)?, columns.find_prizes()?);
    let id_column = id_column(&mut columns, vertices, rows.notes)?;
    if let Some(index) = columns.index() {
        columns.take(index);
    }
    if prize_columns.is_empty() {
        prize_columns = numeric_columns(&columns, required_column.is_some(), rows.notes)?;
    }
    rows.expect_numbers(&prize_columns);
    // A total is skipped like any other unknown vertex.
    rows.refuses_total = false;

    let (mut prizes, mut required, mut amounts) = (PrizeList::default(), Vec::new(), Vec::new());
    let (mut unknown, mut first_unknown_line) = (Spellings::default(), None);
    while rows.advance()? {
        rows.prizes(&prize_columns, &mut amounts)?;
        let id = rows.id(id_column)?;
        if let Some(vertex) = vertices.index(id) {
            prizes.push(vertex, rows.line, &amounts);
            required.extend(rows.is_required(required_column)?.then_some(vertex));
        } else {
            unknown.intern(id);
            first_unknown_line.get_or_insert(rows.line);
        }
    }
    if prizes.len() == 0 {
        if let Some(hint) = network.label_hint(|label| unknown.index(label).is_some()) {
            return Err(Cause::MatchesLabels(hint).into());
        }
        let known = listing((0..vertices.len().min(3)).filter_map(|index| vertices.name(index)));
        return Err(Cause::NoMatch { ids: listing(unknown.iter().take(3)), vertices: known }.into());
    }
    if first_unknown_line.is_some() {
        notes.add(first_unknown_line, Remark::UnknownVertices { count: unknown.len(), names: listing(unknown.iter()) });
    }
    Ok((prizes.into_subnets(columns.subnet_names(&prize_columns), vertices)?, required))
}

/// The first column, unless one that is named like an id knows the vertices better.
fn id_column(columns: &mut Columns<'_>, vertices: &Names, notes: &mut Notes) -> Result<usize> {
    if let Some(column) = columns.chosen(Column::Id) {
        return Ok(column);
    }
    let matches = |column| columns.layout.sample_of(column).filter(|id| vertices.index(id).is_some()).count();
    let first = *columns.free().first().ok_or_else(|| columns.lacks(Column::Id))?;
    let named = columns.best(|name| name.rank(Column::Id));
    let suggested = columns.best(|name| name.suggests_id().then_some(0));
    let candidates = if columns.index().is_none() {
        let keeps_first = named.is_empty() || matches(first) > 0 && !columns.is_numeric(first);
        let others = if matches(first) == 0 { suggested } else { Vec::new() };
        [named, Vec::from_iter(keeps_first.then_some(first)), others].concat()
    } else if !columns.is_numeric(first) {
        [named, suggested, vec![first]].concat()
    } else if named.is_empty() && suggested.is_empty() {
        let texts = columns.free().into_iter().filter(|&column| !columns.is_numeric(column) && matches(column) > 0);
        texts.collect()
    } else {
        // A data frame's row numbers may pass for vertices, so their matches say nothing.
        [named, suggested].concat()
    };
    let best = candidates.into_iter().min_by_key(|&column| Reverse(matches(column))).unwrap_or(first);
    if columns.index() == Some(best) && columns.counts_rows(best) {
        notes.add(None, columns.describe(&[(Column::Id, best)]));
    }
    Ok(columns.take(best))
}

/// The free columns of numbers other than coordinates. A table that marks required vertices needs none.
fn numeric_columns(columns: &Columns<'_>, has_marks: bool, notes: &mut Notes) -> Result<Vec<usize>> {
    let (mut numeric, text): (Vec<usize>, Vec<usize>) =
        columns.free().into_iter().partition(|&column| columns.is_numeric(column));
    let mut coordinates = columns.coordinates([Column::Lat, Column::Lon]);
    let plane = columns.coordinates([Column::X, Column::Y]);
    // Where there is nothing else, `x` and `y` can only be the names of subnets.
    if has_marks || numeric.iter().any(|column| !plane.contains(column)) {
        coordinates.extend(plane);
    }
    numeric.retain(|column| !coordinates.contains(column));
    if numeric.is_empty() && !has_marks {
        return Err(columns.error(Cause::NoPrizeColumn));
    }
    if !text.is_empty() {
        notes.add(None, Remark::TextColumns(columns.list(text)));
    }
    if !coordinates.is_empty() {
        notes.add(None, Remark::CoordinateColumns(columns.list(coordinates)));
    }
    if numeric.len() > 1 {
        notes.add(None, Remark::Subnets(columns.list(numeric.iter().copied())));
    }
    Ok(numeric)
}
