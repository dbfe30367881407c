//! Adding to what a file says must be joined.

use super::ModelError;
use crate::io::instance::{DEFAULT_SUBNET, Instance, Numbers, PrizeEntry, Subnets};
use crate::io::text::excerpt;

impl Instance {
    /// Requires the vertex with this id in every subnet's tree.
    ///
    /// # Errors
    /// There is no such vertex.
    pub fn require_vertex(&mut self, id: &str) -> Result<(), ModelError> {
        let unknown = || ModelError::UnknownVertex { id: excerpt(id), hint: self.label_hint(|label| label == id) };
        let vertex = self.names.index(id).ok_or_else(unknown)?;
        if let Err(place) = self.required.binary_search(&vertex) {
            self.required.insert(place, vertex);
        }
        Ok(())
    }

    /// Requires all vertices.
    pub fn require_every_vertex(&mut self) {
        self.required = (0..self.vertex_count() as u32).collect();
    }

    /// Replaces all subnets by one in which each vertex has a prize of 1.
    pub fn prize_every_vertex(&mut self) {
        let prizes = (0..self.vertex_count() as u32).map(|vertex| PrizeEntry { vertex, subnet: 0, amount: 1 });
        let prizes = Numbers::Integers(prizes.collect());
        self.subnets = Subnets { names: vec![DEFAULT_SUBNET.into()], prizes, are_pairs: false };
    }
}
