//! Objectives made of objectives.

use super::{Allowance, Objective};
use crate::weight::{flaw_in_order, max};
use crate::{Error, Weight};

/// The larger charge, or one that is invalid and must not be hidden.
#[inline]
fn worse<C: Weight>(so_far: C, next: C) -> C {
    match (flaw_in_order(so_far), flaw_in_order(next)) {
        (None, None) => max(so_far, next),
        (None, Some(_)) => next,
        (Some(_), _) => so_far,
    }
}

macro_rules! tuple_objective {
    ($($part:ident $at:tt),*) => {
        #[allow(unused_variables, unused_mut, clippy::unused_unit, reason = "the empty tuple uses nothing")]
        impl<C: Weight, A: Weight, $($part: Objective<C, A>),*> Objective<C, A> for ($($part,)*) {
            type Tally = ($($part::Tally,)*);

            #[inline]
            fn tally(&self, subnet: usize, vertex: usize, prize: A) -> Self::Tally {
                ($(self.$at.tally(subnet, vertex, prize),)*)
            }

            #[inline]
            fn merge(&self, a: &Self::Tally, b: &Self::Tally) -> Self::Tally {
                ($(self.$at.merge(&a.$at, &b.$at),)*)
            }

            #[inline]
            fn charge(&self, subnet: usize, inside: &Self::Tally, outside: &Self::Tally) -> Option<C> {
                let mut charge = C::default();
                $(charge = worse(charge, self.$at.charge(subnet, &inside.$at, &outside.$at)?);)*
                Some(charge)
            }

            fn check(&self, subnet_count: usize) -> Result<(), Error> {
                $(self.$at.check(subnet_count)?;)*
                Ok(())
            }

            fn allowance(&self, subnet: usize, all: &Self::Tally, level: Option<C>) -> Allowance {
                Allowance::UNLIMITED $(.and(self.$at.allowance(subnet, &all.$at, level)))*
            }

            fn charges_sums(&self) -> bool {
                false $(|| self.$at.charges_sums())*
            }
        }
    };
}
tuple_objective!();
tuple_objective!(O0 0, O1 1);
tuple_objective!(O0 0, O1 1, O2 2);
tuple_objective!(O0 0, O1 1, O2 2, O3 3);

/// An objective that is switched on or off at run time.
impl<C: Default, A, O: Objective<C, A>> Objective<C, A> for Option<O> {
    type Tally = O::Tally;

    #[inline]
    fn tally(&self, subnet: usize, vertex: usize, prize: A) -> O::Tally {
        self.as_ref().map_or_else(O::Tally::default, |objective| objective.tally(subnet, vertex, prize))
    }

    #[inline]
    fn merge(&self, a: &O::Tally, b: &O::Tally) -> O::Tally {
        self.as_ref().map_or_else(O::Tally::default, |objective| objective.merge(a, b))
    }

    #[inline]
    fn charge(&self, subnet: usize, inside: &O::Tally, outside: &O::Tally) -> Option<C> {
        self.as_ref().map_or(Some(C::default()), |objective| objective.charge(subnet, inside, outside))
    }

    fn check(&self, subnet_count: usize) -> Result<(), Error> {
        self.as_ref().map_or(Ok(()), |objective| objective.check(subnet_count))
    }

    fn allowance(&self, subnet: usize, all: &O::Tally, level: Option<C>) -> Allowance {
        self.as_ref().map_or(Allowance::UNLIMITED, |objective| objective.allowance(subnet, all, level))
    }

    fn charges_sums(&self) -> bool {
        self.as_ref().is_some_and(O::charges_sums)
    }
}

/// Any number of objectives of one type, for the same tree.
///
/// ```
/// use bottleneck_steiner::{Problem, Quota, network::EdgeList};
///
/// let path = EdgeList::new(3, [(0, 1, 4), (1, 2, 9)])?;
/// let quotas: Vec<Quota> = vec!["50%".parse()?, "2/3".parse()?];
/// assert_eq!(Problem::new(path, [(0, 2), (1, 1), (2, 1)], quotas)?.solve()?.value(), Some(4));
/// # Ok::<(), bottleneck_steiner::Error>(())
/// ```
impl<C: Weight, A: Weight, O: Objective<C, A>> Objective<C, A> for Vec<O> {
    /// One for each objective, or none at all for the empty set.
    type Tally = Vec<O::Tally>;

    fn tally(&self, subnet: usize, vertex: usize, prize: A) -> Self::Tally {
        self.iter().map(|part| part.tally(subnet, vertex, prize)).collect()
    }

    fn merge(&self, a: &Self::Tally, b: &Self::Tally) -> Self::Tally {
        match (a, b) {
            (only, none) | (none, only) if none.is_empty() => only.clone(),
            _ => self.iter().zip(a.iter().zip(b)).map(|(part, (a, b))| part.merge(a, b)).collect(),
        }
    }

    fn charge(&self, subnet: usize, inside: &Self::Tally, outside: &Self::Tally) -> Option<C> {
        let none = O::Tally::default();
        self.iter().enumerate().try_fold(C::default(), |so_far, (at, part)| {
            Some(worse(so_far, part.charge(subnet, inside.get(at).unwrap_or(&none), outside.get(at).unwrap_or(&none))?))
        })
    }

    fn check(&self, subnet_count: usize) -> Result<(), Error> {
        self.iter().try_for_each(|part| part.check(subnet_count))
    }

    fn allowance(&self, subnet: usize, all: &Self::Tally, level: Option<C>) -> Allowance {
        let none = O::Tally::default();
        let parts =
            self.iter().enumerate().map(|(at, part)| part.allowance(subnet, all.get(at).unwrap_or(&none), level));
        parts.fold(Allowance::UNLIMITED, Allowance::and)
    }

    fn charges_sums(&self) -> bool {
        self.iter().any(O::charges_sums)
    }
}

macro_rules! forwarding_objective {
    ($wrapper:ty, $($bound:tt)*) => {
        impl<C, A, O: Objective<C, A> $($bound)*> Objective<C, A> for $wrapper {
            type Tally = O::Tally;

            #[inline]
            fn tally(&self, subnet: usize, vertex: usize, prize: A) -> O::Tally {
                O::tally(self, subnet, vertex, prize)
            }

            #[inline]
            fn merge(&self, a: &O::Tally, b: &O::Tally) -> O::Tally {
                O::merge(self, a, b)
            }

            #[inline]
            fn charge(&self, subnet: usize, inside: &O::Tally, outside: &O::Tally) -> Option<C> {
                O::charge(self, subnet, inside, outside)
            }

            fn check(&self, subnet_count: usize) -> Result<(), Error> {
                O::check(self, subnet_count)
            }

            fn allowance(&self, subnet: usize, all: &O::Tally, level: Option<C>) -> Allowance {
                O::allowance(self, subnet, all, level)
            }

            fn charges_sums(&self) -> bool {
                O::charges_sums(self)
            }
        }
    };
}
forwarding_objective!(&O,);
forwarding_objective!(Box<O>, + ?Sized);
