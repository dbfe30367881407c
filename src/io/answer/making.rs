//! How a solution becomes an answer.

use std::marker::PhantomData;
use std::sync::Arc;

use super::link::Link;
use super::parts::{Answer, Spending, Subnet, Target};
use crate::io::figure::Figure;
use crate::io::money::Money;
use crate::io::number::{Measure, Number};
use crate::io::typed::Model;
use crate::{Cheapest, Relays, Solution, Status, Weight, parallel};

/// A solution of a model's problem.
type Solved<L, A> = Solution<L, <A as Weight>::Total, usize, Box<[usize]>>;

impl Answer<'_> {
    /// The answer for a solution of one of `model`'s problems.
    ///
    /// # Panics
    /// If the solution has a vertex that the model lacks.
    pub fn new<C: Number, A: Number, L: Measure>(
        model: &Model<C, A>,
        solution: &Solution<L, A::Total, usize, Box<[usize]>>,
    ) -> Self {
        Self::infeasible(model, L::IS_WIDTH).showing::<A, L>(solution)
    }

    fn showing<A: Number, L: Measure>(self, solution: &Solution<L, A::Total, usize, Box<[usize]>>) -> Self {
        let instance = &*self.instance;
        let index = |vertex: usize| {
            assert!(vertex < instance.vertex_count(), "the solution belongs to another model");
            vertex as u32
        };
        let mut edges = parallel::tabulate(solution.edges().len(), |at| {
            let link = &solution.edges()[at];
            Link::new(
                index(link.from),
                index(link.to),
                link.cost.figure(),
                link.id.iter().copied().map(index).collect(),
            )
        });
        let is_joined = |vertex: u32| instance.joined.binary_search(&vertex).is_ok();
        if instance.joined.len() > 1 {
            edges.retain(|link| !(is_joined(link.from) && is_joined(link.to)));
        }
        let money = |units| Money { units, places: instance.prices.as_ref().map_or(0, |prices| prices.places) };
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
            edges,
            steiner_count: solution.steiner_count(),
            count_level: solution.count_level().map(L::figure),
            subnets: subnets.collect(),
            spending: self
                .spending
                .map(|spending| Spending { spent: solution.value().map(|_| money(solution.spent())), ..spending }),
            ..self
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

    /// The answer for a solution under the instance's prices.
    pub(crate) fn priced<C, A: Number, L: Measure>(model: &Model<C, A>, solution: Option<&Solved<L, A>>) -> Self {
        let none = Self {
            spending: Some(Spending { spent: None, lower_bound: None }),
            ..Self::infeasible(model, L::IS_WIDTH)
        };
        solution.into_iter().fold(none, Self::showing::<A, L>)
    }

    pub(crate) fn of_cheapest<C, A: Number, L: Measure>(
        model: &Model<C, A>,
        at: Figure,
        cheapest: &Cheapest<Solved<L, A>>,
    ) -> Self {
        let answer = Self::priced(model, cheapest.solution.as_ref());
        let spent = answer.spending.and_then(|spending| spending.spent);
        let lower_bound = spent.zip(cheapest.spent_lower_bound).map(|(spent, units)| Money { units, ..spent });
        let target = Some(Target { at, steiner_lower_bound: None });
        Self { status: cheapest.status, target, spending: Some(Spending { spent, lower_bound }), ..answer }
    }

    /// The answer for a solution with relays that were `placed` anywhere.
    pub(crate) fn with_placed<A: Number>(
        model: &Model<f64, A>,
        solution: Option<&Solved<f64, A>>,
        placed: &[Vec<f64>],
    ) -> Self {
        let relays = model.instance.relay_ids(placed.len()).zip(placed.iter().map(Vec::as_slice));
        let instance = model.instance.with_relays(relays).map_or_else(|_| model.instance.clone(), Arc::new);
        let first_placed = Some(model.instance.vertex_count() as u32);
        solution
            .into_iter()
            .fold(Self { instance, first_placed, ..Self::infeasible(model, false) }, Self::showing::<A, f64>)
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
            first_placed: None,
            spending: None,
            steiner_count: 0,
            count_level: None,
            subnets: Vec::new(),
            target: None,
            obstacle: None,
            pieces: None,
        }
    }
}
