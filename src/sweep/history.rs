//! The record of merges. Every component at every level is a node of it.

use crate::Weight;
use crate::disjoint_sets::DisjointSets;
use crate::network::topology::{NONE, Placed};

/// A point in the sweep: the number of merges so far.
pub(crate) type Moment = u32;

/// Two components become one, known from then on by the root `kept`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Merge {
    pub absorbed: u32,
    pub kept: u32,
}

pub(crate) struct History<C> {
    vertex_count: usize,
    sets: DisjointSets,
    merges: Vec<Merge>,
    /// The edge of each merge: together, a minimum spanning forest.
    edges: Vec<Placed<C>>,
    /// The merge that absorbs each vertex, filled in for the first `indexed` merges when it is needed.
    absorbed_by: Vec<u32>,
    indexed: usize,
    /// A number for each vertex, for whoever replays merges. All are zero between uses.
    marks: Vec<u32>,
}

impl<C: Weight> History<C> {
    pub fn new(vertex_count: usize, edge_count: usize) -> Self {
        let most_merges = vertex_count.min(edge_count);
        Self {
            vertex_count,
            sets: DisjointSets::new(vertex_count),
            merges: Vec::with_capacity(most_merges),
            edges: Vec::with_capacity(most_merges),
            absorbed_by: Vec::new(),
            indexed: 0,
            marks: vec![0; vertex_count],
        }
    }

    pub fn now(&self) -> Moment {
        self.merges.len() as Moment
    }

    pub fn component_count(&self) -> usize {
        self.vertex_count - self.merges.len()
    }

    /// The cost of the last edge taken before `moment`.
    pub fn level(&self, moment: Moment) -> C {
        moment.checked_sub(1).map_or_else(C::default, |last| self.edges[last as usize].cost)
    }

    /// Takes those of `edges`, which come in cost order, that join two components.
    pub fn sweep(&mut self, edges: &[Placed<C>]) {
        const AHEAD: usize = 32;
        for edges in edges.chunks(AHEAD) {
            // Climbing for many edges in step overlaps their cache misses.
            let mut ends = [[0; 2]; AHEAD];
            let ends = &mut ends[..edges.len()];
            ends.iter_mut().zip(edges).for_each(|(ends, edge)| *ends = [edge.from, edge.to]);
            for _ in 0..if self.vertex_count > 1 << 15 { 2 } else { 0 } {
                ends.as_flattened_mut().iter_mut().for_each(|end| *end = self.sets.step(*end));
            }
            for (edge, &[from, to]) in edges.iter().zip(&*ends) {
                if let Some((absorbed, kept)) = self.sets.join(from, to) {
                    self.merges.push(Merge { absorbed, kept });
                    self.edges.push(*edge);
                }
            }
        }
    }

    /// The root of each vertex's component, now.
    pub fn roots(&self) -> Vec<u32> {
        let mut roots: Vec<u32> = (0..self.vertex_count as u32).collect();
        self.merges.iter().rev().for_each(|merge| roots[merge.absorbed as usize] = roots[merge.kept as usize]);
        roots
    }

    /// The first moment at which `vertices` are in one component, if it has come.
    pub fn meeting(&mut self, vertices: &[u32]) -> Option<Moment> {
        let [first, others @ ..] = vertices else { return Some(0) };
        let root = self.sets.find(*first);
        if others.iter().any(|&vertex| self.sets.find(vertex) != root) {
            return None;
        }
        let mut meeting = 0;
        vertices.iter().for_each(|&vertex| self.marks[vertex as usize] = 1);
        let relevant = self.relevant(vertices.iter().copied(), 0..self.now());
        self.replay(&relevant, |marks, merge, moment| {
            if std::mem::take(&mut marks[merge.absorbed as usize]) == 1
                && std::mem::replace(&mut marks[merge.kept as usize], 1) == 1
            {
                meeting = moment;
            }
        });
        self.marks[root as usize] = 0;
        Some(meeting)
    }

    /// Those of `vertices` that are in one component with `member` at `moment`.
    pub fn companions(&mut self, vertices: impl Iterator<Item = u32> + Clone, member: u32, moment: Moment) -> Vec<u32> {
        let relevant = self.relevant(vertices.clone().chain([member]), 0..moment);
        let mut root = member;
        self.replay(&relevant, |_, merge, _| root = if merge.absorbed == root { merge.kept } else { root });
        self.marks[root as usize] = 1;
        let merges = || relevant.indices().map(|index| self.merges[index as usize]);
        merges().rev().for_each(|merge| self.marks[merge.absorbed as usize] = self.marks[merge.kept as usize]);
        let found = vertices.filter(|&vertex| self.marks[vertex as usize] == 1).collect();
        match relevant {
            Relevant::All(_) => self.marks.fill(0),
            Relevant::Few(_) => merges().for_each(|merge| self.marks[merge.absorbed as usize] = 0),
        }
        self.marks[root as usize] = 0;
        found
    }

    /// Merges during `period` that include all those that absorb one of `roots` or a root that it came to have.
    pub fn relevant(&mut self, roots: impl Iterator<Item = u32>, period: std::ops::Range<Moment>) -> Relevant {
        // Climbing costs a few cache misses a root; reading all merges costs little for each.
        if roots.size_hint().0 * 256 + 64 > period.len() {
            return Relevant::All(period);
        }
        self.absorbed_by.resize(self.vertex_count, NONE);
        for (index, merge) in self.merges.iter().enumerate().skip(self.indexed) {
            self.absorbed_by[merge.absorbed as usize] = index as u32;
        }
        self.indexed = self.merges.len();
        let mut indices = Vec::new();
        for mut root in roots {
            // Joining by size keeps this climb within log n steps.
            while self.absorbed_by[root as usize] < period.end {
                let index = self.absorbed_by[root as usize];
                indices.push(index);
                root = self.merges[index as usize].kept;
            }
        }
        indices.sort_unstable();
        indices.dedup();
        Relevant::Few(indices)
    }

    /// Shows `visit` the marks, each relevant merge in order, and the moment just after it.
    #[inline]
    pub fn replay(&mut self, relevant: &Relevant, mut visit: impl FnMut(&mut [u32], Merge, Moment)) {
        relevant.indices().for_each(|index| visit(&mut self.marks, self.merges[index as usize], index + 1));
    }

    pub fn marks(&mut self) -> &mut [u32] {
        &mut self.marks
    }

    /// The edges taken before `moment`.
    pub fn into_edges(mut self, moment: Moment) -> Vec<Placed<C>> {
        self.edges.truncate(moment as usize);
        self.edges
    }
}

/// Positions in the record of merges.
pub(crate) enum Relevant {
    All(std::ops::Range<u32>),
    Few(Vec<u32>),
}

impl Relevant {
    fn indices(&self) -> impl DoubleEndedIterator<Item = u32> {
        let (all, few) = match self {
            Self::All(range) => (range.clone(), &[][..]),
            Self::Few(indices) => (0..0, &indices[..]),
        };
        all.chain(few.iter().copied())
    }
}
