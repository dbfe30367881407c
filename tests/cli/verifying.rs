//! Stored answers of schema 1, true and tampered with.

use serde_json::{Value, json};

use crate::support::Folder;

/// The command that wrote each answer, and the problem that it answers.
const STORED: [(&str, &str, &str); 5] = [
    ("solve", "samples/harbour.stp", include_str!("fixtures/penalty.json")),
    ("solve", "path.csv --require a,c --closure -k 0 --count-dropped", include_str!("fixtures/closure.json")),
    ("solve", "path.csv --require b,d --widest", include_str!("fixtures/widest.json")),
    ("solve", "path.csv --require a,c -k 0", include_str!("fixtures/infeasible.json")),
    ("relays --at 5.5", "path.csv --require a,c", include_str!("fixtures/relays.json")),
];
const PENALTY: usize = 0;
const CLOSURE: usize = 1;
const WIDEST: usize = 2;
const INFEASIBLE: usize = 3;
const RELAYS: usize = 4;

fn verify(stored: usize) -> String {
    format!("verify {} --solution -", STORED[stored].1)
}

fn tampered(stored: usize, changes: Value) -> String {
    let mut answer: Value = serde_json::from_str(STORED[stored].2).unwrap();
    for (pointer, value) in changes.as_object().unwrap() {
        *answer.pointer_mut(pointer).unwrap() = value.clone();
    }
    answer.to_string()
}

/// The order of edges and of their ends is not promised.
fn without_order(mut answer: Value) -> Value {
    let edges = answer["edges"].as_array_mut().unwrap();
    for edge in edges.iter_mut().filter(|edge| edge["from"].as_str() > edge["to"].as_str()) {
        (edge["from"], edge["to"]) = (edge["to"].take(), edge["from"].take());
    }
    edges.sort_by_key(Value::to_string);
    answer
}

#[test]
fn stored_answers_are_still_written_and_accepted() {
    let folder = Folder::new();
    for (stored, (command, problem, text)) in STORED.into_iter().enumerate() {
        let written = folder.run(&format!("{command} {problem} --json")).json();
        assert_eq!(without_order(written), without_order(serde_json::from_str(text).unwrap()));
        folder.feed(&verify(stored), text).exits(0);
    }
}

#[test]
fn verify_says_what_it_could_not_confirm() {
    let folder = Folder::new();
    let cases = [
        (PENALTY, "\nconfirmed: no forest has a lower value"),
        (CLOSURE, "not confirmed: that the value is optimal"),
        (WIDEST, "\nconfirmed: no forest has a higher value"),
        (INFEASIBLE, "not confirmed: that no forest exists"),
        (RELAYS, "not confirmed: that no count below 1 does"),
    ];
    for (stored, verdict) in cases {
        folder.feed(&verify(stored), STORED[stored].2).prints(verdict);
    }
    let loose = tampered(
        WIDEST,
        json!({"/status": "unknown", "/value": null, "/lower_bound": null, "/upper_bound": 7.5,
        "/vertices": [], "/edges": [], "/steiner_count": null, "/subnets": []}),
    );
    folder.feed(&verify(WIDEST), loose).exits(0).prints("no forest is above the upper bound");
}

#[test]
fn tampering_is_rejected_in_the_users_terms() {
    let folder = Folder::new();
    let cases = [
        (PENALTY, json!({"/value": 9, "/lower_bound": 9}), "the value is stated as 9, but is 8"),
        (PENALTY, json!({"/value": -8}), "the value is stated as -8"),
        (PENALTY, json!({"/lower_bound": 8.5}), "the bound is stated as 8.5"),
        (PENALTY, json!({"/status": "feasible"}), "the status contradicts"),
        (PENALTY, json!({"/vertices/0": "99"}), "no vertex `99`"),
        (PENALTY, json!({"/edges/0/cost": 1}), "no edge from `3` to `7` at the cost 1"),
        (PENALTY, json!({"/steiner_count": 1}), "the Steiner count is stated as 1, but is 2"),
        (PENALTY, json!({"/steiner_count": null}), "the Steiner count is stated as null"),
        (PENALTY, json!({"/subnets/0/charge": 7}), "the charge of subnet `prize` is stated as 7, but is 8"),
        (PENALTY, json!({"/subnets/0/name": "gold"}), "is stated as `gold`, but is `prize`"),
        (PENALTY, json!({"/subnets/0/anchor": null}), "subnet `prize` lacks the required vertex `1`"),
        (PENALTY, json!({"/subnets": []}), "the number of subnets is stated as 0"),
        (CLOSURE, json!({"/edges/0/via": ["d"]}), "no edge from `a` to `c`"),
        (WIDEST, json!({"/edges/0/cost": 6}), "no edge from `c` to `d` at the cost 6,"),
        (WIDEST, json!({"/value": 9, "/lower_bound": 9, "/upper_bound": 9}), "is stated as 9, but is 5"),
        (WIDEST, json!({"/lower_bound": 6}), "the status contradicts"),
        (WIDEST, json!({"/widest": false}), "the aim is stated as the least bottleneck"),
        (INFEASIBLE, json!({"/vertices": ["a"]}), "the status contradicts"),
        (RELAYS, json!({"/at": 4.5}), "missed by the forest"),
        (RELAYS, json!({"/steiner_lower_bound": 0}), "the status contradicts"),
        (RELAYS, json!({"/steiner_lower_bound": 2}), "the status contradicts"),
    ];
    for (stored, changes, reason) in cases {
        folder.feed(&verify(stored), tampered(stored, changes)).exits(1).prints("rejected: ").prints(reason);
    }
}

