//! Relays that may stand anywhere, beside beads on a spanning tree.

use bottleneck_steiner::{Effort, Problem};

use crate::files::child;
use crate::inputs::points_of;
use crate::measure::{header, time};

/// The kind of points, their number, and k.
const ROWS: [(&str, usize, usize); 8] = [
    ("square", 15, 8),
    ("square", 100, 20),
    ("square", 100, 50),
    ("towns", 100, 50),
    ("globe", 100, 50),
    ("cube", 100, 20),
    ("square", 20, 200),
    ("square", 10_000, 1000),
];

/// The longest link after each of `k` beads has gone to the edge whose links are then the longest.
fn beads(mut edges: Vec<(f64, f64)>, k: usize) -> f64 {
    for _ in 0..k {
        edges.iter_mut().max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1))).unwrap().1 += 1.0;
    }
    edges.into_iter().map(|(length, links)| length / links).fold(0.0, f64::max)
}

/// Solves one row of [`ROWS`], and prints the beads' value over ours and ours over our bound.
pub fn solve(row: usize) {
    let (kind, count, k) = ROWS[row];
    let problem = Problem::connecting(points_of(kind, count), 0..count).unwrap();
    let tree = problem.solve().unwrap().edges().iter().map(|edge| (edge.cost(), 1.0)).collect();
    let solution = problem.anywhere().unwrap().solve(k, Effort::Standard).unwrap().answer;
    let value = solution.value().unwrap();
    print!("{:.3} | {:.3}", beads(tree, k) / value, value / solution.lower_bound().unwrap());
}

pub fn compare() {
    header(&["sites", "k", "beads over our value", "value over bound", "time", "memory"]);
    for (row, (kind, count, k)) in ROWS.into_iter().enumerate() {
        let (seconds, (ratios, bytes)) = time(|| child(&["--anywhere", &row.to_string()]));
        let memory = bytes.map_or("not known".into(), |bytes| format!("{:.0} MB", bytes / 1e6));
        println!("| {count}, {kind} | {k} | {ratios} | {seconds:.1} s | {memory} |");
    }
}
