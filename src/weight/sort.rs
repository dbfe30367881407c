//! Sorting by weights that may break their laws. The standard sort is free to panic on those.

use std::fmt::Debug;

use super::Weight;
use crate::Error;

/// Runs of this length are sorted by insertion.
const RUN: usize = 8;

/// As [`sort_by_weight`] and faster, for hot places: the standard sort is much to compile for each weight.
pub(crate) fn sort_by_key_first<T: Clone, W: Weight>(items: &mut [T], weight: impl Fn(&T) -> W) {
    if W::default().sort_key().is_some() {
        items.sort_by_key(|item| weight(item).sort_key());
    }
    sort_by_weight(items, weight);
}

/// A stable sort. If the order is not total, the result is some permutation.
pub(crate) fn sort_by_weight<T: Clone, W: Weight>(items: &mut [T], weight: impl Fn(&T) -> W) {
    if !items.is_sorted_by(|a, b| weight(a) <= weight(b)) {
        merge_sort(items, |a, b| weight(a) < weight(b));
    }
}

/// Refuses weights that should ascend and do not.
#[inline]
pub(crate) fn check_order<W: Weight>(mut weights: impl Iterator<Item = W>) -> Result<(), Error> {
    let Some(mut last) = weights.next() else { return Ok(()) };
    for next in weights {
        if last <= next {
            last = next;
        } else {
            return Err(disorder(&last, &next));
        }
    }
    Ok(())
}

#[cold]
fn disorder(first: &dyn Debug, second: &dyn Debug) -> Error {
    Error::Disorder { first: format!("{first:?}"), second: format!("{second:?}") }
}

fn merge_sort<T: Clone>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) {
    for run in items.chunks_mut(RUN) {
        for mut at in 1..run.len() {
            while at > 0 && is_less(&run[at], &run[at - 1]) {
                run.swap(at, at - 1);
                at -= 1;
            }
        }
    }
    let (mut first_half, mut width) = (Vec::new(), RUN);
    while width < items.len() {
        for pair in items.chunks_mut(2 * width).filter(|pair| pair.len() > width) {
            pair[..width].clone_into(&mut first_half);
            let (mut left, mut right) = (0, width);
            while left < width && right < pair.len() {
                let takes_right = is_less(&pair[right], &first_half[left]);
                let next = std::hint::select_unpredictable(takes_right, &pair[right], &first_half[left]).clone();
                pair[left + right - width] = next;
                (left, right) = (left + usize::from(!takes_right), right + usize::from(takes_right));
            }
            pair[left + right - width..right].clone_from_slice(&first_half[left..]);
        }
        width *= 2;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<(u128, usize)> = (0..length).map(|at| (random.u128(..20), at)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            super::sort_by_weight(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
