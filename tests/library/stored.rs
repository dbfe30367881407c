//! Stored problems and solutions. The texts here are schema 1, and must open in every later version.

use bottleneck_steiner::network::{Closure, EdgeList, Graph, Matrix, Widest};
use bottleneck_steiner::*;
use petgraph::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, from_str, from_value, json, to_value};

use crate::common::path;

type Stored = Problem<EdgeList<u32>, u32, (Penalty, Quota), AtMost>;

const PROBLEM: &str = r#"{"schema": 1, "network": {"vertex_count": 4, "edges": [[0, 1, 1], [1, 2, 5], [2, 3, 9]]},
    "prizes": [[[0, 6], [3, 2]], []], "required": [2], "objective": ["penalty", {"quota": "1/2"}], "budget": {"at_most": 1}}"#;

const SOLUTION: &str = r#"{"schema": 1, "status": "optimal", "value": 5, "lower_bound": 5, "vertices": [0, 1, 2],
    "edges": [{"from": 0, "to": 1, "cost": 1, "id": 0}, {"from": 1, "to": 2, "cost": 5, "id": 1}],
    "tree_ends": [3], "steiner_count": 1, "spent": 1, "count_level": null,
    "subnets": [{"tree": 0, "charge": 2, "collected": 6, "total": 8, "left_out": [3]},
                {"tree": 0, "charge": 0, "collected": 0, "total": 0, "left_out": []}]}"#;

#[test]
fn schema_1_opens_whole() {
    let problem: Stored = from_str(PROBLEM).unwrap();
    assert_eq!(to_value(&problem).unwrap(), from_str::<Value>(PROBLEM).unwrap());
    assert_eq!(problem.solve().unwrap(), from_str(SOLUTION).unwrap());
}

fn assert_stored_as<T: Serialize + DeserializeOwned>(item: T, stored: Value) {
    assert_eq!(to_value(item).unwrap(), stored);
    assert_eq!(to_value(from_value::<T>(stored.clone()).unwrap()).unwrap(), stored);
}

#[test]
fn networks_objectives_and_budgets_keep_their_forms() {
    let list = json!({"vertex_count": 2, "edges": [[0, 1, 4]]});
    assert_stored_as(Closure::new(path(&[4])), json!({"closure_of": list}));
    assert_stored_as(Widest::new(path(&[4])).unwrap(), json!({"widest_of": list}));
    assert_stored_as(Matrix::new([[0, 4], [4, 0]]).unwrap(), json!({"vertex_count": 2, "lower_triangle": [4]}));
    let graph = Graph::new(&UnGraph::<(), _>::from_edges([(0, 1, 4)]), |&cost| cost).unwrap();
    assert_stored_as(graph, json!({"list": list, "vertex_ids": [0, 1], "edge_ids": [0]}));
    let rules = (PenaltySum, Required, Unbounded, CountDropped::new(2));
    assert_stored_as(rules, json!(["penalty_sum", "required", "unbounded", {"at_most_counting_dropped": 2}]));
}

#[test]
fn deserialising_validates() {
    fn refuses<T: DeserializeOwned>(text: &str, changes: &[(&str, Value, &str)]) {
        for (pointer, value, expected) in changes {
            let mut stored: Value = from_str(text).unwrap();
            *stored.pointer_mut(pointer).unwrap() = value.clone();
            let message = from_value::<T>(stored).err().map(|error| error.to_string()).unwrap_or_default();
            assert!(message.contains(expected), "{pointer}: {message}");
        }
    }
    refuses::<Stored>(
        PROBLEM,
        &[
            ("/schema", json!(2), "schema 2"),
            ("/network/edges/1/1", json!(4), "edge 1 ends at vertex 4"),
            ("/prizes/0/1/0", json!(9), "no vertex 9"),
            ("/prizes/0/1/0", json!(0), "two prizes"),
            ("/required/0", json!(4), "no vertex 4"),
            ("/objective/0", json!("penalty_sum"), "penalty_sum"),
            ("/objective/1/quota", json!("3/2"), "quota"),
            ("/objective/1/quota", json!("1,1,1"), "3 quotas"),
            ("/budget", json!({"at_most_counting_dropped": 1}), "unknown field"),
        ],
    );
    refuses::<Solution<i32, u128>>(
        SOLUTION,
        &[
            ("/lower_bound", json!(6), "status"),
            ("/edges/0/cost", json!(-1), "negative"),
            ("/edges/0/cost", json!(6), "largest"),
            ("/tree_ends/0", json!(4), "divide"),
            ("/subnets/0/tree", json!(1), "does not exist"),
            ("/subnets/0/collected", json!(9), "total"),
        ],
    );
    let matrix = r#"{"vertex_count": 3, "lower_triangle": [1, 2, 3]}"#;
    refuses::<Matrix<i8>>(
        matrix,
        &[
            ("/vertex_count", json!(u64::MAX), "row 3"),
            ("/vertex_count", json!(2), "row 1"),
            ("/lower_triangle/2", json!(-1), "(2, 1)"),
        ],
    );
    let graph = r#"{"list": {"vertex_count": 2, "edges": [[0, 1, 4]]}, "vertex_ids": [5, 6], "edge_ids": [0]}"#;
    refuses::<Graph<u8, u8, u8>>(
        graph,
        &[
            ("/vertex_ids/1", json!(5), "twice"),
            ("/vertex_ids/1", json!(null), "without an id"),
            ("/edge_ids", json!([]), "one id"),
        ],
    );
}

#[test]
fn totals_of_any_size_come_back_from_inside_a_tagged_enum() {
    #[derive(Debug, PartialEq, Serialize, serde::Deserialize)]
    #[serde(tag = "kind")]
    enum Message {
        Done { relays: Relays<u8, u128> },
    }
    for (prize, total) in [(1, json!(2)), (u64::MAX, json!("36893488147419103230"))] {
        let problem = Problem::new(path(&[1, 1]), [(0, prize), (2, prize)], Required).unwrap();
        let message = Message::Done { relays: problem.relays(1, Effort::Exact).unwrap() };
        let mut stored = to_value(&message).unwrap();
        assert_eq!(stored["relays"]["solution"]["subnets"][0]["total"], total);
        assert_eq!(from_str::<Message>(&stored.to_string()).unwrap(), message);
        stored["relays"]["steiner_lower_bound"] = json!(2);
        assert!(from_value::<Message>(stored).unwrap_err().to_string().contains("above the count"));
    }
}
