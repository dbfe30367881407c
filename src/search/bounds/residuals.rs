//! What each arc can still bear. Arcs into one node that lie in one word and were charged alike are held together, so a
//! dense level takes little more room than its graph.

use std::ops::Range;

use crate::bits::Bits;
use crate::search::level::Puzzle;

/// Arcs into one node, from the nodes at the `bits` of a `word`.
#[derive(Clone, Copy, Default)]
pub(super) struct Bundle {
    pub bits: u64,
    pub word: u32,
    pub residual: u32,
}

/// Where a node's bundles lie, with room up to `limit`.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
    limit: u32,
}

/// An arc can bear the price of its head, in units of which `scale` make a rough price of 1.
pub(super) struct Residuals<'a> {
    pub puzzle: &'a Puzzle,
    pub scale: u32,
    /// Nodes whose arcs into priced nodes no forest needs.
    pub dead_ends: Bits,
    /// Empty for a node that has not been opened.
    spans: Vec<Span>,
    bundles: Vec<Bundle>,
}

impl<'a> Residuals<'a> {
    pub fn new(puzzle: &'a Puzzle) -> Self {
        let dearest = puzzle.priced().map(|node| puzzle.rough_price(node)).max().unwrap_or(0).max(1);
        let scale = ((1 << 30) / dearest).clamp(1, 1 << 16);
        let count = puzzle.node_count();
        Self { puzzle, scale, dead_ends: Bits::new(count), spans: vec![Span::default(); count], bundles: Vec::new() }
    }

    /// The same without any charges.
    pub fn fresh(&self) -> Self {
        Self { dead_ends: self.dead_ends.clone(), ..Self::new(self.puzzle) }
    }

    /// Takes back all charges.
    pub fn clear(&mut self) {
        self.spans.fill(Span::default());
        self.bundles.clear();
    }

    #[inline]
    pub fn price(&self, node: u32) -> u32 {
        self.puzzle.rough_price(node) * self.scale
    }

    /// The arcs into `node`; none if it was never opened, and all can bear its price.
    #[inline]
    pub fn arcs_into(&self, node: u32) -> &[Bundle] {
        &self.bundles[self.range(node)]
    }

    /// Lists the arcs into `node`, so that they can be charged.
    #[inline]
    pub fn open(&mut self, node: u32) {
        self.open_at(node, self.price(node));
    }

    /// The same, with `residual` on arcs that were not listed yet.
    pub fn open_at(&mut self, node: u32, residual: u32) {
        if self.spans[node as usize].limit == 0 {
            let start = self.bundles.len();
            let bundle = |(word, bits): (u32, u64)| Bundle { bits: bits & !self.dead_ends.word(word), word, residual };
            self.bundles.extend(self.puzzle.graph.row(node).map(bundle).filter(|bundle| bundle.bits != 0));
            self.close_span(node, start);
        }
    }

    /// Changes the residuals of the arcs into an opened `node` from outside `moat`.
    #[inline]
    pub fn change(&mut self, node: u32, moat: &Bits, mut change: impl FnMut(u32) -> u32) {
        for offset in 0..self.range(node).len() {
            let bundle = &mut self.bundles[self.spans[node as usize].start as usize + offset];
            let entering = bundle.bits & !moat.word(bundle.word);
            if entering == bundle.bits {
                bundle.residual = change(bundle.residual);
            } else if entering != 0 {
                bundle.bits ^= entering;
                let part = Bundle { bits: entering, word: bundle.word, residual: change(bundle.residual) };
                self.push(node, part);
            }
        }
    }

    /// Gives each listed arc the price of its head, less the `load` for what it holds now. Returns the work done.
    pub fn charge_all(&mut self, load: impl Fn(u32) -> u32) -> usize {
        for node in self.puzzle.priced() {
            let (price, range) = (self.price(node), self.range(node));
            self.bundles[range].iter_mut().for_each(|bundle| bundle.residual = price - load(bundle.residual));
        }
        self.bundles.len()
    }

    #[inline]
    fn range(&self, node: u32) -> Range<usize> {
        let span = self.spans[node as usize];
        span.start as usize..span.end as usize
    }

    fn push(&mut self, node: u32, bundle: Bundle) {
        if self.spans[node as usize].end == self.spans[node as usize].limit {
            let start = self.bundles.len();
            self.bundles.extend_from_within(self.range(node));
            self.close_span(node, start);
        }
        let span = &mut self.spans[node as usize];
        self.bundles[span.end as usize] = bundle;
        span.end += 1;
    }

    /// Gives `node` the bundles from `start` on, and room for more.
    fn close_span(&mut self, node: u32, start: usize) {
        let end = self.bundles.len();
        self.bundles.resize(end + (end - start) / 2 + 2, Bundle::default());
        self.spans[node as usize] = Span { start: start as u32, end: end as u32, limit: self.bundles.len() as u32 };
    }
}
