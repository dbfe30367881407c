//! Bad input gets a typed error that names the cause and the place.

use bottleneck_steiner::network::{Distances, EdgeList, Graph, Matrix};
use bottleneck_steiner::weight::Flaw;
use bottleneck_steiner::*;

use crate::common::path;

fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn bad_networks_are_refused() {
    assert!(matches!(EdgeList::new(2, [(0, 1, -1)]), Err(Error::Cost { flaw: Flaw::Negative, .. })));
    assert_eq!(message(EdgeList::new(2, [(0, 1, 1.0), (0, 1, f64::NAN)])), "the cost of edge 1 is not a finite number");
    assert!(matches!(EdgeList::new(2, [(0, 1, f32::INFINITY)]), Err(Error::Cost { flaw: Flaw::NotFinite, .. })));
    assert!(EdgeList::new(2, [(0, 1, ordered_float::OrderedFloat(f64::NAN))]).is_err());
    assert!(matches!(EdgeList::new(2, [(0, 2, 1)]), Err(Error::EdgeEnd { edge: 0, vertex: 2, .. })));
    assert!(matches!(EdgeList::<u8>::new(usize::MAX, []), Err(Error::TooLarge { .. })));
    assert!(matches!(Matrix::new([[0, 1], [2, 0]]), Err(Error::Asymmetric { row: 1, column: 0, .. })));
    assert!(matches!(Matrix::new([vec![0, 1], vec![1]]), Err(Error::MatrixRow { row: 1, found: 1, .. })));
    assert_eq!(message(Distances::new(3, |a, b| 2 - (a + b) as i32)), "the cost of edge (1, 2) is negative");
    let graph = petgraph::graphmap::UnGraphMap::<_, _>::from_edges([('a', 'b', -0.5)]);
    assert_eq!(message(Graph::new(&graph, |&cost| cost)), "the cost of edge ('a', 'b') is negative");
}

#[test]
fn bad_prizes_are_refused() {
    let line = path(&[1.0, 1.0]);
    assert_eq!(message(Problem::new(&line, [(3, 1.0)], Penalty)), "the network has no vertex 3");
    assert_eq!(
        message(Problem::new(&line, [(1, [1.0, -1.0])], Penalty)),
        "the prize of vertex 1 in subnet 1 is negative"
    );
    assert!(matches!(Problem::new(&line, [(1, f64::NAN)], Penalty), Err(Error::Prize { flaw: Flaw::NotFinite, .. })));
    assert!(matches!(
        Problem::new(&line, [(1, [0.0, 1.0]), (1, [2.0, 0.0])], Penalty),
        Err(Error::RepeatedPrize { .. })
    ));
    let uneven = Problem::new(&line, [(0, vec![1.0, 2.0]), (1, vec![1.0])], Penalty);
    assert!(matches!(uneven, Err(Error::PrizeLength { found: 1, expected: 2, .. })));
    assert!(matches!(
        Problem::new(&line, [(0, f64::MAX), (1, f64::MAX)], Penalty),
        Err(Error::PrizeTotal { subnet: 0, .. })
    ));
    assert!(matches!(
        Problem::new(&line, [(0, Sparse(vec![(usize::MAX, 1.0)]))], Penalty),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Problem::connecting(&line, [0]).unwrap().relays(f64::NAN, Effort::Paper),
        Err(Error::Target { .. })
    ));
}

#[test]
fn bad_quotas_are_refused() {
    for quota in [-0.1, 1.5, f64::NAN, f64::INFINITY] {
        assert!(matches!(Quota::new(quota), Err(Error::Quota { .. })), "{quota}");
    }
    for text in ["", ".", "101%", "1/0", "3/2", "0.5,", "0.-5", "1e1", "half"] {
        assert!(text.parse::<Quota>().is_err(), "{text}");
    }
    for text in [".8", "0.80", "8e-1", " 80 % ", "8/10"] {
        assert_eq!(text.parse(), Quota::ratio(4, 5), "{text}");
    }
    let two = "0.5,0.5".parse::<Quota>().unwrap();
    assert_eq!(
        message(Problem::new(path(&[1]), [(0, [1, 1, 1])], (Penalty, two))),
        "2 quotas were given for 3 subnets"
    );
}

#[test]
fn the_oracle_refuses_a_problem_too_large_for_it() {
    let problem = Problem::connecting(path(&[1; oracle::MAX_VERTICES]), [0]).unwrap();
    assert!(matches!(oracle::optimum(&problem), Err(Error::TooLarge { .. })));
}
