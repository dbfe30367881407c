//! Cutting planes: a pool of moats is balanced, loses its idle ones and gains those that promise more, round by round.
//!
//! It takes as long as dozens of ascents, and is far stronger wherever a node can serve several terminals.

use std::collections::HashSet;

use super::ascent::Ascent;
use super::balance::balance;
use super::pool::{Labelling, Pooled};
use super::residuals::Residuals;
use super::seed::{ENDLESS, Seed};
use super::separation::Separator;
use crate::bits::Bits;
use crate::parallel;
use crate::search::crew::WORTH_A_THREAD;
use crate::search::meter::Meter;
use crate::search::random::Random;

const MOST_ROUNDS: usize = 40;

/// Balancing is rough, so a moat with this much flow counts as entered in full.
const NEARLY_FULL: f32 = 0.95;

/// Charges `residuals` afresh, and returns what each seed pays, as an [`Ascent`] does.
pub(super) fn refine(
    residuals: &mut Residuals<'_>,
    roots: &[u32],
    seeds: &[Seed],
    enough: u64,
    random: &mut Random,
    meter: &mut Meter,
) -> Vec<u64> {
    let priced = residuals.puzzle.priced();
    let price = priced.clone().map(|node| f64::from(residuals.price(node))).sum::<f64>() / priced.len().max(1) as f64;
    let (mut pool, mut paid, mut totals) = (Vec::new(), vec![0; seeds.len()], Vec::new());
    let (mut round_work, mut is_last) = (0, false);
    loop {
        let start = meter.spent();
        let (labelling, mut grown) = (Labelling::new(seeds, residuals.fresh()), Vec::new());
        let ascent = Ascent::new(residuals, roots, seeds).feeding(&mut grown, paid, (price / 48.0) as u32);
        let (mut first, mut second) =
            (meter.fork(0, meter.left()), meter.fork(1, if is_last { 0 } else { meter.left() }));
        let labelled;
        (paid, labelled) = parallel::join(
            round_work >= WORTH_A_THREAD,
            || ascent.run(enough, random, &mut first),
            || labelling.add(&mut pool, &mut second),
        );
        [first, second].iter().for_each(|job| meter.join(job));
        let total = paid.iter().zip(seeds).fold(0_u64, |sum, (&paid, seed)| sum.saturating_add(paid.min(seed.funds)));
        // The first rounds only fill the pool. After them it ends once three have gained too little to promise the rest.
        let earlier = totals.len().checked_sub(3).filter(|&round| round >= 3).map(|round| totals[round]);
        let is_stalled =
            earlier.is_some_and(|earlier: u64| total.saturating_sub(earlier) <= enough.saturating_sub(total) / 4);
        if is_last || total > enough || is_stalled || totals.len() == MOST_ROUNDS {
            return paid;
        }
        totals.push(total);

        let Some(labelled) = labelled.and_then(|labelled| labelled.add(&mut grown, meter)) else { return paid };
        pool.append(&mut grown);
        let patterns;
        (patterns, *residuals) = labelled.finish(meter);
        let flows = balance(&patterns, &mut pool, price / 12.0, meter);
        let separator = Separator::new(residuals, &patterns, &flows, meter);
        let loads = patterns.tree.loads(pool.iter().map(|moat| moat.amount));
        meter.spend(residuals.charge_all(|pattern| loads[pattern as usize]));
        paid.fill(0);
        pool.iter().for_each(|moat| paid[moat.seed as usize] += u64::from(moat.amount));
        pool.iter_mut().for_each(|moat| moat.idle = if moat.amount > 0 { 0 } else { moat.idle + 1 });
        pool.retain(|moat| moat.idle < 2);

        let forgone = |seed: u32| flows[patterns.of_seeds[seed as usize] as usize] as f32;
        let added = separate(&separator, residuals.puzzle.node_count(), roots, seeds, forgone, random, meter);
        extend_with_new(&mut pool, added, seeds);
        round_work = meter.spent() - start;
        is_last = !meter.affords(2 * round_work as usize);
    }
}

/// A moat for each seed that has one with too little flow, given how far it is `forgone`.
fn separate(
    separator: &Separator<'_>,
    node_count: usize,
    roots: &[u32],
    seeds: &[Seed],
    forgone: impl Fn(u32) -> f32,
    random: &mut Random,
    meter: &mut Meter,
) -> Vec<Pooled> {
    let mut order: Vec<u32> = (0..seeds.len() as u32).collect();
    order.sort_by_key(|&seed| seeds[seed as usize].rank);
    let (mut barred, mut roots, mut moats) = (Bits::new(node_count), roots.iter().zip(0..).peekable(), Vec::new());
    for number in order {
        let seed = &seeds[number as usize];
        while let Some((&root, _)) = roots.next_if(|root| root.1 <= seed.rank) {
            barred.insert(root);
        }
        if meter.is_exhausted() {
            break;
        } else if !seed.nodes.iter().any(|&node| barred.contains(node)) {
            moats.extend(separator.moat(number, &seed.nodes, &barred, NEARLY_FULL - forgone(number), random, meter));
        }
    }
    moats
}

/// Seeds that every forest reaches need each moat only once among them.
fn extend_with_new(pool: &mut Vec<Pooled>, moats: Vec<Pooled>, seeds: &[Seed]) {
    let key = |moat: &Pooled| {
        let mut words = moat.words.clone();
        words.sort_unstable();
        (words, Some(moat.seed).filter(|&seed| seeds[seed as usize].funds != ENDLESS))
    };
    let mut known: HashSet<_> = pool.iter().map(key).collect();
    pool.extend(moats.into_iter().filter(|moat| known.insert(key(moat))));
}
