//! Whether any forest is below a value, budget aside. A tree is best made a whole component, so only those are tried.

use petgraph::unionfind::UnionFind;

use crate::network::topology::Reach;
use crate::problem::View;
use crate::weight::sort_by_weight;
use crate::{Objective, Weight};

pub(super) fn has_forest<C: Weight, A: Weight, O: Objective<C, A>>(view: &View<'_, C, A, O>, reach: Reach<C>) -> bool {
    let mut components = UnionFind::<u32>::new(view.topology.index_count());
    for edge in view.topology.skeleton().iter().filter(|edge| reach.admits(edge.cost)) {
        components.union(edge.from, edge.to);
    }
    view.joined.windows(2).for_each(|pair| _ = components.union(pair[0], pair[1]));
    let components = components.into_labeling();
    let home = view.required.first().map(|&vertex| components[vertex as usize]);
    if view.required.iter().any(|&vertex| Some(components[vertex as usize]) != home) {
        return false;
    }
    let objective = view.objective;
    view.subnets().all(|subnet| {
        let mut entries = view.prizes.of(subnet).to_vec();
        sort_by_weight(&mut entries, |entry| components[entry.0 as usize]);
        let mut parts = Vec::new();
        for part in entries.chunk_by(|a, b| components[a.0 as usize] == components[b.0 as usize]) {
            let tallies = part.iter().map(|&(vertex, prize)| objective.tally(subnet, vertex as usize, prize));
            parts.push((
                components[part[0].0 as usize],
                tallies.fold(O::Tally::default(), |a, b| objective.merge(&a, &b)),
            ));
        }
        // `later[i]` tallies the last i parts.
        let mut later = vec![O::Tally::default()];
        for (_, tally) in parts.iter().rev() {
            later.push(objective.merge(tally, &later[later.len() - 1]));
        }
        let fits =
            |inside: &O::Tally, outside: &O::Tally| reach.admits_charge(view.assessor(subnet).charge(inside, outside));
        let mut earlier = O::Tally::default();
        fits(&earlier, &later[parts.len()])
            || parts.iter().zip(later.iter().rev().skip(1)).any(|((component, tally), later)| {
                let outside = objective.merge(&earlier, later);
                earlier = objective.merge(&earlier, tally);
                home.is_none_or(|home| home == *component) && fits(tally, &outside)
            })
    })
}
