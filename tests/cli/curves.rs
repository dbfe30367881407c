//! Curves as JSON, CSV and text.

use serde_json::json;

use crate::support::Folder;

#[test]
fn a_quota_curve_lists_its_steps() {
    let folder = Folder::new().with("even.csv", "id,prize\na,2\nb,2\nc,2\nd,2\n");
    let curve = folder.json("curve path.csv --prizes even.csv --over quota -o curve.csv");
    let step = |quota, value, collected| json!({"quota": quota, "value": value, "collected": collected, "total": 8});
    let steps = [step(json!(0.25), 0, 2), step(json!(0.5), 1, 4), step(json!(0.75), 5, 6), step(json!(1), 9, 8)];
    assert_eq!(curve, json!({"schema": 1, "over": "quota", "steps": steps}));
    assert_eq!(folder.read("curve.csv"), "quota,value,collected,total\n0.25,0,2,8\n0.5,1,4,8\n0.75,5,6,8\n1,9,8,8\n");
    assert_eq!(folder.json("curve path.csv --prizes even.csv --over quota --penalty max")["steps"][0]["value"], 2);
}

#[test]
fn a_budget_curve_lists_each_k() {
    let folder = Folder::new();
    let curve = folder.json("curve path.csv --require a,c --over k -k 1 -o curve.csv");
    let steps = json!([
        {"k": 0, "status": "infeasible", "value": null, "lower_bound": null},
        {"k": 1, "status": "optimal", "value": 5, "lower_bound": 5},
    ]);
    assert_eq!(curve, json!({"schema": 1, "over": "k", "steps": steps}));
    assert_eq!(folder.read("curve.csv"), "k,status,value,lower_bound\n0,infeasible,,\n1,optimal,5,5\n");
    assert_eq!(folder.json("curve path.csv --require a,c --over k"), curve);
    folder.run("curve path.csv --require a,c --over k -k 0").exits(1).prints("infeasible");
}

#[test]
fn widest_curves_name_their_bound() {
    let folder = Folder::new();
    assert_eq!(folder.json("curve path.csv --require a,c --over k --widest -o curve.csv")["widest"], true);
    assert_eq!(folder.read("curve.csv"), "k,status,value,lower_bound,upper_bound\n0,infeasible,,,\n1,optimal,1,1,1\n");
    assert_eq!(folder.json("curve path.csv --over quota --widest")["steps"][0]["value"], "unlimited");
}

#[test]
fn a_long_curve_is_summed_up() {
    let edges: String = (1..100).map(|at| format!("{at},{},{at}\n", at + 1)).collect();
    let ran = Folder::new().feed("curve - --over quota", format!("from,to,cost\n{edges}"));
    assert_eq!(ran.prints("\n1% ").prints("\n100% ").prints("24 of 100 steps").out.lines().count(), 27);
}
