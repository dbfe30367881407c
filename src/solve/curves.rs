//! Trade-off curves: the value for every quota, and for every limit of a budget.

use std::cmp::Ordering;

use super::driver::Driver;
use super::options::Options;
use super::probe::Prober;
use super::rules::Budgeted;
use crate::network::topology::Reach;
use crate::objective::splits::Assessor;
use crate::sweep::{self, Pieces};
use crate::weight::{Sum, compare, max, min};
use crate::{Budget, Error, Network, Objective, Problem, Quota, Status, Weight};

/// The optimum for all quotas above that of the step before, up to and including this one's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuotaStep<C, T> {
    /// The optimum.
    pub value: C,
    /// The highest quota that every subnet can meet at this value: `collected / total`, rounded; 1 if both are zero.
    pub quota: f64,
    /// What the subnet that sets this quota collects.
    pub collected: T,
    /// That subnet's total prize.
    pub total: T,
}

type QuotaCurve<N, A> = Vec<QuotaStep<<N as Network>::Cost, <A as Weight>::Total>>;

/// What was found and proved under one limit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BudgetStep<C> {
    /// The limit: k, for the built-in budgets.
    pub limit: u64,
    /// What was proved.
    pub status: Status,
    /// The value of the best forest found.
    pub value: Option<C>,
    /// No forest has a lower value. It is `None` only if no forest exists.
    pub lower_bound: Option<C>,
}

impl<N: Network, A: Weight, O: Objective<N::Cost, A>> Problem<N, A, O> {
    /// The exact optimum for every quota, the same for all subnets, *added to* this problem's objective. Give `()` as
    /// the objective for quotas alone. Steps ascend in value and quota, and no forest meets a quota beyond the last.
    ///
    /// It takes one sweep: O(m log m + t log² n) time and linear memory.
    ///
    /// ```
    /// use bottleneck_steiner::{Problem, network::EdgeList};
    ///
    /// let path = EdgeList::new(3, [(0, 1, 4), (1, 2, 9)])?;
    /// let curve = Problem::new(path, [(0, 2), (1, 1), (2, 1)], ())?.quota_curve()?;
    /// let steps: Vec<_> = curve.iter().map(|step| (step.quota, step.value)).collect();
    /// assert_eq!(steps, [(0.5, 0), (0.75, 4), (1.0, 9)]);
    /// # Ok::<(), bottleneck_steiner::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::solve`].
    pub fn quota_curve(&self) -> Result<QuotaCurve<N, A>, Error> {
        let view = self.view();
        view.check_precision(false)?;
        let edges = view.topology.skeleton();
        let mut history = sweep::whole_history(view.topology.index_count(), &edges);
        let Some(start) = history.meeting(view.required) else { return Ok(Vec::new()) };
        // A quota of nothing adds the sum of prizes to each tally.
        let objective = (view.objective, Quota::ratio(0, 1)?);
        let mut fronts = Vec::new();
        for subnet in view.subnets() {
            let assessor = Assessor::new(&objective, subnet, view.prizes.of(subnet));
            let mut trees = Vec::new();
            let empty =
                assessor.charge_holding(|_| false).map(|charge| (max(history.level(start), charge), Share::none()));
            trees.extend(empty.filter(|_| assessor.entries.is_empty()));
            let mut pieces = Pieces::new(&assessor, view.required.first().copied(), |_| true);
            pieces.visit_trees(&assessor, &mut history, Reach::Any, |history, tree| {
                let share = Share { inside: tree.inside.1.clone(), outside: tree.outside.1.clone() };
                trees.push((max(history.level(tree.moment.max(start)), tree.charge), share));
            });
            fronts.push(front(trees));
        }
        let steps = lowest_shares(&fronts);
        if steps.last().is_none_or(|last| last.1.outside != Sum::default()) {
            view.check_overflow(false)?;
        }
        Ok(steps.into_iter().map(|(value, share)| share.step(value)).collect())
    }
}

/// How a tree divides its subnet's prize.
#[derive(Clone)]
struct Share<A: Weight> {
    inside: Sum<A>,
    outside: Sum<A>,
}

impl<A: Weight> Share<A> {
    fn none() -> Self {
        Self { inside: Sum::default(), outside: Sum::default() }
    }

    fn compare(&self, other: &Self) -> Ordering {
        let whole = |share: &Self| share.outside == Sum::default();
        let by_ratio = || Sum::compare_products([&self.inside, &other.outside], [&other.inside, &self.outside]);
        whole(self).cmp(&whole(other)).then_with(by_ratio)
    }

    fn step<C>(&self, value: C) -> QuotaStep<C, A::Total> {
        let total = self.inside.plus(&self.outside);
        let share = (self.inside.approximate() / total.approximate()).min(1.0_f64.next_down());
        let quota = if self.outside == Sum::default() { 1.0 } else { share };
        QuotaStep { value, quota, collected: self.inside.total(), total: total.total() }
    }
}

