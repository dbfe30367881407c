//! Budgets on more vertices than one machine word holds, which the oracle cannot reach. With at most two relays, all
//! choices can still be tried.

use bottleneck_steiner::network::{Distances, Points};
use bottleneck_steiner::*;
use petgraph::unionfind::UnionFind;

const TERMINALS: usize = 9;

/// The least level at which `vertices`, the terminals first, join each terminal to the one `subnets` before it.
fn level(vertices: &[usize], subnets: usize, distance: impl Fn(usize, usize) -> f64) -> f64 {
    let pairs = (0..vertices.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let mut edges: Vec<_> = pairs.map(|(a, b)| (distance(vertices[a], vertices[b]), a, b)).collect();
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut sets = UnionFind::new(vertices.len());
    let done = |&(_, a, b): &(f64, usize, usize)| {
        sets.union(a, b) && (subnets..TERMINALS).all(|at| sets.equiv(at, at - subnets))
    };
    edges.into_iter().find(done).unwrap().0
}

#[test]
fn two_relays_among_many_sites_are_placed_as_enumeration_places_them() {
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let spots: Vec<[f64; 2]> = (0..140).map(|_| [0; 2].map(|_| random.u8(..).into())).collect();
        let distance =
            |a: usize, b: usize| ((spots[a][0] - spots[b][0]).powi(2) + (spots[a][1] - spots[b][1]).powi(2)).sqrt();
        let subnets = 1 + seed as usize % 3;
        // A further vertex never hurts, so pairs are enough.
        let choices = (TERMINALS..spots.len()).flat_map(|b| (TERMINALS..b).map(move |a| [a, b]));
        let levels = choices.map(|relays| level(&(0..TERMINALS).chain(relays).collect::<Vec<_>>(), subnets, distance));
        let optimum = levels.reduce(f64::min);

        let prizes = || (0..TERMINALS).map(|vertex| (vertex, Sparse(vec![(vertex % subnets, 1)])));
        let on_points = Problem::new(Points::plane(spots.clone()).unwrap(), prizes(), Required).unwrap();
        let on_function = Problem::new(Distances::new(spots.len(), distance).unwrap(), prizes(), Required).unwrap();
        let solutions = [
            on_points.with_budget(AtMost::new(2)).solve_with(Effort::Exact).unwrap(),
            on_function.with_budget(AtMost::new(2)).solve_with(Effort::Exact).unwrap(),
        ];
        for solution in solutions {
            assert_eq!((solution.value(), solution.lower_bound()), (optimum, optimum), "seed {seed}");
        }
    }
}
