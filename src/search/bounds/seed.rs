//! What moats grow from.

/// The funds of a seed that every forest reaches, and what a seed pays that none can reach.
pub(super) const ENDLESS: u64 = u64::MAX;

/// Where a moat starts.
pub(super) struct Seed {
    pub nodes: Vec<u32>,
    /// The position of its root among the roots.
    pub rank: u32,
    /// The most that its moats are charged in all.
    pub funds: u64,
}
