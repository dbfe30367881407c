//! Objectives chosen at run time, and weights that are no plain numbers.

use std::time::Duration;

use bottleneck_steiner::network::{Closure, EdgeList, Widest, Width};
use bottleneck_steiner::testing::{Case, Trials, check_laws, check_oracle, check_problem, check_weight};
use bottleneck_steiner::weight::{Ordinal, Sum};
use bottleneck_steiner::*;

use crate::common::{ensure, path, quotas};

#[test]
fn a_list_of_any_kinds_is_the_tuple_of_them() {
    let list = |case: &Case| vec![AnyObjective::new(PenaltySum), AnyObjective::new(Box::new(quotas(case)))];
    check_laws::<u32, u32, _>(Trials::new(30), list).unwrap();
    let property = |case: &Case| {
        let (network, budget) = (case.network::<u32>()?, AtMost::new(case.k));
        let listed = case.problem::<_, u32, _>(&network, list(case))?.with_budget(budget);
        let tupled = case.problem::<_, u32, _>(&network, (PenaltySum, quotas(case)))?.with_budget(budget);
        ensure!(listed.solve()? == tupled.solve()?);
        Ok(())
    };
    Trials::new(200).run(property).unwrap();
    let no_edges = EdgeList::<u32>::new(3, []).unwrap();
    let problem = |list: Vec<AnyObjective<u32>>| Problem::new(&no_edges, (0..3).map(|at| (at, u32::MAX)), list);
    assert_eq!(problem(vec![]).unwrap().solve().unwrap().value(), Some(0));
    assert_eq!(problem(vec![AnyObjective::new(PenaltySum)]).unwrap().solve(), Err(Error::ValueOverflow));
    let two_quotas = AnyObjective::new("1,1".parse::<Quota>().unwrap());
    assert!(matches!(problem(vec![two_quotas]), Err(Error::QuotaCount { .. })));
    let boxed: Box<dyn Objective<u32, Tally = Sum<u32>>> = Box::new(PenaltySum);
    assert!(Problem::new(path(&[1_u32]), [(0, 1)], boxed).is_ok_and(|problem| problem.objective().charges_sums()));
}

#[test]
fn durations_add_up_to_their_limit() {
    check_oracle::<Duration, Duration, _, _>(Trials::new(60), |case| (PenaltySum, AtMost::new(case.k))).unwrap();
    check_weight([Duration::MAX]).unwrap();
    assert_eq!(Sum::of(Duration::MAX).plus(&Sum::of(Duration::from_nanos(1))).to_weight(), None);
}

#[test]
fn the_built_in_weights_obey_their_laws() {
    macro_rules! check {
        ($($weight:ty),*) => { $(check_weight::<$weight>([]).unwrap();)* };
    }
    check!(u8, i8, u32, i64, u64, u128, i128, f32, ordered_float::NotNan<f64>, num_rational::Ratio<i32>);
    check_weight([-0.0, 5e-324, f64::MAX, f64::NAN, -1.0]).unwrap();
    check_weight([0, 7, u64::MAX].map(Width::new)).unwrap();
    check_weight(["b", "a", ""].map(Ordinal::new)).unwrap();
}

#[test]
fn an_order_alone_gives_the_answers_of_its_ranks() {
    let grade = |number: u8| if number == 0 { Ordinal::default() } else { Ordinal::new((number / 5, number % 5)) };
    let property = |case: &Case| {
        let network = EdgeList::new(case.vertex_count(), case.edges.iter().map(|&(a, b, cost)| (a, b, grade(cost))))?;
        let prizes = case.prizes.iter().map(|prizes| Vec::from_iter(prizes.iter().copied().map(grade))).enumerate();
        let graded = Problem::new(network, prizes, Penalty)?.require(case.required.clone())?;
        let graded = graded.with_budget(CountDropped::new(case.k));
        let plain = case.problem(case.network::<u8>()?, Penalty)?.with_budget(CountDropped::new(case.k));
        ensure!(oracle::optimum(&graded)? == oracle::optimum(&plain)?.map(grade));
        check_problem(&graded)
    };
    Trials::new(200).run(property).unwrap();
}

#[test]
fn what_needs_sums_refuses_weights_that_have_none() {
    fn refused<T>(result: Result<T, Error>) -> String {
        result.err().filter(|error| matches!(error, Error::NoSums { .. })).unwrap().to_string()
    }
    let (grades, prizes) = (path(&[Ordinal::new('a')]), [(0, Ordinal::new('b'))]);
    assert!(refused(Problem::new(&grades, prizes, PenaltySum)).starts_with("a penalty sum needs sums"));
    assert!(refused(Problem::new(&grades, prizes, Quota::new(0.5).unwrap())).starts_with("a quota"));
    assert!(refused(Problem::new(&grades, prizes, ()).unwrap().quota_curve()).starts_with("a quota"));
    assert!(refused(Problem::connecting(Closure::new(&grades), [0])).contains("path"));
    assert!(Problem::new(&grades, [(0, 5)], Quota::new(0.5).unwrap()).is_ok());
    let cables = Widest::new(path(&[7_u32])).unwrap();
    assert!(refused(Problem::new(&cables, [(0, Width::new(3))], PenaltySum)).contains("Width<u32>"));
}

#[test]
fn quota_steps_keep_long_totals_in_text() {
    let steps = Problem::new(path(&[4_u32]), [(0, u64::MAX), (1, u64::MAX)], ()).unwrap().quota_curve().unwrap();
    let text = serde_json::to_string(&steps).unwrap();
    assert!(text.contains(r#""total":"36893488147419103230""#), "{text}");
    assert_eq!(serde_json::from_str::<Vec<QuotaStep<u32, u128>>>(&text).unwrap(), steps);
}
