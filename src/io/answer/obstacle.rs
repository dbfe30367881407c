//! Why there is no forest.

use petgraph::unionfind::UnionFind;

use super::Answer;
use crate::network::topology::{Shape, Topology};
use crate::{Error, Network, Objective, Problem, Status, Weight};

#[derive(Clone, Copy, Debug)]
pub(in crate::io) enum Obstacle {
    RequiredApart([u32; 2]),
    PairApart([u32; 2]),
    TooFewPrizes,
    Budget,
}

impl Answer<'_> {
    /// Lets the summary of an infeasible answer give the reason, which takes one more solve. `problem` is the answer's
    /// own, without its budget. Any other answer is returned as it is.
    ///
    /// # Errors
    /// Those of [`Problem::solve`].
    pub fn explained<N, A, O>(self, problem: &Problem<N, A, O>) -> Result<Self, Error>
    where
        N: Network,
        A: Weight,
        O: Objective<N::Cost, A>,
    {
        let view = problem.view();
        if self.status != Status::Infeasible || view.topology.index_count() != self.instance.vertex_count() {
            return Ok(self);
        }
        let obstacle = match problem.solve()?.status() {
            Status::Infeasible => Some(self.apart(view.topology, view.required).unwrap_or(Obstacle::TooFewPrizes)),
            // Relays have no budget: their target is out of reach, as the answer already says.
            _ => self.target.is_none().then_some(Obstacle::Budget),
        };
        Ok(Self { obstacle, ..self })
    }

    /// Two vertices that must be joined and lie in different components.
    fn apart<C: Weight>(&self, topology: &dyn Topology<C>, required: &[u32]) -> Option<Obstacle> {
        let (Shape::Listed(edges) | Shape::Closure(edges)) = topology.shape() else { return None };
        let mut components = UnionFind::<u32>::new(topology.index_count());
        edges.iter().for_each(|edge| _ = components.union(edge.from, edge.to));
        let root = required.first().copied();
        if let Some(root) = root
            && let Some(&other) = required.iter().find(|&&other| !components.equiv(root, other))
        {
            return Some(Obstacle::RequiredApart([root, other]));
        }
        let mut first_ends = vec![None; self.instance.subnets.names.len()];
        self.instance.prizes().take_while(|_| self.instance.has_pairs()).find_map(|end| {
            let first = *first_ends[end.subnet as usize].get_or_insert(end.vertex);
            if !components.equiv(first, end.vertex) {
                return Some(Obstacle::PairApart([first, end.vertex]));
            }
            root.filter(|&root| !components.equiv(root, first)).map(|root| Obstacle::RequiredApart([root, first]))
        })
    }
}
