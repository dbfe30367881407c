//! The Rust side of the benchmarks that are written in Python. Each prints its seconds, and a figure to check.

use bottleneck_steiner::network::{EdgeList, Points, Widest};
use bottleneck_steiner::{Penalty, Problem};

use crate::measure::time;

fn read<T>(path: &str, item: fn([u8; 8]) -> T) -> Vec<T> {
    std::fs::read(path).unwrap().as_chunks().0.iter().copied().map(item).collect()
}

/// The value under a penalty, from files of native numbers.
pub fn penalty(pairs: &str, costs: &str, prizes: &str) {
    let (pairs, [costs, prizes]) =
        (read(pairs, u64::from_ne_bytes), [costs, prizes].map(|path| read(path, f64::from_ne_bytes)));
    let (seconds, solution) = time(|| {
        let edges = pairs.as_chunks().0.iter().zip(&costs).map(|(&[from, to], &cost)| (from as _, to as _, cost));
        let network = EdgeList::new(prizes.len(), edges).unwrap();
        Problem::new(network, prizes.iter().copied().enumerate(), Penalty).unwrap().solve().unwrap()
    });
    println!("{seconds} {}", solution.value().unwrap());
}

/// The length of the tree that joins all points in a file of native floats, three for each.
pub fn span(kind: &str, path: &str) {
    let floats = read(path, f64::from_ne_bytes);
    let rows = || floats.as_chunks::<3>().0.iter().copied();
    let points = || match kind {
        "space" => Points::space(rows()),
        "globe" => Points::globe(rows().map(|[latitude, longitude, _]| [latitude, longitude])),
        _ => Points::plane(rows().map(|[x, y, _]| [x, y])),
    };
    let all = 0..rows().len();
    if kind == "widest" {
        let (seconds, _) = time(|| {
            Problem::connecting(Widest::new(points().unwrap()).unwrap(), all.clone()).unwrap().solve().unwrap()
        });
        return println!("{seconds} 0");
    }
    let (seconds, solution) = time(|| Problem::connecting(points().unwrap(), all.clone()).unwrap().solve().unwrap());
    println!("{seconds} {}", solution.edges().iter().map(|edge| edge.cost()).sum::<f64>());
}
