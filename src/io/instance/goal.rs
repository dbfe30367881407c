//! Adding to what a file says must be joined.

use super::contents::{DEFAULT_SUBNET, Instance, Numbers, PrizeEntry, Subnets};
use crate::io::error::ModelError;

impl Instance {
    /// Requires the vertex with this id in every subnet's tree.
    ///
    /// # Errors
    /// There is no such vertex.
    pub fn require_vertex(&mut self, id: &str) -> Result<(), ModelError> {
        let vertex = self.names.index(id).ok_or_else(|| self.unknown_vertex(id))?;
        if let Err(place) = self.required.binary_search(&vertex) {
            self.0.required.insert(place, vertex);
        }
        Ok(())
    }

    /// Requires all vertices.
    pub fn require_every_vertex(&mut self) {
        self.0.required = (0..self.vertex_count() as u32).collect();
    }

    /// Replaces all subnets by one in which each vertex has a prize of 1.
    pub fn prize_every_vertex(&mut self) {
        let prizes = (0..self.vertex_count() as u32).map(|vertex| PrizeEntry { vertex, subnet: 0, amount: 1 });
        let prizes = Numbers::Integers(prizes.collect());
        self.0.subnets = Subnets { names: vec![DEFAULT_SUBNET.into()], prizes, are_pairs: false };
    }
}
