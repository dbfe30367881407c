//! The solve without a budget, from the user's graph to the pruned forest, beside the yardsticks.

use std::sync::LazyLock;

use bottleneck_steiner::network::BorrowedGraph;
use bottleneck_steiner::{Error, Network, Objective, Penalty, Problem, Quota};
use fastrand::Rng;

use crate::inputs::{Cost, Input, QUOTA, Shape};
use crate::measure::{header, milliseconds, time};
use crate::yardsticks::{Goal, sorted_edges, spanning_edges};

static SHARE: LazyLock<Quota> = LazyLock::new(|| Quota::new(QUOTA).unwrap());

fn value_of<C: Cost>(problem: Result<Problem<impl Network<Cost = C>, C, impl Objective<C>>, Error>) -> f64 {
    problem.unwrap().solve().unwrap().value().map_or(f64::INFINITY, C::into)
}

/// Builds the problem and solves it.
pub fn solve<C: Cost, N: Network<Cost = C>>(
    network: N,
    prizes: impl Iterator<Item = (N::Vertex, C)>,
    goal: Goal,
) -> f64 {
    match goal {
        Goal::Penalty => value_of(Problem::new(network, prizes, Penalty)),
        Goal::Quota => value_of(Problem::new(network, prizes, &*SHARE)),
    }
}

const COLUMNS: [&str; 7] = [
    "graph",
    "objective",
    "`from_petgraph`",
    "`BorrowedGraph`",
    "petgraph stopped",
    "the solve alone",
    "sort and sweep",
];

/// Prints a row for each goal. The first two times come with that of petgraph and a scan as a multiple, and each other
/// yardstick is a multiple of the time that stands before it.
fn rows<C: Cost>(name: &str, input: &Input<C>) {
    let (network, graph) = (input.network(), input.petgraph());
    let (tree_time, tree) = time(|| spanning_edges(&graph).collect::<Vec<_>>());
    let (sort_time, sorted) = time(|| sorted_edges(input));
    for goal in [Goal::Penalty, Goal::Quota] {
        let (alone, value) = time(|| solve(&network, input.prizes.iter().copied(), goal));
        let checked = |(seconds, other): (f64, f64)| {
            assert_eq!(value, other, "the two sides disagree on {name}");
            seconds
        };
        let copied = checked(time(|| match goal {
            Goal::Penalty => value_of(Problem::from_petgraph(&graph, Penalty)),
            Goal::Quota => value_of(Problem::from_petgraph(&graph, &*SHARE)),
        }));
        let prizes = || graph.node_indices().map(|node| (node, graph[node]));
        let borrowed = checked(time(|| solve(BorrowedGraph::new(&graph, |&cost| cost).unwrap(), prizes(), goal)));
        let (count, prizes) = (input.vertex_count, &input.prizes[..]);
        let scanned = tree_time + checked(time(|| goal.scan(count, prizes, tree.iter().copied())));
        let stopped = checked(time(|| goal.scan(count, prizes, spanning_edges(&graph))));
        let swept = sort_time + checked(time(|| goal.scan(count, prizes, sorted.iter().copied())));
        let [first, second] = [copied, borrowed].map(|own| format!("{}, {:.1} ×", milliseconds(own), scanned / own));
        println!(
            "| {name} | {goal:?} | {first} | {second} | {:.1} × | {} | {:.1} × |",
            stopped / borrowed,
            milliseconds(alone),
            swept / alone,
        );
    }
}

pub fn compare() {
    let random = &mut Rng::with_seed(1);
    header(&COLUMNS);
    let shape = Shape::random(1_000_000, 10_000_000, random);
    rows("random", &Input::<f64>::uniform(&shape, 10, random));
    rows("random, `u32`", &Input::<u32>::uniform(&shape, 10, random));
    rows("dense", &Input::<f64>::uniform(&Shape::complete(4000), 10, random));
    rows("grid", &Input::<f64>::uniform(&Shape::grid(2000), 10, random));
    let count = 10_000_000;
    rows("path", &Input::<f64>::uniform(&Shape::of(count, (1..count).map(|to| (to - 1, to))), 10, random));
    rows("star", &Input::<f64>::uniform(&Shape::of(count, (1..count).map(|to| (0, to))), 10, random));
}

/// The random graph with other prizes and costs.
pub fn costs() {
    let random = &mut Rng::with_seed(2);
    header(&COLUMNS);
    let shape = Shape::random(1_000_000, 10_000_000, random);
    rows("all prized", &Input::<f64>::uniform(&shape, 1, random));
    let mut input = Input::<f64>::uniform(&shape, 10, random);
    input.edges = sorted_edges(&input);
    rows("sorted costs", &input);
    input.edges.iter_mut().for_each(|edge| edge.2 = 0.5);
    rows("equal costs", &input);
}

/// Many different problems of 20 vertices, half of them prized, so that no branch is learnt by heart.
pub fn small() {
    let random = &mut Rng::with_seed(3);
    header(&["edges", "objective", "solve", "petgraph and a scan"]);
    for edges in [30, 60, 190] {
        let build = |_| {
            let input = Input::<f64>::uniform(&Shape::random(20, edges, random), 2, random);
            (input.network(), input.petgraph(), input.prizes)
        };
        let inputs: Vec<_> = (0..20_000).map(build).collect();
        for goal in [Goal::Penalty, Goal::Quota] {
            let (own, value) = time(|| {
                inputs.iter().map(|(network, _, prizes)| solve(network, prizes.iter().copied(), goal)).sum::<f64>()
            });
            let scan = |(_, graph, prizes): &(_, _, Vec<_>)| {
                goal.scan(20, prizes, spanning_edges(graph).collect::<Vec<_>>().into_iter())
            };
            let (other, other_value) = time(|| inputs.iter().map(scan).sum::<f64>());
            assert_eq!(value, other_value, "the two sides disagree");
            println!("| {edges} | {goal:?} | {:.2} µs | {:.2} × |", 1e6 * own / inputs.len() as f64, other / own);
        }
    }
}
