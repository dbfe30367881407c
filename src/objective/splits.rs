//! What the solver derives from an objective's three methods, without ever subtracting.

use super::Objective;
use crate::faults::Faults;
use crate::network::topology::Reach;
use crate::weight::{Sum, flaw_in_order};
use crate::{Error, Weight};

/// Parts are tested in blocks of this many before they are tested alone.
const BLOCK: usize = 64;

/// An objective, applied to the prizes of one subnet.
pub(crate) struct Assessor<'a, C, A, O> {
    objective: &'a O,
    subnet: usize,
    pub entries: &'a [(u32, A)],
    faults: &'a Faults,
    cost: std::marker::PhantomData<C>,
}

impl<'a, C: Weight, A: Weight, O: Objective<C, A>> Assessor<'a, C, A, O> {
    pub fn new(objective: &'a O, subnet: usize, entries: &'a [(u32, A)], faults: &'a Faults) -> Self {
        Self { objective, subnet, entries, faults, cost: std::marker::PhantomData }
    }

    #[inline]
    pub fn tally(&self, entry: usize) -> O::Tally {
        let (vertex, prize) = self.entries[entry];
        self.objective.tally(self.subnet, vertex as usize, prize)
    }

    #[inline]
    pub fn merge(&self, a: &O::Tally, b: &O::Tally) -> O::Tally {
        self.objective.merge(a, b)
    }

    /// An infinite charge passes: it keeps its place in the order, and is a fault only in an answer.
    #[inline(always)]
    pub fn charge(&self, inside: &O::Tally, outside: &O::Tally) -> Option<C> {
        let charge = self.objective.charge(self.subnet, inside, outside)?;
        if charge >= C::default() { Some(charge) } else { self.unordered(charge) }
    }

    #[cold]
    fn unordered(&self, charge: C) -> Option<C> {
        let Some(flaw) = flaw_in_order(charge) else { return Some(charge) };
        self.faults.note(Error::Charge { subnet: self.subnet, flaw });
        None
    }

    /// The merged tallies of the entries for which `chosen` holds.
    pub fn gather(&self, mut chosen: impl FnMut(usize) -> bool) -> O::Tally {
        let entries = (0..self.entries.len()).filter(|&entry| chosen(entry));
        entries.fold(O::Tally::default(), |tally, entry| self.merge(&tally, &self.tally(entry)))
    }

    /// The charge for a tree that holds the entries for which `inside` holds; it is asked once each, in order.
    pub fn charge_holding(&self, mut inside: impl FnMut(usize) -> bool) -> Option<C> {
        let mut sides = [O::Tally::default(), O::Tally::default()];
        for entry in 0..self.entries.len() {
            let side = &mut sides[usize::from(inside(entry))];
            *side = self.merge(side, &self.tally(entry));
        }
        self.charge(&sides[1], &sides[0])
    }

    /// The `available` entries, ascending, without any one of which no tree is within `reach`.
    pub fn indispensable(&self, reach: Reach<C>, available: impl Fn(usize) -> bool) -> Vec<usize> {
        let lost = self.gather(|entry| !available(entry));
        let mut found = Vec::with_capacity(self.entries.len().min(BLOCK));
        self.splits(
            self.entries.len(),
            |entry| if available(entry) { self.tally(entry) } else { O::Tally::default() },
            |part, rest| !reach.admits_charge(self.charge(rest, &self.merge(part, &lost))),
            |entry, _| found.extend(available(entry).then_some(entry)),
        );
        found
    }

    /// The entries' [shares](super::Allowance::share) of the tighter limit that is stated for `reach`, if one binds.
    pub fn shares(&self, reach: Reach<C>) -> Option<Vec<u64>> {
        let allowance = self.objective.allowance(self.subnet, &self.gather(|_| true), reach.ceiling());
        let shares = allowance.limits().map(|limit| {
            let shares = self.entries.iter().map(move |entry| limit.share(Sum::of(entry.1).approximate()));
            (shares.clone().sum::<u64>(), shares)
        });
        let (total, shares) = shares.into_iter().max_by_key(|limit| limit.0)?;
        (total > super::WHOLE_SHARE).then(|| shares.collect())
    }

