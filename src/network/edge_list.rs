//! A network given edge by edge.

use std::borrow::Cow;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize, Serializer};

use super::paths::Adjacency;
use super::topology::{Edge, Explorer, MAX_COUNT, Placed, Sealed, Shape, Topology};
use super::{Network, numbered_vertices};
use crate::weight::{flaw, max};
use crate::{Error, Weight, parallel};

/// Edges are checked this many at a time.
const BLOCK: usize = 64;

/// Vertices `0..n` and a list of edges, each named by its position. Loops and parallel edges are allowed.
///
/// ```
/// use bottleneck_steiner::network::EdgeList;
///
/// assert!(EdgeList::new(3, [(0, 1, 2.5), (1, 2, 4.0)]).is_ok());
/// assert!(EdgeList::new(3, [(0, 1, f64::NAN)]).is_err());
/// ```
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Stored<Vec<(usize, usize, C)>>", bound = "C: Weight + Deserialize<'de>")]
pub struct EdgeList<C> {
    vertex_count: usize,
    edges: Vec<Edge<C>>,
    /// Only a budget or a closure needs it.
    adjacency: OnceLock<Adjacency<C>>,
}

impl<C: Weight> EdgeList<C> {
    /// A network of `(from, to, cost)` edges, in linear time.
    ///
    /// # Errors
    /// A cost that is negative or not finite, an end that is no vertex, or 2^31 vertices or edges.
    pub fn new(vertex_count: usize, edges: impl IntoIterator<Item = (usize, usize, C)>) -> Result<Self, Error> {
        let edges = edges.into_iter();
        Error::check_size("edges", edges.size_hint().0, MAX_COUNT)?;
        let room = parallel::mapped_room(edges.size_hint().0);
        Self::named(vertex_count, edges, room, |position| position.to_string())
    }

    /// As [`Self::new`], into the empty list `checked`, and with `name` spelling an edge in errors.
    pub(super) fn named(
        vertex_count: usize,
        mut edges: impl Iterator<Item = (usize, usize, C)>,
        mut checked: Vec<Edge<C>>,
        name: impl Fn(usize) -> String,
    ) -> Result<Self, Error> {
        Error::check_size("vertices", vertex_count, MAX_COUNT)?;
        let mut block = [Edge::default(); BLOCK];
        loop {
            // Within a block nothing is decided, so that it is copied at the speed of memory.
            let (mut count, mut last_vertex, mut is_ordered, mut dearest) = (0, 0, true, C::default());
            for (slot, (from, to, cost)) in block.iter_mut().zip(&mut edges) {
                *slot = Edge { from: from as u32, to: to as u32, cost };
                (count, last_vertex) = (count + 1, from.max(to));
                if last_vertex >= vertex_count {
                    break;
                }
                (is_ordered, dearest) = (is_ordered & (cost >= C::default()), max(dearest, cost));
            }
            let mut flaws =
                block[..count].iter().zip(checked.len()..).filter_map(|(edge, at)| Some((at, flaw(edge.cost)?)));
            if let Some((edge, flaw)) = (!is_ordered || flaw(dearest).is_some()).then(|| flaws.next()).flatten() {
                return Err(Error::Cost { edge: name(edge), flaw });
            } else if count > 0 && last_vertex >= vertex_count {
                return Err(Error::EdgeEnd { edge: checked.len() + count - 1, vertex: last_vertex, vertex_count });
            }
            checked.extend_from_slice(&block[..count]);
            if count < BLOCK {
                break;
            }
        }
        Error::check_size("edges", checked.len(), MAX_COUNT)?;
        Ok(Self::from_checked(vertex_count, checked))
    }

    /// Takes over edges that already meet the conditions of [`Self::new`].
    pub(crate) fn from_checked(vertex_count: usize, edges: Vec<Edge<C>>) -> Self {
        Self { vertex_count, edges, adjacency: OnceLock::new() }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The edges as they were given.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, C)> + '_ {
        self.edges.iter().map(|edge| (edge.from as usize, edge.to as usize, edge.cost))
    }

    #[cfg(feature = "io")]
    pub(crate) fn into_edges(self) -> Vec<Edge<C>> {
        self.edges
    }

    pub(super) fn listed(&self) -> &[Edge<C>] {
        &self.edges
    }

    pub(super) fn adjacency(&self) -> &Adjacency<C> {
        self.adjacency.get_or_init(|| Adjacency::new(self.vertex_count, &self.edges))
    }
}

impl<C> AsRef<Self> for EdgeList<C> {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl<C> Sealed for EdgeList<C> {}

impl<C: Weight> Network for EdgeList<C> {
    type Cost = C;
    type Edge = usize;
    numbered_vertices!();

    fn topology(&self) -> &dyn Topology<C> {
        self
    }

    fn name_edges(&self, edges: &[Placed<C>]) -> Vec<usize> {
        edges.iter().map(|edge| edge.position as usize).collect()
    }

    fn listed_edge(&self, position: usize) -> Option<usize> {
        Some(position)
    }
}

impl<C: Weight> Topology<C> for EdgeList<C> {
    fn index_count(&self) -> usize {
        self.vertex_count
    }

    fn shape(&self) -> Shape<'_, C> {
        Shape::Listed(&self.edges)
    }

    fn skeleton(&self) -> Cow<'_, [Edge<C>]> {
        Cow::Borrowed(&self.edges)
    }

    fn skeleton_among(&self, vertices: &[u32]) -> Vec<Placed<C>> {
        let mut chosen = vec![false; self.vertex_count];
        vertices.iter().for_each(|&vertex| chosen[vertex as usize] = true);
        let inside = |(edge, _): &(&Edge<C>, u32)| chosen[edge.from as usize] && chosen[edge.to as usize];
        self.edges.iter().zip(0..).filter(inside).map(|(edge, position)| edge.at(position)).collect()
    }

    fn explorer(&self) -> Box<dyn Explorer<C> + '_> {
        Box::new(self.adjacency())
    }

    fn local_order(&self) -> Vec<u32> {
        self.adjacency().clustered_order()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<Edges> {
    vertex_count: usize,
    edges: Edges,
}

impl<C: Weight + Serialize> Serialize for EdgeList<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { vertex_count: self.vertex_count, edges: self.edges().collect::<Vec<_>>() }.serialize(serializer)
    }
}

impl<C: Weight> TryFrom<Stored<Vec<(usize, usize, C)>>> for EdgeList<C> {
    type Error = Error;

    fn try_from(stored: Stored<Vec<(usize, usize, C)>>) -> Result<Self, Error> {
        Self::new(stored.vertex_count, stored.edges)
    }
}
