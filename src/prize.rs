//! What vertices are worth, to one subnet or to many.

use serde::{Deserialize, Serialize};

use crate::weight::{Sum, flaw, max};
use crate::{Error, Weight};

/// The most subnets in a problem.
const MAX_SUBNETS: usize = 1 << 24;

/// The worth of one vertex: an amount for each of some subnets.
///
/// A [`Weight`] is a prize for subnet 0; an array, a slice or a `Vec` has one amount for each subnet; [`Sparse`] names
/// its subnets. An amount of zero is the same as none.
pub trait Prize {
    /// The type of an amount.
    type Amount: Weight;

    /// The `(subnet, amount)` entries, in any order.
    fn entries(&self) -> impl Iterator<Item = (usize, Self::Amount)>;

    /// The number of subnets, if this prize speaks for them all. All prizes that give one must agree on it.
    fn subnet_count(&self) -> Option<usize> {
        None
    }
}

impl<W: Weight> Prize for W {
    type Amount = W;

    fn entries(&self) -> impl Iterator<Item = (usize, W)> {
        std::iter::once((0, *self))
    }

    fn subnet_count(&self) -> Option<usize> {
        Some(1)
    }
}

macro_rules! dense_prize {
    ($vector:ty, $($generics:tt)*) => {
        impl<W: Weight, $($generics)*> Prize for $vector {
            type Amount = W;

            fn entries(&self) -> impl Iterator<Item = (usize, W)> {
                self.iter().copied().enumerate()
            }

            fn subnet_count(&self) -> Option<usize> {
                Some(self.len())
            }
        }
    };
}
dense_prize!([W; N], const N: usize);
dense_prize!(Vec<W>,);
dense_prize!(&[W],);

/// `(subnet, amount)` entries for a few subnets out of many. A vertex may have several such prizes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sparse<W>(pub Vec<(usize, W)>);

impl<W: Weight> Prize for Sparse<W> {
    type Amount = W;

    fn entries(&self) -> impl Iterator<Item = (usize, W)> {
        self.0.iter().copied()
    }
}

/// All positive prizes, subnet by subnet, with vertices ascending.
#[derive(Clone, Debug)]
pub(crate) struct PrizeTable<A> {
    starts: Vec<usize>,
    entries: Vec<(u32, A)>,
    /// The highest prize of each vertex; left empty for one subnet, whose entries are just that.
    highest: Vec<(u32, A)>,
}

impl<A: Weight> PrizeTable<A> {
    /// Checks and files the prizes of vertex indices. `name` spells a vertex in errors.
    pub fn new<P: Prize<Amount = A>>(
        prizes: impl Iterator<Item = Result<(u32, P), Error>>,
        least_subnets: usize,
        name: impl Fn(u32) -> String,
    ) -> Result<Self, Error> {
        let mut dense_length = None;
        let mut subnet_count = least_subnets.max(1);
        let mut filed = Vec::with_capacity(prizes.size_hint().0.min(1 << 24));
        for prize in prizes {
            let (vertex, prize) = prize?;
            if let Some(found) = prize.subnet_count() {
                let expected = *dense_length.get_or_insert(found);
                if found != expected {
                    return Err(Error::PrizeLength { vertex: name(vertex), found, expected });
                }
                subnet_count = subnet_count.max(found);
            }
            for (position, (subnet, amount)) in prize.entries().enumerate() {
                if let Some(flaw) = flaw(amount) {
                    return Err(Error::Prize { vertex: name(vertex), subnet, flaw });
                }
                subnet_count = subnet_count.max(subnet.saturating_add(1));
                // One zero of a dense vector is enough to notice a vertex that is listed twice.
                if amount > A::default() || position == 0 || dense_length.is_none() {
                    filed.push((subnet as u32, vertex, amount));
                }
            }
        }
        Error::check_size("subnets", subnet_count, MAX_SUBNETS)?;
        filed.sort_unstable_by_key(|entry| (entry.0, entry.1));
        if let Some(pair) = filed.windows(2).find(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
            return Err(Error::RepeatedPrize { vertex: name(pair[0].1), subnet: pair[0].0 as usize });
        }
        filed.retain(|entry| entry.2 > A::default());
        Self::from_sorted(subnet_count, &filed)
    }

    fn from_sorted(subnet_count: usize, filed: &[(u32, u32, A)]) -> Result<Self, Error> {
        let starts = (0..=subnet_count).map(|subnet| filed.partition_point(|entry| (entry.0 as usize) < subnet));
        let entries: Vec<_> = filed.iter().map(|&(_, vertex, amount)| (vertex, amount)).collect();
        let mut highest = if subnet_count > 1 { entries.clone() } else { Vec::new() };
        highest.sort_unstable_by_key(|entry| entry.0);
        highest.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 = max(kept.1, later.1);
            }
            repeated
        });
        let table = Self { starts: starts.collect(), entries, highest };
        match (0..subnet_count).find(|&subnet| !table.total(subnet).is_finite()) {
            Some(subnet) => Err(Error::PrizeTotal { subnet }),
            None => Ok(table),
        }
    }

    pub fn subnet_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of(&self, subnet: usize) -> &[(u32, A)] {
        &self.entries[self.starts[subnet]..self.starts[subnet + 1]]
    }

    pub fn total(&self, subnet: usize) -> Sum<A> {
        Sum::over(self.of(subnet).iter().map(|entry| entry.1))
    }

    /// Each vertex that has a prize, ascending, with its highest one.
    pub fn highest(&self) -> &[(u32, A)] {
        if self.subnet_count() == 1 { &self.entries } else { &self.highest }
    }
}
