//! Tables with an edge in each row.

use super::columns::Columns;
use super::lookalike::{is_like_points, is_matrix, refuse_points};
use super::rows::Rows;
use super::vocabulary::{self, Name};
use crate::io::Facts;
use crate::io::facts::{Links, Numbers};
use crate::io::instance_names::{Names, Spellings, Texts};
use crate::io::read::cause::Cause;
use crate::io::read::collector::Collector;
use crate::io::read::error::Result;
use crate::io::read::note::{Notes, Remark};
use crate::io::read::{Column, ReadOptions, limits};
use crate::io::text::excerpt;
use crate::network::topology::Edge;

/// Names are looked up for so many rows at a time, which is several times as fast in a large table.
const BATCH_ROWS: usize = 256;

pub(super) fn read(mut rows: Rows<'_, '_>, mut columns: Columns<'_>, options: &ReadOptions) -> Result<Facts> {
    let ([from, to, cost], may_be_points) = assign(&mut columns, options, rows.notes)?;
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
    let edges = edges.finish();
    let is_doubtful = may_be_points
        && match &edges {
            Numbers::Integers(edges) => is_like_points(edges, &names),
            Numbers::Floats(edges) => is_like_points(edges, &names),
        };
    if is_doubtful {
        return Err(columns.error(Cause::MayBePoints));
    }
    if let Some(twins) = names.near_twins() {
        rows.notes.add(None, Remark::NearTwins(twins.map(excerpt)));
    }
    Ok(Facts::new(Names::Spelt(names), Links::Edges(edges)))
}

/// The columns of the two ends and of the cost, and whether only the rows can tell them from points.
/// A choice that no name backs, or that passes over another cost, is noted.
fn assign(columns: &mut Columns<'_>, options: &ReadOptions, notes: &mut Notes) -> Result<([usize; 3], bool)> {
    columns.allow_only(&[Column::From, Column::To, Column::Cost])?;
    let named_ends = vocabulary::ends(columns.header()).map_or([None; 2], |ends| ends.map(Some));
    let [from, to] = [(Column::From, named_ends[0]), (Column::To, named_ends[1])].map(|(role, named)| {
        columns
            .chosen(role)
            .or_else(|| named.filter(|column| columns.free().contains(column)).map(|column| columns.take(column)))
    });
    let cost = columns.find(Column::Cost)?;
    let found = [from, to, cost];
    let unassigned = found.iter().filter(|column| column.is_none()).count();
    let has_ends = from.is_some() && to.is_some();
    if let Some(index) = columns.index()
        && (has_ends || !is_matrix(columns) && (columns.counts_rows(index) || columns.free().len() > unassigned))
    {
        columns.take(index);
    }
    let mut free = columns.free();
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
    let is_guess = !has_ends && options.format.is_none() && options.columns.is_empty();
    if is_guess {
        refuse_points(columns, [from, to], found[2].is_some())?;
    }
    if !columns.chosen_prizes.is_empty() {
        return Err(Cause::BadOption("a table of edges has no prize column; give a prize table with --prizes").into());
    }
    let has_rival = columns.chosen(Column::Cost).is_none() && !columns.best(|name| name.rank(Column::Cost)).is_empty();
    if unassigned > 0 || has_rival {
        notes.add(None, columns.describe(&[(Column::From, from), (Column::To, to), (Column::Cost, cost)]));
    }
    Ok(([from, to, cost], is_guess && unassigned == 3 && columns.is_numeric(to)))
}
