//! Sorting edges by cost, ties by position.

use crate::Weight;
use crate::network::topology::Placed;
use crate::weight::compare;

pub(super) fn small<C: Weight>(edges: &mut [Placed<C>]) {
    edges.sort_by(|a, b| compare(&a.cost, &b.cost));
}

pub(super) fn in_order<C: Weight>(parts: Vec<Vec<Placed<C>>>, mut consume: impl FnMut(&[Placed<C>]) + Send) {
    let mut all = parts.concat();
    small(&mut all);
    consume(&all);
}
