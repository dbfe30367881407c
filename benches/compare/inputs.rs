//! Seeded inputs.

use std::f64::consts::TAU;

use bottleneck_steiner::Weight;
use bottleneck_steiner::network::{EdgeList, Points};
use fastrand::Rng;
use petgraph::graph::{NodeIndex, UnGraph};

/// The quota in all benchmarks.
pub const QUOTA: f64 = 0.8;

/// A weight that is drawn from a range of its own.
pub trait Cost: Weight + Into<f64> {
    /// The weight that lies `share` of the way through the range.
    fn at(share: f64) -> Self;
}

impl Cost for f64 {
    fn at(share: f64) -> Self {
        share
    }
}

impl Cost for u32 {
    fn at(share: f64) -> Self {
        (share * 1e9) as u32
    }
}

/// The ends of a graph's edges.
pub struct Shape {
    pub vertex_count: usize,
    pub ends: Vec<(u32, u32)>,
}

impl Shape {
    /// A connected graph: a random tree among random edges.
    pub fn random(vertices: u32, edges: u32, random: &mut Rng) -> Self {
        let mut ends: Vec<_> = (1..vertices).map(|to| (random.u32(..to), to)).collect();
        ends.resize_with(edges as usize, || (random.u32(..vertices), random.u32(..vertices)));
        random.shuffle(&mut ends);
        Self { vertex_count: vertices as usize, ends }
    }

    pub fn complete(vertices: u32) -> Self {
        Self::of(vertices, (0..vertices).flat_map(|from| (from + 1..vertices).map(move |to| (from, to))))
    }

    pub fn grid(side: u32) -> Self {
        let across = |at: u32| (at % side + 1 < side).then_some((at, at + 1));
        let down = |at: u32| (at / side + 1 < side).then_some((at, at + side));
        Self::of(side * side, (0..side * side).flat_map(|at| across(at).into_iter().chain(down(at))))
    }

    pub fn of(vertices: u32, ends: impl Iterator<Item = (u32, u32)>) -> Self {
        Self { vertex_count: vertices as usize, ends: ends.collect() }
    }
}

pub struct Input<C> {
    pub vertex_count: usize,
    pub edges: Vec<(u32, u32, C)>,
    pub prizes: Vec<(usize, C)>,
}

impl<C: Cost> Input<C> {
    /// Uniform costs, and uniform prizes in the same range on one vertex in `rarity`.
    pub fn uniform(shape: &Shape, rarity: usize, random: &mut Rng) -> Self {
        let edges = shape.ends.iter().map(|&(from, to)| (from, to, C::at(random.f64()))).collect();
        let prize = |vertex| (vertex == 0 || random.usize(..rarity) == 0).then(|| (vertex, C::at(random.f64())));
        Self { vertex_count: shape.vertex_count, edges, prizes: (0..shape.vertex_count).filter_map(prize).collect() }
    }

    pub fn network(&self) -> EdgeList<C> {
        let edges = self.edges.iter().map(|&(from, to, cost)| (from as usize, to as usize, cost));
        EdgeList::new(self.vertex_count, edges).unwrap()
    }

    /// With the prizes as node weights.
    pub fn petgraph(&self) -> UnGraph<C, C> {
        let mut graph = UnGraph::with_capacity(self.vertex_count, self.edges.len());
        (0..self.vertex_count).for_each(|_| _ = graph.add_node(C::default()));
        self.prizes.iter().for_each(|&(vertex, prize)| graph[NodeIndex::new(vertex)] = prize);
        graph.extend_with_edges(self.edges.iter().copied());
        graph
    }
}

pub fn uniform_points(count: usize) -> Points {
    let mut random = Rng::with_seed(count as u64);
    Points::plane((0..count).map(|_| [random.f64(), random.f64()])).unwrap()
}

/// Uniform in a `square`, a `cube` or on the `globe`; in 30 `towns` with little between them; or at `50 places`.
pub fn points_of(kind: &str, count: usize) -> Points {
    let mut random = Rng::with_seed(count as u64);
    let places: Vec<[f64; 3]> = (0..50).map(|_| [0; 3].map(|_| random.f64())).collect();
    let draws = (0..count).map(|_| [0; 4].map(|_| random.f64()));
    let in_town = |[x, y, choice, country]: [f64; 4]| {
        let ([east, north, size], (sine, cosine)) = (places[(30.0 * choice) as usize], (TAU * y).sin_cos());
        let distance = (0.005 + 0.035 * size) * (-2.0 * (1.0 - x).ln()).sqrt();
        if country < 0.03 { [x, y] } else { [east + distance * cosine, north + distance * sine] }
    };
    match kind {
        "square" => return uniform_points(count),
        "cube" => Points::space(draws.map(|[x, y, z, _]| [x, y, z])),
        "globe" => Points::globe(draws.map(|[x, y, ..]| [(2.0 * y - 1.0).asin().to_degrees(), 360.0 * x])),
        "towns" => Points::plane(draws.map(in_town)),
        _ => Points::plane(draws.map(|[choice, ..]| places[(50.0 * choice) as usize]).map(|[x, y, _]| [x, y])),
    }
    .unwrap()
}
