//! The question at one level: is there a set of vertices, within the limit, that joins what must be joined?
//!
//! It is a node-weighted Steiner problem, with no costs or prizes left in it, so nothing here is generic.

mod branch;
mod dominance;
mod dual;
mod factor_three;
mod factor_two;
mod graph;
mod grow;
mod improve;
mod meter;
mod puzzle;
mod question;
mod random;
mod selection;

pub(crate) use graph::Neighbours;
pub(crate) use meter::{Meter, Stop};
use puzzle::Puzzle;
pub(crate) use question::{Demands, Ground};

/// The most arcs, two an edge, of a level that the paper's test takes on, and that the search takes whole.
const PAPER_ARCS: u64 = 1 << 32;
const SEARCH_ARCS: u64 = 1 << 28;

/// How a search ended.
#[derive(Debug, PartialEq)]
pub(crate) enum Outcome {
    /// These vertices, with all free ones, meet the demands within the limit.
    Found(Vec<u32>),
    /// These vertices are within the limit, and in a metric join the indispensable ones at 2 or 3 times the level.
    Stretched(Vec<u32>),
    RuledOut,
    Unknown,
}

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
    /// Tries a level. The ascending vertices of `hint` served at a nearby one.
    pub fn run(
        self,
        ground: &Ground<'_>,
        demands: &dyn Demands,
        limit: u64,
        hint: &[u32],
        meter: &mut Meter,
    ) -> Outcome {
        let mut try_ground = |ground: &Ground<'_>| {
            Puzzle::new(ground, demands, limit, meter)
                .map_or(Outcome::Unknown, |puzzle| self.decide(puzzle, demands, hint, meter))
        };
        let most_arcs = match self {
            Self::Paper => PAPER_ARCS,
            Self::Greedy => SEARCH_ARCS,
            Self::Hunt(work) | Self::Refute(work) => SEARCH_ARCS.max(work),
        };
        let spacing = ground.estimated_arcs().div_ceil(most_arcs) as usize;
        if spacing <= 1 {
            return try_ground(ground);
        }
        // A level too dense to take whole can still yield a forest from an even sample of its priced vertices.
        let sampled = |&(place, vertex): &(usize, &u32)| {
            let listed = |vertices: &[u32]| vertices.binary_search(vertex).is_ok();
            place % spacing == 0 || ground.prices[*vertex as usize] == 0 || listed(hint) || listed(ground.required)
        };
        let order: Vec<u32> = ground.order.iter().enumerate().filter(sampled).map(|(_, &vertex)| vertex).collect();
        let sample = Ground { order: &order, explorer: &|| (ground.explorer)(), ..*ground };
        let outcome = matches!(self, Self::Greedy | Self::Hunt(_)).then(|| try_ground(&sample));
        meter.ran_out = true;
        outcome.filter(|outcome| matches!(outcome, Outcome::Found(_))).unwrap_or(Outcome::Unknown)
    }

    fn decide(self, puzzle: Puzzle, demands: &dyn Demands, hint: &[u32], meter: &mut Meter) -> Outcome {
        let puzzle = match puzzle.settled(demands, meter) {
            Ok(puzzle) => puzzle,
            Err(outcome) => return outcome,
        };
        match self {
            Self::Paper => {
                if puzzle.priced().any(|node| puzzle.prices[node as usize] != 1) {
                    return Outcome::Unknown;
                }
                let construct = if puzzle.groups.len() == 1 { factor_two::construct } else { factor_three::construct };
                meter.spend(puzzle.graph.arc_count);
                construct(&puzzle).map_or(Outcome::RuledOut, |nodes| Outcome::Stretched(puzzle.vertices(&nodes)))
            }
            Self::Greedy => improve::construct(&puzzle, demands, meter).map_or(Outcome::Unknown, Outcome::Found),
            Self::Hunt(work) => meter.within(work, |meter| hunt(puzzle, demands, hint, meter)),
            Self::Refute(work) => meter.within(work, |meter| branch::exhaust(puzzle, demands, meter)),
        }
    }
}

fn hunt(puzzle: Puzzle, demands: &dyn Demands, hint: &[u32], meter: &mut Meter) -> Outcome {
    let reduced = meter.within(meter.left() / 4, |meter| branch::reduce(puzzle, demands, 4, meter));
    let puzzle = match reduced {
        Ok((puzzle, _)) => puzzle,
        Err(outcome) => return outcome,
    };
    match meter.within(meter.left() / 4 * 3, |meter| improve::search(&puzzle, demands, hint, meter)) {
        Some(vertices) => Outcome::Found(vertices),
        None => branch::exhaust(puzzle, demands, meter),
    }
}
