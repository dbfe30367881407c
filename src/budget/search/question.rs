//! What the search is told about a level.

use super::graph::Neighbours;

/// The objective at one level. An entry is a prized vertex of a subnet, known by its position.
pub(crate) trait Demands {
    /// The vertices of each subnet's entries.
    fn entries(&self) -> Vec<Vec<u32>>;

    /// Whether a tree may hold just the entries for which `inside` holds.
    fn is_met(&self, subnet: usize, inside: &mut dyn FnMut(usize) -> bool) -> bool;

    /// The `available` entries that no tree can do without.
    fn indispensable(&self, subnet: usize, available: &dyn Fn(usize) -> bool) -> Vec<usize>;

    /// A positive guess at an entry's worth. It guides the search and proves nothing.
    fn appeal(&self, subnet: usize, entry: usize) -> f64;
}

/// The network at one level.
pub(crate) struct Ground<'a> {
    pub prices: &'a [u32],
    /// All vertices, close ones together.
    pub order: &'a [u32],
    pub required: &'a [u32],
    /// Edges that connect free vertices as all edges among them do.
    pub free_edges: &'a [(u32, u32)],
    pub explorer: &'a (dyn Fn() -> Neighbours<'a> + Sync),
}

impl Ground<'_> {
    /// About how many arcs leave the priced vertices, from a sample; zero where there cannot be many.
    pub(super) fn estimated_arcs(&self) -> u64 {
        let spacing = self.order.len() / 64;
        if self.order.len() < 1 << 14 {
            return 0;
        }
        let (mut neighbours, mut found) = ((self.explorer)(), Vec::new());
        let sample = self.order.iter().step_by(spacing).filter(|&&vertex| self.prices[vertex as usize] > 0);
        let degree = |&vertex: &u32| {
            found.clear();
            neighbours(vertex, &mut found);
            found.len() as u64
        };
        sample.map(degree).sum::<u64>() * spacing as u64
    }
}