    /// Entries from the start of `candidates` that no tree within `reach` leaves out all at once, with none to spare.
    pub fn cover(
        &self,
        reach: Reach<C>,
        available: impl Fn(usize) -> bool,
        candidates: &[usize],
    ) -> Option<Vec<usize>> {
        let refused = |inside: &O::Tally, outside: &O::Tally| !reach.admits_charge(self.charge(inside, outside));
        // What each of `entries` and those after it make with `last`.
        let suffixes = |entries: &[usize], last: O::Tally| {
            let mut tallies = vec![last];
            entries.iter().rev().for_each(|&at| tallies.push(self.merge(&tallies[tallies.len() - 1], &self.tally(at))));
            tallies.reverse();
            tallies
        };
        let mut listed = vec![false; self.entries.len()];
        candidates.iter().for_each(|&entry| listed[entry] = true);
        let lost = self.gather(|entry| !available(entry));
        let insides = suffixes(candidates, self.gather(|entry| available(entry) && !listed[entry]));
        let mut outside = lost.clone();
        let last = candidates.iter().zip(&insides[1..]).position(|(&entry, inside)| {
            outside = self.merge(&outside, &self.tally(entry));
            refused(inside, &outside)
        })?;

        let (mut inside, mut needed, mut cover) = (insides[last + 1].clone(), O::Tally::default(), Vec::new());
        for (&entry, later) in candidates.iter().zip(&suffixes(&candidates[..=last], lost)[1..]) {
            let with_entry = self.merge(&inside, &self.tally(entry));
            if refused(&with_entry, &self.merge(&needed, later)) {
                inside = with_entry;
            } else {
                needed = self.merge(&needed, &self.tally(entry));
                cover.push(entry);
            }
        }
        Some(cover)
    }

    /// Calls `report` with each of `count` parts that passes `test` against the rest, and with that rest.
    /// What passes must still pass when it is enlarged.
    pub fn splits(
        &self,
        count: usize,
        part: impl Fn(usize) -> O::Tally,
        test: impl Fn(&O::Tally, &O::Tally) -> bool,
        mut report: impl FnMut(usize, O::Tally),
    ) {
        let nothing = O::Tally::default();
        let mut after = Vec::with_capacity(count.min(BLOCK));
        if count <= BLOCK {
            return self.each_split(0..count, nothing, &mut after, &part, &test, &mut report);
        }
        let range = |block: usize| block * BLOCK..count.min((block + 1) * BLOCK);
        let merged = |block| range(block).fold(nothing.clone(), |tally, at| self.merge(&tally, &part(at)));
        let blocks: Vec<_> = (0..count.div_ceil(BLOCK)).map(merged).collect();
        let mut open = |block, rest| self.each_split(range(block), rest, &mut after, &part, &test, &mut report);
        self.each_split(0..blocks.len(), nothing, &mut Vec::new(), &|block| blocks[block].clone(), &test, &mut open);
    }

    /// Splits off each part in turn: the rest is what comes before it merged with what comes after.
    fn each_split(
        &self,
        parts: std::ops::Range<usize>,
        mut before: O::Tally,
        after: &mut Vec<O::Tally>,
        part: &impl Fn(usize) -> O::Tally,
        test: &impl Fn(&O::Tally, &O::Tally) -> bool,
        report: &mut impl FnMut(usize, O::Tally),
    ) {
        let mut running = O::Tally::default();
        after.extend(parts.clone().rev().map(|at| {
            let next = self.merge(&running, &part(at));
            std::mem::replace(&mut running, next)
        }));
        for (at, after) in parts.zip(after.drain(..).rev()) {
            let (own, rest) = (part(at), self.merge(&before, &after));
            if test(&own, &rest) {
                report(at, rest);
            }
            before = self.merge(&before, &own);
        }
    }
}
