//! Putting one level to the budget, and turning what it finds into a forest.

use std::cell::OnceCell;

use crate::budget::search::{Demands, Ground, Meter, Method, Neighbours, Stop};
use crate::budget::{Level, Verdict, price_at};
use crate::network::topology::Reach;
use crate::problem::View;
use crate::sweep::{self, Forest};
use crate::weight::{Sum, compare};
use crate::{Budget, Error, Objective, Weight};

/// A forest with its count.
#[derive(Clone)]
pub(super) struct Candidate<C> {
    pub forest: Forest<C>,
    pub steiner_count: usize,
    pub spent: u64,
    pub count_level: Option<C>,
}

impl<C: Weight> Candidate<C> {
    /// Counts `forest` at `level`.
    pub fn counted<A: Weight, O: Objective<C, A>>(
        view: &View<'_, C, A, O>,
        budget: &impl Budget<C, A>,
        forest: Forest<C>,
        level: C,
    ) -> Self {
        let prices = view.sites(forest.vertices()).map(|site| price_at(budget, &site, level));
        let (steiner_count, spent) =
            prices.fold((0, 0), |(count, spent), price| (count + usize::from(price > 0), spent + u64::from(price)));
        let count_level = view.all_sites().any(|site| budget.free_below(&site).is_some()).then_some(level);
        Self { forest, steiner_count, spent, count_level }
    }
}

/// What one level came to.
pub(super) enum Probe<C> {
    /// A forest of this level, within the limit at the prices given.
    Found(Forest<C>),
    /// A forest of longer edges, within the limit at the prices given.
    Stretched(Forest<C>),
    RuledOut,
    Unknown,
}

/// The prices at one level, and what follows from them alone.
struct Tariff<C> {
    /// How many breakpoints lie at or below the level.
    period: usize,
    prices: Vec<u32>,
    /// A minimum spanning forest of the free vertices is among these.
    free_edges: Vec<(u32, u32, C)>,
}

pub(super) struct Prober<'a, C: Weight, A, O, B> {
    pub view: &'a View<'a, C, A, O>,
    pub budget: &'a B,
    pub meter: Meter,
    /// The levels at which some price changes, ascending.
    pub breakpoints: Vec<C>,
    order: OnceCell<Vec<u32>>,
    tariff: Option<Tariff<C>>,
}

impl<'a, C: Weight, A: Weight, O: Objective<C, A>, B: Budget<C, A>> Prober<'a, C, A, O, B> {
    pub fn new(view: &'a View<'a, C, A, O>, budget: &'a B, stop: Stop) -> Self {
        let mut breakpoints: Vec<C> = view.all_sites().filter_map(|site| budget.free_below(&site)).collect();
        breakpoints.sort_by(compare);
        breakpoints.dedup();
        Self { view, budget, meter: Meter::new(stop), breakpoints, order: OnceCell::new(), tariff: None }
    }

    /// Levels in the same period have the same prices.
    pub fn period(&self, level: C) -> usize {
        self.breakpoints.partition_point(|&breakpoint| breakpoint <= level)
    }

    pub fn count(&self, forest: Forest<C>, level: C) -> Candidate<C> {
        Candidate::counted(self.view, self.budget, forest, level)
    }

    fn tariff(&mut self, level: C) -> Tariff<C> {
        let period = self.period(level);
        self.tariff.take().filter(|tariff| tariff.period == period).unwrap_or_else(|| {
            let prices: Vec<u32> = self.view.all_sites().map(|site| price_at(self.budget, &site, level)).collect();
            let free: Vec<u32> = (0..prices.len() as u32).filter(|&vertex| prices[vertex as usize] == 0).collect();
            let skeleton = self.view.topology.skeleton_among(&free);
            Tariff { period, prices, free_edges: skeleton.iter().map(|edge| (edge.from, edge.to, edge.cost)).collect() }
        })
    }

    /// The best forest of the vertices that are required, or free at `level`.
    pub fn free_forest(&mut self, level: C) -> Option<Forest<C>> {
        let tariff = self.tariff(level);
        forest_with(self.view, &self.tariff.insert(tariff).prices, self.view.required.iter().map(|&at| at as usize))
    }

