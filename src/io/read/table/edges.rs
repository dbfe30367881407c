//! Tables with an edge in each row.

use super::columns::Columns;
use super::decimals::is_number;
use super::rows::Rows;
use super::split::join;
use super::vocabulary::{self, Name};
use crate::io::Instance;
use crate::io::instance::Links;
use crate::io::instance_names::{Names, Spellings, Texts};
use crate::io::read::cause::Cause;
use crate::io::read::collector::Collector;
use crate::io::read::error::Result;
use crate::io::read::note::Notes;
use crate::io::read::number::is_digits;
use crate::io::read::{Column, ReadOptions, limits};
use crate::network::topology::Edge;

/// Names are looked up for so many rows at a time, which is several times as fast in a large table.
const BATCH_ROWS: usize = 256;

pub(super) fn read(mut rows: Rows<'_, '_>, columns: Columns<'_>, options: &ReadOptions) -> Result<Instance> {
    let [from, to, cost] = assign(columns, options, rows.notes)?;
    rows.expect_numbers(&[cost]);
    let mut names = Spellings::default();
    let mut edges = Collector::<Edge<u64>>::default();
    let (mut ends, mut costs) = (Texts::default(), Vec::new());
    let mut has_more = true;
    while has_more {
        has_more = rows.advance()?;
        if has_more {
            ends.push(rows.id(from)?);
            ends.push(rows.id(to)?);
            costs.push((rows.cost(cost)?, rows.line));
        }
        if costs.len() == BATCH_ROWS || !has_more {
            for (&[from, to], (cost, line)) in names.intern_all(&ends).as_chunks().0.iter().zip(costs.drain(..)) {
                edges.push((from, to), cost, line)?;
            }
            ends.clear();
            limits::count("vertices or edges", names.len().max(edges.numbers.len()) as u64)?;
        }
    }
    Ok(Instance::new(Names::Spelt(names), Links::Edges(edges.finish())))
}

/// The columns of the two ends and of the cost. A choice that no name backs is noted.
fn assign(mut columns: Columns<'_>, options: &ReadOptions, notes: &mut Notes) -> Result<[usize; 3]> {
    columns.allow_only(&[Column::From, Column::To, Column::Cost])?;
    let named_ends = vocabulary::ends(columns.header()).map_or([None; 2], |ends| ends.map(Some));
    let [from, to] = [(Column::From, named_ends[0]), (Column::To, named_ends[1])].map(|(role, named)| {
        columns
            .chosen(role)
            .or_else(|| named.filter(|column| columns.free().contains(column)).map(|column| columns.take(column)))
    });
    let cost = columns.find(Column::Cost)?;
    let mut free = columns.free();
    let found = [from, to, cost];
    let unassigned = found.iter().filter(|column| column.is_none()).count();
    let has_ends = from.is_some() && to.is_some();
    if has_ends && cost.is_none() {
        let may_be_cost = |&column: &usize| !columns.header().get(column).is_some_and(Name::suggests_id);
        free.retain(may_be_cost);
        if free.len() > 1 {
            free.retain(|&column| columns.is_numeric(column));
        }
    }
    let is_settled = free.len() == unassigned || unassigned == 0 || columns.chosen(Column::Cost).is_some();
    let mut next_free = free.into_iter().filter(|_| is_settled);
    let [Some(from), Some(to), Some(cost)] = found.map(|column| column.or_else(|| next_free.next())) else {
        return Err(if has_ends { columns.lacks(Column::Cost) } else { columns.error(Cause::UnknownTable) });
    };
    if !has_ends && options.format.is_none() && options.columns.is_empty() {
        refuse_points(&columns, [from, to], found[2].is_some())?;
    }
    if !columns.chosen_prizes.is_empty() {
        return Err(Cause::BadOption("a table of edges has no prize column; give a prize table with --prizes").into());
    }
    if unassigned > 0 {
        notes.add(None, columns.describe(&[(Column::From, from), (Column::To, to), (Column::Cost, cost)]));
    }
    Ok([from, to, cost])
}

/// Three columns may as well be an id and two coordinates, or three coordinates.
fn refuse_points(columns: &Columns<'_>, ends: [usize; 2], is_cost_named: bool) -> Result<()> {
    let (layout, names) = (columns.layout, columns.header());
    if let Some(lone) =
        [Column::Lat, Column::Lon, Column::X, Column::Y].iter().position(|&role| vocabulary::has(names, role))
    {
        return Err(columns.lacks([Column::Lon, Column::Lat, Column::Y, Column::X][lone]));
    }
    let is_measure = |cell: &str| is_number(cell) && !is_digits(cell.strip_suffix(".0").unwrap_or(cell));
    let has_measures = |column| columns.is_numeric(column) && layout.sample_of(column).any(is_measure);
    if let Some(column) = ends.into_iter().find(|&column| has_measures(column))
        && let Some(row) = layout.sample.iter().find(|row| row.cells.get(column).is_some_and(is_measure))
    {
        return Err(Cause::LooksLikePoints.at(row.line, &join(&row.cells, layout.delimiter)));
    }
    let names_a_thing =
        names.get(ends[0]).is_some_and(Name::suggests_id) && !names.get(ends[1]).is_some_and(Name::suggests_id);
    let ends_differ = !columns.is_numeric(ends[0]) && !layout.sample_of(ends[0]).any(is_number);
    if !is_cost_named && columns.is_numeric(ends[1]) && (names_a_thing || ends_differ) {
        return Err(columns.error(Cause::LooksLikePoints));
    }
    Ok(())
}
