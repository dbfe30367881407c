//! A budget of one's own: each relay site has its rent, and there is a sum to spend.

use bottleneck_steiner::budget::Site;
use bottleneck_steiner::testing::{Trials, check_oracle};
use bottleneck_steiner::{Budget, Penalty, Problem, network::Distances};

const RENTS: [u32; 9] = [5, 2, 3, 3, 9, 4, 3, 2, 5];

struct Funds(u64);

impl Budget<u32> for Funds {
    fn limit(&self) -> Option<u64> {
        Some(self.0)
    }

    fn price(&self, site: &Site<u32>) -> u32 {
        if site.is_steiner() { RENTS[site.index()] } else { 0 }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    check_oracle(Trials::new(200).size(RENTS.len()), |case| (Penalty, Funds(3 * case.k as u64)))?;

    // The middle of the road is too dear, but two cheaper sites do better anyway.
    let road = Distances::new(RENTS.len(), |a, b| (b - a) as u32)?;
    let solution = Problem::connecting(road, [0, 8])?.with_budget(Funds(6)).solve()?;
    assert_eq!((solution.value(), solution.vertices(), solution.spent()), (Some(3), &[0, 3, 6, 8][..], 6));
    println!("{} buys {:?}", solution.spent(), solution.vertices());
    Ok(())
}
