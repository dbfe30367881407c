//! Lower bounds on what must still be spent, and the nodes that they put out of reach or beyond doubt.

mod ascent;
mod balance;
mod covers;
mod dual;
mod pool;
mod refine;
mod residuals;
mod seed;
mod separation;
mod stakes;
mod surcharges;

use super::level::Puzzle;
use super::meter::Meter;
use super::question::Demands;
use crate::bits::Bits;
use dual::{Account, Dual};

/// How much goes into a bound.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rigour {
    /// This many ascents, and more while rates are unknown.
    Ascents(usize),
    /// A few ascents, and then a pool of moats.
    Refined,
}

/// What the bounds say of a puzzle that they do not rule out.
pub(crate) struct Findings {
    /// Nodes that no forest within the limit needs.
    pub banned: Bits,
    /// Pairs of nodes that every forest within the limit joins.
    pub joined: Vec<[u32; 2]>,
    /// What each node adds to the best bound, as a price.
    pub surcharges: Vec<f32>,
    /// For each open subnet, the price of its allowance in the best bound.
    pub rates: Vec<Option<f64>>,
    /// For each node, how much that bound depends on whether it is collected.
    pub leverage: Vec<f32>,
    /// Whether the surcharges are those of a refined bound.
    pub is_refined: bool,
}

/// `None` if a bound rules the puzzle out.
pub(crate) fn examine(puzzle: &Puzzle, demands: &dyn Demands, rigour: Rigour, meter: &mut Meter) -> Option<Findings> {
    let mut findings = Findings {
        banned: Bits::new(puzzle.node_count()),
        joined: Vec::new(),
        surcharges: vec![0.0; puzzle.node_count()],
        rates: puzzle.open.iter().map(|open| open.rate).collect(),
        leverage: vec![0.0; puzzle.node_count()],
        is_refined: false,
    };
    let anchored = puzzle.open.iter().filter(|open| open.anchor.is_some()).count();
    if anchored == 0 && puzzle.groups.is_empty() {
        return Some(findings);
    }
    let (mut dual, mut best) = (Dual::new(puzzle, demands, meter), 0);
    let scale = f64::from(dual.residuals.scale);
    let lacks_rates = dual.accounts.iter().any(|account| findings.rates[account.open].is_none());
    let ascents = if let Rigour::Ascents(count) = rigour { count } else { 1 }.max(if lacks_rates { 6 } else { 0 });
    for refines in std::iter::repeat_n(false, ascents).chain((rigour == Rigour::Refined).then_some(true)) {
        if refines {
            dual.accounts
                .iter_mut()
                .for_each(|at| at.stakes.start_near(findings.rates[at.open].unwrap_or(0.0) * scale));
        }
        let bound = dual.bound(refines, meter);
        let room = dual.limit.checked_sub(bound)?;
        best = best.max(bound);
        if bound == best {
            findings.leverage.fill(0.0);
        }
        for Account { open, anchor, stakes } in &mut dual.accounts {
            findings.joined.extend(stakes.indispensable(room).map(|node| [*anchor, node]));
            if bound == best {
                findings.rates[*open] = Some(stakes.rate / scale);
                stakes.leverage().for_each(|(node, leverage)| findings.leverage[node as usize] += leverage);
            }
            stakes.adjust_rate();
        }
        // Removing nodes takes several passes over all arcs, which the bound alone does not.
        if anchored == puzzle.open.len() && (bound == best || anchored == 0) && meter.affords(puzzle.rebuilding_work())
        {
            let surcharges = surcharges::surcharges(&dual.residuals, &dual.roots, room, meter);
            (0..).zip(&surcharges).filter(|node| *node.1 == u64::MAX).for_each(|node| findings.banned.insert(node.0));
            if bound == best {
                findings.is_refined = refines;
                findings.surcharges = surcharges.into_iter().map(|amount| (amount as f64 / scale) as f32).collect();
            }
        }
        if findings.banned.len() * 4 > puzzle.node_count() || meter.is_exhausted() {
            break;
        }
    }
    Some(findings)
}
