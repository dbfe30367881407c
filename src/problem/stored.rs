//! Storing a problem, and checking it on the way back.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Problem;
use crate::solution::Schema;
use crate::{Budget, Error, Network, Objective, Sparse, Weight};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<N, V, A, O, B> {
    schema: Schema,
    network: N,
    /// The `(vertex, prize)` pairs of each subnet.
    prizes: Vec<Vec<(V, A)>>,
    required: Vec<V>,
    objective: O,
    budget: B,
}

impl<N, A, O, B> Serialize for Problem<N, A, O, B>
where
    N: Network<Vertex: Serialize> + Serialize,
    A: Weight + Serialize,
    O: Objective<N::Cost, A> + Serialize,
    B: Serialize,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored {
            schema: Schema,
            network: &self.network,
            prizes: (0..self.subnet_count()).map(|subnet| self.prizes(subnet).collect()).collect(),
            required: self.required().collect(),
            objective: &self.objective,
            budget: &self.budget,
        }
        .serialize(serializer)
    }
}

impl<'de, N, A, O, B> Deserialize<'de> for Problem<N, A, O, B>
where
    N: Network<Vertex: Deserialize<'de>> + Deserialize<'de>,
    A: Weight + Deserialize<'de>,
    O: Objective<N::Cost, A> + Deserialize<'de>,
    B: Budget<N::Cost, A> + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::<N, N::Vertex, A, O, B>::deserialize(deserializer)?;
        let subnet_count = stored.prizes.len();
        let prizes = stored.prizes.into_iter().enumerate().flat_map(|(subnet, entries)| {
            entries.into_iter().map(move |(vertex, amount)| (vertex, Sparse(vec![(subnet, amount)])))
        });
        let build = || -> Result<Self, Error> {
            let problem = Problem::with_subnets(stored.network, prizes, subnet_count, stored.objective)?;
            Ok(problem.require(stored.required)?.with_budget(stored.budget))
        };
        build().map_err(de::Error::custom)
    }
}
