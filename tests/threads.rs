//! This test has a process to itself, since it asks whether rayon's pool has ever been started.

use bottleneck_steiner::network::{Closure, EdgeList, Points};
use bottleneck_steiner::{AtMost, Effort, Error, Problem};

#[test]
fn small_problems_wake_no_thread() -> Result<(), Error> {
    let road = Closure::new(EdgeList::new(20, (1..20).map(|to| (to - 1, to, 1)))?);
    let solution = Problem::connecting(road, [0, 18])?.with_budget(AtMost::new(2)).solve_with(Effort::Exact)?;
    assert_eq!(solution.value(), Some(6));
    let line = Points::plane((0..20).map(|x| [f64::from(x), 0.0]))?;
    assert_eq!(Problem::connecting(line, [0, 18])?.with_budget(AtMost::new(2)).solve()?.value(), Some(6.0));
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
    Ok(())
}
