//! What a user would write instead. Each computes the value alone, and no forest.

use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::UnGraph;
use petgraph::unionfind::UnionFind;

use crate::inputs::{Cost, Input, QUOTA};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Penalty,
    Quota,
}

impl Goal {
    /// Reads `edges`, which ascend in cost, until the value is known.
    pub fn scan<C: Cost>(
        self,
        vertex_count: usize,
        prizes: &[(usize, C)],
        edges: impl Iterator<Item = (u32, u32, C)>,
    ) -> f64 {
        let edges = edges.map(|(from, to, cost)| (from, to, cost.into()));
        let prizes = prizes.iter().map(|&(vertex, prize)| (vertex as u32, prize.into())).collect();
        match self {
            Self::Penalty => scan_penalty(UnionFind::new(vertex_count), prizes, edges),
            Self::Quota => scan_quota(UnionFind::new(vertex_count), prizes, edges),
        }
    }
}

/// The best tree holds the highest prize, and pays the highest that it has not reached.
fn scan_penalty(
    mut sets: UnionFind<u32>,
    mut prizes: Vec<(u32, f64)>,
    edges: impl Iterator<Item = (u32, u32, f64)>,
) -> f64 {
    prizes.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
    let Some((top, _)) = prizes.pop() else { return 0.0 };
    let mut best = prizes.last().map_or(0.0, |prize| prize.1);
    for (from, to, cost) in edges {
        if cost >= best {
            break;
        }
        if sets.union(from, to) {
            while prizes.pop_if(|prize| sets.find_mut(prize.0) == sets.find_mut(top)).is_some() {}
            best = prizes.last().map_or(cost, |prize| prize.1.max(cost));
        }
    }
    best
}

fn scan_quota(mut sets: UnionFind<u32>, prizes: Vec<(u32, f64)>, edges: impl Iterator<Item = (u32, u32, f64)>) -> f64 {
    let needed = QUOTA * prizes.iter().map(|prize| prize.1).sum::<f64>();
    if prizes.iter().any(|prize| prize.1 >= needed) {
        return 0.0;
    }
    let mut sums = vec![0.0; sets.len()];
    prizes.into_iter().for_each(|(vertex, prize)| sums[vertex as usize] = prize);
    for (from, to, cost) in edges {
        let (from, to) = (sets.find_mut(from), sets.find_mut(to));
        if sets.union(from, to) {
            let sum = sums[from as usize] + sums[to as usize];
            if sum >= needed {
                return cost;
            }
            sums[sets.find_mut(from) as usize] = sum;
        }
    }
    f64::INFINITY
}

/// petgraph's spanning tree, edge by edge as it is asked for.
pub fn spanning_edges<N: Clone, C: Cost>(graph: &UnGraph<N, C>) -> impl Iterator<Item = (u32, u32, C)> {
    min_spanning_tree(graph).filter_map(|element| match element {
        Element::Edge { source, target, weight } => Some((source as u32, target as u32, weight)),
        Element::Node { .. } => None,
    })
}

pub fn sorted_edges<C: Cost>(input: &Input<C>) -> Vec<(u32, u32, C)> {
    let mut edges = input.edges.clone();
    edges.sort_unstable_by(|a, b| a.2.partial_cmp(&b.2).unwrap());
    edges
}
