//! `verify` says what it confirmed, and rejects each kind of wrong answer.

use bottleneck_steiner::network::{Closure, EdgeList};
use bottleneck_steiner::*;
use serde_json::{Value, from_value, json, to_value};

use crate::common::path;

/// 0 and 2 are joined through the relay 1, or directly at 7; 3 is left out.
fn problem(quota: f64) -> Problem<EdgeList<u32>, u32, (Penalty, Quota)> {
    let network = EdgeList::new(5, [(0, 1, 3), (1, 2, 5), (0, 2, 7), (2, 3, 9), (0, 1, 3), (3, 4, 1)]).unwrap();
    Problem::new(network, [(0, 20), (2, 20), (3, 4)], (Penalty, Quota::new(quota).unwrap())).unwrap()
}

fn tampered<S: serde::Serialize + serde::de::DeserializeOwned>(solution: &S, changes: &[(&str, Value)]) -> S {
    let mut stored = to_value(solution).unwrap();
    changes.iter().for_each(|(pointer, value)| *stored.pointer_mut(pointer).unwrap() = value.clone());
    from_value(stored).unwrap()
}

#[test]
fn a_tampered_forest_is_rejected() {
    let problem = problem(0.5);
    let solution = problem.solve().unwrap();
    assert!(verify(&problem, &solution).unwrap().is_optimal());
    let cases: [(&[(&str, Value)], &str); 11] = [
        (&[("/edges/0/cost", json!(2))], "no edge from 0 to 1 at the cost 2"),
        (&[("/edges/0/id", json!(1))], "no edge from 0 to 1"),
        (&[("/edges/1/to", json!(0))], "closes a cycle"),
        (&[("/edges/1/to", json!(3))], "vertex 3 is used"),
        (&[("/vertices/2", json!(7))], "no vertex 7"),
        (&[("/vertices/2", json!(1))], "listed twice"),
        (&[("/subnets/0/charge", json!(1))], "the charge of subnet 0 is stated as 1, but is 4"),
        (&[("/subnets/0/collected", json!(44))], "the collected prize"),
        (&[("/subnets/0/left_out", json!([]))], "leaves out is stated"),
        (&[("/subnets/0/tree", json!(null))], "more than the objective allows"),
        (&[("/steiner_count", json!(0))], "the Steiner count"),
    ];
    for (changes, expected) in cases {
        let message = verify(&problem, &tampered(&solution, changes)).unwrap_err().to_string();
        assert!(message.contains(expected), "{changes:?}: {message}");
    }
}

#[test]
fn an_answer_to_another_problem_is_rejected() {
    let solution = problem(0.5).solve().unwrap();
    assert!(matches!(verify(&problem(1.0), &solution), Err(Rejection::Objective { subnet: 0, .. })));
    assert!(matches!(verify(&problem(0.5).require([0, 4]).unwrap(), &solution), Err(Rejection::RequiredVertex { .. })));
    assert!(matches!(
        verify(&problem(0.5).with_budget(AtMost::new(0)), &solution),
        Err(Rejection::Budget { spent: 1, .. })
    ));
}

#[test]
fn a_false_optimum_or_infeasibility_is_rejected_without_a_budget_and_unconfirmed_with_one() {
    let budgeted = problem(0.5).with_budget(AtMost::new(0));
    let direct = budgeted.solve().unwrap();
    assert!(matches!(verify(&problem(0.5), &direct), Err(Rejection::Bound { stated: Some(_), .. })));
    let verified = verify(&budgeted, &direct).unwrap();
    assert!(verified.has_forest() && !verified.confirms_bound() && !verified.is_optimal());
    assert!(verified.to_string().contains("not confirmed: that the value is optimal"));
    let modest = tampered(&direct, &[("/status", json!("feasible")), ("/lower_bound", json!(5))]);
    assert!(verify(&budgeted, &modest).is_ok_and(|verified| verified.confirms_bound() && !verified.is_optimal()));

    let none = Problem::connecting(EdgeList::<u32>::new(2, []).unwrap(), [0, 1]).unwrap().solve().unwrap();
    assert!(matches!(verify(&problem(0.5), &none), Err(Rejection::Bound { stated: None, .. })));
    assert!(!verify(&budgeted, &none).unwrap().confirms_bound());
}

#[test]
fn a_false_path_in_a_closure_is_rejected() {
    let problem = Problem::connecting(Closure::new(path(&[1, 2, 3])), [0, 3]).unwrap().with_budget(AtMost::new(0));
    let solution = tampered(&problem.solve().unwrap(), &[("/edges/0/id/via", json!([1]))]);
    assert!(matches!(verify(&problem, &solution), Err(Rejection::NoSuchEdge { .. })));
}

#[test]
fn trees_that_are_not_components_are_rejected() {
    let problem =
        Problem::new(path(&[1, 9, 1]), [(0, [1, 0]), (1, [1, 0]), (2, [0, 1]), (3, [0, 1])], Required).unwrap();
    let solution = tampered(&problem.solve().unwrap(), &[("/vertices", json!([0, 3, 2, 1]))]);
    assert!(matches!(verify(&problem, &solution), Err(Rejection::Tree { tree: 0, .. })));
}
