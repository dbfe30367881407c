//! A network of points with relays added after its own vertices.

use crate::network::points::Rule;
use crate::network::topology::{Placed, Sealed, Topology};
use crate::network::{Network, Points, numbered_vertices};
use crate::{Error, Rejection};

pub(crate) struct Extended<'a, N> {
    base: &'a N,
    points: Points,
}

impl<'a, N: Network<Cost = f64>> Extended<'a, N> {
    /// Each relay has as many coordinates as the points of `base`.
    pub fn new(base: &'a N, placed: &[Vec<f64>]) -> Result<Self, Rejection> {
        let refusal = |relay| Rejection::Place { relay };
        let (geometry, own) = base.topology().places().ok_or(refusal(0))?;
        let (rule, mut coordinates) = (Rule::from(geometry), own.to_vec());
        for (relay, place) in placed.iter().enumerate() {
            (place.len() == rule.dimensions()).then_some(()).ok_or(refusal(relay))?;
            coordinates.push(std::array::from_fn(|axis| place.get(axis).copied().unwrap_or(0.0)));
        }
        let points = Points::with_rule(rule, coordinates).map_err(|error| match error {
            Error::Coordinate { point, .. } | Error::Latitude { point } | Error::Longitude { point } => {
                refusal(point - own.len())
            }
            _ => refusal(0),
        })?;
        Ok(Self { base, points })
    }
}

impl<N> Sealed for Extended<'_, N> {}

impl<N: Network<Cost = f64, Vertex = usize>> Network for Extended<'_, N> {
    type Cost = f64;
    type Edge = N::Edge;
    numbered_vertices!();

    fn topology(&self) -> &dyn Topology<f64> {
        &self.points
    }

    /// Among points, an edge's name says at most whether it exists already.
    fn name_edges(&self, edges: &[Placed<f64>]) -> Vec<N::Edge> {
        self.base.name_edges(edges)
    }

    fn joined_indices(&self) -> &[u32] {
        self.base.joined_indices()
    }

    fn via(edge: &N::Edge) -> &[usize] {
        N::via(edge)
    }
}
