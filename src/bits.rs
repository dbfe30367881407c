//! Sets of indices, with their words open to those who work a word at a time.

#[derive(Clone, Debug)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(64)])
    }

    pub fn of(count: usize, indices: impl IntoIterator<Item = u32>) -> Self {
        let mut bits = Self::new(count);
        indices.into_iter().for_each(|index| bits.insert(index));
        bits
    }

    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        self.word(index / 64) >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, index: u32) {
        *self.word_mut(index / 64) |= 1 << (index % 64);
    }

    /// Inserts without a branch.
    #[inline]
    pub fn insert_if(&mut self, condition: bool, index: u32) {
        *self.word_mut(index / 64) |= u64::from(condition) << (index % 64);
    }

    #[inline]
    pub fn remove(&mut self, index: u32) {
        *self.word_mut(index / 64) &= !(1 << (index % 64));
    }

    #[inline]
    pub fn word(&self, word: u32) -> u64 {
        self.0[word as usize]
    }

    #[inline]
    pub fn word_mut(&mut self, word: u32) -> &mut u64 {
        &mut self.0[word as usize]
    }

    /// Inserts `bits` of one word, and yields the indices that are new.
    #[inline]
    pub fn absorb(&mut self, word: u32, bits: u64) -> impl Iterator<Item = u32> + use<> {
        let new = bits & !self.word(word);
        *self.word_mut(word) |= new;
        members(word, new)
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.0).flat_map(|(word, &bits)| members(word, bits))
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }
}

/// The indices in one word of a set.
#[inline]
pub(crate) fn members(word: u32, mut bits: u64) -> impl Iterator<Item = u32> + use<> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| word * 64 + bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
