//! The one place that knows whether threads are available. Results never depend on it.

use std::mem::MaybeUninit;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Maps `items` in order, on all cores if there are several items: a single one wakes no thread.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 {
        return items.into_par_iter().map(work).collect();
    }
    items.into_iter().map(work).collect()
}

/// As [`map`], for a few long items: each thread takes the next one that waits.
pub(crate) fn map_in_turn<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 {
        let items = Vec::from_iter(items.into_iter().enumerate());
        let mut done: Vec<_> = items.into_iter().par_bridge().map(|(at, item)| (at, work(item))).collect();
        done.sort_unstable_by_key(|done| done.0);
        return done.into_iter().map(|done| done.1).collect();
    }
    items.into_iter().map(work).collect()
}

/// What `item` gives for each position up to `count`. A long list is filled by all cores, which share its page faults too.
pub(crate) fn tabulate<R: Send>(count: usize, item: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if count > 1 << 16 {
        return (0..count).into_par_iter().with_min_len(1 << 14).map(item).collect();
    }
    (0..count).map(item).collect()
}

/// An empty list with room for `count` items. Fresh memory costs more to map than to fill, so all cores map a long one.
pub(crate) fn mapped_room<T: Default + Send>(count: usize) -> Vec<T> {
    const PAGE: usize = 1 << 12;
    const JOB: usize = 1 << 21;
    let (mut list, size) = (Vec::with_capacity(count), size_of::<T>().max(1));
    if cfg!(feature = "parallel") && count * size > 2 * JOB {
        map(list.spare_capacity_mut().chunks_mut(JOB.div_ceil(size)).collect(), |part: &mut [MaybeUninit<T>]| {
            part.iter_mut().step_by((PAGE / size).max(1)).for_each(|item| _ = item.write(T::default()));
        });
    }
    list
}

/// Runs both closures, side by side if `worthwhile`.
pub(crate) fn join<A: Send, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if worthwhile {
        #[cfg(feature = "parallel")]
        return rayon::join(first, second);
    }
    (first(), second())
}

/// As [`join`], for `own` work that cannot leave this thread.
pub(crate) fn beside<A, B: Send + Default>(
    worthwhile: bool,
    own: impl FnOnce() -> A,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if worthwhile {
        #[cfg(feature = "parallel")]
        {
            let mut done = B::default();
            let own = rayon::in_place_scope(|scope| {
                scope.spawn(|_| done = other());
                own()
            });
            return (own, done);
        }
    }
    (own(), other())
}

/// Runs `work` on a worker thread if `worthwhile`, so that its many calls of [`join`] need no handing over.
pub(crate) fn inside_pool(worthwhile: bool, work: impl FnOnce() + Send) {
    join(worthwhile, work, || ());
}
