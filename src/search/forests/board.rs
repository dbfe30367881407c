//! A puzzle of one tree as plain lists, for a search that takes millions of small steps.

use crate::bits::Bits;
use crate::search::level::Puzzle;
use crate::search::level::leaves::{Leaves, beyond_exits};

/// Lists of nodes, one for each node.
struct Lists {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Lists {
    fn new(count: usize, mut pairs: Vec<(u32, u32)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup();
        let starts = (0..=count as u32).map(|node| pairs.partition_point(|pair| pair.0 < node) as u32).collect();
        Self { starts, members: pairs.into_iter().map(|pair| pair.1).collect() }
    }

    #[inline]
    fn of(&self, node: u32) -> &[u32] {
        &self.members[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}

/// One exit of each [leaf](Leaves) is paid for beforehand, so a leaf is served from beyond its exits.
pub(crate) struct Board<'a> {
    pub puzzle: &'a Puzzle,
    leaves: Leaves,
    /// Those that need a bought node.
    pub terminals: Vec<u32>,
    pub limit: u64,
    links: Lists,
    served: Lists,
}

impl<'a> Board<'a> {
    /// `None` unless the puzzle asks for one tree of terminals, on a graph that is sparse enough for swaps to be quick.
    pub fn new(puzzle: &'a Puzzle) -> Option<Self> {
        let (graph, count) = (&puzzle.graph, puzzle.node_count());
        let is_sparse = graph.arc_count <= (64 * count).min(1 << 22);
        let ([group], [], true) = (&puzzle.groups[..], &puzzle.open[..], is_sparse) else { return None };
        let (leaves, in_group) = (Leaves::new(puzzle), Bits::of(count, group.iter().copied()));
        let conducting = || (0..count as u32).filter(|&node| !leaves.nodes.contains(node));
        let arcs = conducting().flat_map(|node| graph.neighbours(node).map(move |other| (node, other)));
        let links: Vec<_> = arcs.filter(|arc| !leaves.nodes.contains(arc.1)).collect();
        let mut served: Vec<_> = links.iter().copied().filter(|arc| arc.0.min(arc.1) < puzzle.free_count).collect();
        let (mut terminals, mut limit) =
            (Vec::from_iter(conducting().filter(|&at| in_group.contains(at))), puzzle.limit);
        for &leaf in &leaves.terminals {
            limit = limit.checked_sub(puzzle.prices[graph.neighbours(leaf).next()? as usize])?;
            if !beyond_exits(puzzle, leaf).any(|(_, node)| in_group.contains(node)) {
                terminals.push(leaf);
                let servers = beyond_exits(puzzle, leaf).filter(|(_, node)| *node >= puzzle.free_count);
                served.extend(servers.flat_map(|(_, node)| [(leaf, node), (node, leaf)]));
            }
        }
        Some(Self {
            puzzle,
            leaves,
            terminals,
            limit,
            links: Lists::new(count, links),
            served: Lists::new(count, served),
        })
    }

    /// Whether a bought node must serve several terminals on average. Swaps then do far better than paths.
    pub fn is_crowded(&self) -> bool {
        let cheapest = self.puzzle.priced().map(|node| self.puzzle.prices[node as usize]).min().unwrap_or(1);
        2 * self.terminals.len() as u64 > (self.limit / cheapest).saturating_mul(3)
    }

    /// Whether a tree can pass through `node`.
    pub fn conducts(&self, node: u32) -> bool {
        !self.leaves.nodes.contains(node)
    }

    /// The neighbours that a tree can pass through.
    #[inline]
    pub fn links(&self, node: u32) -> &[u32] {
        self.links.of(node)
    }

    /// The free nodes that a priced one serves, or the other way round.
    #[inline]
    pub fn served(&self, node: u32) -> &[u32] {
        self.served.of(node)
    }

    /// The vertices of a tree whose `bought` nodes serve all terminals.
    pub fn vertices(&self, bought: &[u32]) -> Vec<u32> {
        let in_tree = Bits::of(self.puzzle.node_count(), bought.iter().chain(&self.terminals).copied());
        let exit = |&leaf: &u32| Some(beyond_exits(self.puzzle, leaf).find(|(_, node)| in_tree.contains(*node))?.0);
        let nodes: Vec<u32> = self.leaves.terminals.iter().filter_map(exit).chain(bought.iter().copied()).collect();
        self.puzzle.vertices(&nodes)
    }
}
