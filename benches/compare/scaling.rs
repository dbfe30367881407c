//! How the time grows with edges, subnets and points.

use bottleneck_steiner::{Problem, Quota, Required, Sparse};
use fastrand::Rng;

use crate::files::child;
use crate::graphs::solve;
use crate::inputs::{Input, QUOTA, Shape, uniform_points};
use crate::measure::{header, milliseconds, time};
use crate::yardsticks::Goal;

const COLUMNS: [&str; 4] = ["from, to", "time before", "time after", "ratio"];

fn row(name: &str, [before, after]: [f64; 2]) {
    println!("| {name} | {} | {} | {:.1} × |", milliseconds(before), milliseconds(after), after / before);
}

pub fn edges_and_subnets() {
    let random = &mut Rng::with_seed(4);
    header(&COLUMNS);
    let mut sweep = |shape: Shape| {
        let input = Input::<f64>::uniform(&shape, 10, random);
        let network = input.network();
        time(|| solve(&network, input.prizes.iter().copied(), Goal::Penalty)).0
    };
    let random = &mut Rng::with_seed(5);
    row(
        "random: 1M to 10M edges, 10 a vertex",
        [1, 10].map(|scale| sweep(Shape::random(100_000 * scale, 1_000_000 * scale, random))),
    );
    row("grid: 0.8M to 8M edges", [632, 2000].map(|side| sweep(Shape::grid(side))));
    row(
        "path: 1M to 10M edges",
        [1_000_000, 10_000_000].map(|count| sweep(Shape::of(count, (1..count).map(|to| (to - 1, to))))),
    );

    let network = Input::<f64>::uniform(&Shape::random(1_000_000, 10_000_000, random), 10, random).network();
    let mut ends: Vec<usize> = (0..network.vertex_count()).collect();
    random.shuffle(&mut ends);
    let join = |subnets: usize| {
        let prizes: Vec<_> = (0..200_000).map(|at| (ends[at], Sparse(vec![(at % subnets, 1_u8)]))).collect();
        let problem = Problem::new(&network, prizes, Required).unwrap();
        time(|| problem.solve().unwrap()).0
    };
    row("200,000 terminals: one subnet to 100,000 pairs", [1, 100_000].map(join));
}

/// From coordinates to the forest, with a prize on every point.
pub fn solve_points(count: usize) {
    let prizes = (0..count).map(|point| (point, 1_u32));
    let solution = Problem::new(uniform_points(count), prizes, Quota::new(QUOTA).unwrap()).unwrap().solve().unwrap();
    assert!(solution.vertices().len() as f64 >= QUOTA * count as f64);
}

pub fn points() {
    header(&COLUMNS);
    row("100,000 to 1M points", [100_000, 1_000_000].map(|count| time(|| solve_points(count)).0));
    if let (_, Some(bytes)) = child(&["--points", "1000000"]) {
        println!("\n1M points take {:.0} MB at peak.", bytes / 1e6);
    }
}
