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

    /// The indices up to `count` that pass `test`.
    pub fn tabulated(count: usize, test: impl Fn(u32) -> bool) -> Self {
        let word = |start: usize| {
            (start..count.min(start + 64)).rev().fold(0, |bits, at| bits << 1 | u64::from(test(at as u32)))
        };
        Self((0..count).step_by(64).map(word).collect())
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
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        // Unlike `flat_map`, this is inlined into the loops that read millions of edges.
        let (mut words, mut end, mut bits) = (self.0.iter(), 0_u32, 0_u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                (bits, end) = (*words.next()?, end + 64);
            }
            let lowest = end - 64 + bits.trailing_zeros();
            bits &= bits - 1;
            Some(lowest)
        })
    }

    pub fn listed(&self) -> Vec<u32> {
        let mut list = Vec::with_capacity(self.len());
        self.iter().for_each(|index| list.push(index));
        list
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
