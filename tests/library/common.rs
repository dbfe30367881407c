//! What several test modules use.

use bottleneck_steiner::network::EdgeList;
use bottleneck_steiner::testing::{Case, Failure};
use bottleneck_steiner::{Quota, Weight};

/// Fails a property, instead of panicking, so that the case is shrunk.
macro_rules! ensure {
    ($condition:expr $(, $shown:expr)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!("{} fails for {:?}", stringify!($condition), ($(&$shown,)*)).into());
        }
    };
}
pub(crate) use ensure;

pub type Checked = Result<(), Failure>;

/// The path 0 – 1 – 2 … with these costs.
pub fn path<C: Weight>(costs: &[C]) -> EdgeList<C> {
    EdgeList::new(costs.len() + 1, costs.iter().enumerate().map(|(at, &cost)| (at, at + 1, cost))).unwrap()
}

/// A different percentage for each subnet.
pub fn percent(case: &Case, subnet: usize) -> u64 {
    (case.percent + 35 * subnet as u64) % 101
}

pub fn quotas(case: &Case) -> Quota {
    Quota::each((0..case.subnet_count()).map(|subnet| Quota::ratio(percent(case, subnet), 100).unwrap()))
}
