//! Whether a weight obeys its laws, at all sizes.

use std::any::type_name;
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::case::Failure;
use crate::Weight;
use crate::weight::{Arithmetic, compare, differ, flaw, has_sums, sort_by_weight};

/// Tests the laws of the [`Weight`] `W`: its order, zero, totals and keys.
///
/// It tries weights of all sizes that it makes from totals, and any `samples` of your own. Give some where totals do not
/// reach all kinds of value. Samples that are negative or not finite are passed over, as no problem takes them.
///
/// ```
/// use bottleneck_steiner::{Weight, testing::check_weight};
///
/// #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
/// struct Metres(f64);
///
/// impl Weight for Metres {
///     type Total = f64;
///     fn to_total(self) -> f64 {
///         self.0
///     }
///     fn from_total(total: &f64) -> Option<Self> {
///         Some(Self(*total))
///     }
///     // Wrong: it drops the fraction.
///     fn sort_key(self) -> Option<u64> {
///         Some(self.0 as u64)
///     }
/// }
///
/// assert!(check_weight::<Metres>([]).unwrap_err().to_string().contains("sort_key"));
/// assert!(check_weight([0.1_f32, 7.5]).is_ok());
/// ```
///
/// # Errors
/// The first law found to be broken, with the weights that break it. A panic counts as one.
pub fn check_weight<W: Weight>(samples: impl IntoIterator<Item = W>) -> Result<(), Failure> {
    let samples = Vec::from_iter(samples);
    let outcome = catch_unwind(AssertUnwindSafe(|| check(samples))).unwrap_or_else(|_| Err("it panics".into()));
    outcome.map_err(|reason| format!("the weight {} breaks its laws: {reason}", type_name::<W>()).into())
}

fn check<W: Weight>(samples: Vec<W>) -> Result<(), String> {
    if W::default().to_total() != W::Total::default() || flaw(W::default()).is_some() {
        return Err(format!("the default, {:?}, is not zero", W::default()));
    }
    if !(0.0..1.0).contains(&W::ROUNDING) {
        return Err(format!("its rounding, {}, is not from 0 to 1", W::ROUNDING));
    }
    let mut weights = vec![W::default()];
    weights.extend(samples.into_iter().filter(|&sample| flaw(sample).is_none()));
    weights.extend(from_totals::<W>()?);
    let ranked = check_order(&weights)?;
    let is_keyed = W::default().sort_key().is_some();
    for pair in ranked.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        if b.sort_key().is_some() != is_keyed || is_keyed && a.sort_key().cmp(&b.sort_key()) != compare(&a, &b) {
            return Err(format!("`sort_key` gives {a:?} and {b:?} the keys {:?} and {:?}", a.sort_key(), b.sort_key()));
        }
        if has_sums::<W>() && a.to_total() > b.to_total() {
            return Err(format!("{a:?} is at most {b:?}, but has the higher total"));
        }
        if has_sums::<W>() && W::from_total(&b.to_total()).is_none_or(|back| differ(back, b)) {
            return Err(format!("the total of {b:?} converts back to {:?}", W::from_total(&b.to_total())));
        }
    }
    Ok(())
}

/// The weights of small totals, of those around each power of two, and of fractions where the totals have any.
fn from_totals<W: Weight>() -> Result<Vec<W>, String> {
    let around = |power: u128| [power - 1, power, power + 1, power + power / 3];
    let mut totals: Vec<W::Total> =
        (0..8).chain((3..127).flat_map(|bit| around(1 << bit))).map(W::Total::from_count).collect();
    for odd in [1, 3, 5, 1001] {
        totals.extend(std::iter::successors(W::Total::from_count(odd).halved(), W::Total::halved).take(12));
    }
    totals.sort_by(compare);
    totals.dedup();
    let mut weights: Vec<W> = Vec::new();
    for total in totals {
        let Some(weight) = W::from_total(&total) else { continue };
        // A cast that wraps falls, and one that saturates stays far behind.
        let is_short = weight > W::default() && total.approximate() > 4.0 * weight.to_total().approximate();
        if flaw(weight).is_some() || is_short || weights.last().is_some_and(|&last| weight < last) {
            return Err(format!("`from_total` makes {weight:?} of {total:?}; a total that is too large gives `None`"));
        }
        weights.push(weight);
    }
    Ok(weights)
}

/// The weights in ascending order, if they have one.
fn check_order<W: Weight>(weights: &[W]) -> Result<Vec<W>, String> {
    // In a total order, weights compare as do their numbers of lesser ones.
    let mut ranked: Vec<_> = weights.iter().map(|&a| (weights.iter().filter(|&&b| b < a).count(), a)).collect();
    sort_by_weight(&mut ranked, |entry| entry.0);
    for (&(rank_a, a), &(rank_b, b)) in ranked.iter().flat_map(|a| ranked.iter().map(move |b| (a, b))) {
        let order = rank_a.cmp(&rank_b);
        if a.partial_cmp(&b) != Some(order) || (a == b) != (order == Ordering::Equal) {
            return Err(format!("its order is not total: see {a:?} and {b:?}"));
        }
    }
    Ok(ranked.into_iter().map(|entry| entry.1).collect())
}
