//! What checking an answer from a file came to.

use std::fmt;

use super::parts::{Answer, Target};
use crate::Verified;

/// What was confirmed about an [`Answer`] in which nothing was found wrong. Its `Display` says so in words.
#[derive(Clone, Copy, Debug)]
pub struct Confirmation {
    verified: Verified,
    is_widest: bool,
    target: Option<Target>,
    steiner_count: usize,
}

impl Confirmation {
    pub(crate) fn new(answer: &Answer<'_>, verified: Verified) -> Self {
        Self { verified, is_widest: answer.is_widest, target: answer.target, steiner_count: answer.steiner_count }
    }

    /// Whether it is confirmed that no forest has a better value or, for relays, fewer Steiner nodes.
    pub fn is_optimal(&self) -> bool {
        match self.target {
            Some(_) => self.verified.has_forest() && self.steiner_count == 0,
            None => self.verified.is_optimal(),
        }
    }
}

impl fmt::Display for Confirmation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let of_value = self.verified.worded(self.is_widest);
        let Some(Target { at, steiner_lower_bound }) = self.target else { return formatter.write_str(&of_value) };
        let Some(fewest) = steiner_lower_bound else {
            let verdict = if self.verified.confirms_bound() { "confirmed:" } else { "not confirmed: that" };
            return write!(formatter, "{verdict} no forest reaches {at}");
        };
        writeln!(formatter, "{of_value}")?;
        write!(formatter, "confirmed: the forest reaches {at} with a Steiner count of {}", self.steiner_count)?;
        if fewest > 0 {
            write!(formatter, "\nnot confirmed: that no count below {fewest} does, which rests on the search")?;
        }
        Ok(())
    }
}
