//! Networks with an edge between any two vertices, from a matrix or a function.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::topology::{Edge, Explorer, MAX_COUNT, NONE, Placed, Reach, Sealed, Shape, Topology};
use super::{Network, complete_network_items};
use crate::weight::flaw;
use crate::{Error, Weight};

/// Vertices `0..n` with a symmetric table of distances. It keeps the n(n − 1)/2 entries below the diagonal.
///
/// ```
/// use bottleneck_steiner::{Problem, network::Matrix};
///
/// let matrix = Matrix::new([[0, 4, 9], [4, 0, 6], [9, 6, 0]])?;
/// assert_eq!(Problem::connecting(matrix, [0, 2])?.solve()?.value(), Some(6));
/// # Ok::<(), bottleneck_steiner::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Stored<C>", bound(deserialize = "C: Weight + Deserialize<'de>"))]
pub struct Matrix<C> {
    vertex_count: usize,
    lower_triangle: Vec<C>,
}

impl<C: Weight> Matrix<C> {
    /// A network from the rows of a square matrix, whose diagonal is ignored.
    ///
    /// # Errors
    /// A matrix that is not square or not symmetric, or a distance that is negative or not finite.
    pub fn new<R: AsRef<[C]>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        let rows: Vec<R> = rows.into_iter().collect();
        let mut lower_triangle = Vec::new();
        for (row, entries) in rows.iter().map(R::as_ref).enumerate() {
            if entries.len() != rows.len() {
                return Err(Error::MatrixRow { row, found: entries.len(), expected: rows.len() });
            }
            for (column, &cost) in entries[..row].iter().enumerate() {
                check_distance(row, column, cost)?;
                if check_distance(column, row, rows[column].as_ref()[row])? != cost {
                    return Err(Error::Asymmetric { row, column });
                }
                lower_triangle.push(cost);
            }
        }
        Ok(Self::from_checked(rows.len(), lower_triangle))
    }

    /// Takes over the valid entries (1, 0), (2, 0), (2, 1), (3, 0) and so on.
    pub(crate) fn from_checked(vertex_count: usize, lower_triangle: Vec<C>) -> Self {
        Self { vertex_count, lower_triangle }
    }

    #[cfg(feature = "io")]
    pub(crate) fn into_triangle(self) -> (usize, Vec<C>) {
        (self.vertex_count, self.lower_triangle)
    }

    fn ordered_cost(&self, low: usize, high: usize) -> C {
        self.lower_triangle[high * (high - 1) / 2 + low]
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<C> {
    vertex_count: usize,
    lower_triangle: Vec<C>,
}

impl<C: Weight> TryFrom<Stored<C>> for Matrix<C> {
    type Error = Error;

    fn try_from(Stored { vertex_count, lower_triangle }: Stored<C>) -> Result<Self, Error> {
        let mut rest = &lower_triangle[..];
        for row in 0..vertex_count {
            let length = if row + 1 == vertex_count { rest.len() } else { rest.len().min(row) };
            if length != row {
                return Err(Error::MatrixRow { row, found: length, expected: row });
            }
            for (column, &cost) in rest[..row].iter().enumerate() {
                check_distance(row, column, cost)?;
            }
            rest = &rest[row..];
        }
        Error::check_size("distances", rest.len(), 0)?;
        Ok(Self { vertex_count, lower_triangle })
    }
}

/// Vertices `0..n` whose distances come from a function. It takes linear memory and quadratic time.
///
/// ```
/// use bottleneck_steiner::{Problem, network::Distances};
///
/// let milestones = [0_u32, 7, 10];
/// let road = Distances::new(3, |a, b| milestones[a].abs_diff(milestones[b]))?;
/// assert_eq!(Problem::connecting(road, [0, 2])?.solve()?.value(), Some(7));
/// # Ok::<(), bottleneck_steiner::Error>(())
/// ```
#[derive(Clone)]
pub struct Distances<F> {
    vertex_count: usize,
    distance: F,
}

impl<C: Weight, F: Fn(usize, usize) -> C + Sync> Distances<F> {
    /// A network in which the edge between `a < b` costs `distance(a, b)`, the same at every call.
    ///
    /// # Errors
    /// A distance that is negative or not finite: all pairs are checked here.
    pub fn new(vertex_count: usize, distance: F) -> Result<Self, Error> {
        Error::check_size("vertices", vertex_count, MAX_COUNT)?;
        for b in 0..vertex_count {
            (0..b).try_for_each(|a| check_distance(a, b, distance(a, b)).map(drop))?;
        }
        Ok(Self { vertex_count, distance })
    }

    fn ordered_cost(&self, low: usize, high: usize) -> C {
        (self.distance)(low, high)
    }
}

impl<F> fmt::Debug for Distances<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Distances").field("vertex_count", &self.vertex_count).finish_non_exhaustive()
    }
}

