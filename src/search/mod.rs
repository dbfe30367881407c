//! The question at one level: is there a set of vertices, within the limit, that joins what must be joined?
//!
//! It is a node-weighted Steiner problem, with no costs or prizes left in it, so nothing here is generic.

#[cfg(all(test, feature = "testing"))]
pub(crate) mod alone;
mod bounds;
mod branching;
mod crew;
mod forests;
mod level;
mod meter;
mod outcome;
mod question;
mod random;
mod turns;

use forests::{factor_two, improve};
pub(crate) use level::Needs;
use level::Puzzle;
use level::stand_in::{self, Aim};
pub(crate) use meter::{Meter, Stop};
pub(crate) use outcome::Outcome;
pub(crate) use question::{Demands, Ground, Neighbours, Question, Surroundings};

/// One of the layers of the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// The test and the construction with a proved factor.
    Paper,
    /// One construction by shortest paths.
    Greedy,
    /// Local search between bounds and branching, for this much work.
    Hunt(u64),
    /// Bounds and branching alone, for this much work.
    Refute(u64),
}

impl Method {
    pub fn run(self, question: &Question<'_>, meter: &mut Meter) -> Outcome {
        match self.search(question, meter) {
            // It may have seen only some of the edges.
            Outcome::RuledOut if meter.stop.is_due() => Outcome::Unknown,
            outcome => outcome,
        }
    }

    fn search(self, question: &Question<'_>, meter: &mut Meter) -> Outcome {
        let Question { demands, hint, .. } = *question;
        let aim = match self {
            Self::Paper => return factor_two::run(question, meter),
            Self::Greedy => Aim::Forest(0),
            Self::Hunt(work) => Aim::Forest(work),
            Self::Refute(work) => Aim::Bound(work),
        };
        let decide = |ground: &Ground<'_>, meter: &mut Meter| {
            let puzzle = match Puzzle::new(ground, question, meter) {
                Ok(puzzle) => puzzle,
                Err(outcome) => return outcome,
            };
            match self {
                Self::Hunt(work) => meter.within(work, |meter| {
                    turns::with_crew(puzzle, question, meter, |puzzle, crew, meter| {
                        turns::hunt(puzzle, hint, crew, meter)
                    })
                }),
                Self::Refute(work) => {
                    meter.within(work, |meter| turns::with_crew(puzzle, question, meter, turns::refute))
                }
                _ => improve::construct(&puzzle, demands, meter).map_or(Outcome::Unknown, Outcome::Found),
            }
        };
        stand_in::search(question, aim, &decide, meter)
    }
}