    /// Asks for a forest within `reach` that costs at most `limit` at the prices of `count_level`.
    pub fn probe(
        &mut self,
        reach: Reach<C>,
        count_level: C,
        limit: u64,
        method: Method,
        best: Option<&Candidate<C>>,
    ) -> Result<Probe<C>, Error> {
        let tariff = self.tariff(count_level);
        let Tariff { prices, free_edges, .. } = self.tariff.insert(tariff);
        let (view, topology, prices) = (self.view, self.view.topology, &prices[..]);
        let free_edges: Vec<_> =
            free_edges.iter().filter(|edge| reach.admits(edge.2)).map(|edge| (edge.0, edge.1)).collect();
        let explorer = move || -> Neighbours<'_> {
            let mut explorer = topology.explorer();
            Box::new(move |vertex, found| explorer.neighbours(vertex, reach, found))
        };
        let order = self.order.get_or_init(|| topology.local_order());
        let within_reach = |vertices: &[usize]| {
            forest_with(view, prices, vertices.iter().copied()).filter(|forest| reach.admits(forest.value))
        };
        let hint: Vec<u32> = best.iter().flat_map(|best| best.forest.vertices()).collect();
        let mut level = Level {
            ground: &Ground { prices, order, required: view.required, free_edges: &free_edges, explorer: &explorer },
            demands: &DemandsAt { view, reach },
            accepts: &|vertices| within_reach(vertices).is_some(),
            limit,
            method,
            hint: &hint,
            meter: &mut self.meter,
            explorer: None,
            stretched: None,
        };
        let affordable =
            |forest: &Forest<C>| forest.vertices().map(|at| u64::from(prices[at as usize])).sum::<u64>() <= limit;
        Ok(match (self.budget.try_level(&mut level), level.stretched.take()) {
            (Verdict::Found(vertices), _) => Probe::Found(within_reach(&vertices).filter(affordable).ok_or_else(|| {
                Error::Custom("the vertices found at a level hold no forest of that level within the limit: the objective breaks its laws, or the budget's `try_level` is wrong".into())
            })?),
            (Verdict::RuledOut, _) => Probe::RuledOut,
            (Verdict::Unknown, stretched) => stretched
                .and_then(|vertices| forest_with(view, prices, vertices.into_iter().map(|vertex| vertex as usize)))
                .map_or(Probe::Unknown, Probe::Stretched),
        })
    }
}

/// The best forest of the free vertices and those `bought`.
fn forest_with<C: Weight, A: Weight, O: Objective<C, A>>(
    view: &View<'_, C, A, O>,
    prices: &[u32],
    bought: impl Iterator<Item = usize>,
) -> Option<Forest<C>> {
    let mut in_use: Vec<bool> = prices.iter().map(|&price| price == 0).collect();
    for vertex in bought {
        *in_use.get_mut(vertex)? = true;
    }
    let vertices: Vec<u32> = (0..prices.len() as u32).filter(|&vertex| in_use[vertex as usize]).collect();
    view.required.iter().all(|&vertex| in_use[vertex as usize]).then(|| sweep::best_forest_among(view, &vertices))?
}

/// The objective, asked only whether charges are within `reach`.
struct DemandsAt<'a, C: Weight, A, O> {
    view: &'a View<'a, C, A, O>,
    reach: Reach<C>,
}

impl<C: Weight, A: Weight, O: Objective<C, A>> Demands for DemandsAt<'_, C, A, O> {
    fn entries(&self) -> Vec<Vec<u32>> {
        self.view.subnets().map(|subnet| self.view.prizes.of(subnet).iter().map(|entry| entry.0).collect()).collect()
    }

    fn is_met(&self, subnet: usize, inside: &mut dyn FnMut(usize) -> bool) -> bool {
        self.reach.admits_charge(self.view.assessor(subnet).charge_holding(inside))
    }

    fn indispensable(&self, subnet: usize, available: &dyn Fn(usize) -> bool) -> Vec<usize> {
        self.view.assessor(subnet).indispensable(self.reach, available)
    }

    fn appeal(&self, subnet: usize, entry: usize) -> f64 {
        Sum::of(self.view.prizes.of(subnet)[entry].1).approximate().max(f64::MIN_POSITIVE)
    }
}
