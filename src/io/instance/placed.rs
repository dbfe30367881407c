//! Relays that were placed, as further vertices.

use super::contents::{Facts, Links};
use super::ids::{Ids, Spellings};
use crate::network::points::Rule;

impl Facts {
    /// The names of a point's coordinates, if relays can be placed among the points.
    pub(crate) fn axes(&self) -> Option<&'static [&'static str]> {
        match self.links {
            Links::Points(_, Rule::Plane) => Some(&["x", "y"]),
            Links::Points(_, Rule::Space) => Some(&["x", "y", "z"]),
            Links::Points(_, Rule::Globe) => Some(&["lat", "lon"]),
            _ => None,
        }
    }

    pub(crate) fn place(&self, vertex: u32) -> &[f64] {
        match &self.links {
            Links::Points(points, rule) => &points[vertex as usize][..rule.dimensions()],
            _ => &[],
        }
    }

    /// Ids for `count` relays, none of which a vertex has.
    pub(crate) fn relay_ids(&self, count: usize) -> impl Iterator<Item = String> {
        (1_u64..).map(|number| format!("relay-{number}")).filter(|id| self.names.index(id).is_none()).take(count)
    }

    /// The same with these relays after the points; or the first id that is taken.
    pub(crate) fn with_relays<'a>(&self, relays: impl Iterator<Item = (String, &'a [f64])>) -> Result<Self, String> {
        let (mut extended, mut names) = (self.clone(), Spellings::default());
        (0..self.vertex_count()).filter_map(|vertex| self.vertex_name(vertex)).for_each(|name| _ = names.intern(&name));
        for (id, place) in relays {
            if self.names.index(&id).or(names.index(&id)).is_some() {
                return Err(id);
            }
            names.intern(&id);
            if let Links::Points(points, _) = &mut extended.links {
                points.push(std::array::from_fn(|axis| place.get(axis).copied().unwrap_or(0.0)));
            }
        }
        Ok(Self { names: Ids::Spelt(names), ..extended })
    }
}
