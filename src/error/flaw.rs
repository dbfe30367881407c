//! What makes a number no weight.

use std::fmt;

/// Why a number cannot be a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// It is below zero.
    Negative,
    /// It is NaN or infinite.
    NotFinite,
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Negative => "negative",
            Self::NotFinite => "not a finite number",
        })
    }
}
