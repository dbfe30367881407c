//! Why there is no forest.

use petgraph::unionfind::UnionFind;

use super::parts::{Answer, Obstacle, Pieces};
use crate::network::topology::Shape;
use crate::{Error, Network, Objective, Problem, Status, Weight};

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
        if problem.solve()?.status() != Status::Infeasible {
            // Relays have no budget: their target is out of reach, as the answer already says.
            return Ok(Self { obstacle: self.target.is_none().then_some(Obstacle::Budget), ..self });
        }
        let (Shape::Listed(edges) | Shape::Closure(edges)) = view.topology.shape() else {
            return Ok(Self { obstacle: Some(Obstacle::TooFewPrizes), ..self });
        };
        let mut components = UnionFind::<u32>::new(view.topology.index_count());
        edges.iter().for_each(|edge| _ = components.union(edge.from, edge.to));
        view.joined.windows(2).for_each(|pair| _ = components.union(pair[0], pair[1]));
        let obstacle = Some(self.apart(&components, view.required).unwrap_or(Obstacle::TooFewPrizes));
        let sites = view.all_sites().filter(|site| !site.is_steiner()).map(|site| site.index);
        Ok(Self { obstacle, pieces: Pieces::new(&components.into_labeling(), sites), ..self })
    }

    /// Two vertices that must be joined and lie in different components.
    fn apart(&self, components: &UnionFind<u32>, required: &[u32]) -> Option<Obstacle> {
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

impl Pieces {
    /// From the piece of each vertex; `None` if there is only one.
    fn new(piece_of: &[u32], sites: impl Iterator<Item = u32>) -> Option<Self> {
        let mut sizes = vec![0_u32; piece_of.len()];
        piece_of.iter().for_each(|&piece| sizes[piece as usize] += 1);
        // Of equal ones, that of the first vertex.
        let largest = *piece_of.iter().rev().max_by_key(|&&piece| sizes[piece as usize])?;
        let outlying = sites.filter(|&site| piece_of[site as usize] != largest).collect();
        Some(Self { count: sizes.iter().filter(|&&size| size > 0).count(), outlying }).filter(|pieces| pieces.count > 1)
    }
}
