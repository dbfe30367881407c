//! Completing a selection by cheapest paths, under prices that are shaken a little each time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::selection::Selection;
use crate::bits::Bits;
use crate::network::topology::NONE;
use crate::search::level::{OpenSubnet, Puzzle};
use crate::search::meter::Meter;
use crate::search::question::Demands;
use crate::search::random::Random;

/// The length of a node of price 1 before noise and discounts.
const UNIT: u64 = 1024;

/// How much longer a node looks whose surcharge is its whole price.
const DETOUR: f32 = 4.0 * UNIT as f32;

pub(crate) struct Grower<'a> {
    puzzle: &'a Puzzle,
    demands: &'a dyn Demands,
    pub random: Random,
    /// Nodes that look dearer, so that a repair tries something new.
    shunned: Vec<u32>,
    /// How much longer a node may look by chance, and how much shorter for each component that it touches, in `UNIT`s.
    noise: usize,
    discount: u64,
    /// What each node adds to a bound, if one is known.
    pub surcharges: Vec<f32>,
    group_of: Vec<u32>,
    /// The free nodes that are terminals or prizes.
    valued: Bits,
    appeals: Vec<f64>,
    seen: Bits,
    parents: Vec<u32>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl<'a> Grower<'a> {
    pub fn new(puzzle: &'a Puzzle, demands: &'a dyn Demands, random: Random) -> Self {
        let count = puzzle.node_count();
        Self {
            puzzle,
            demands,
            random,
            shunned: Vec::new(),
            noise: 64,
            discount: 256,
            surcharges: Vec::new(),
            group_of: puzzle.group_of(),
            valued: Bits::of(count, puzzle.groups.iter().flatten().copied().chain(puzzle.wanted())),
            appeals: vec![0.0; if puzzle.open.is_empty() { 0 } else { count }],
            seen: Bits::new(count),
            parents: vec![NONE; count],
            queue: BinaryHeap::new(),
        }
    }

    pub fn shake(&mut self, noise: usize, discount: u64, shunned: Vec<u32>) {
        (self.noise, self.discount, self.shunned) = (noise, discount, shunned);
    }

    /// Buys paths until all demands are met. `None` if that fails or the work runs out.
    pub fn complete(&mut self, selection: &mut Selection<'_>, meter: &mut Meter) -> Option<()> {
        let puzzle = self.puzzle;
        // Small components go first, in rounds, since a search costs what it floods.
        let mut size = 1;
        let mut unjoined: Vec<&Vec<u32>> = puzzle.groups.iter().collect();
        loop {
            let mut strays = Vec::new();
            unjoined.retain(|group| {
                meter.spend(4 * group.len());
                let main = group.iter().copied().max_by_key(|&node| selection.sets.size(node)).unwrap_or(NONE);
                let (tree, before) = (selection.sets.find(main), strays.len());
                strays
                    .extend(group.iter().filter(|&&node| selection.sets.find(node) != tree).map(|&node| (node, main)));
                strays.len() > before
            });
            let Some(smallest) = strays.iter().map(|stray| selection.sets.size(stray.0)).min() else { break };
            size = (size * 2).max(smallest * 2);
            self.random.shuffle(&mut strays);
            for (stray, main) in strays {
                if selection.sets.size(stray) <= size && selection.sets.find(stray) != selection.sets.find(main) {
                    self.join_group(stray, main, selection, meter)?;
                }
            }
        }
        for (open, at) in puzzle.open.iter().zip(0..) {
            let anchor = selection.anchors[at];
            while !selection.satisfies(open, anchor, meter) {
                self.collect(open, anchor, selection, meter)?;
            }
        }
        Some(())
    }

    /// Joins the component of `stray` to the nearest other one with a terminal of its group, such as `main`.
    fn join_group(&mut self, stray: u32, main: u32, selection: &mut Selection<'_>, meter: &mut Meter) -> Option<()> {
        let (own, main) = (selection.sets.find(stray), selection.sets.find(main));
        self.start(stray, selection, meter)?;
        loop {
            let Reverse((length, node)) = self.queue.pop()?;
            if selection.in_use.contains(node) {
                let tree = selection.sets.find(node);
                if tree == main || tree != own && self.group_of[node as usize] == self.group_of[stray as usize] {
                    self.buy_path(node, selection, meter);
                    return Some(());
                }
            }
            self.expand(node, length, own, selection, meter);
        }
    }

    /// Joins to the component of `anchor` a nearby node with much appeal for its distance.
    fn collect(
        &mut self,
        open: &OpenSubnet,
        anchor: u32,
        selection: &mut Selection<'_>,
        meter: &mut Meter,
    ) -> Option<()> {
        let own = selection.sets.find(anchor);
        self.start(anchor, selection, meter)?;
        // Appeal is held by the root of each component.
        let entries = || open.nodes.iter().copied().enumerate().filter(|entry| entry.1 != NONE);
        for (entry, node) in entries() {
            self.appeals[selection.sets.find(node) as usize] += self.demands.appeal(open.subnet, entry);
        }
        let (mut best, mut horizon) = (None, u64::MAX);
        while let Some(Reverse((length, node))) = self.queue.pop().filter(|next| next.0.0 <= horizon) {
            let tree = selection.sets.find(node);
            if tree != own && self.appeals[tree as usize] > 0.0 {
                let luck = 1.0 + self.random.below(self.noise + 1) as f64 / 256.0;
                let score = luck * std::mem::take(&mut self.appeals[tree as usize]) / length as f64;
                best = best.filter(|&(_, best)| best >= score).or(Some((node, score)));
                horizon = horizon.min(length.saturating_mul(3));
            }
            self.expand(node, length, own, selection, meter);
        }
        entries().for_each(|(_, node)| self.appeals[selection.sets.find(node) as usize] = 0.0);
        self.buy_path(best?.0, selection, meter);
        Some(())
    }

    /// `None` if the work has run out, or so much is bought that no shedding will bring it within the limit.
    fn start(&mut self, source: u32, selection: &Selection<'_>, meter: &mut Meter) -> Option<()> {
        self.seen.clear();
        self.seen.insert(source);
        self.parents[source as usize] = NONE;
        self.queue.clear();
        self.queue.push(Reverse((0, source)));
        meter.spend(self.puzzle.node_count() / 256 + 16);
        let is_hopeless = selection.bought.len() > 64 && selection.cost() / 3 > self.puzzle.limit;
        (!is_hopeless && !meter.is_exhausted()).then_some(())
    }

    /// Queues the unseen neighbours of `node`. Lengths lie on nodes, so the first path to each is the shortest.
    fn expand(&mut self, node: u32, length: u64, own: u32, selection: &mut Selection<'_>, meter: &mut Meter) {
        let graph = &self.puzzle.graph;
        meter.spend(graph.span(node).len() + 24);
        for (word, bits) in graph.row(node) {
            for other in self.seen.absorb(word, bits) {
                self.parents[other as usize] = node;
                let step = if selection.in_use.contains(other) { 0 } else { self.length(other, own, selection) };
                meter.spend(graph.span(other).len() + 12);
                self.queue.push(Reverse((length.saturating_add(step), other)));
            }
        }
    }

    fn length(&mut self, node: u32, own: u32, selection: &mut Selection<'_>) -> u64 {
        let mut touched = [own; 6];
        let mut count = 1;
        for other in self.puzzle.graph.neighbours_in(node, &selection.in_use) {
            let tree = selection.sets.find(other);
            if count < touched.len()
                && !touched.contains(&tree)
                && (self.valued.contains(other) || selection.sets.size(tree) > 1)
            {
                touched[count] = tree;
                count += 1;
            }
        }
        let shunned = if self.shunned.contains(&node) { UNIT / 2 } else { 0 };
        let price = self.puzzle.rough_price(node).max(1);
        let surcharge = self.surcharges.get(node as usize).map_or(0.0, |amount| (amount / price as f32).min(1.0));
        let length = UNIT + shunned + (surcharge * DETOUR) as u64 + self.random.below(self.noise + 1) as u64;
        u64::from(price) * length * UNIT / (UNIT + self.discount * (count as u64 - 1))
    }

    fn buy_path(&self, mut node: u32, selection: &mut Selection<'_>, meter: &mut Meter) {
        while node != NONE {
            selection.buy(node, meter);
            node = self.parents[node as usize];
        }
    }
}
