//! Whether a budget always says the same.

use super::case::{Case, Failure};
use super::trials::{Counterexample, Trials};
use crate::{Budget, Weight};

/// Tests the laws of the [`Budget`] that `budget` makes for each case, with costs `C` and prizes `A`: its limit, and
/// each vertex's price and level, are the same at every call and in any order, and no level is NaN.
///
/// Its `try_level` is a matter for [`check_oracle`](super::check_oracle) or [`check_sound`](super::check_sound).
///
/// ```
/// use bottleneck_steiner::budget::{Budget, Site};
/// use bottleneck_steiner::testing::{Trials, check_budget};
/// use std::cell::Cell;
///
/// /// Each mast is cheaper than the one before, which no price can express.
/// struct Discount(Cell<u32>);
///
/// impl Budget<u32> for Discount {
///     fn limit(&self) -> Option<u64> {
///         Some(100)
///     }
///     fn price(&self, _site: &Site<u32>) -> u32 {
///         self.0.replace(self.0.get() / 2)
///     }
/// }
///
/// let broken = check_budget(Trials::new(10), |_| Discount(Cell::new(80))).unwrap_err();
/// assert!(broken.reason.contains("price"));
/// ```
///
/// # Errors
/// The smallest case found that breaks a law.
pub fn check_budget<C: Weight, A: Weight, B: Budget<C, A>>(
    trials: Trials,
    budget: impl Fn(&Case) -> B,
) -> Result<(), Counterexample> {
    trials.run(|case: &Case| check_prices::<C, A>(case, &budget(case)))
}

pub(super) fn check_prices<C: Weight, A: Weight>(case: &Case, budget: &dyn Budget<C, A>) -> Result<(), Failure> {
    let problem = case.problem::<_, A, _>(case.network::<C>()?, ())?;
    let sites: Vec<_> = problem.view().all_sites().collect();
    let limit = budget.limit();
    let said: Vec<_> = sites.iter().map(|site| (budget.wide_price(site), budget.free_below(site))).collect();
    for (site, &(price, level)) in sites.iter().zip(&said).rev().chain(sites.iter().zip(&said)) {
        let vertex = site.index();
        if level.is_some_and(|level| level.partial_cmp(&C::default()).is_none()) {
            return Err(format!("vertex {vertex} is free below {level:?}, which is no level").into());
        } else if budget.wide_price(site) != price {
            return Err(format!("the price of vertex {vertex} changes from call to call").into());
        } else if budget.free_below(site) != level {
            return Err(format!("the level below which vertex {vertex} is free changes from call to call").into());
        }
    }
    if budget.limit() == limit { Ok(()) } else { Err("the limit changes from call to call".into()) }
}
