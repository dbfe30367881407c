//! One property over all objectives, budgets and prizes, and several weight types.

use bottleneck_steiner::budget::Site;
use bottleneck_steiner::network::{Closure, Widest};
use bottleneck_steiner::testing::{Case, Metric, Trials, check_problem};
use bottleneck_steiner::*;
use num_rational::Ratio;
use ordered_float::NotNan;

use crate::common::{Checked, quotas};

/// Uneven prices, on prized vertices too.
struct Rents(u64);

impl<C, A> Budget<C, A> for Rents {
    fn limit(&self) -> Option<u64> {
        Some(2 * self.0 + 1)
    }

    fn price(&self, site: &Site<A>) -> u32 {
        site.index() as u32 % if site.is_steiner() { 4 } else { 2 }
    }
}

/// Charges the second highest prize left out: not one of the crate's own.
struct SecondPrize;

impl<W: Weight> Objective<W> for SecondPrize {
    type Tally = [W; 2];

    fn tally(&self, _subnet: usize, _vertex: usize, prize: W) -> [W; 2] {
        [prize, W::default()]
    }

    fn merge(&self, a: &[W; 2], b: &[W; 2]) -> [W; 2] {
        let mut all = [a[0], a[1], b[0], b[1]];
        all.sort_by(|a, b| b.partial_cmp(a).unwrap());
        [all[0], all[1]]
    }

    fn charge(&self, _subnet: usize, _inside: &[W; 2], outside: &[W; 2]) -> Option<W> {
        Some(outside[1])
    }
}

fn all_budgets<W: Weight>(
    case: &Case,
    network: impl Network<Cost = W, Vertex = usize>,
    objective: impl Objective<W>,
) -> Checked {
    let budgets: [&dyn Budget<W>; 4] =
        [&Unbounded, &AtMost::new(case.k), &CountDropped::new(case.k), &Rents(case.k as u64)];
    budgets.into_iter().try_for_each(|budget| check_problem(&case.problem(&network, &objective)?.with_budget(budget)))
}

fn all_objectives<W: Weight>(case: &Case, network: &impl Network<Cost = W, Vertex = usize>) -> Checked {
    // Switching at run time covers every mix with one instance of the solver.
    for mix in [1, 2, 4, 8, 16, 1 | 2, 2 | 4, 1 | 4 | 8, 2 | 16, 0] {
        let on = |bit: u8| mix & bit != 0;
        let built_in = (
            on(1).then_some(Penalty),
            on(2).then(|| quotas(case)),
            on(4).then_some(PenaltySum),
            on(8).then_some(Required),
        );
        all_budgets(case, network, (built_in, on(16).then_some(SecondPrize)))
            .map_err(|why| format!("mix {mix}: {why}"))?;
    }
    Ok(())
}

fn whole_matrix<W: Weight>(trials: Trials) {
    let check = |case: &Case| {
        let network = case.network::<W>()?;
        all_objectives(&case.scalar(), &network)?;
        all_objectives(case, &network)?;
        all_objectives(case, &Closure::new(&network))
    };
    trials.run(check).unwrap();
    trials.run(|metric: &Metric| check(&metric.0)).unwrap();
}

#[test]
fn everything_composes_over_integers() {
    whole_matrix::<u32>(Trials::new(120));
}

#[test]
fn everything_composes_over_floats() {
    whole_matrix::<f64>(Trials::new(30).seed(1));
    whole_matrix::<NotNan<f32>>(Trials::new(10).seed(2));
}

#[test]
fn everything_composes_over_rationals() {
    whole_matrix::<Ratio<i64>>(Trials::new(6).seed(3).size(7));
}

#[test]
fn the_widest_forest_equals_the_oracle() {
    let check = |case: &Case| {
        let problem = case.problem::<_, u16, _>(Widest::new(case.network::<f32>()?)?, quotas(case))?;
        check_problem(&problem)?;
        check_problem(&problem.with_budget(AtMost::new(case.k)))
    };
    Trials::new(400).run(check).unwrap();
}

#[test]
fn sparse_prizes_equal_dense_ones() {
    let check = |case: &Case| {
        let network = case.network::<u8>()?;
        let entries = case
            .prizes
            .iter()
            .enumerate()
            .map(|(vertex, prizes)| (vertex, Sparse(prizes.iter().copied().enumerate().rev().collect())));
        let sparse =
            Problem::new(&network, entries, Penalty)?.require(case.required.clone())?.with_budget(AtMost::new(case.k));
        assert_eq!(sparse.solve()?, case.problem(&network, Penalty)?.with_budget(AtMost::new(case.k)).solve()?);
        check_problem(&sparse)
    };
    Trials::new(200).run(check).unwrap();
}
