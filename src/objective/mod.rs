//! What a subnet is charged for the vertices that its tree leaves out.

mod allowance;
mod any;
mod combined;
mod penalty;
mod quota;
mod required;
pub(crate) mod splits;

pub use allowance::Allowance;
pub(crate) use allowance::WHOLE_SHARE;
pub use any::AnyObjective;
pub use penalty::{Penalty, PenaltySum};
pub use quota::Quota;
pub use required::Required;

use crate::Error;

/// Charges each subnet for what its tree leaves out. The solver minimises the largest charge or edge cost.
///
/// An objective sees the vertices that have a positive prize in the subnet, and no others, and sees them only through
/// tallies. It must obey two laws, which `testing::check_laws` tests:
///
/// 1. [`merge`](Self::merge) is associative and commutative, and the default tally changes nothing.
/// 2. Moving a vertex from outside to inside never raises the [`charge`](Self::charge).
///
/// It is then solved exactly without a budget, and works under any budget.
///
/// A tuple or a `Vec` of objectives is an objective that charges the largest of their charges for the same tree. `None`
/// and `()` charge nothing. A `Box` of one is one too, and [`AnyObjective`] hides an objective's type.
///
/// ```
/// use bottleneck_steiner::{Objective, Problem, network::EdgeList};
///
/// /// At most one site may be left out.
/// struct AllButOne;
///
/// impl Objective<u32> for AllButOne {
///     type Tally = usize;
///     fn tally(&self, _subnet: usize, _vertex: usize, _prize: u32) -> usize {
///         1
///     }
///     fn merge(&self, a: &usize, b: &usize) -> usize {
///         a + b
///     }
///     fn charge(&self, _subnet: usize, _inside: &usize, outside: &usize) -> Option<u32> {
///         (*outside <= 1).then_some(0)
///     }
/// }
///
/// let path = EdgeList::new(3, [(0, 1, 4), (1, 2, 9)])?;
/// assert_eq!(Problem::new(path, [(0, 1), (1, 1), (2, 1)], AllButOne)?.solve()?.value(), Some(4));
/// # Ok::<(), bottleneck_steiner::Error>(())
/// ```
pub trait Objective<Cost, Amount = Cost> {
    /// What is known of a set of vertices. The default stands for the empty set.
    type Tally: Clone + Default;

    /// The tally of one vertex, known by its [index](crate::Network::index_of).
    fn tally(&self, subnet: usize, vertex: usize, prize: Amount) -> Self::Tally;

    /// The tally of the union of two disjoint sets.
    fn merge(&self, a: &Self::Tally, b: &Self::Tally) -> Self::Tally;

    /// The charge, a valid weight, for a tree that holds `inside` and leaves out `outside`; `None` forbids that tree.
    ///
    /// A charge that is negative or NaN ends the solve with [`Error::Charge`], as does an infinite one in the answer.
    fn charge(&self, subnet: usize, inside: &Self::Tally, outside: &Self::Tally) -> Option<Cost>;

    /// Refuses a problem that this objective does not fit. It is called when the problem is built.
    ///
    /// # Errors
    /// None by default. [`Error::Custom`] carries a reason of your own.
    fn check(&self, _subnet_count: usize) -> Result<(), Error> {
        Ok(())
    }

    /// A limit on what any tree leaves out whose charge is at most `level`; with no level, any tree that is not
    /// forbidden. `all` is the tally of the whole subnet.
    ///
    /// It serves only the bounds under a budget, which it makes far tighter wherever no single site is indispensable.
    /// One that is too small gives false proofs, so test it with `testing::check_laws`.
    ///
    /// ```
    /// use bottleneck_steiner::{Allowance, AtMost, Objective, Problem, Status, network::Distances};
    ///
    /// /// At most a third of the sites may be left out.
    /// struct TwoThirds;
    ///
    /// impl Objective<usize> for TwoThirds {
    ///     type Tally = usize;
    ///     fn tally(&self, _subnet: usize, _vertex: usize, _prize: usize) -> usize {
    ///         1
    ///     }
    ///     fn merge(&self, a: &usize, b: &usize) -> usize {
    ///         a + b
    ///     }
    ///     fn charge(&self, _subnet: usize, inside: &usize, outside: &usize) -> Option<usize> {
    ///         (2 * outside <= *inside).then_some(0)
    ///     }
    ///     fn allowance(&self, _subnet: usize, all: &usize, _level: Option<usize>) -> Allowance {
    ///         Allowance::sites(all / 3)
    ///     }
    /// }
    ///
    /// let sites = (0..9).map(|site| (12 * site, 1));
    /// let problem = Problem::new(Distances::new(100, |a, b| b - a)?, sites, TwoThirds)?;
    /// let solution = problem.with_budget(AtMost::new(10)).solve()?;
    /// assert_eq!((solution.value(), solution.status()), (Some(4), Status::Optimal));
    /// # Ok::<(), bottleneck_steiner::Error>(())
    /// ```
    fn allowance(&self, _subnet: usize, _all: &Self::Tally, _level: Option<Cost>) -> Allowance {
        Allowance::UNLIMITED
    }

    /// Whether a charge is a sum of prizes, and `None` where that does not fit the cost type. The solver then reports
    /// [`Error::ValueOverflow`] instead of calling such a problem infeasible.
    fn charges_sums(&self) -> bool {
        false
    }
}

/// Stores a unit struct under a name, so that a stored problem cannot be read back with another objective.
macro_rules! stored_as {
    ($unit:ident, $name:ident, $text:literal) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        enum $name {
            #[serde(rename = $text)]
            Only,
        }

        impl From<$name> for $unit {
            fn from(_: $name) -> Self {
                Self
            }
        }

        impl From<$unit> for $name {
            fn from(_: $unit) -> Self {
                Self::Only
            }
        }
    };
}
pub(crate) use stored_as;
