//! Vertices that are connected already are as if edges of no cost joined them.

use bottleneck_steiner::network::{Closure, EdgeList, Joined, Widest, Width};
use bottleneck_steiner::testing::{Case, Trials, check_problem};
use bottleneck_steiner::*;

use crate::common::{ensure, path};

#[test]
fn they_equal_a_backbone_of_free_edges() {
    let property = |case: &Case| {
        let joined: Vec<usize> =
            (0..case.vertex_count()).filter(|&at| (at as u64 + case.percent / 5).is_multiple_of(3)).collect();
        let mut wired = case.clone();
        wired.edges.extend(joined.windows(2).map(|pair| (pair[0], pair[1], 0)));
        wired.required.extend(&joined);
        let (network, plain) = (case.network::<u32>()?, wired.problem(wired.network::<u32>()?, PenaltySum)?);
        let problem = case.problem(Joined::new(&network, joined.clone())?, PenaltySum)?;
        let shares =
            |steps: Vec<QuotaStep<u32, u128>>| Vec::from_iter(steps.iter().map(|step| (step.value, step.quota)));
        ensure!(shares(problem.quota_curve()?) == shares(plain.quota_curve()?));

        // Joined vertices have prices too, and those are due.
        let (prices, limit) = ((0..case.vertex_count()).map(|at| (at, at as u64 % 3)), Some(3 * case.k as u64 + 2));
        let problem = problem.with_prices(prices.clone(), limit)?;
        check_problem(&problem)?;
        ensure!(oracle::optimum(&problem)? == oracle::optimum(&plain.with_prices(prices.clone(), limit)?)?);
        let solution = problem.solve()?;
        if solution.value().is_some() {
            let new = solution.edges().iter().filter(|edge| edge.id().is_some()).map(|edge| edge.ends());
            ensure!(new.clone().count() + joined.len().saturating_sub(1) == solution.edges().len());
            ensure!(
                problem.score_edges(new.chain(solution.vertices().iter().map(|&at| (at, at))))?.value()
                    == solution.value()
            );
        }
        check_problem(
            &case.problem(Joined::new(Closure::new(&network), joined)?, PenaltySum)?.with_prices(prices, limit)?,
        )
    };
    Trials::new(300).run(property).unwrap();
}

#[test]
fn they_work_on_a_large_sweep_and_under_widths() {
    let costs: Vec<u32> = (0..20_000).map(|at| if at % 5000 == 4999 { 900 } else { at % 7 }).collect();
    let grid = || Joined::new(path(&costs), [10, 7000, 12_000, 15_500, 20_000]).unwrap();
    let problem = Problem::connecting(grid(), 0..=20_000).unwrap();
    let solution = problem.solve().unwrap();
    assert_eq!((solution.value(), verify(&problem, &solution).unwrap().is_optimal()), (Some(6), true));
    let cables = Widest::new(Joined::new(path(&[8_u32, 1, 5]), [1, 2]).unwrap()).unwrap();
    assert_eq!(Problem::connecting(cables, [0, 3]).unwrap().solve().unwrap().value(), Some(Width::new(5)));
    assert_eq!(Joined::new(grid(), [0]).err(), Some(Error::JoinedTwice));
}

#[test]
fn they_are_stored() {
    let problem = Problem::connecting(Joined::new(path(&[2_u32, 50, 3]), [0, 3]).unwrap(), [1, 2]).unwrap();
    let text = serde_json::to_string(&(&problem, problem.solve().unwrap())).unwrap();
    type Grid = Joined<EdgeList<u32>>;
    let (problem, solution): (Problem<Grid, u32, ()>, SolutionOf<Grid>) = serde_json::from_str(&text).unwrap();
    assert!(solution.value() == Some(3) && verify(&problem, &solution).is_ok());
}
