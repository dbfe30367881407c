//! A mistake in a user's trait is an error, never a false proof or a panic.

use std::cmp::Ordering;

use bottleneck_steiner::budget::Site;
use bottleneck_steiner::network::EdgeList;
use bottleneck_steiner::testing::{Case, Trials, check_budget, check_oracle, check_weight};
use bottleneck_steiner::weight::Flaw;
use bottleneck_steiner::*;

use crate::common::{ensure, path};

/// Charges by the set of vertices left out, as bits, in subnet 1 alone.
struct BySet<'a>(&'a dyn Fn(u32) -> Option<f64>);

impl Objective<f64> for BySet<'_> {
    type Tally = u32;

    fn tally(&self, _subnet: usize, vertex: usize, _prize: f64) -> u32 {
        1 << vertex
    }

    fn merge(&self, a: &u32, b: &u32) -> u32 {
        a | b
    }

    fn charge(&self, subnet: usize, _inside: &u32, outside: &u32) -> Option<f64> {
        if subnet == 1 { self.0(*outside) } else { Some(0.0) }
    }
}

const PRIZES: [(usize, [f64; 2]); 2] = [(0, [1.0; 2]), (2, [1.0; 2])];

#[test]
fn an_invalid_charge_names_its_subnet_wherever_it_is_met() {
    for (charge, expected) in [(f64::NAN, Flaw::NotFinite), (f64::INFINITY, Flaw::NotFinite), (-1.0, Flaw::Negative)] {
        let constant = |_| Some(charge);
        let problem = Problem::new(path(&[1.0, 2.0]), PRIZES, (Penalty, BySet(&constant))).unwrap();
        let mut errors =
            vec![problem.solve().err(), problem.relays(5.0, Effort::Exact).err(), problem.quota_curve().err()];
        let problem = problem.with_budget(AtMost::new(1));
        errors.extend([problem.solve().err(), oracle::optimum(&problem).err(), problem.score_edges([(0, 1)]).err()]);
        errors.extend([problem.budget_curve(Effort::Exact).err(), problem.budget_breakpoints(Effort::Exact).err()]);
        for error in errors {
            assert!(matches!(error, Some(Error::Charge { subnet: 1, flaw, .. }) if flaw == expected), "{error:?}");
        }
        let honest = Problem::new(path(&[1.0, 2.0]), PRIZES, Penalty).unwrap().solve().unwrap();
        assert!(matches!(verify(&problem, &honest), Err(Rejection::Charge { subnet: 1, .. })));
    }
}

#[test]
fn an_infinite_charge_is_harmless_until_it_is_the_answer() {
    let all_or_infinite = |outside| Some(if outside == 0 { 0.0 } else { f64::INFINITY });
    let problem = Problem::new(path(&[1.0, 2.0]), PRIZES, (Penalty, BySet(&all_or_infinite))).unwrap();
    assert_eq!(problem.solve().unwrap().value(), Some(2.0));
    assert!(matches!(problem.with_budget(AtMost::new(0)).solve(), Err(Error::Charge { subnet: 1, .. })));
}

#[test]
fn an_objective_without_laws_never_panics_and_is_often_caught() {
    let mut caught = 0;
    let property = |case: &Case| {
        let arbitrary = |outside| {
            let mut random = fastrand::Rng::with_seed(u64::from(outside) << 8 | case.percent);
            (random.u8(..5) > 0).then(|| f64::from(random.u8(..20)))
        };
        let problem = case.problem(case.network::<f64>()?, (Penalty, BySet(&arbitrary)))?;
        _ = (problem.quota_curve(), problem.relays(9.0, Effort::Exact));
        let problem = problem.with_budget(AtMost::new(case.k));
        _ = problem.budget_curve(Effort::Exact);
        if let Err(error) = problem.solve_with(Effort::Exact) {
            ensure!(matches!(error, Error::Laws { .. } | Error::FalseVerdict), error);
            caught += 1;
        }
        Ok(())
    };
    Trials::new(2000).run(property).unwrap();
    assert!(caught > 20, "{caught}");
}

/// A weight with one of several mistakes.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Faulty(u32);

#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    ShortKey,
    ReversedKey,
    SomeKeys,
    FuzzyOrder,
    PartialOrder,
    Zero,
    Wraps,
    Saturates,
}

/// A type for each mistake would compile the solver many times over. One test uses this.
static MISTAKE: std::sync::RwLock<Mistake> = std::sync::RwLock::new(Mistake::Zero);

fn mistake() -> Mistake {
    *MISTAKE.read().unwrap()
}

impl Default for Faulty {
    fn default() -> Self {
        Self((mistake() == Mistake::Zero).into())
    }
}

