//! The numbers that costs and prizes are made of.

mod builtin;
mod long;
#[cfg(feature = "rational")]
mod rational;
mod sum;
mod total;

use std::cmp::Ordering;
use std::fmt::Debug;

pub use sum::Sum;
pub use total::{Total, WideTotal};

pub use crate::error::Flaw;

/// A cost or a prize: ordered, with [`Default`] as its zero, and with a wider type to add up in.
///
/// Every primitive integer and float is a weight, as are `OrderedFloat`, `NotNan` and, with the `rational`
/// feature, `Ratio`. Negative and non-finite weights are refused when a problem is built.
///
/// ```
/// use bottleneck_steiner::Weight;
///
/// #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
/// struct Metres(u32);
///
/// impl Weight for Metres {
///     type Total = u128;
///     fn to_total(self) -> u128 {
///         self.0.into()
///     }
///     fn from_total(total: &u128) -> Option<Self> {
///         u32::from_total(total).map(Metres)
///     }
/// }
///
/// assert_eq!(Metres::from_total(&(Metres(2).to_total() + 3)), Some(Metres(5)));
/// ```
pub trait Weight: Copy + PartialOrd + Default + Debug + Send + Sync + 'static {
    /// The type in which prizes and path lengths are added up: `u128` for integers, `f64` for floats.
    type Total: Total;

    /// How far a weight may be from the number that it stands for, relative to its size. A quota forgives a
    /// shortfall of this order. It is ignored unless the total is `f64`.
    const ROUNDING: f64 = f64::EPSILON;

    /// This weight as a total, keeping zero, order and proportions. It is called on valid weights only.
    fn to_total(self) -> Self::Total;

    /// The weight nearest to `total`, or `None` if that is too large for this type.
    fn from_total(total: &Self::Total) -> Option<Self>;

    /// An integer that compares exactly as the weight does, which makes large sorts faster.
    /// Either all valid weights of a type have one, or none has.
    fn sort_key(self) -> Option<u64> {
        None
    }
}

/// Why `weight` can be neither a cost nor a prize, if so.
#[inline]
pub(crate) fn flaw<W: Weight>(weight: W) -> Option<Flaw> {
    match weight.partial_cmp(&W::default()) {
        Some(Ordering::Less) => Some(Flaw::Negative),
        Some(_) if total::Arithmetic::is_finite(&weight.to_total()) => None,
        _ => Some(Flaw::NotFinite),
    }
}

/// The total order of valid weights and their sums.
#[inline]
pub(crate) fn compare<T: PartialOrd>(a: &T, b: &T) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}

#[inline]
pub(crate) fn max<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

#[inline]
pub(crate) fn min<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

pub(crate) fn greatest_common_divisor(mut a: u128, mut b: u128) -> u128 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}
