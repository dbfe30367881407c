//! The moats of a pool, and the constraints on their amounts: one for each *pattern*, the set of moats that an arc enters.

use std::ops::{Add, Range};

use super::residuals::Residuals;
use super::seed::{ENDLESS, Seed};
use crate::bits::Bits;
use crate::search::meter::Meter;

/// The price of a pattern that only begins others.
pub(super) const NO_PRICE: u32 = u32::MAX;

/// Keeps the memory of a pool to about 100 MB.
const MOST_PATTERNS: usize = 1 << 21;

pub(super) struct Pooled {
    pub seed: u32,
    /// Its nodes, as words of a set.
    pub words: Vec<(u32, u64)>,
    /// Those of its priced nodes that may have an arc into them from outside.
    pub rim: Vec<u32>,
    pub amount: u32,
    /// For how many rounds its amount has been zero.
    pub idle: u8,
}

/// Patterns and their beginnings, as a tree whose root 0 is the empty one. Those with one last moat lie together.
pub(super) struct PatternTree {
    pub parents: Vec<u32>,
    /// Where the patterns that end in each moat end.
    pub ends: Vec<u32>,
}

impl PatternTree {
    pub fn len(&self) -> usize {
        self.parents.len()
    }

    #[inline]
    pub fn parent(&self, pattern: usize) -> usize {
        self.parents[pattern] as usize
    }

    /// The patterns that end in each moat.
    pub fn by_moat(&self) -> impl Iterator<Item = Range<usize>> {
        std::iter::once(&1).chain(&self.ends).zip(&self.ends).map(|(&start, &end)| start as usize..end as usize)
    }

    /// What the arcs of each pattern are charged.
    pub fn loads<T: Copy + Default + Add<Output = T>>(&self, amounts: impl Iterator<Item = T>) -> Vec<T> {
        let mut loads = vec![T::default(); self.len()];
        for (patterns, amount) in self.by_moat().zip(amounts) {
            patterns.for_each(|pattern| loads[pattern] = loads[self.parent(pattern)] + amount);
        }
        loads
    }

    /// Folds the value of each pattern into those that begin it.
    pub fn gather<T: Copy>(&self, values: &mut [T], fold: impl Fn(T, T) -> T) {
        for pattern in (1..self.len()).rev() {
            values[self.parent(pattern)] = fold(values[self.parent(pattern)], values[pattern]);
        }
    }
}

pub(super) struct Patterns {
    pub tree: PatternTree,
    /// What the cheapest arcs with just this pattern can bear, and how many they are.
    pub prices: Vec<u32>,
    pub arcs: Vec<u32>,
    /// A seed's funds limit its moats as an arc into all of them would. This is that arc's pattern.
    pub of_seeds: Vec<u32>,
}

/// Finds the patterns of a pool, moat by moat. Each arc holds its pattern in place of a residual.
pub(super) struct Labelling<'a, 'p> {
    seeds: &'a [Seed],
    residuals: Residuals<'p>,
    tree: PatternTree,
    /// The last pattern that was made from each.
    children: Vec<u32>,
    of_seeds: Vec<u32>,
}

impl<'a, 'p> Labelling<'a, 'p> {
    /// Starts with `residuals` that have no charges.
    pub fn new(seeds: &'a [Seed], residuals: Residuals<'p>) -> Self {
        let tree = PatternTree { parents: vec![0], ends: Vec::new() };
        Self { seeds, residuals, tree, children: vec![0], of_seeds: vec![0; seeds.len()] }
    }

    /// `None` if the work runs out, or the patterns are too many.
    pub fn add(mut self, moats: &mut [Pooled], meter: &mut Meter) -> Option<Self> {
        let Self { seeds, residuals, tree: PatternTree { parents, ends }, children, of_seeds } = &mut self;
        let mut inside = Bits::new(residuals.puzzle.node_count());
        for moat in moats {
            let first = parents.len() as u32;
            let mut extend = |pattern: u32| {
                if children[pattern as usize] < first {
                    children[pattern as usize] = parents.len() as u32;
                    children.push(0);
                    parents.push(pattern);
                }
                children[pattern as usize]
            };
            moat.words.iter().for_each(|&(word, bits)| *inside.word_mut(word) = bits);
            moat.rim.retain(|&node| {
                residuals.open_at(node, 0);
                meter.spend(2 * residuals.arcs_into(node).len() + 8);
                let mut is_entered = false;
                residuals.change(node, &inside, |pattern| {
                    is_entered = true;
                    extend(pattern)
                });
                is_entered
            });
            moat.words.iter().for_each(|&(word, _)| *inside.word_mut(word) = 0);
            if seeds[moat.seed as usize].funds != ENDLESS {
                of_seeds[moat.seed as usize] = extend(of_seeds[moat.seed as usize]);
            }
            ends.push(parents.len() as u32);
            if meter.is_exhausted() || parents.len() > MOST_PATTERNS {
                return None;
            }
        }
        Some(self)
    }

    pub fn finish(self, meter: &mut Meter) -> (Patterns, Residuals<'p>) {
        let Self { seeds, residuals, tree, of_seeds, .. } = self;
        let (mut prices, mut arcs) = (vec![NO_PRICE; tree.len()], vec![0_u32; tree.len()]);
        let mut note = |pattern: u32, price: u32, count: u32| {
            let (least, arcs) = (&mut prices[pattern as usize], &mut arcs[pattern as usize]);
            if price <= *least && pattern > 0 {
                (*least, *arcs) = (price, count.saturating_add(if price == *least { *arcs } else { 0 }));
            }
        };
        for node in residuals.puzzle.priced() {
            meter.spend(2 * residuals.arcs_into(node).len());
            let price = residuals.price(node).min(NO_PRICE - 1);
            residuals.arcs_into(node).iter().for_each(|arcs| note(arcs.residual, price, arcs.bits.count_ones()));
        }
        for (seed, &pattern) in seeds.iter().zip(&of_seeds) {
            note(pattern, seed.funds.min((NO_PRICE - 1).into()) as u32, 1);
        }
        (Patterns { tree, prices, arcs, of_seeds }, residuals)
    }
}

impl Patterns {
    /// Lowers each amount in turn until no arc bears more than its price. This is exact, whatever came before it.
    pub fn cut_to_fit(&self, amounts: &mut [u32]) {
        let (tree, mut bearable) = (&self.tree, self.prices.clone());
        tree.gather(&mut bearable, u32::min);
        let mut loads = vec![0; tree.len()];
        for (patterns, amount) in tree.by_moat().zip(amounts) {
            *amount = patterns.clone().map(|at| bearable[at] - loads[tree.parent(at)]).fold(*amount, u32::min);
            patterns.for_each(|pattern| loads[pattern] = loads[tree.parent(pattern)] + *amount);
        }
    }
}