/// The trees that have a higher share than all of lower value, ascending.
fn front<C: Weight, A: Weight>(mut trees: Vec<(C, Share<A>)>) -> Vec<(C, Share<A>)> {
    trees.sort_by(|a, b| compare(&a.0, &b.0));
    let mut front: Vec<(C, Share<A>)> = Vec::new();
    for tree in trees {
        if front.last().is_none_or(|last| tree.1.compare(&last.1).is_gt()) {
            front.pop_if(|last| last.0 == tree.0);
            front.push(tree);
        }
    }
    front
}

/// The lowest share that the subnets reach at each value, found by merging their fronts in pairs.
fn lowest_shares<C: Weight, A: Weight>(fronts: &[Vec<(C, Share<A>)>]) -> Vec<(C, Share<A>)> {
    let merge = |pair: &[Vec<(C, Share<A>)>]| {
        let share_at = |front: &[(C, Share<A>)], value: C| {
            front[..front.partition_point(|step| step.0 <= value)].last().map(|step| step.1.clone())
        };
        let lower = |&(value, _): &(C, Share<A>)| {
            let (a, b) = (share_at(&pair[0], value)?, share_at(&pair[pair.len() - 1], value)?);
            Some((value, std::cmp::min_by(a, b, Share::compare)))
        };
        front(pair.iter().flatten().filter_map(lower).collect())
    };
    let mut merged: Vec<_> = fronts.chunks(2).map(merge).collect();
    while merged.len() > 1 {
        merged = merged.chunks(2).map(merge).collect();
    }
    merged.pop().unwrap_or_default()
}

impl<N: Network, A: Weight, O: Objective<N::Cost, A>, B: Budget<N::Cost, A>> Problem<N, A, O, B> {
    /// Value and bound for each limit from 0 to the budget's own, neither ever rising with the limit.
    ///
    /// The curve ends sooner if its limit would buy every vertex, and for a budget without a limit, at the first step
    /// that reaches the unlimited optimum. It takes one search a step; a time limit holds for the whole curve.
    ///
    /// ```
    /// use bottleneck_steiner::{AtMost, Effort, Problem, network::Distances};
    ///
    /// let road = Distances::new(13, |a, b| b - a)?;
    /// let curve = Problem::connecting(road, [0, 12])?.with_budget(AtMost::new(3)).budget_curve(Effort::Exact)?;
    /// assert!(curve.iter().map(|step| step.value).eq([12, 6, 4, 3].map(Some)));
    /// # Ok::<(), bottleneck_steiner::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::solve`], or more than 2^24 steps.
    pub fn budget_curve<'a>(
        &self,
        options: impl Into<Options<'a, N::Cost>>,
    ) -> Result<Vec<BudgetStep<N::Cost>>, Error> {
        let (view, budget, mut options) = (self.view(), self.budget(), options.into());
        view.check_precision(true)?;
        let rules = Budgeted { view: &view, budget };
        let prober = Prober::new(&rules, options.stop());
        let unlimited = sweep::best_forest(&view);
        let optimum = unlimited.as_ref().map(|forest| forest.value);
        let all_prices: u64 = view.all_sites().map(|site| u64::from(budget.price(&site))).sum();
        let last = budget.limit().map_or(all_prices, |limit| limit.min(all_prices));
        Error::check_size("steps of a curve", last.try_into().unwrap_or(usize::MAX), 1 << 24)?;
        let mut driver = unlimited.map(|forest| Driver::new(prober, forest, &mut options));
        let mut steps: Vec<BudgetStep<N::Cost>> = Vec::new();
        for limit in 0..=last {
            let reached = steps.last().is_some_and(|step| step.value == optimum);
            if reached && budget.limit().is_none() {
                break;
            } else if let Some(driver) = driver.as_mut().filter(|_| !reached) {
                driver.run(limit)?;
            }
            let (value, lower_bound) = driver.as_ref().map_or((None, None), |at| (at.value(), at.lower_bound()));
            steps.push(BudgetStep { limit, status: Status::Unknown, value, lower_bound });
        }
        // What is proved under one limit holds under all smaller ones.
        let mut proved = Some(N::Cost::default());
        for step in steps.iter_mut().rev() {
            proved = proved.zip(step.lower_bound).map(|(later, own)| max(later, own));
            step.lower_bound = proved.into_iter().chain(step.value).reduce(min);
            step.status = Status::of(step.value, step.lower_bound).unwrap_or(Status::Unknown);
        }
        if proved.is_none() {
            view.check_overflow(true)?;
        }
        Ok(steps)
    }
}
