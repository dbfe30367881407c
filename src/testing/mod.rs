//! Tools for experiments: random small problems that shrink, and checks against the [`oracle`].
//!
//! The crate's own property tests are made of these.
//!
//! ```
//! use bottleneck_steiner::testing::{Trials, check_laws, check_oracle};
//! use bottleneck_steiner::{AtMost, PenaltySum};
//!
//! check_laws::<u32, u32, _>(Trials::new(100), |_| PenaltySum)?;
//! check_oracle::<u32, u32, _, _>(Trials::new(100), |case| (PenaltySum, AtMost::new(case.k)))?;
//! # Ok::<(), bottleneck_steiner::testing::Counterexample>(())
//! ```

mod case;
mod laws;
mod trials;

pub use case::{Case, Metric};
pub use laws::check_laws;
pub use trials::{Counterexample, Trials};

use crate::network::Closure;
use crate::{Budget, Effort, Network, Objective, Problem, Status, Weight, oracle, verify};

/// Holds an objective and a budget against the oracle, on random graphs and on their closures, with costs of type `C`
/// and prizes of type `A`. `rules` makes the two for each case. Where both are generic, name the types:
/// `check_oracle::<u32, u32, _, _>`.
///
/// # Errors
/// The smallest case found on which [`check_problem`] fails.
pub fn check_oracle<C, A, O, B>(trials: Trials, rules: impl Fn(&Case) -> (O, B)) -> Result<(), Counterexample>
where
    C: Weight,
    A: Weight,
    O: Objective<C, A>,
    B: Budget<C, A>,
{
    trials.run(|case: &Case| {
        let (objective, budget) = rules(case);
        let network = case.network::<C>()?;
        check_problem(&case.problem(&network, &objective)?.with_budget(&budget))?;
        let on_closure = case.problem(Closure::new(&network), &objective)?.with_budget(&budget);
        check_problem(&on_closure).map_err(|reason| format!("on the closure: {reason}").into())
    })
}

/// Why a check failed.
pub type Failure = Box<dyn std::error::Error>;

/// Solves one small problem at every effort. Each answer must verify, have a true bound, and be no worse than that of
/// the effort before. The exact one must be proved, and equal the oracle's optimum; only if it was counted below its
/// value may it be lower.
///
/// # Errors
/// What went wrong, or the error of the solver or the oracle.
pub fn check_problem<N, A, O, B>(problem: &Problem<N, A, O, B>) -> Result<(), Failure>
where
    N: Network,
    A: Weight,
    O: Objective<N::Cost, A>,
    B: Budget<N::Cost, A>,
{
    // `None` stands above all values.
    let at_most = |a: Option<N::Cost>, b: Option<N::Cost>| b.is_none() || a.is_some() && a <= b;
    let optimum = oracle::optimum(problem)?;
    let mut earlier = None;
    for effort in [Effort::Paper, Effort::Standard, Effort::Exact] {
        let solution = problem.solve_with(effort)?;
        let (value, bound) = (solution.value(), solution.lower_bound());
        let fail = |what: &str| format!("{effort:?} {what}: value {value:?}, bound {bound:?}, optimum {optimum:?}");
        verify(problem, &solution).map_err(|rejection| fail(&format!("is rejected, as {rejection}")))?;
        let counted_early = solution.count_level().is_some_and(|level| Some(level) < value);
        let proved = matches!(solution.status(), Status::Optimal | Status::Infeasible);
        let rules = [
            (at_most(bound, optimum), "has a bound above the optimum"),
            (at_most(optimum, value) || counted_early, "has a value below the optimum"),
            (at_most(value, earlier), "is worse than a lower effort"),
            (proved || effort != Effort::Exact, "is not proved"),
        ];
        if let Some((_, what)) = rules.iter().find(|rule| !rule.0) {
            return Err(fail(what).into());
        }
        earlier = value;
    }
    Ok(())
}