#[test]
fn an_answer_to_another_problem_is_rejected() {
    let folder = Folder::new().with("ring.csv", "from,to,cost\nb,c,5\nc,d,9\nb,d,7\n");
    let cases = [
        (PENALTY, "samples/harbour.stp -k 1", "counts 2 against a budget of 1"),
        (PENALTY, "samples/harbour.stp --quota 1", "subnet `prize` leaves out more than the objective allows"),
        (INFEASIBLE, "path.csv --require a,c", "there is a forest, though"),
        (WIDEST, "ring.csv --require b,d --widest", "there is a forest wider than 5,"),
    ];
    for (stored, problem, reason) in cases {
        folder.feed(&format!("verify {problem} --solution -"), STORED[stored].2).exits(1).prints(reason);
    }
}

#[test]
fn a_target_out_of_reach_is_confirmed_only_if_it_is() {
    let folder = Folder::new();
    for (problem, beyond, within) in [("path.csv", 8, 9), ("path.csv --widest", 2, 1), ("samples/valley.csv", 6, 7)] {
        let mut answer = folder.run(&format!("relays {problem} --at {beyond} --json")).exits(1).json();
        let verify = format!("verify {problem} --solution -");
        assert_eq!(folder.feed(&verify, answer.to_string()).out, format!("confirmed: no forest reaches {beyond}\n"));
        answer["at"] = within.into();
        folder.feed(&verify, answer.to_string()).exits(1).prints("there is a forest that reaches");
    }
}

#[test]
fn an_edgeless_forest_is_of_unlimited_width() {
    let folder = Folder::new();
    let answer = folder.json("solve path.csv --require a --widest");
    assert_eq!((&answer["value"], &answer["subnets"][0]["charge"]), (&json!("unlimited"), &json!(0)));
    folder.feed("verify path.csv --require a --widest --solution -", answer.to_string()).exits(0);
}

#[test]
fn what_is_no_answer_is_bad_input() {
    let folder = Folder::new();
    let cases = [
        (String::new(), "at line 1"),
        (STORED[PENALTY].2[..150].into(), "EOF while parsing"),
        (STORED[PENALTY].2.repeat(2), "trailing characters"),
        (STORED[PENALTY].2.replace("\"value\"", "\"worth\""), "missing field `value`"),
        (tampered(PENALTY, json!({"/schema": 2})), "schema 2 is unknown"),
        (tampered(PENALTY, json!({"/value": "8"})), "is not a finite number"),
        (tampered(PENALTY, json!({"/vertices/0": 1})), "expected a string"),
        (folder.run("curve path.csv --over quota --json").out, "a curve"),
    ];
    for (text, reason) in cases {
        folder.feed(&verify(PENALTY), text).tells("standard input: this is not a JSON answer").refuses(reason);
    }
}

#[test]
fn an_answer_may_have_passed_through_other_programs() {
    let text = format!("\u{feff}{}", STORED[PENALTY].2)
        .replace(",\n  \"count", ".0,\n  \"count")
        .replace(": 8,", ": 8.0,")
        .replacen('{', "{\"by\": [1],", 1);
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        Folder::new().feed(&verify(PENALTY), bytes).exits(0);
    }
}
