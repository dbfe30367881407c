//! What an answer consists of.

use std::marker::PhantomData;
use std::sync::Arc;

use super::link::Link;
use crate::Status;
use crate::io::figure::Figure;
use crate::io::instance::Facts;
use crate::io::money::Money;
use crate::network::topology::existing_links;

/// The answer to a [`Model`](crate::io::Model)'s problem, as `bsteiner` writes it and reads it back.
///
/// ```
/// use bottleneck_steiner::io::{Answer, Instance, Model, Output, ReadOptions};
/// use bottleneck_steiner::Penalty;
///
/// let table = "id,x,y,prize\nmill,0,0,60\nfarm,3,4,30\nhut,90,0,2\n";
/// let model: Model = Instance::read(table.as_bytes(), &ReadOptions::default())?.into_model()?;
/// let problem = model.problem(Penalty)?;
/// let mut json = Vec::new();
/// Answer::new(&model, &problem.solve()?).write(Output::Json, &mut json)?;
/// assert!(Answer::read(&model, &json[..])?.verify(&problem)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer<'a> {
    pub(crate) instance: Arc<Facts>,
    pub(crate) model: PhantomData<&'a Facts>,
    pub(crate) is_closure: bool,
    pub(crate) is_widest: bool,
    /// Of the count, if there is a target.
    pub(crate) status: Status,
    pub(crate) value: Option<Figure>,
    /// A lower bound on costs, or an upper bound on widths.
    pub(crate) bound: Option<Figure>,
    pub(crate) vertices: Vec<u32>,
    /// Only the new ones.
    pub(crate) edges: Vec<Link>,
    /// Where relays may stand anywhere, the first vertex that is one. The instance then has them as its last points.
    pub(crate) first_placed: Option<u32>,
    pub(crate) spending: Option<Spending>,
    pub(crate) steiner_count: usize,
    pub(crate) count_level: Option<Figure>,
    pub(crate) subnets: Vec<Subnet>,
    pub(crate) target: Option<Target>,
    pub(crate) obstacle: Option<Obstacle>,
    pub(crate) pieces: Option<Pieces>,
}

#[derive(Clone, Debug)]
pub(crate) struct Subnet {
    pub anchor: Option<u32>,
    pub charge: Figure,
    pub collected: Figure,
    pub total: Figure,
}

/// What an answer about the fewest relays adds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub at: Figure,
    pub steiner_lower_bound: Option<usize>,
}

/// What an answer under prices adds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spending {
    pub spent: Option<Money>,
    /// Only where there is a target, which then has no bound on the count.
    pub lower_bound: Option<Money>,
}

/// Why there is no forest.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Obstacle {
    RequiredApart([u32; 2]),
    PairApart([u32; 2]),
    TooFewPrizes,
    Budget,
}

/// How a network that is not connected falls apart.
#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    pub count: usize,
    /// The vertices outside the largest piece that are required or have a prize, ascending.
    pub outlying: Vec<u32>,
}

impl Answer<'_> {
    /// What an answer with a target minimises, and the bound on that: the money spent, or else the Steiner count.
    pub(crate) fn minimised(&self) -> [Option<Money>; 2] {
        let counts =
            [self.value.map(|_| self.steiner_count), self.target.and_then(|target| target.steiner_lower_bound)];
        let counts = counts.map(|count| Some(Money { units: count? as u64, places: 0 }));
        self.spending.map_or(counts, |spending| [spending.spent, spending.lower_bound])
    }

    /// The relays that were placed.
    pub(crate) fn placed(&self) -> std::ops::Range<u32> {
        let end = self.instance.vertex_count() as u32;
        self.first_placed.unwrap_or(end)..end
    }

    /// The ends of all edges of the forest, with those that exist already.
    pub(crate) fn all_ends(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        let joined = if self.value.is_some() { &self.instance.joined[..] } else { &[] };
        existing_links(joined).chain(self.edges.iter().map(|link| (link.from, link.to)))
    }

    /// What is said to be proved.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The value of the forest, if there is one.
    pub fn value(&self) -> Option<Figure> {
        self.value
    }

    /// No forest has a lower value or, among widths, a higher one. It is `None` only if no forest exists.
    pub fn bound(&self) -> Option<Figure> {
        self.bound
    }

    /// The vertices of the forest, by their indices in [`Self::facts`].
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = usize> {
        self.vertices.iter().map(|&vertex| vertex as usize)
    }

    /// The ends and the cost of each new edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, Figure)> {
        self.edges.iter().map(|link| (link.from as usize, link.to as usize, link.cost()))
    }

    /// The instance, with any relays that were placed as its last vertices.
    pub fn facts(&self) -> &Facts {
        &self.instance
    }
}
