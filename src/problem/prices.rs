//! Putting prices on a problem's vertices.

use super::Problem;
use crate::budget::{PRICES_END, Prices};
use crate::network::{index, name};
use crate::{Error, Network, Objective, Weight};

impl<N: Network, A: Weight, O: Objective<N::Cost, A>, B> Problem<N, A, O, B> {
    /// The same problem where each vertex in the forest costs its price, and `limit`, if there is one, may be spent.
    ///
    /// Prices are whole numbers, so count money in cents. A vertex that has a prize or is required by now costs nothing
    /// unless it is listed.
    ///
    /// ```
    /// use bottleneck_steiner::{Problem, network::Distances};
    ///
    /// let road = Problem::connecting(Distances::new(5, |a, b| b - a)?, [0, 4])?;
    /// let cents = [(1, 4_000_000_001), (2, 9_000_000_000), (3, 4_000_000_002)];
    /// let solution = road.with_prices(cents, Some(8_000_000_003))?.solve()?;
    /// assert_eq!((solution.vertices(), solution.spent()), (&[0, 1, 3, 4][..], 8_000_000_003));
    /// # Ok::<(), bottleneck_steiner::Error>(())
    /// ```
    ///
    /// # Errors
    /// A vertex that is unknown or listed twice, a Steiner node without a price, or prices that add up to 2^63.
    pub fn with_prices(
        self,
        prices: impl IntoIterator<Item = (N::Vertex, u64)>,
        limit: Option<u64>,
    ) -> Result<Problem<N, A, O, Prices>, Error> {
        let (network, view) = (self.network(), self.view());
        let mut given = vec![None; view.topology.index_count()];
        for (vertex, price) in prices {
            if given[index(network, vertex)? as usize].replace(price).is_some() {
                return Err(Error::RepeatedPrice { vertex: format!("{vertex:?}") });
            }
        }
        let mut steiner_nodes = view.all_sites().filter(|site| site.is_steiner()).map(|site| site.index());
        if let Some(vertex) = steiner_nodes.find(|&at| given[at].is_none() && network.vertex_at(at).is_some()) {
            return Err(Error::NoPrice { vertex: name(network, vertex as u32) });
        }
        drop(steiner_nodes);
        let prices: Vec<u64> = given.into_iter().map(|price| price.unwrap_or(0)).collect();
        if prices.iter().copied().fold(0, u64::saturating_add) >= PRICES_END {
            return Err(Error::PriceTotal);
        }
        Ok(self.with_budget(Prices { prices, limit }))
    }
}
