//! What a search comes to.

/// How a search ended.
#[derive(Debug, PartialEq)]
pub(crate) enum Outcome {
    /// These vertices, with all free ones, meet the demands within the limit.
    Found(Vec<u32>),
    /// These vertices are within the limit, and in a metric join the indispensable ones at twice the level.
    Stretched(Vec<u32>),
    RuledOut,
    Unknown,
}

impl Outcome {
    /// Lets `?` end a search that has its answer.
    pub(super) fn or_go_on(self) -> Result<(), Self> {
        if self == Self::Unknown { Ok(()) } else { Err(self) }
    }
}
