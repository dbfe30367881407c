//! Exact prices of any size.

use bottleneck_steiner::network::EdgeList;
use bottleneck_steiner::testing::{Case, Failure, Trials, check_problem};
use bottleneck_steiner::*;

use crate::common::{ensure, path};

type Priced = Problem<EdgeList<u32>, u32, PenaltySum, Prices>;

/// Prices that differ only in their last digits, with a few tiny and free ones, and a limit at or just below a sum.
fn priced(case: &Case) -> Result<(Priced, u64), Failure> {
    let mut random = fastrand::Rng::with_seed(case.percent + case.edges.len() as u64);
    let unit = [100, 1 << 32, 1 << 55][random.usize(..3)];
    let prices: Vec<u64> = (0..case.vertex_count()).map(|_| unit * random.u64(..3) + random.u64(..3)).collect();
    let limit = prices.iter().filter(|_| random.bool()).sum::<u64>().saturating_sub(random.u64(..2));
    Ok((case.problem(case.network()?, PenaltySum)?.with_prices(prices.into_iter().enumerate(), Some(limit))?, limit))
}

#[test]
fn the_last_cent_counts() {
    Trials::new(400).run(|case: &Case| check_problem(&priced(case)?.0)).unwrap();
}

#[test]
fn the_cheapest_forest_is_within_a_budget_just_if_the_oracle_says_so() {
    let property = |case: &Case| {
        let ((problem, limit), at) = (priced(case)?, case.percent as u32 / 4);
        let cheapest = problem.cheapest(at, Effort::Exact)?;
        let spent = cheapest.solution.as_ref().map(Solution::spent);
        ensure!(cheapest.spent_lower_bound == spent && cheapest.status != Status::Feasible, cheapest);
        ensure!(spent.is_some_and(|spent| spent <= limit) == oracle::optimum(&problem)?.is_some_and(|best| best <= at));
        let last = problem.budget_breakpoints(Effort::Exact)?.pop().and_then(|step| step.solution.value());
        ensure!(last == oracle::optimum(&problem)?);
        Ok(())
    };
    Trials::new(200).run(property).unwrap();
}

#[test]
fn prices_are_checked_and_stored() {
    let road = || Problem::connecting(path(&[1_u32; 2]), [0, 2]).unwrap();
    assert!(matches!(road().with_prices([], None), Err(Error::NoPrice { vertex, .. }) if vertex == "1"));
    assert!(matches!(road().with_prices([(1, 1), (1, 1)], None), Err(Error::RepeatedPrice { .. })));
    assert!(matches!(road().with_prices([(1, 1 << 62), (0, 1 << 62)], None), Err(Error::PriceTotal)));
    let problem = road().with_prices([(1, 1 << 40)], Some(1 << 40)).unwrap();
    let stored: Problem<EdgeList<u32>, u32, (), Prices> =
        serde_json::from_str(&serde_json::to_string(&problem).unwrap()).unwrap();
    assert_eq!(stored.solve().unwrap().spent(), 1 << 40);
    let longer = Problem::connecting(path(&[1_u32; 4]), [0, 4]).unwrap();
    assert_eq!(longer.with_budget(problem.budget()).solve(), Err(Error::PriceTotal));
}
