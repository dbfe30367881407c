//! An objective of one's own: at least one site in every region.

use bottleneck_steiner::testing::{Trials, check_laws, check_oracle};
use bottleneck_steiner::{AtMost, Objective, Problem, Unbounded, network::Distances};

/// A site is a vertex with a prize. Here the prize is the number of its region, from 1 to 63.
struct EveryRegion;

impl Objective<u32> for EveryRegion {
    /// The regions that a set of sites covers, one bit each.
    type Tally = u64;

    fn tally(&self, _subnet: usize, _vertex: usize, region: u32) -> u64 {
        1 << region
    }

    fn merge(&self, a: &u64, b: &u64) -> u64 {
        a | b
    }

    fn charge(&self, _subnet: usize, inside: &u64, outside: &u64) -> Option<u32> {
        (outside & !inside == 0).then_some(0)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    check_laws(Trials::new(200), |_| EveryRegion)?;
    check_oracle(Trials::new(200), |_| (EveryRegion, Unbounded))?;
    check_oracle(Trials::new(200), |case| (EveryRegion, AtMost::new(case.k)))?;

    let road = Distances::new(20, |a, b| (b - a) as u32)?;
    let problem = Problem::new(road, [(0, 1), (6, 1), (12, 2), (14, 3), (19, 3)], EveryRegion)?;
    assert_eq!(problem.solve()?.value(), Some(1));
    let with_one_relay = problem.with_budget(AtMost::new(1)).solve()?;
    assert_eq!((with_one_relay.value(), with_one_relay.vertices()), (Some(3), &[6, 9, 12, 14][..]));
    println!("one relay serves all regions through {:?}", with_one_relay.vertices());
    Ok(())
}
