//! Objectives whose types are not known until run time.

use std::any::{Any, type_name};
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::{Allowance, Objective};
use crate::Error;

/// An objective of any type, for costs `C` and prizes `A`. A `Vec` of these combines kinds that are chosen at run time.
///
/// Each tally is an allocation, so on large problems a tuple of `Option`s is several times as fast.
///
/// ```
/// use bottleneck_steiner::{AnyObjective, Error, Penalty, Problem, Quota, network::EdgeList};
///
/// let objective = |line: &str| match line {
///     "penalty" => Ok(AnyObjective::new(Penalty)),
///     share => share.parse::<Quota>().map(AnyObjective::new),
/// };
/// let objectives = "penalty\n50%".lines().map(objective).collect::<Result<Vec<_>, Error>>()?;
/// let path = EdgeList::new(4, [(0, 1, 1), (1, 2, 5), (2, 3, 9)])?;
/// assert_eq!(Problem::new(path, [(0, 2), (1, 6), (2, 6), (3, 9)], objectives)?.solve()?.value(), Some(9));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct AnyObjective<C, A = C> {
    inner: Arc<dyn Objective<C, A, Tally = AnyTally> + Send + Sync>,
    name: &'static str,
}

/// The tally of an [`AnyObjective`].
#[derive(Clone, Debug, Default)]
pub struct AnyTally(Option<Rc<dyn Any>>);

impl AnyTally {
    fn new<T: 'static>(tally: T) -> Self {
        Self(Some(Rc::new(tally)))
    }

    fn or<'a, T: 'static>(&'a self, empty: &'a T) -> &'a T {
        self.0.as_ref().and_then(|tally| tally.downcast_ref()).unwrap_or(empty)
    }
}

impl<C, A> AnyObjective<C, A> {
    /// Hides the type of `objective`.
    pub fn new<O: Objective<C, A, Tally: 'static> + Send + Sync + 'static>(objective: O) -> Self {
        Self { inner: Arc::new(Erased(objective)), name: type_name::<O>() }
    }
}

impl<C, A> fmt::Debug for AnyObjective<C, A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "AnyObjective({})", self.name)
    }
}

impl<C, A> Objective<C, A> for AnyObjective<C, A> {
    type Tally = AnyTally;

    fn tally(&self, subnet: usize, vertex: usize, prize: A) -> AnyTally {
        self.inner.tally(subnet, vertex, prize)
    }

    fn merge(&self, a: &AnyTally, b: &AnyTally) -> AnyTally {
        self.inner.merge(a, b)
    }

    fn charge(&self, subnet: usize, inside: &AnyTally, outside: &AnyTally) -> Option<C> {
        self.inner.charge(subnet, inside, outside)
    }

    fn check(&self, subnet_count: usize) -> Result<(), Error> {
        self.inner.check(subnet_count)
    }

    fn allowance(&self, subnet: usize, all: &AnyTally, level: Option<C>) -> Allowance {
        self.inner.allowance(subnet, all, level)
    }

    fn charges_sums(&self) -> bool {
        self.inner.charges_sums()
    }
}

/// An objective with its tallies boxed.
struct Erased<O>(O);

impl<C, A, O: Objective<C, A, Tally: 'static>> Objective<C, A> for Erased<O> {
    type Tally = AnyTally;

    fn tally(&self, subnet: usize, vertex: usize, prize: A) -> AnyTally {
        AnyTally::new(self.0.tally(subnet, vertex, prize))
    }

    fn merge(&self, a: &AnyTally, b: &AnyTally) -> AnyTally {
        let empty = O::Tally::default();
        match (a, b) {
            (only, AnyTally(None)) | (AnyTally(None), only) => only.clone(),
            _ => AnyTally::new(self.0.merge(a.or(&empty), b.or(&empty))),
        }
    }

    fn charge(&self, subnet: usize, inside: &AnyTally, outside: &AnyTally) -> Option<C> {
        let empty = O::Tally::default();
        self.0.charge(subnet, inside.or(&empty), outside.or(&empty))
    }

    fn check(&self, subnet_count: usize) -> Result<(), Error> {
        self.0.check(subnet_count)
    }

    fn allowance(&self, subnet: usize, all: &AnyTally, level: Option<C>) -> Allowance {
        self.0.allowance(subnet, all.or(&O::Tally::default()), level)
    }

    fn charges_sums(&self) -> bool {
        self.0.charges_sums()
    }
}
