//! Sets of nodes whose words line up with those of the adjacency rows.

#[derive(Clone, Debug)]
pub(super) struct Bits(Vec<u64>);

impl Bits {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(64)])
    }

    pub fn of(count: usize, nodes: impl IntoIterator<Item = u32>) -> Self {
        let mut bits = Self::new(count);
        nodes.into_iter().for_each(|node| bits.insert(node));
        bits
    }

    #[inline]
    pub fn contains(&self, node: u32) -> bool {
        self.word(node / 64) >> (node % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, node: u32) {
        *self.word_mut(node / 64) |= 1 << (node % 64);
    }

    #[inline]
    pub fn remove(&mut self, node: u32) {
        *self.word_mut(node / 64) &= !(1 << (node % 64));
    }

    #[inline]
    pub fn word(&self, word: u32) -> u64 {
        self.0[word as usize]
    }

    #[inline]
    pub fn word_mut(&mut self, word: u32) -> &mut u64 {
        &mut self.0[word as usize]
    }

    /// Inserts `bits` of one word, and yields the nodes that are new.
    #[inline]
    pub fn absorb(&mut self, word: u32, bits: u64) -> impl Iterator<Item = u32> + use<> {
        let new = bits & !self.word(word);
        *self.word_mut(word) |= new;
        members(word, new)
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }
}

/// The nodes in one word of a set.
#[inline]
pub(super) fn members(word: u32, mut bits: u64) -> impl Iterator<Item = u32> + use<> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| word * 64 + bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
