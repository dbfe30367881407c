//! The reverse question: the fewest Steiner nodes that reach a value.

use serde::{Deserialize, Serialize};

use super::options::{Effort, Options, Progress};
use super::probe::{Probe, Prober};
use super::rules::{Budgeted, Candidate};
use super::work::{Pass, count_work};
use crate::network::topology::Reach;
use crate::search::Method;
use crate::weight::flaw;
use crate::{Error, Network, Objective, Problem, Solution, Status, Unbounded, Weight, sweep};

/// A forest that reaches a value with few Steiner nodes, and a proved bound on their number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked<Solution<C, T, V, E>>")]
#[serde(bound(serialize = "Solution<C, T, V, E>: Serialize"))]
#[serde(bound(deserialize = "C: Copy, Solution<C, T, V, E>: Deserialize<'de>"))]
pub struct Relays<C, T, V = usize, E = usize> {
    solution: Option<Solution<C, T, V, E>>,
    steiner_lower_bound: usize,
}

/// The [`Relays`] of a problem on the network `N` with prizes of type `A`.
pub type RelaysOf<N, A = <N as Network>::Cost> =
    Relays<<N as Network>::Cost, <A as Weight>::Total, <N as Network>::Vertex, <N as Network>::Edge>;

impl<C: Copy, T, V, E> Relays<C, T, V, E> {
    /// What was proved about the *number* of Steiner nodes. It is never unknown.
    pub fn status(&self) -> Status {
        match self.steiner_count() {
            None => Status::Infeasible,
            Some(count) if count == self.steiner_lower_bound => Status::Optimal,
            Some(_) => Status::Feasible,
        }
    }

    /// The forest, unless none reaches the value. Its own bound and status speak of its value without a budget.
    pub fn solution(&self) -> Option<&Solution<C, T, V, E>> {
        self.solution.as_ref()
    }

    /// The number of Steiner nodes in the forest.
    pub fn steiner_count(&self) -> Option<usize> {
        self.solution().map(Solution::steiner_count)
    }

    /// No forest with fewer Steiner nodes reaches the value. It is `None` if no forest does.
    pub fn steiner_lower_bound(&self) -> Option<usize> {
        self.solution().map(|_| self.steiner_lower_bound)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Unchecked<S> {
    solution: Option<S>,
    steiner_lower_bound: usize,
}

impl<C: Copy, T, V, E> TryFrom<Unchecked<Solution<C, T, V, E>>> for Relays<C, T, V, E> {
    type Error = &'static str;

    fn try_from(stored: Unchecked<Solution<C, T, V, E>>) -> Result<Self, Self::Error> {
        let Unchecked { solution, steiner_lower_bound } = stored;
        match &solution {
            Some(solution) if solution.value().is_none() => Err("the solution has no forest"),
            Some(solution) if solution.steiner_count() < steiner_lower_bound => Err("the bound is above the count"),
            _ => Ok(Self { solution, steiner_lower_bound }),
        }
    }
}

impl<N: Network, A: Weight, O: Objective<N::Cost, A>> Problem<N, A, O> {
    /// The fewest Steiner nodes with which a forest has at most the value `at`.
    ///
    /// An observer sees counts, not costs. Time and memory are those of [`Self::solve`] under a budget.
    ///
    /// ```
    /// use bottleneck_steiner::{Effort, Problem, network::Distances};
    ///
    /// let road = Distances::new(11, |a, b| b - a)?;
    /// let relays = Problem::connecting(road, [0, 10])?.relays(4, Effort::Exact)?;
    /// assert_eq!((relays.steiner_count(), relays.steiner_lower_bound()), (Some(2), Some(2)));
    /// # Ok::<(), bottleneck_steiner::Error>(())
    /// ```
    ///
    /// # Errors
    /// A value that is negative or not finite, or [`Error::SumPrecision`].
    pub fn relays<'a>(&self, at: N::Cost, options: impl Into<Options<'a, usize>>) -> Result<RelaysOf<N, A>, Error> {
        flaw(at).map_or(Ok(()), |flaw| Err(Error::Target { flaw }))?;
        let options = options.into();
        self.watching(|view| {
            view.check_precision(true)?;
            let rules = Budgeted { view, budget: &Unbounded };
            let prober = Prober::new(&rules, options.stop());
            let Some(forest) = sweep::optimum(view)?.filter(|forest| forest.value <= at) else {
                return Ok(Relays { solution: None, steiner_lower_bound: 0 });
            };
            let least_value = forest.value;
            let mut search = CountSearch { best: prober.rules.count(forest, at), prober, options, at, bound: 0 };
            search.run()?;
            let solution = Some(self.answer(Some(search.best), Some(least_value)));
            Ok(Relays { solution, steiner_lower_bound: search.bound as usize })
        })
    }
}

struct CountSearch<'a, 'o, C: Weight> {
    prober: Prober<'a, C>,
    options: Options<'o, usize>,
    at: C,
    best: Candidate<C>,
    bound: u64,
}

impl<C: Weight> CountSearch<'_, '_, C> {
    fn run(&mut self) -> Result<(), Error> {
        if self.is_open() {
            self.attempt(self.best.spent - 1, Method::Greedy)?;
        }
        self.bisect(Method::Paper)?;
        if self.options.effort == Effort::Paper {
            return Ok(());
        }
        let mut work = count_work(self.prober.rules.topology().index_count());
        self.bisect(Method::Hunt(work / 64))?;
        loop {
            self.prober.meter.ran_out = false;
            self.bisect(Method::Refute(work / 16))?;
            self.descend(Method::Hunt(work))?;
            if self.options.effort != Effort::Exact || !self.is_open() || !self.prober.meter.ran_out {
                return Ok(());
            }
            work = work.saturating_mul(4);
        }
    }

    fn is_open(&self) -> bool {
        self.bound < self.best.spent && !self.prober.meter.stop.is_due()
    }

    /// Bisects the counts that are left. Where `method` cannot tell, a hunt goes up and any other method down.
    fn bisect(&mut self, method: Method) -> Result<(), Error> {
        let mut counts = self.bound..self.best.spent;
        while !counts.is_empty() && self.is_open() {
            let limit = counts.start.midpoint(counts.end - 1);
            self.attempt(limit, method)?;
            counts = counts.start.max(self.bound)..counts.end.min(self.best.spent);
            match method {
                _ if !counts.contains(&limit) => {}
                Method::Hunt(_) => counts.start = limit + 1,
                _ => counts.end = limit,
            }
        }
        Ok(())
    }

    /// Tries for one Steiner node less, for as long as that succeeds.
    fn descend(&mut self, method: Method) -> Result<(), Error> {
        let (pass, mut count) = (Pass::new(method, &self.prober.meter), u64::MAX);
        while self.is_open() && self.best.spent < count && !pass.is_over(self.at, None, &mut self.prober.meter) {
            count = self.best.spent;
            self.attempt(count - 1, method)?;
        }
        Ok(())
    }

    fn attempt(&mut self, limit: u64, method: Method) -> Result<(), Error> {
        match self.prober.probe(Reach::UpTo(self.at), self.at, limit, method, Some(&self.best))? {
            Probe::Found(forest) | Probe::Stretched(forest) if forest.value <= self.at => {
                self.best = self.prober.rules.count(forest, self.at);
            }
            Probe::RuledOut => self.bound = limit + 1,
            _ => {}
        }
        if self.best.spent < self.bound {
            return Err(Error::FalseVerdict);
        }
        self.options.report(Progress { value: Some(self.best.steiner_count), lower_bound: self.bound as usize });
        Ok(())
    }
}
