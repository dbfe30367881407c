//! How far from the optimum does Algorithm 1 end on small metrics?

use bottleneck_steiner::testing::{Case, Failure, Metric, Trials};
use bottleneck_steiner::{AtMost, Effort, Penalty, oracle};

fn ratio(case: &Case) -> Result<f64, Failure> {
    let problem = case.problem(case.network::<f64>()?, Penalty)?.with_budget(AtMost::new(case.k));
    let value = problem.solve_with(Effort::Paper)?.value().ok_or("no forest")?;
    Ok(oracle::optimum(&problem)?.filter(|&optimum| optimum > 0.0).map_or(1.0, |optimum| value / optimum))
}

fn main() -> Result<(), Failure> {
    let mut results = Vec::new();
    for Metric(case) in Trials::new(2000).size(10).cases() {
        results.push((ratio(&case.scalar())?, case.scalar()));
    }
    let mean = results.iter().map(|result| result.0).sum::<f64>() / results.len() as f64;
    let (worst, case) = results.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no cases")?;
    assert!(1.0 < worst && worst <= 2.0);
    println!("mean ratio {mean:.3}, worst {worst:.3}, on {case:?}");
    Ok(())
}
