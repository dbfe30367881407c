//! A search of one's own: Algorithm 1 of Hargesheimer's paper, for one subnet, and how far from the optimum it ends.

use std::collections::VecDeque;

use bottleneck_steiner::budget::{Level, Verdict};
use bottleneck_steiner::testing::{Failure, Metric, Trials, check_problem_sound};
use bottleneck_steiner::{Budget, Effort, Penalty, oracle};

struct AlgorithmOne {
    k: usize,
}

impl Budget<f64> for AlgorithmOne {
    fn limit(&self) -> Option<u64> {
        Some(self.k as u64)
    }

    /// Prim's tree over the terminals, where a path costs the Steiner nodes that it keeps: every second one.
    fn try_level(&self, level: &mut Level<'_>) -> Verdict {
        let mut waiting = level.groups().concat();
        let (mut joined, mut kept) = (Vec::from_iter(waiting.pop()), Vec::new());
        while !waiting.is_empty() {
            if level.must_stop() {
                return Verdict::Unknown;
            }
            let Some((terminal, path)) = nearest(level, &joined, &waiting) else { return Verdict::RuledOut };
            kept.extend(path.into_iter().skip(1).step_by(2));
            waiting.retain(|&other| other != terminal);
            joined.push(terminal);
        }
        // The paper proves that this tree keeps no more than any tree of the level has.
        if kept.len() as u64 <= level.limit() { Verdict::Stretched(kept) } else { Verdict::RuledOut }
    }
}

/// The target with the fewest Steiner nodes on a path from the sources, and those nodes in order.
fn nearest(level: &mut Level<'_>, sources: &[usize], targets: &[usize]) -> Option<(usize, Vec<usize>)> {
    let mut is_seen = vec![false; level.prices().len()];
    let mut queue: VecDeque<_> = sources.iter().map(|&source| (source, Vec::new())).collect();
    while let Some((vertex, path)) = queue.pop_front() {
        if targets.contains(&vertex) {
            return Some((vertex, path));
        }
        if !std::mem::replace(&mut is_seen[vertex], true) {
            for next in level.neighbours(vertex) {
                match level.prices()[next] {
                    0 => queue.push_front((next, path.clone())),
                    _ => queue.push_back((next, [&path[..], &[next]].concat())),
                }
            }
        }
    }
    None
}

fn main() -> Result<(), Failure> {
    let mut ratios = Vec::new();
    for Metric(case) in Trials::new(1000).size(10).cases() {
        let problem = case.scalar().problem(case.network::<f64>()?, Penalty)?.with_budget(AlgorithmOne { k: case.k });
        check_problem_sound(&problem, Some(2.0))?;
        let value = problem.solve_with(Effort::Paper)?.value().ok_or("no forest")?;
        ratios.push(oracle::optimum(&problem)?.filter(|&optimum| optimum > 0.0).map_or(1.0, |optimum| value / optimum));
    }
    let (mean, worst) = (ratios.iter().sum::<f64>() / ratios.len() as f64, ratios.into_iter().fold(1.0, f64::max));
    assert!(1.0 < worst && worst <= 2.0);
    println!("mean ratio {mean:.3}, worst {worst:.3}");
    Ok(())
}
