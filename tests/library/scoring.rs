//! Forests made elsewhere are scored truly, and a solve that starts from one never does worse.

use std::time::Duration;

use bottleneck_steiner::network::Closure;
use bottleneck_steiner::testing::{Case, Trials};
use bottleneck_steiner::*;

use crate::common::{Checked, ensure, path};

/// Scores every set of vertices, and returns the least value.
fn least_score<N: Network<Cost = u32, Vertex = usize>>(case: &Case, network: N) -> Checked {
    let problem = case.problem(network, PenaltySum)?.with_budget(AtMost::new(case.k));
    let mut values = Vec::new();
    for set in 0..1 << case.vertex_count() {
        let scored = match problem.score_vertices((0..case.vertex_count()).filter(|vertex| set >> vertex & 1 == 1)) {
            Err(Error::Unfit(_)) => continue,
            scored => scored?,
        };
        verify(&problem, &scored)?;
        ensure!(scored.vertices().iter().all(|vertex| set >> vertex & 1 == 1));
        let lone = scored.vertices().iter().map(|&vertex| (vertex, vertex));
        let again = problem.score_edges(scored.edges().iter().map(|edge| edge.ends()).chain(lone))?;
        verify(&problem, &again)?;
        ensure!((again.value(), again.spent()) == (scored.value(), scored.spent()), scored, again);
        let started = problem.solve_from(&again, Options::default().time_limit(Duration::ZERO))?;
        verify(&problem, &started)?;
        ensure!(started.value().is_some() && started.value() <= scored.value());
        values.push((scored.value(), scored));
    }
    let optimum = oracle::optimum(&problem)?;
    ensure!(values.iter().filter_map(|entry| entry.0).min() == optimum);
    if let Some((_, worst)) = values.iter().max_by_key(|entry| entry.0) {
        ensure!(problem.solve_from(worst, Effort::Exact)?.value() == optimum);
    }
    Ok(())
}

#[test]
fn the_best_score_is_the_optimum() {
    let property = |case: &Case| {
        let network = case.network::<u32>()?;
        least_score(case, &network).and(least_score(case, Closure::new(&network)))
    };
    Trials::new(120).size(6).run(property).unwrap();
}

#[test]
fn a_forest_that_does_not_fit_is_refused_with_the_reason() {
    let road = Problem::connecting(path(&[1_u32; 3]), [0, 3]).unwrap().with_budget(AtMost::new(1));
    let reason = |edges: &[(usize, usize)]| road.score_edges(edges.to_vec()).unwrap_err().to_string();
    assert!(reason(&[(0, 3)]).ends_with("no edge from 0 to 3"));
    assert!(reason(&[(0, 1), (1, 0)]).ends_with("closes a cycle"));
    assert!(reason(&[(0, 1), (2, 3)]).ends_with("lacks the required vertex 3"));
    assert!(reason(&[(0, 1), (1, 2), (2, 3)]).ends_with("counts 2 against a budget of 1"));
    assert!(reason(&[(0, 7)]).ends_with("no vertex 7"));
    assert_eq!(road.score_vertices([0, 1, 3]), Err(Error::Unfit(Box::new(Rejection::NoForest))));
    let unlimited = road.clone().with_budget(Unbounded).solve().unwrap();
    assert!(matches!(road.solve_from(&unlimited, Effort::Paper), Err(Error::Unfit(_))));
    assert_eq!(road.solve_from(&road.solve().unwrap(), Effort::Exact).unwrap().status(), Status::Infeasible);
}
