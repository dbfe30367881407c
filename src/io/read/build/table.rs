//! A network from a table of any kind.

use super::cells::Cells;
use super::{edges, matrix, sites};
use crate::io::instance::{Facts, Links, Numbers};
use crate::io::message::{Cause, Notes, Result};
use crate::io::read::decide::{Plan, Roles};
use crate::io::read::parse::rows::Rows;
use crate::network::topology::Edge;

pub(crate) fn network(rows: &mut dyn Rows, Plan { cells, roles }: Plan<Roles>, notes: &mut Notes) -> Result<Facts> {
    let (may_have_gaps, cells) = (cells.skips_missing, Cells::new(rows, cells, notes));
    match roles {
        Roles::Edges(roles) => edges::build(cells, roles),
        Roles::Points(place, roles) => sites::points(cells, &place, roles),
        Roles::Matrix(roles) => matrix::build(cells, &roles, may_have_gaps),
    }
}

pub(crate) fn with_unit_costs(mut instance: Facts) -> Result<Facts> {
    fn units<C>(edges: Vec<Edge<C>>) -> Vec<Edge<u64>> {
        edges.into_iter().map(|Edge { from, to, .. }| Edge { from, to, cost: 1 }).collect()
    }
    instance.links = Links::Edges(Numbers::Integers(match instance.links {
        Links::Edges(Numbers::Integers(edges)) => units(edges),
        Links::Edges(Numbers::Floats(edges)) => units(edges),
        _ => {
            return Err(
                Cause::Misplaced { flag: "--unit-costs", only: "lists of edges, not to points or a matrix" }.into()
            );
        }
    }));
    Ok(instance)
}
