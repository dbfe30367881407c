//! Our side of `benches/points.py`.

use bottleneck_steiner::Problem;
use bottleneck_steiner::network::{Points, Widest};

use crate::measure::time;

/// Joins all points in a file of native floats, three for each, and prints the seconds that took and the tree's length.
pub fn span(kind: &str, path: &str) {
    let bytes = std::fs::read(path).unwrap();
    let floats: Vec<f64> = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect();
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
