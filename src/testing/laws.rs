//! Whether an objective obeys its two laws, and keeps within the allowance that it states.

use super::case::{Case, Failure, weight};
use super::trials::{Counterexample, Trials};
use crate::objective::WHOLE_SHARE;
use crate::weight::{Sum, flaw, sort_by_weight};
use crate::{Objective, Weight};

/// Subnets are cut to this many entries, since every way to divide them is tried.
const MOST_ENTRIES: usize = 10;

/// Tests the laws of the [`Objective`] that `objective` makes for each case, with costs `C` and prizes `A`.
///
/// Tallies cannot be compared, so each set is tallied in several orders and groupings, and the charges are compared.
///
/// # Errors
/// The smallest case found that breaks a law, has a charge that is no valid weight, or has a tree that leaves out more
/// than the [allowance](Objective::allowance) of a level which admits it.
pub fn check_laws<C: Weight, A: Weight, O: Objective<C, A>>(
    trials: Trials,
    objective: impl Fn(&Case) -> O,
) -> Result<(), Counterexample> {
    trials.run(|case: &Case| {
        let objective = objective(case);
        (0..case.subnet_count()).try_for_each(|subnet| {
            let prizes = case.prizes.iter().map(|prizes| prizes[subnet]).enumerate().filter(|entry| entry.1 > 0);
            let entries = prizes.take(MOST_ENTRIES).map(|(vertex, prize)| Ok((vertex, weight(prize)?)));
            check_subnet(&objective, subnet, &entries.collect::<Result<Vec<_>, Failure>>()?)
        })
    })
}

fn check_subnet<C: Weight, A: Weight, O: Objective<C, A>>(
    objective: &O,
    subnet: usize,
    entries: &[(usize, A)],
) -> Result<(), Failure> {
    let members =
        |set: usize| entries.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1).map(|entry| *entry.1);
    let vertices = |set| members(set).map(|entry| entry.0).collect::<Vec<_>>();
    let merge = |a: O::Tally, b: O::Tally| objective.merge(&a, &b);
    let tallies = |set: usize| {
        let singles = || members(set).map(|(vertex, prize)| objective.tally(subnet, vertex, prize));
        [
            singles().reduce(merge).unwrap_or_default(),
            singles().fold(O::Tally::default(), merge),
            singles().rev().fold(O::Tally::default(), merge),
            singles().rev().fold(O::Tally::default(), |later, earlier| merge(earlier, later)),
        ]
    };
    let mut charges: Vec<Option<C>> = Vec::new();
    for set in 0..1_usize << entries.len() {
        let (insides, outsides) = (tallies(set), tallies(!set));
        let charge = objective.charge(subnet, &insides[0], &outsides[0]);
        let place = || format!("subnet {subnet} with {:?} inside", vertices(set));
        if let Some(flaw) = charge.and_then(flaw) {
            return Err(format!("the charge of {} is {flaw}", place()).into());
        }
        if insides.iter().zip(&outsides).any(|(inside, outside)| objective.charge(subnet, inside, outside) != charge) {
            return Err(format!("the charge of {} depends on the order of merging", place()).into());
        }
        for moved in (0..entries.len()).filter(|at| set >> at & 1 == 1) {
            if charges[set & !(1 << moved)].is_some_and(|before| charge.is_none_or(|after| after > before)) {
                return Err(format!("the charge of {} rose as vertex {} moved in", place(), entries[moved].0).into());
            }
        }
        charges.push(charge);
    }

    // At each level it is enough to test the trees that leave out the most prize and the most sites.
    let left_out = |set: usize| members(!set).map(|entry| Sum::of(entry.1).approximate());
    let mut trees: Vec<_> = charges.iter().zip(0..).filter_map(|(&charge, set)| Some((charge?, set))).collect();
    sort_by_weight(&mut trees, |tree| tree.0);
    let mut levels: Vec<C> = trees.iter().map(|tree| tree.0).chain((0..64).flat_map(weight)).collect();
    sort_by_weight(&mut levels, |&level| level);
    levels.dedup();
    let ([all, ..], mut trees) = (tallies(usize::MAX), trees.into_iter().peekable());
    let mut most = [(0.0, usize::MAX); 2];
    for level in levels.into_iter().map(Some).chain([None]) {
        while let Some((_, set)) = trees.next_if(|tree| level.is_none_or(|level| tree.0 <= level)) {
            let sizes = [left_out(set).sum(), left_out(set).count() as f64];
            most.iter_mut()
                .zip(sizes)
                .filter(|(most, size)| *size > most.0)
                .for_each(|(most, size)| *most = (size, set));
        }
        for (limit, (_, set)) in objective.allowance(subnet, &all, level).limits().into_iter().zip(most) {
            if left_out(set).map(|prize| limit.share(prize)).sum::<u64>() > WHOLE_SHARE {
                let outside = vertices(!set);
                return Err(format!(
                    "subnet {subnet} may leave out {outside:?} at level {level:?}, beyond its allowance"
                )
                .into());
            }
        }
    }
    Ok(())
}
