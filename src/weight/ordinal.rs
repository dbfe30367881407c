//! Weights that can be compared but not added.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Weight;

/// Any `Ord + Copy` type as a weight, such as a grade of risk or a (class, length) pair.
///
/// It serves as a cost under every objective but [`PenaltySum`](crate::PenaltySum) and under every budget, and as a
/// prize under [`Penalty`](crate::Penalty) and [`Required`](crate::Required). A sum, a quota of such prizes and a closure
/// are refused with [`Error::NoSums`](crate::Error::NoSums). A subnet's collected and total prize count its sites.
///
/// The default lies below all others. It is the value of a forest without edges, and the prize of a Steiner node.
///
/// ```
/// use bottleneck_steiner::{Problem, network::EdgeList, weight::Ordinal};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// enum Risk { Low, Raised, Severe }
///
/// let routes = [(0, 1, Risk::Low), (1, 2, Risk::Raised), (0, 2, Risk::Severe)];
/// let network = EdgeList::new(3, routes.map(|(from, to, risk)| (from, to, Ordinal::new(risk))))?;
/// let value = Problem::connecting(network, [0, 2])?.solve()?.value();
/// assert_eq!(value.and_then(Ordinal::get), Some(Risk::Raised));
/// # Ok::<(), bottleneck_steiner::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ordinal<T> {
    ordinal: Option<T>,
}

impl<T> Ordinal<T> {
    /// This value as a weight.
    pub fn new(value: T) -> Self {
        Self { ordinal: Some(value) }
    }

    /// The value, or `None` for the default.
    pub fn get(self) -> Option<T> {
        self.ordinal
    }
}

impl<T> Default for Ordinal<T> {
    fn default() -> Self {
        Self { ordinal: None }
    }
}

/// The plain value, since errors show weights in this form.
impl<T: fmt::Debug> fmt::Debug for Ordinal<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.ordinal {
            Some(value) => value.fmt(formatter),
            None => formatter.write_str("nothing"),
        }
    }
}

impl<T: Ord + Copy + fmt::Debug + Send + Sync + 'static> Weight for Ordinal<T> {
    type Total = u128;
    const ORDER_ONLY: bool = true;

    fn to_total(self) -> u128 {
        self.ordinal.is_some().into()
    }

    fn from_total(_: &u128) -> Option<Self> {
        None
    }
}
