//! Tables without costs, with missing values, or with widths below zero.

use bottleneck_steiner::io::{Column, Model};

use crate::support::*;

#[test]
fn missing_values_are_refused_or_counted() {
    let skipping = |table: &str| read_with(table, |options| options.skip_missing = true);
    for gap in ["", "NA", "NaN", "inf", "-Inf", "#N/A", "null", "-"] {
        let (edges, points) =
            (format!("from,to,cost\nz,a,{gap}\na,b,1\nb,c,{gap}"), format!("id,lat,lon\na,1,{gap}\nb,2,3"));
        assert_refused(read(&edges), 2, "--skip-missing");
        assert_refused(read(&points), 2, "--skip-missing");
        assert_holds(skipping(&edges), &["vertices: [a, b]", "line 2: 2 entries are left out"]);
        assert_holds(skipping(&points), &["vertices: [b]", "1 entry is left out"]);
    }
    assert_refused(skipping("from,to,cost\na,b,1\nb,c,far"), 3, "not a finite number");
    assert_refused(skipping("from,to,cost\na,b,NA"), None, "no complete rows");
    assert_refused(read("x,y,prize\n0,0,NA"), 2, "--skip-missing");
    assert_holds(skipping("x,y,prize\n0,0,NA\n1,1,4"), &["prizes: [2 in 0: 4]", "1 missing prize counts as 0"]);
    assert_refused(skipping("x,y,prize\n0,0,inf"), 2, "not a finite number");
}

#[test]
fn an_empty_height_is_a_plane_while_it_stays_empty() {
    let table = format!("x,y,z\n{}", "0,0,\n".repeat(300));
    assert_holds(read(&table), &["rule: Plane"]);
    assert_refused(read(table + "1,1,1"), 302, "has a height");
    assert_refused(read("x,y,z\n0,0,\n1,1,1"), 2, "--skip-missing");
}

#[test]
fn edges_without_costs_need_the_flag() {
    for table in ["source,target\na,b\nb,c", "source,target,kind\na,b,road\nb,c,rail", "a b\nb c", "a\tb\tx\nb\tc\ty"] {
        assert_refused(read(table), 1, "--unit-costs");
    }
    for table in ["source,target,kind\na,b,road\nb,c,rail", "a b\nb c", "a b 7\nb c 8", "from,to,cost\na,b,NA\nb,c,2.5"]
    {
        assert_holds(read_with(table, |options| options.unit_costs = true), &["edges: [a-b: 1, b-c: 1]"]);
    }
    assert_holds(read_with(STP, |options| options.unit_costs = true), &["edges: [1-2: 1, 2-3: 1]"]);
    assert_refused(read_with(POINTS, |options| options.unit_costs = true), None, "--unit-costs applies only");
}

#[test]
fn interactions_are_no_edges_with_costs() {
    for table in ["207\tpp\t1956\n1956\tpd\t7157", "AKT1 interacts-with EGFR\nEGFR activates KRAS"] {
        assert_refused(read(table), 1, "SIF");
        let ends = vec![(Column::From, "1".into()), (Column::To, "3".into())];
        let instance = read_with(table, |options| (options.columns, options.unit_costs) = (ends, true));
        assert_eq!(instance.unwrap().vertex_count(), 3);
    }
    assert_holds(read("1 hub 5\n2 hub 1"), &["edges: [1-hub: 5, 2-hub: 1]"]);
}

#[test]
fn only_widths_may_be_negative() {
    let files =
        ["from,to,snr\na,b,-2\nb,c,7", &STP.replace("E 1 2 4", "E 1 2 -2"), "0,-2\n-2,0", &DIMACS.replace(" 5", " -2")];
    for file in files {
        assert!(read(file).unwrap_err().to_string().contains("--widest"));
        assert_holds(read_with(file, |options| options.widest = true), &["-2.0"]);
        let model: Model = read_with(file, |options| options.widest = true).unwrap().into_model().unwrap();
        assert!(model.widest_problem(()).is_ok());
        assert!(model.problem(()).unwrap_err().to_string().contains("negative"));
        assert!(model.into_closure().is_err());
    }
    assert_refused(read("5000 61000 -1\n5003 61004 1"), 1, "--columns x=1,y=2");
}

#[test]
fn large_whole_numbers_with_an_exponent_stay_integers() {
    assert_holds(read("a b 1e18\nb c 9007199254740993"), &["[a-b: 1000000000000000000, b-c: 9007199254740993]"]);
    assert_holds(read("a b 1.2345678901234567e18\nb c 0.5"), &["b-c: 0.5"]);
    assert!(!read("a b 1e20").unwrap().has_integer_costs());
}
