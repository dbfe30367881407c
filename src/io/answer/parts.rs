//! What an answer consists of, and how a solution becomes one.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::io::figure::Figure;
use crate::io::instance::Facts;
use crate::io::number::{Measure, Number};
use crate::io::typed::Model;
use crate::{Relays, Solution, Status};

/// The answer to a [`Model`]'s problem, as `bsteiner` writes it and reads it back.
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
    pub(crate) edges: Vec<Link>,
    pub(crate) steiner_count: usize,
    pub(crate) count_level: Option<Figure>,
    pub(crate) subnets: Vec<Subnet>,
    pub(crate) target: Option<Target>,
    pub(crate) obstacle: Option<Obstacle>,
    pub(crate) pieces: Option<Pieces>,
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub from: u32,
    pub to: u32,
    pub cost: Figure,
    pub via: Box<[u32]>,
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
    /// The answer for a solution of one of `model`'s problems.
    ///
    /// # Panics
    /// If the solution has a vertex that the model lacks.
    pub fn new<C: Number, A: Number, L: Measure>(
        model: &Model<C, A>,
        solution: &Solution<L, A::Total, usize, Box<[usize]>>,
    ) -> Self {
        let index = |vertex: usize| {
            assert!(vertex < model.instance.vertex_count(), "the solution belongs to another model");
            vertex as u32
        };
        let edges = solution.edges().iter().map(|link| Link {
            from: index(link.from),
            to: index(link.to),
            cost: link.cost.figure(),
            via: link.id.iter().copied().map(index).collect(),
        });
        let subnets = solution.subnets().iter().enumerate().map(|(at, subnet)| Subnet {
            anchor: solution.tree_of(at).map(|tree| index(tree.vertices()[0])),
            charge: if L::IS_WIDTH { Figure::ZERO } else { subnet.charge().figure() },
            collected: A::total_figure(subnet.collected()),
            total: A::total_figure(subnet.total()),
        });
        Self {
            status: solution.status(),
            value: solution.value().map(L::figure),
            bound: solution.lower_bound().map(L::figure),
            vertices: solution.vertices().iter().copied().map(index).collect(),
            edges: edges.collect(),
            steiner_count: solution.steiner_count(),
            count_level: solution.count_level().map(L::figure),
            subnets: subnets.collect(),
            ..Self::infeasible(model, L::IS_WIDTH)
        }
    }

    /// The answer for the fewest relays that [reach](Measure::reaching) `at`. Its status speaks of their number.
    ///
    /// # Panics
    /// As [`Self::new`].
    pub fn of_relays<C: Number, A: Number, L: Measure>(
        model: &Model<C, A>,
        at: Figure,
        relays: &Relays<L, A::Total, usize, Box<[usize]>>,
    ) -> Self {
        let forest = relays.solution().map(|solution| Self::new(model, solution));
        let target = Some(Target { at, steiner_lower_bound: relays.steiner_lower_bound() });
        Self { status: relays.status(), target, ..forest.unwrap_or_else(|| Self::infeasible(model, L::IS_WIDTH)) }
    }

    /// What is said to be proved.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The value of the forest, if there is one.
    pub fn value(&self) -> Option<Figure> {
        self.value
    }

    pub(crate) fn infeasible<C, A>(model: &Model<C, A>, is_widest: bool) -> Self {
        Self {
            instance: Arc::clone(&model.instance),
            model: PhantomData,
            is_closure: model.is_closure,
            is_widest,
            status: Status::Infeasible,
            value: None,
            bound: None,
            vertices: Vec::new(),
            edges: Vec::new(),
            steiner_count: 0,
            count_level: None,
            subnets: Vec::new(),
            target: None,
            obstacle: None,
            pieces: None,
        }
    }
}