fn check_distance<C: Weight>(from: usize, to: usize, cost: C) -> Result<C, Error> {
    flaw(cost).map_or(Ok(cost), |flaw| Err(Error::Cost { edge: format!("({from}, {to})"), flaw }))
}

/// Prim's minimum spanning tree over `vertices`, in linear memory.
pub(super) fn spanning_tree<C: Weight>(vertices: &[u32], cost: impl Fn(u32, u32) -> C) -> Vec<Placed<C>> {
    let Some((&first, others)) = vertices.split_first() else { return Vec::new() };
    let mut waiting: Vec<_> = others.iter().map(|&to| Edge { from: first, to, cost: cost(first, to) }).collect();
    let mut tree = Vec::with_capacity(waiting.len());
    while let Some(nearest) = (0..waiting.len()).reduce(|a, b| if waiting[b].cost < waiting[a].cost { b } else { a }) {
        let joined = waiting.swap_remove(nearest);
        tree.push(joined.at(NONE));
        for edge in &mut waiting {
            let cost = cost(joined.to, edge.to);
            if cost < edge.cost {
                (edge.from, edge.cost) = (joined.to, cost);
            }
        }
    }
    tree
}

/// Finds the edges at a vertex by asking for the cost to each other one.
pub(super) struct Scan<F>(pub usize, pub F);

impl<C: Weight, F: Fn(u32, u32) -> C> Explorer<C> for Scan<F> {
    fn links(&mut self, vertex: u32, reach: Reach<C>, found: &mut Vec<(u32, C)>) {
        let others = (0..self.0 as u32).filter(|&other| other != vertex);
        found.extend(others.map(|other| (other, self.1(vertex, other))).filter(|link| reach.admits(link.1)));
    }
}

macro_rules! complete_network {
    ($network:ty, $($generics:tt)*) => {
        impl<$($generics)*> $network {
            fn cost(&self, a: u32, b: u32) -> C {
                if a == b { C::default() } else { self.ordered_cost(a.min(b) as usize, a.max(b) as usize) }
            }
        }

        impl<$($generics)*> Sealed for $network {}

        impl<$($generics)*> Network for $network {
            complete_network_items!();
        }

        impl<$($generics)*> Topology<C> for $network {
            fn index_count(&self) -> usize {
                self.vertex_count
            }

            fn shape(&self) -> Shape<'_, C> {
                Shape::Complete(Box::new(|a, b| self.cost(a, b)))
            }

            fn skeleton(&self) -> Cow<'_, [Edge<C>]> {
                self.skeleton_among(&self.local_order()).into_iter().map(Placed::unplaced).collect()
            }

            fn skeleton_among(&self, vertices: &[u32]) -> Vec<Placed<C>> {
                spanning_tree(vertices, |a, b| self.cost(a, b))
            }

            fn explorer(&self) -> Box<dyn Explorer<C> + '_> {
                Box::new(Scan(self.vertex_count, |a, b| self.cost(a, b)))
            }
        }
    };
}
complete_network!(Matrix<C>, C: Weight);
complete_network!(Distances<F>, C: Weight, F: Fn(usize, usize) -> C + Sync);
