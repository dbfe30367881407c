//! What a caller must know of an instance to choose types, objective and outputs.

use super::contents::{Facts, Links, Numbers};
use crate::network::points::{Rule, Tsplib};

impl Facts {
    /// Whether all costs are integers, so that they fit `u64`.
    pub fn has_integer_costs(&self) -> bool {
        match &self.links {
            Links::Edges(edges) => matches!(edges, Numbers::Integers(_)),
            Links::Triangle(costs) => matches!(costs, Numbers::Integers(_)),
            Links::Points(_, rule) => matches!(rule, Rule::Tsplib(_)),
        }
    }

    /// Whether all prizes are integers, so that they fit `u64`.
    pub fn has_integer_prizes(&self) -> bool {
        matches!(self.subnets.prizes, Numbers::Integers(_))
    }

    /// Whether any vertex has a positive prize. The ends of a pair do.
    pub fn has_prizes(&self) -> bool {
        self.subnets.prizes.len() > 0
    }

    /// Whether each subnet is a pair of vertices to be joined, with a prize of 1 on both.
    pub fn has_pairs(&self) -> bool {
        self.subnets.are_pairs
    }

    /// Whether there are neither subnets nor required vertices, so that the caller must say what to join.
    pub fn lacks_goal(&self) -> bool {
        self.subnets.names.is_empty() && self.required.is_empty()
    }

    /// Whether some vertex has no prize and is not required.
    pub fn has_steiner_nodes(&self) -> bool {
        self.site_marks().contains(&false)
    }

    /// For each vertex, whether it has a prize or is required.
    pub(crate) fn site_marks(&self) -> Vec<bool> {
        let mut is_site = vec![false; self.vertex_count()];
        for vertex in self.prizes().map(|entry| entry.vertex).chain(self.required.iter().chain(&self.joined).copied()) {
            is_site[vertex as usize] = true;
        }
        is_site
    }

    /// Whether the costs are distances that obey the triangle inequality by their rule: exact ones, or ones rounded up.
    pub fn is_metric(&self) -> bool {
        use Tsplib::{Att, Ceil2d, Geo};
        matches!(
            self.links,
            Links::Points(_, Rule::Plane | Rule::Space | Rule::Globe | Rule::Tsplib(Ceil2d | Att | Geo))
        )
    }

    /// Whether the vertices have latitudes and longitudes.
    pub(crate) fn is_geographic(&self) -> bool {
        self.is_in_kilometres || self.display.as_ref().is_some_and(|display| display.is_geographic)
    }

    /// The ends of an edge whose cost is negative, as a width may be.
    pub(crate) fn negative_edge(&self) -> Option<[u32; 2]> {
        match &self.links {
            _ if !self.may_be_negative => None,
            Links::Edges(Numbers::Floats(edges)) => {
                edges.iter().find(|edge| edge.cost < 0.0).map(|edge| [edge.from, edge.to])
            }
            Links::Triangle(Numbers::Floats(costs)) => {
                let place = costs.iter().position(|&cost| cost < 0.0)?;
                (1..).flat_map(|row| (0..row).map(move |column| [column, row])).nth(place)
            }
            _ => None,
        }
    }
}
