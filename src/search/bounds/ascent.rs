//! Dual ascent: growing moats, and charging each as much as the arcs into it can bear.
//!
//! Direct each tree away from the first root in it, and let an arc cost the price of its head. Let a moat hold a node
//! of some root's tree, but neither that root nor an earlier one. Then an arc of the forest enters it, so the charges of
//! such moats add up to no more than the forest costs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::pool::Pooled;
use super::residuals::Residuals;
use super::seed::{ENDLESS, Seed};
use crate::bits::{Bits, members};
use crate::network::topology::NONE;
use crate::search::meter::Meter;
use crate::search::random::Random;

/// The work after which a moat pauses, so that the meter is read.
const TURN: usize = 1 << 16;

#[derive(Default)]
struct Moat {
    /// Its nodes, as words of a set; none before it starts.
    words: Vec<(u32, u64)>,
    /// Those of its nodes that may have an arc into them from outside.
    rim: Vec<u32>,
    is_growing: bool,
    /// The seeds whose moats took in this one's, and go on only if its funds end.
    waiting: Vec<u32>,
}

/// Why a moat stopped growing.
enum Halt {
    /// It took in this root, or this node that a root reaches for nothing.
    AtRoot(u32),
    /// It took in the seed of another growing moat.
    AtSeed(u32),
    OutOfFunds,
    Paused {
        arcs: u64,
    },
}

pub(super) struct Ascent<'a, 'p> {
    residuals: &'a mut Residuals<'p>,
    seeds: &'a [Seed],
    moats: Vec<Moat>,
    paid: Vec<u64>,
    total: u64,
    /// What an arc may have left and still count as used up.
    negligible: u32,
    pool: Option<&'a mut Vec<Pooled>>,
    /// The nodes that are roots or lone seeds, the rank of each root, and each node's lone seeds as a linked list.
    marked: Bits,
    ranks: Vec<u32>,
    first_seed: Vec<u32>,
    next_seed: Vec<u32>,
    /// For each node, the one that it was last found to reach for nothing.
    onward: Vec<u32>,
    /// The moat in hand.
    inside: Bits,
    work: usize,
}

impl<'a, 'p> Ascent<'a, 'p> {
    pub fn new(residuals: &'a mut Residuals<'p>, roots: &[u32], seeds: &'a [Seed]) -> Self {
        let count = residuals.puzzle.node_count();
        let (mut marked, mut ranks) = (Bits::of(count, roots.iter().copied()), vec![NONE; count]);
        roots.iter().zip(0..).for_each(|(&root, rank)| ranks[root as usize] = rank);
        let (mut first_seed, mut next_seed) = (vec![NONE; count], vec![NONE; seeds.len()]);
        for (seed, at) in seeds.iter().zip(0..) {
            if let [node] = seed.nodes[..] {
                marked.insert(node);
                next_seed[at as usize] = std::mem::replace(&mut first_seed[node as usize], at);
            }
        }
        let moats = seeds.iter().map(|_| Moat { is_growing: true, ..Moat::default() }).collect();
        let negligible = residuals.scale / 64;
        let (paid, inside, work) = (vec![0; seeds.len()], Bits::new(count), count + 64 * seeds.len());
        Self {
            residuals,
            seeds,
            moats,
            paid,
            total: 0,
            negligible,
            pool: None,
            marked,
            ranks,
            first_seed,
            next_seed,
            onward: vec![NONE; count],
            inside,
            work,
        }
    }

    /// Goes on from what the seeds have `paid`, in coarser steps, and adds each moat that it charges to `pool`.
    pub fn feeding(self, pool: &'a mut Vec<Pooled>, paid: Vec<u64>, negligible: u32) -> Self {
        Self { pool: Some(pool), total: paid.iter().sum(), paid, negligible, ..self }
    }

    /// What each seed pays, once no moat can grow, more than `enough` is paid in all, or the work runs out.
    pub fn run(mut self, enough: u64, random: &mut Random, meter: &mut Meter) -> Vec<u64> {
        let seeds = 0..self.seeds.len() as u32;
        let mut queue: BinaryHeap<_> = seeds.map(|seed| Reverse((0, random.below(1 << 16), seed))).collect();
        while let Some(Reverse((_, tie, seed))) = queue.pop() {
            meter.spend(std::mem::take(&mut self.work));
            if self.total > enough || meter.is_exhausted() {
                break;
            }
            let mut moat = std::mem::take(&mut self.moats[seed as usize]);
            // Charging the moat with the fewest arcs first leaves the most for the others.
            let most_arcs = queue.peek().map_or(u64::MAX, |next| next.0.0 + next.0.0 / 4);
            let halt = self.take_up(seed, &mut moat).unwrap_or_else(|| self.grow(seed, &mut moat, most_arcs));
            self.put_down(&mut moat);
            match halt {
                Halt::Paused { arcs } => {
                    self.moats[seed as usize] = moat;
                    queue.push(Reverse((arcs, tie, seed)));
                }
                Halt::AtSeed(other) => {
                    self.moats[seed as usize].waiting = moat.waiting;
                    self.moats[other as usize].waiting.push(seed);
                }
                Halt::OutOfFunds => {
                    moat.waiting.iter().for_each(|&other| self.moats[other as usize].is_growing = true);
                    queue.extend(moat.waiting.into_iter().map(|other| Reverse((0, tie, other))));
                }
                Halt::AtRoot(node) => self.extend_root(node),
            }
        }
        self.paid
    }

