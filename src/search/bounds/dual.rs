//! One bound for all that a puzzle asks: its terminals, covers and prized nodes share the prices of the arcs.

use super::ascent::Ascent;
use super::covers;
use super::refine::refine;
use super::residuals::Residuals;
use super::seed::{ENDLESS, Seed};
use super::stakes::Stakes;
use crate::network::topology::NONE;
use crate::search::level::Puzzle;
use crate::search::level::leaves::Leaves;
use crate::search::meter::Meter;
use crate::search::question::Demands;
use crate::search::random::Random;

/// An open subnet that has an anchor and an allowance.
pub(super) struct Account {
    /// Its position among the open subnets.
    pub open: usize,
    pub anchor: u32,
    pub stakes: Stakes,
}

/// Ascents on one puzzle, each from other roots and at other rates.
pub(super) struct Dual<'a> {
    demands: &'a dyn Demands,
    pub residuals: Residuals<'a>,
    /// In the units of the residuals.
    pub limit: u64,
    group_of: Vec<u32>,
    leaves: Leaves,
    pub roots: Vec<u32>,
    pub accounts: Vec<Account>,
    random: Random,
}

impl<'a> Dual<'a> {
    pub fn new(puzzle: &'a Puzzle, demands: &'a dyn Demands, meter: &mut Meter) -> Self {
        let (residuals, group_of) = (Residuals::new(puzzle), puzzle.group_of());
        let (scale, limit) =
            (f64::from(residuals.scale), (puzzle.limit >> puzzle.coarseness).saturating_mul(residuals.scale.into()));
        let mut accounts = Vec::new();
        for (at, open) in puzzle.open.iter().enumerate() {
            let Some((anchor, shares)) = open.anchor.zip(demands.shares(open.subnet)) else { continue };
            meter.spend(16 * shares.len());
            let held = |node| goes_with(&group_of, anchor, node);
            let mut stakes = Stakes::new(open, shares, held);
            match open.rate {
                Some(rate) => stakes.start_near(rate * scale),
                None => stakes.start_for((limit as f64 + scale) / puzzle.open.len() as f64),
            }
            accounts.push(Account { open: at, anchor, stakes });
        }
        Self {
            demands,
            residuals,
            limit,
            group_of,
            leaves: Leaves::new(puzzle),
            roots: Vec::new(),
            accounts,
            random: Random::new(meter.spent()),
        }
    }

    /// A bound from a fresh ascent, or a refined one. It holds however early the work runs out.
    pub fn bound(&mut self, is_refined: bool, meter: &mut Meter) -> u64 {
        let (seeds, enough) = self.start(meter);
        let Self { residuals, roots, random, .. } = self;
        let paid = if is_refined {
            refine(residuals, roots, &seeds, enough, random, meter)
        } else {
            Ascent::new(residuals, roots, &seeds).run(enough, random, meter)
        };
        self.settle(paid)
    }

    /// Clears the residuals and draws roots. Returns the seeds, and a payment that rules the puzzle out.
    fn start(&mut self, meter: &mut Meter) -> (Vec<Seed>, u64) {
        let puzzle = self.residuals.puzzle;
        let ranks = self.choose_roots();
        let lone = |node: u32, rank: u32, funds: u64| Seed { nodes: vec![node], rank, funds };
        let terminals = puzzle.groups.iter().flatten().map(|&node| lone(node, ranks[node as usize], ENDLESS));
        let mut seeds: Vec<Seed> = terminals.collect();
        for open in puzzle.open.iter().filter(|open| self.demands.shares(open.subnet).is_none()) {
            let Some(anchor) = open.anchor else { continue };
            let held = |node| goes_with(&self.group_of, anchor, node);
            let covers = covers::covers(open, self.demands, held, &mut self.random, meter);
            seeds.extend(covers.into_iter().map(|nodes| Seed { nodes, rank: ranks[anchor as usize], funds: ENDLESS }));
        }
        let mut enough = u128::from(self.limit);
        for Account { anchor, stakes, .. } in &self.accounts {
            let funded = stakes.funds();
            seeds.extend(funded.map(|(node, funds)| lone(node, ranks[*anchor as usize], funds)));
            enough += stakes.refund();
        }

        self.residuals.clear();
        self.residuals.dead_ends = self.leaves.nodes.clone();
        for &root in self.roots.iter().filter(|&&root| self.leaves.nodes.contains(root)) {
            puzzle.graph.neighbours(root).chain([root]).for_each(|node| self.residuals.dead_ends.remove(node));
        }
        (seeds, enough.try_into().unwrap_or(u64::MAX))
    }

    /// The bound from what each seed has `paid`.
    fn settle(&mut self, paid: Vec<u64>) -> u64 {
        let certain = paid.len() - self.accounts.iter().map(|account| account.stakes.funds().count()).sum::<usize>();
        let mut paid = paid.into_iter();
        let mut bound: u128 = paid.by_ref().take(certain).map(u128::from).sum();
        for account in &mut self.accounts {
            bound += account.stakes.settle(&mut paid);
        }
        bound.try_into().unwrap_or(u64::MAX)
    }

    /// Draws a root for each group and takes each other anchor as one, in random order. Returns the rank of the root
    /// of each free node that has one.
    fn choose_roots(&mut self) -> Vec<u32> {
        let puzzle = self.residuals.puzzle;
        self.roots.clear();
        self.roots.extend(puzzle.open.iter().flat_map(|open| open.anchor));
        self.roots.retain(|&anchor| self.group_of[anchor as usize] == NONE);
        self.roots.sort_unstable();
        self.roots.dedup();
        self.roots.extend(puzzle.groups.iter().map(|group| group[self.random.below(group.len())]));
        self.random.shuffle(&mut self.roots);
        let mut ranks = vec![NONE; puzzle.free_count as usize];
        for (&root, rank) in self.roots.iter().zip(0..) {
            let group = puzzle.groups.get(self.group_of[root as usize] as usize);
            group.into_iter().flatten().chain([&root]).for_each(|&node| ranks[node as usize] = rank);
        }
        ranks
    }
}

/// Whether every forest has `node` in the tree of `anchor`.
fn goes_with(group_of: &[u32], anchor: u32, node: u32) -> bool {
    node == anchor || group_of[node as usize] != NONE && group_of[node as usize] == group_of[anchor as usize]
}
