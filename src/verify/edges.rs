//! Whether the claimed edges exist.

use std::collections::HashMap;

use crate::Weight;
use crate::network::topology::{Edge, Shape};
use crate::weight::{Sum, min};

/// An edge with the vertices that it passes.
type Claimed<C> = (Edge<C>, Vec<u32>);

/// The position of a claimed edge that the network lacks, and that does not `exist` already. No two claimed edges have the same ends.
pub(super) fn first_missing<C: Weight>(
    shape: &Shape<'_, C>,
    claimed: &[Claimed<C>],
    exists: &dyn Fn(&Claimed<C>) -> bool,
    has_id: &dyn Fn(usize, usize) -> bool,
) -> Option<usize> {
    match shape {
        Shape::Complete(cost) => claimed
            .iter()
            .position(|link @ (edge, via)| !exists(link) && (cost(edge.from, edge.to) != edge.cost || !via.is_empty())),
        Shape::Listed(listed) => {
            let mut missing: HashMap<_, _> =
                claimed.iter().map(|(edge, _)| ends(edge.from, edge.to)).zip(0..).collect();
            for (position, edge) in listed.iter().enumerate() {
                let key = ends(edge.from, edge.to);
                let is_this =
                    |&at: &usize| claimed[at].0.cost == edge.cost && claimed[at].1.is_empty() && has_id(at, position);
                if missing.get(&key).is_some_and(is_this) {
                    missing.remove(&key);
                }
            }
            missing.into_values().filter(|&at| !exists(&claimed[at])).min()
        }
        Shape::Closure(listed) => {
            let mut cheapest: HashMap<_, Option<C>> = claimed.iter().flat_map(steps).map(|step| (step, None)).collect();
            for edge in *listed {
                if let Some(cost) = cheapest.get_mut(&ends(edge.from, edge.to)) {
                    *cost = Some(cost.map_or(edge.cost, |cost| min(cost, edge.cost)));
                }
            }
            claimed.iter().position(|link| {
                let costs: Option<Vec<C>> = steps(link).map(|step| cheapest[&step]).collect();
                !exists(link) && costs.and_then(|costs| Sum::over(costs).to_weight()) != Some(link.0.cost)
            })
        }
    }
}

fn ends(a: u32, b: u32) -> (u32, u32) {
    (a.min(b), a.max(b))
}

/// The ends of each edge on a link's path.
fn steps<C>((edge, via): &Claimed<C>) -> impl Iterator<Item = (u32, u32)> {
    [&edge.from].into_iter().chain(via).zip(via.iter().chain([&edge.to])).map(|(&a, &b)| ends(a, b))
}