    /// Floods and charges the moat in hand, for as long as it has at most `most_arcs`.
    fn grow(&mut self, seed: u32, moat: &mut Moat, most_arcs: u64) -> Halt {
        loop {
            if let Some(halt) = self.flood(seed, moat) {
                return halt;
            }
            let (arcs, bearable) = self.measure(moat);
            if arcs > most_arcs {
                return Halt::Paused { arcs };
            }
            let paid = &mut self.paid[seed as usize];
            let left = self.seeds[seed as usize].funds - *paid;
            let amount = if arcs == 0 { left } else { left.min(bearable.into()) };
            *paid = if arcs == 0 { ENDLESS } else { *paid + amount };
            self.total = self.total.saturating_add(amount);
            for &node in &moat.rim {
                self.residuals.change(node, &self.inside, |residual| residual - amount as u32);
            }
            if let Some(pool) = self.pool.as_mut().filter(|_| arcs > 0 && amount > 0) {
                let words = moat.words.iter().map(|&(word, _)| (word, self.inside.word(word))).collect();
                pool.push(Pooled { seed, words, rim: moat.rim.clone(), amount: amount as u32, idle: 0 });
            }
            if amount == left {
                return Halt::OutOfFunds;
            } else if self.work > TURN {
                return Halt::Paused { arcs };
            }
        }
    }

    /// Lets the way on from a root end moats as the root does, so that they need not flood all of it.
    fn extend_root(&mut self, root: u32) {
        let (rank, mut node) = (self.ranks[root as usize], self.onward[root as usize]);
        while self.ranks.get(node as usize).is_some_and(|&own| own > rank) {
            self.marked.insert(node);
            self.ranks[node as usize] = rank;
            node = self.onward[node as usize];
        }
    }

    /// Takes a moat in hand, starting it if it is new.
    fn take_up(&mut self, seed: u32, moat: &mut Moat) -> Option<Halt> {
        self.work += 2 * moat.words.len() + 32;
        moat.words.iter().for_each(|&(word, bits)| *self.inside.word_mut(word) = bits);
        let nodes = if moat.words.is_empty() { &self.seeds[seed as usize].nodes[..] } else { &[] };
        nodes.iter().find_map(|&node| self.absorb(seed, moat, NONE, (node / 64, 1 << (node % 64))))
    }

    fn put_down(&mut self, moat: &mut Moat) {
        moat.words.iter_mut().for_each(|(word, bits)| *bits = std::mem::take(self.inside.word_mut(*word)));
    }

    /// Adds the nodes at the `bits` of a `word`, which reach `head`, to the moat in hand.
    #[inline]
    fn absorb(&mut self, seed: u32, moat: &mut Moat, head: u32, (word, bits): (u32, u64)) -> Option<Halt> {
        let new = bits & !self.inside.word(word);
        if new == 0 {
            return None;
        }
        moat.words.extend((self.inside.word(word) == 0).then_some((word, 0)));
        moat.rim.extend(self.inside.absorb(word, new).inspect(|&node| self.onward[node as usize] = head));
        let rank = self.seeds[seed as usize].rank;
        members(word, new & self.marked.word(word)).find_map(|node| {
            if self.ranks[node as usize] <= rank {
                return Some(Halt::AtRoot(node));
            }
            let listed = |other: u32| Some(other).filter(|&other| other != NONE);
            std::iter::successors(listed(self.first_seed[node as usize]), |&at| listed(self.next_seed[at as usize]))
                .find(|&other| self.moats[other as usize].is_growing && self.seeds[other as usize].rank <= rank)
                .map(Halt::AtSeed)
        })
    }

    /// Adds all nodes that reach the moat by arcs that can bear next to nothing.
    fn flood(&mut self, seed: u32, moat: &mut Moat) -> Option<Halt> {
        let (puzzle, negligible, mut next) = (self.residuals.puzzle, self.negligible, 0);
        while let Some(&node) = moat.rim.get(next) {
            next += 1;
            if node < puzzle.free_count {
                self.work += puzzle.graph.span(node).len() + 4;
                for (word, bits) in puzzle.graph.row(node) {
                    if let Some(halt) = self.absorb(seed, moat, node, (word, bits)) {
                        return Some(halt);
                    }
                }
                continue;
            }
            let count = self.residuals.arcs_into(node).len();
            self.work += count + 4;
            for at in 0..count {
                let bundle = self.residuals.arcs_into(node)[at];
                if bundle.residual <= negligible
                    && let Some(halt) = self.absorb(seed, moat, node, (bundle.word, bundle.bits))
                {
                    return Some(halt);
                }
            }
        }
        None
    }

    /// Narrows the rim to the nodes that arcs enter. Returns the number of those arcs, and what all can bear.
    fn measure(&mut self, moat: &mut Moat) -> (u64, u32) {
        let (mut arcs, mut bearable) = (0, u32::MAX);
        moat.rim.retain(|&node| {
            if node < self.residuals.puzzle.free_count {
                return false;
            }
            self.residuals.open(node);
            let (bundles, before) = (self.residuals.arcs_into(node), arcs);
            self.work += 3 * bundles.len() + 8;
            for bundle in bundles {
                let entering = bundle.bits & !self.inside.word(bundle.word);
                arcs += u64::from(entering.count_ones());
                bearable = bearable.min(if entering == 0 { u32::MAX } else { bundle.residual });
            }
            arcs > before
        });
        (arcs, bearable)
    }
}
