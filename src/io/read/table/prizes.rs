//! Tables that give prizes to the vertices of a network.

use std::cmp::Reverse;

use super::columns::Columns;
use super::layout::{Layout, Purpose};
use super::rows::Rows;
use crate::io::instance::Subnets;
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
    vertices: &Names,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(Subnets, Vec<u32>)> {
    let layout = Layout::detect(&lines.head(), Purpose::Prizes, options)?;
    let mut rows = Rows::new(lines, &layout, options, notes)?;
    let mut columns = Columns::new(&layout, options)?;
    columns.allow_only(&[Column::Id, Column::Required])?;
    let (required_column, mut prize_columns) = (columns.find(Column::Required)?, columns.find_prizes()?);
    let id_column = id_column(&mut columns, vertices)?;
    if prize_columns.is_empty() {
        prize_columns = numeric_columns(&columns, rows.notes)?;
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
        let known = listing((0..vertices.len().min(3)).filter_map(|index| vertices.name(index)));
        return Err(Cause::NoMatch { ids: listing(unknown.iter().take(3)), vertices: known }.into());
    }
    if first_unknown_line.is_some() {
        notes.add(first_unknown_line, Remark::UnknownVertices { count: unknown.len(), names: listing(unknown.iter()) });
    }
    Ok((prizes.into_subnets(columns.subnet_names(&prize_columns), vertices)?, required))
}

/// The first column, unless one that is named like an id knows the vertices better.
fn id_column(columns: &mut Columns<'_>, vertices: &Names) -> Result<usize> {
    if let Some(column) = columns.chosen(Column::Id) {
        return Ok(column);
    }
    let matches = |column| columns.layout.sample_of(column).filter(|id| vertices.index(id).is_some()).count();
    let first = *columns.free().first().ok_or_else(|| columns.lacks(Column::Id))?;
    let mut candidates = columns.best(|name| name.rank(Column::Id));
    // A data frame's row numbers come first, without a name, and may pass for vertices.
    if candidates.is_empty() || matches(first) > 0 && columns.heading(first).is_some() && !columns.is_numeric(first) {
        candidates.push(first);
    }
    if matches(first) == 0 {
        candidates.extend(columns.best(|name| name.suggests_id().then_some(0)));
    }
    let best = candidates.into_iter().min_by_key(|&column| Reverse(matches(column))).unwrap_or(first);
    if best != first && columns.heading(first).is_none() {
        columns.take(first);
    }
    Ok(columns.take(best))
}

fn numeric_columns(columns: &Columns<'_>, notes: &mut Notes) -> Result<Vec<usize>> {
    let (numeric, text): (Vec<usize>, Vec<usize>) =
        columns.free().into_iter().partition(|&column| columns.is_numeric(column));
    if numeric.is_empty() {
        return Err(columns.error(Cause::NoPrizeColumn));
    }
    if !text.is_empty() {
        notes.add(None, Remark::TextColumns(columns.list(text)));
    }
    Ok(numeric)
}
