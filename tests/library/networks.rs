//! Each kind of network, answered in its own ids.

use bottleneck_steiner::network::{BorrowedGraph, Closure, Distances, EdgeList, Graph, Matrix, Points, Widest, Width};
use bottleneck_steiner::testing::{Metric, Trials, check_problem};
use bottleneck_steiner::*;
use petgraph::prelude::*;

use crate::common::{Checked, ensure, path};

#[test]
fn a_stable_graph_with_holes_keeps_its_ids() {
    let mut graph = StableUnGraph::<_, _>::default();
    let [gone, a, relay, b] = [99, 50, 0, 50].map(|prize| graph.add_node(prize));
    let edges =
        [(gone, a, 1), (a, relay, 3), (relay, b, 4), (a, b, 9)].map(|(from, to, cost)| graph.add_edge(from, to, cost));
    graph.remove_node(gone);
    let problem = Problem::from_petgraph(&graph, Penalty).unwrap();
    let solution = problem.solve().unwrap();
    assert_eq!(solution.vertices(), [a, relay, b]);
    assert!(solution.edges().iter().map(|edge| *edge.id()).eq([edges[1], edges[2]]));
    assert!(matches!(problem.clone().require([gone]), Err(Error::UnknownVertex { .. })));
    check_problem(&problem.with_budget(AtMost::new(0))).unwrap();
}

#[test]
fn a_borrowed_graph_answers_as_its_copy_does() {
    let mut random = fastrand::Rng::with_seed(1);
    for (vertices, edges) in [(1, 0), (5, 3), (6, 9), (9, 14), (9, 30), (3000, 5000), (9000, 140_000)] {
        let mut graph = UnGraph::<u32, u32>::default();
        (0..vertices).for_each(|_| _ = graph.add_node(random.u32(..2) * random.u32(..1000)));
        let edge = |_| (random.u32(..vertices), random.u32(..vertices), random.u32(..1000));
        graph.extend_with_edges((0..edges).map(edge));
        let prizes = graph.node_indices().map(|node| (node, graph[node]));
        let borrowed = Problem::new(BorrowedGraph::new(&graph, |&cost| cost).unwrap(), prizes, Penalty).unwrap();
        assert_eq!(borrowed.solve(), Problem::from_petgraph(&graph, Penalty).unwrap().solve());
        if vertices < 10 {
            check_problem(&borrowed.with_budget(AtMost::new(1))).unwrap();
        }
    }
    let graph = UnGraph::<(), f64>::from_edges((0..70_000).map(|at| (0, 1, 66_000.0 - f64::from(at))));
    let refusal = BorrowedGraph::new(&graph, |&cost| cost).unwrap_err();
    assert_eq!(refusal.to_string(), "the cost of edge EdgeIndex(66001) is negative");
}

#[test]
fn a_closure_names_the_path_behind_each_edge() {
    let graph = UnGraphMap::<_, _>::from_edges([('c', 'd', 0.3), ('b', 'c', 0.2), ('a', 'b', 0.1), ('a', 'd', 0.7)]);
    let closure = Closure::new(Graph::new(&graph, |&cost| cost).unwrap());
    let solution = Problem::connecting(closure, ['a', 'd']).unwrap().with_budget(AtMost::new(0)).solve().unwrap();
    let [link] = solution.edges() else { panic!("{solution:?}") };
    assert_eq!((link.ends(), link.cost(), link.id().via()), (('a', 'd'), 0.6, &['b', 'c'][..]));
    assert_eq!(link.id().edges(), [('a', 'b'), ('b', 'c'), ('c', 'd')]);
}

#[test]
fn a_matrix_and_a_function_equal_their_edge_list() {
    let check = |Metric(case): &Metric| -> Checked {
        let mut rows = vec![vec![0; case.vertex_count()]; case.vertex_count()];
        for &(from, to, cost) in &case.edges {
            (rows[from][to], rows[to][from]) = (u32::from(cost), u32::from(cost));
        }
        let budget = AtMost::new(case.k);
        let optimum = oracle::optimum(&case.problem(case.network::<u32>()?, Penalty)?.with_budget(budget))?;
        let function = Distances::new(rows.len(), |a, b| rows[a][b])?;
        ensure!(case.problem(Matrix::new(&rows)?, Penalty)?.with_budget(budget).solve()?.value() == optimum);
        ensure!(case.problem(&function, Penalty)?.with_budget(budget).solve()?.value() == optimum);
        check_problem(&case.problem::<_, u8, _>(Widest::new(function)?, Required)?.with_budget(budget))
    };
    Trials::new(200).run(check).unwrap();
}

#[test]
fn point_sets_equal_their_complete_graph() {
    let check = |Metric(case): &Metric| -> Checked {
        let mut random = fastrand::Rng::with_seed(case.edges.iter().map(|edge| u64::from(edge.2)).sum());
        let spots: Vec<[f64; 2]> = (0..case.vertex_count()).map(|_| [0; 2].map(|_| random.u8(0..5).into())).collect();
        let complete = Distances::new(spots.len(), |a, b| {
            ((spots[a][0] - spots[b][0]).powi(2) + (spots[a][1] - spots[b][1]).powi(2)).sqrt()
        })?;
        let (plane, budget) = (Points::plane(spots.clone())?, AtMost::new(case.k));
        let optimum = oracle::optimum(&case.problem(complete, Penalty)?.with_budget(budget))?;
        ensure!(case.problem(plane, Penalty)?.with_budget(budget).solve()?.value() == optimum);
        let globe = Points::globe(spots.iter().map(|spot| [45.0 * spot[0] - 90.0, 90.0 * spot[1] - 180.0]))?;
        check_problem(&case.problem::<_, u8, _>(globe, Required)?.with_budget(budget))
    };
    Trials::new(200).run(check).unwrap();
}

#[test]
fn the_widest_forest_maximises_the_smallest_edge() {
    let cables = Widest::new(path(&[7, 3, 9])).unwrap();
    let width = |quota| {
        Problem::new(&cables, [(0, 1), (1, 1), (2, 1), (3, 1)], Quota::new(quota).unwrap())
            .unwrap()
            .solve()
            .unwrap()
            .value()
    };
    assert_eq!([width(0.25), width(0.5), width(0.75)], [Width::default(), Width::new(9), Width::new(3)].map(Some));
    assert_eq!(Widest::new(Closure::new(path(&[1]))).err(), Some(Error::WidestClosure));
}

#[test]
fn a_network_without_vertices_has_the_empty_forest() {
    let problem = Problem::connecting(EdgeList::<u8>::new(0, []).unwrap(), []).unwrap().with_budget(AtMost::new(0));
    assert_eq!(problem.solve().unwrap().value(), Some(0));
}