impl PartialOrd for Faulty {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match mistake() {
            Mistake::FuzzyOrder if self.0.min(other.0) > 300 && self.0.abs_diff(other.0) < 9000 => {
                Some(Ordering::Equal)
            }
            Mistake::PartialOrder if self.0.min(other.0) > 300 && (self.0 ^ other.0) & 1 == 1 => None,
            _ => self.0.partial_cmp(&other.0),
        }
    }
}

impl Weight for Faulty {
    type Total = u128;

    fn to_total(self) -> u128 {
        self.0.into()
    }

    fn from_total(total: &u128) -> Option<Self> {
        match mistake() {
            Mistake::Wraps => Some(Self(*total as u32)),
            Mistake::Saturates => Some(Self(u32::from_total(total).unwrap_or(u32::MAX))),
            _ => u32::from_total(total).map(Self),
        }
    }

    fn sort_key(self) -> Option<u64> {
        match mistake() {
            Mistake::ShortKey => Some((self.0 as u8).into()),
            Mistake::ReversedKey => Some((!self.0).into()),
            Mistake::SomeKeys => (self.0 < 50_000).then_some(self.0.into()),
            _ => None,
        }
    }
}

#[test]
fn a_lawless_weight_fails_its_check_and_gives_an_error_or_the_optimum() {
    use Mistake::*;
    let keys = [ShortKey, ReversedKey, SomeKeys].map(|mistake| (mistake, "sort_key"));
    let others = [(FuzzyOrder, "order"), (PartialOrder, "order"), (Zero, "zero"), (Wraps, "None"), (Saturates, "None")];
    for (mistake, word) in keys.into_iter().chain(others) {
        *MISTAKE.write().unwrap() = mistake;
        let reason = check_weight::<Faulty>([]).unwrap_err().to_string();
        assert!(reason.contains(word), "{reason}");
        let broken = check_oracle::<Faulty, Faulty, _, _>(Trials::new(1), |_| ((), Unbounded)).unwrap_err();
        assert_eq!(broken.reason, reason);
        for count in [100, 3000, 60_000] {
            let mut random = fastrand::Rng::with_seed(count as u64);
            let costs: Vec<u32> = (0..count).map(|_| random.u32(1..100_000)).collect();
            let ring = costs.iter().enumerate().map(|(at, &cost)| (at, (at + 1) % count, Faulty(cost)));
            let mut ascending = costs.clone();
            ascending.sort_unstable();
            match Problem::connecting(EdgeList::new(count, ring).unwrap(), 0..count).unwrap().solve() {
                Ok(solution) => {
                    assert_eq!(solution.value().partial_cmp(&Some(Faulty(ascending[count - 2]))), Some(Ordering::Equal))
                }
                Err(error) => assert!(matches!(error, Error::Disorder { .. }), "{error}"),
            }
        }
    }
}

struct FreeBelow(f64);

impl Budget<f64> for FreeBelow {
    fn limit(&self) -> Option<u64> {
        Some(0)
    }

    fn free_below(&self, _site: &Site<f64>) -> Option<f64> {
        Some(self.0)
    }
}

#[test]
fn a_budget_may_free_a_vertex_always_or_never_but_not_below_nan() {
    for level in [f64::INFINITY, -1.0] {
        check_oracle(Trials::new(100), |_| (Penalty, FreeBelow(level))).unwrap();
    }
    assert!(check_budget(Trials::new(9), |_| FreeBelow(f64::NAN)).unwrap_err().reason.contains("no level"));
    let problem = Problem::new(path(&[1.0, 2.0]), PRIZES, Penalty).unwrap().with_budget(FreeBelow(f64::NAN));
    assert!(matches!(problem.solve(), Err(Error::FreeBelow { index: 0, .. })));
}

struct Entries(Vec<(usize, u32)>, Option<usize>);

impl Prize for Entries {
    type Amount = u32;

    fn entries(&self) -> impl Iterator<Item = (usize, u32)> {
        self.0.iter().copied()
    }

    fn subnet_count(&self) -> Option<usize> {
        self.1
    }
}

#[test]
fn a_prize_with_impossible_entries_is_refused() {
    let error = |prize| Problem::new(path(&[1_u32]), [(0, prize)], Penalty).unwrap_err();
    assert!(matches!(error(Entries(vec![(0, 1), (0, 2)], None)), Error::RepeatedPrize { .. }));
    assert!(matches!(error(Entries(vec![(1, 0), (0, 0), (0, 2), (0, 3)], Some(2))), Error::RepeatedPrize { .. }));
    assert!(matches!(error(Entries(vec![(usize::MAX, 1)], None)), Error::TooLarge { .. }));
    assert!(matches!(error(Entries(vec![], Some(usize::MAX))), Error::TooLarge { .. }));
}
