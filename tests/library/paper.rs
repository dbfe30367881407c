//! Where the paper misleads, point by point.

use bottleneck_steiner::network::{Closure, Distances, EdgeList, Matrix};
use bottleneck_steiner::*;

use crate::common::path;

fn quota_value<A: Weight>(costs: &[u32], prizes: &[A], quota: f64) -> Option<u32> {
    let prizes = prizes.iter().copied().enumerate();
    Problem::new(path(costs), prizes, Quota::new(quota).unwrap()).unwrap().solve().unwrap().value()
}

#[test]
fn a_quota_is_met_by_at_least_not_by_more_than() {
    let mut thirty = [2; 16];
    (thirty[0], thirty[15]) = (1, 1);
    assert_eq!(quota_value(&(2..17).collect::<Vec<_>>(), &thirty, 0.1), Some(2));
    assert_eq!(quota_value(&[4, 6], &[0.1, 0.2, 0.3], 0.5), Some(0));
    assert_eq!(quota_value(&[4, 6], &[0.1_f32, 0.2, 0.3], 0.5), Some(0));
    assert_eq!(quota_value(&[4, 6], &[1e300, 1.0, 5e-324], 1.0), Some(6));
    assert_eq!(quota_value(&[4, 6], &[u64::MAX / 2, 1, u64::MAX / 2], 0.5), Some(4));
    assert_eq!(quota_value(&[4, 6], &[0, 0, 0], 1.0), Some(0));
}

#[test]
fn a_lone_vertex_beats_the_empty_solution() {
    let solution = Problem::new(path(&[50]), [(0, 20), (1, 7)], Penalty).unwrap().solve().unwrap();
    assert_eq!((solution.value(), solution.vertices()), (Some(7), &[0][..]));
    assert_eq!(Problem::new(path(&[50]), [(1, 7)], Penalty).unwrap().solve().unwrap().value(), Some(0));
    // An edge and a prize of one value are one level, at which the edge is not needed.
    let tied = Problem::new(path(&[7]), [(0, 20), (1, 7)], Penalty).unwrap().solve().unwrap();
    assert_eq!((tied.value(), tied.edges().len()), (Some(7), 0));
}

#[test]
fn penalty_and_quota_together_are_not_the_worse_of_the_two() {
    let value = |penalty: Option<Penalty>, quota: Option<Quota>| {
        let prizes = [2, 6, 6, 9].into_iter().enumerate();
        Problem::new(path(&[1, 5, 9]), prizes, (penalty, quota)).unwrap().solve().unwrap().value()
    };
    let half = || Quota::ratio(1, 2).ok();
    assert_eq!([value(Some(Penalty), None), value(None, half()), value(Some(Penalty), half())], [6, 5, 9].map(Some));
}

#[test]
fn no_shortcut_is_invented_on_a_sparse_graph() {
    let line = path(&[1, 1]);
    let sparse = Problem::connecting(&line, [0, 2]).unwrap().with_budget(AtMost::new(0));
    assert_eq!(sparse.solve_with(Effort::Paper).unwrap().value(), None);
    assert_eq!(sparse.solve().unwrap().status(), Status::Infeasible);
    let closed = Problem::connecting(Closure::new(&line), [0, 2]).unwrap().with_budget(AtMost::new(0));
    assert_eq!(closed.solve_with(Effort::Paper).unwrap().value(), Some(2));
}

#[test]
fn rounded_distances_may_cost_one_unit_more_than_the_factor() {
    // 1.4, 1.4 and 2.8, rounded.
    let rounded = Matrix::new([[0, 1, 3], [1, 0, 1], [3, 1, 0]]).unwrap();
    let solution =
        Problem::connecting(rounded, [0, 2]).unwrap().with_budget(AtMost::new(0)).solve_with(Effort::Paper).unwrap();
    assert_eq!(solution.value(), Some(3));
    assert!(solution.lower_bound() >= Some(1));
}

#[test]
fn paths_that_share_steiner_nodes_still_make_a_tree() {
    // Four arms of two edges each; all paths between their tips pass the hub.
    let arms = (0..4).flat_map(|arm| [(0, 1 + arm, 1), (1 + arm, 5 + arm, 1)]);
    let star = Closure::new(EdgeList::new(9, arms).unwrap());
    let problem = Problem::connecting(star, 5..9).unwrap().with_budget(AtMost::new(3));
    let solution = problem.solve_with(Effort::Paper).unwrap();
    assert_eq!((solution.value(), solution.vertices(), solution.edges().len()), (Some(2), &[0, 5, 6, 7, 8][..], 4));
    verify(&problem, &solution).unwrap();
}

#[test]
fn counting_dropped_vertices_is_not_monotone_in_the_level() {
    let line = |gap: usize| {
        let prizes = [100, 11, 11, 11, 100].into_iter().enumerate();
        Problem::new(Distances::new(5, move |a, b| gap * (b - a)).unwrap(), prizes, Penalty)
            .unwrap()
            .with_budget(CountDropped::new(0))
    };
    for effort in [Effort::Paper, Effort::Standard, Effort::Exact] {
        let solution = line(10).solve_with(effort).unwrap();
        assert_eq!(
            (solution.value(), solution.count_level(), solution.status()),
            (Some(10), Some(10), Status::Optimal)
        );
    }
    // One unit further apart, the three are dropped before they can be reached.
    assert_eq!(oracle::optimum(&line(11)), Ok(Some(44)));
    assert_eq!(line(11).solve_with(Effort::Exact).unwrap().value(), Some(44));
}

#[test]
fn bisecting_over_k_does_not_give_the_fewest_steiner_nodes() {
    let road = Problem::connecting(Distances::new(9, |a, b| b - a).unwrap(), [0, 8]).unwrap();
    let halved = road.clone().with_budget(AtMost::new(3)).solve_with(Effort::Paper).unwrap();
    assert_eq!((halved.lower_bound(), halved.value()), (Some(1), Some(2)));
    let fewest = road.relays(1, Effort::Standard).unwrap();
    assert_eq!((fewest.steiner_count(), fewest.status()), (Some(7), Status::Optimal));
}
