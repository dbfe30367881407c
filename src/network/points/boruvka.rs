//! Borůvka's minimum spanning tree over a spatial index.

use super::foreign::{Foreign, MIXED, Round, Search};
use super::index::Index;
use super::metric::Metric;
use crate::network::topology::NONE;
use crate::parallel;

/// The nodes that one task searches from. Ties are broken task by task, so this must not depend on the threads.
const TASK_NODES: usize = 2048;

/// The pairs of slots that form a minimum spanning tree.
///
/// `rank(a, b, gap)` orders pairs of slots: a cheaper pair has a lower rank, and a gap below the dearer one's rank.
/// Where the cost is a monotone function of the gap, the gap itself will do.
///
/// `coincide(a, b)` may hold only if no link is cheaper than theirs, and each other point is equally far from both.
pub(super) fn spanning_tree<M: Metric>(
    index: &Index,
    rank: impl Fn(usize, usize, f64) -> f64 + Sync,
    coincide: impl Fn(usize, usize) -> bool,
) -> Vec<[u32; 2]> {
    let count = index.sites.len();
    let mut tree = Vec::with_capacity(count.saturating_sub(1));
    let mut components = Vec::with_capacity(count);
    let mut sizes: Vec<u32> = Vec::with_capacity(count);
    let mut nearest = vec![Foreign { rank: 0.0, slot: NONE }; count];
    for (slot, link) in nearest.iter_mut().enumerate() {
        match sizes.last_mut() {
            // One search serves a run of copies, however long that search is.
            Some(size) if coincide(slot - 1, slot) => {
                tree.push([slot as u32 - 1, slot as u32]);
                link.rank = f64::INFINITY;
                *size += 1;
            }
            _ => sizes.push(1),
        }
        components.push(sizes.len() as u32 - 1);
    }
    let mut owners = vec![MIXED; index.nodes.len()];
    let mut ceilings = Vec::new();
    while sizes.len() > 1 {
        find_owners(index, &components, &mut owners);
        ceilings.clear();
        ceilings.resize(sizes.len(), f64::INFINITY);
        reuse_links(&components, &mut nearest, &mut ceilings);
        // The largest component has the longest search, and the others make progress without it.
        let resting = (0..sizes.len()).max_by_key(|&component| sizes[component]).unwrap_or(0);
        ceilings[resting] = 0.0;

        let round = Round { index, components: &components, owners: &owners, ceilings: &ceilings };
        parallel::map(tasks(index, &mut nearest), |task| {
            let mut search = Search::<M, _>::new(&round, &rank);
            let first_slot = index.nodes[task.first_node].slots().start;
            for leaf in (task.first_node..task.end_node).filter(|&node| index.children(node).is_none()) {
                let slots = index.nodes[leaf].slots();
                search.run(leaf, &mut task.nearest[slots.start - first_slot..slots.end - first_slot]);
            }
        });

        let mut merger = Merger((0..sizes.len() as u32).collect());
        for (component, slot) in cheapest_exits(&components, &nearest, &mut ceilings).into_iter().enumerate() {
            // Ties can close a cycle, but only of equal links, of which any one may go.
            if component != resting {
                let other = nearest[slot as usize].slot;
                if merger.join(component as u32, components[other as usize]) {
                    tree.push([slot, other]);
                }
            }
        }
        sizes = merger.renumber(&mut components, &sizes);
    }
    tree
}

/// Finds for each node the component that holds all its points.
fn find_owners(index: &Index, components: &[u32], owners: &mut [u32]) {
    for node in (0..index.nodes.len()).rev() {
        let common = |all: &[u32]| if all.iter().all(|&one| one == all[0]) { all[0] } else { MIXED };
        owners[node] = match index.children(node) {
            Some(children) => common(&children.map(|child| owners[child])),
            None => common(&components[index.nodes[node].slots()]),
        };
    }
}

/// Forgets the links that now lie inside a component, and lowers the ceilings to the others.
fn reuse_links(components: &[u32], nearest: &mut [Foreign], ceilings: &mut [f64]) {
    for (link, &component) in nearest.iter_mut().zip(components).filter(|(link, _)| link.slot != NONE) {
        if components[link.slot as usize] == component {
            link.slot = NONE;
        } else if link.rank < ceilings[component as usize] {
            ceilings[component as usize] = link.rank;
        }
    }
}

/// For each component, the slot at which its cheapest link starts. `ranks` is scratch space.
fn cheapest_exits(components: &[u32], nearest: &[Foreign], ranks: &mut [f64]) -> Vec<u32> {
    ranks.fill(f64::INFINITY);
    let mut exits = vec![NONE; ranks.len()];
    for ((link, &component), slot) in nearest.iter().zip(components).zip(0..) {
        if link.slot != NONE && link.rank < ranks[component as usize] {
            (ranks[component as usize], exits[component as usize]) = (link.rank, slot);
        }
    }
    exits
}

/// A run of nodes, with the links of the points in its leaves.
struct Task<'a> {
    first_node: usize,
    end_node: usize,
    nearest: &'a mut [Foreign],
}

fn tasks<'a>(index: &Index, mut rest: &'a mut [Foreign]) -> Vec<Task<'a>> {
    let first_slot = |node: usize| index.nodes.get(node).map_or(index.sites.len(), |node| node.slots().start);
    let mut tasks = Vec::new();
    for first_node in (0..index.nodes.len()).step_by(TASK_NODES) {
        let end_node = index.nodes.len().min(first_node + TASK_NODES);
        let nearest;
        (nearest, rest) = rest.split_at_mut(first_slot(end_node) - first_slot(first_node));
        tasks.push(Task { first_node, end_node, nearest });
    }
    tasks
}

/// Disjoint sets of one round's components. No component has a parent with a higher number.
struct Merger(Vec<u32>);

impl Merger {
    fn root(&mut self, mut component: u32) -> u32 {
        while self.0[component as usize] != component {
            let grandparent = self.0[self.0[component as usize] as usize];
            self.0[component as usize] = grandparent;
            component = grandparent;
        }
        component
    }

    fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// Numbers the merged components from 0, and returns their sizes.
    fn renumber(self, components: &mut [u32], sizes: &[u32]) -> Vec<u32> {
        let (mut numbers, mut merged_sizes) = (self.0, Vec::new());
        for (component, size) in sizes.iter().enumerate() {
            let parent = numbers[component] as usize;
            if parent == component {
                numbers[component] = merged_sizes.len() as u32;
                merged_sizes.push(0);
            } else {
                numbers[component] = numbers[parent];
            }
            merged_sizes[numbers[component] as usize] += size;
        }
        components.iter_mut().for_each(|component| *component = numbers[*component as usize]);
        merged_sizes
    }
}
