//! The three budgets as one type, so that the solver is compiled once for all.

use bottleneck_steiner::budget::{Level, Site, Verdict};
use bottleneck_steiner::{AtMost, Budget, Unbounded};

/// `D` is `CountDropped` where costs and prizes can be compared.
pub enum Limit<D = Unbounded> {
    None,
    Steiner(AtMost),
    Dropped(D),
}

impl<D> Limit<D> {
    pub fn plain(k: Option<usize>) -> Self {
        k.map_or(Self::None, |k| Self::Steiner(AtMost::new(k)))
    }
}

macro_rules! delegate {
    ($limit:ident.$method:ident($($argument:ident)?)) => {
        match $limit {
            Limit::None => Budget::<C, A>::$method(&Unbounded, $($argument)?),
            Limit::Steiner(budget) => Budget::<C, A>::$method(budget, $($argument)?),
            Limit::Dropped(budget) => budget.$method($($argument)?),
        }
    };
}

impl<C, A, D: Budget<C, A>> Budget<C, A> for Limit<D> {
    fn limit(&self) -> Option<u64> {
        delegate!(self.limit())
    }

    fn price(&self, site: &Site<A>) -> u32 {
        delegate!(self.price(site))
    }

    fn free_below(&self, site: &Site<A>) -> Option<C> {
        delegate!(self.free_below(site))
    }

    fn try_level(&self, level: &mut Level<'_>) -> Verdict {
        delegate!(self.try_level(level))
    }
}
