use crate::support::*;

fn points(rule: &str, lines: &str) -> String {
    format!("TYPE: TSP (a remark)\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {rule}\nNODE_COORD_SECTION\n{lines}")
}

#[test]
fn scores_are_prizes_and_the_depot_is_required() {
    let points = "[[0.0, 0.0, 0.0], [3.0, 4.0, 0.0], [-1.5, 20.0, 0.0]], rule: Tsplib(Euc2d)";
    assert_holds(read(OPLIB), &[points, "required: [1]", "[2 in 0: 5, 3 in 0: 8]", "line 4: COST_LIMIT is ignored"]);
    assert_holds(read(OPLIB.to_lowercase().replace(" : ", " ")), &[points]);
}

#[test]
fn every_rule_is_known_and_nodes_come_in_any_order() {
    let planar = [("MAN_2D", "Man2d"), ("MAX_2D", "Max2d"), ("CEIL_2D", "Ceil2d"), ("ATT", "Att"), ("GEO", "Geo")];
    for (name, rule) in planar {
        assert_holds(read(points(name, "02 3 4\n01 1 2")), &["[[1.0, 2.0, 0.0], [3.0", rule, "lacks_goal: true"]);
    }
    for (name, rule) in [("EUC_3D", "Euc3d"), ("MAN_3D", "Man3d"), ("MAX_3D", "Max3d")] {
        assert_holds(read(points(name, "1 1 2 3\n2 4 5 6")), &["[4.0, 5.0, 6.0]]", rule]);
    }
}

#[test]
fn geo_stays_raw_and_is_drawn_in_degrees() {
    assert_holds(
        read(points("GEO", "1 10.375 -20.1875\n2 0 0")),
        &["[[10.375, -20.1875", "on_globe: [[-20.3125, 10.625]"],
    );
}

#[test]
fn all_layouts_give_the_same_triangle() {
    let layouts = [
        ("FULL_MATRIX", "9 1 2 4\n1 9 3 5 2 3 9 6 4 5 6 9"),
        ("LOWER_ROW", "1 2 3 4 5 6"),
        ("UPPER_COL", "1 2 3 4 5 6"),
        ("LOWER_DIAG_ROW", "0 1 0 2 3 0 4 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 3 0 4 5 6 0"),
        ("UPPER_ROW", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 4 0 3 5 0 6 0"),
        ("LOWER_DIAG_COL", "-1 1 2 4 -1 3 5 -1 6 -1"),
    ];
    for (layout, entries) in layouts {
        let file = format!(
            "DIMENSION:4\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:{layout}\nEDGE_WEIGHT_SECTION\n{entries}"
        );
        assert_holds(read(&file), &["triangle: [1, 2, 3, 4, 5, 6]"]);
        assert_holds(read(file.replace('5', "0.5")), &["triangle: [1.0, 2.0, 3.0, 4.0, 0.5, 6.0]"]);
        assert_refused(read(file.rsplit_once(' ').unwrap().0), 4, "truncated");
        assert_refused(read(file.clone() + "\n7"), file.lines().count() as u64 + 1, "no more entries");
    }
}

#[test]
fn a_matrix_may_have_coordinates_for_drawing() {
    for section in ["DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"] {
        let file = MATRIX.replace("EOF", &format!("{section}\n1 0 0\n2 1 0\n3 0 2"));
        assert_holds(read(file), &["triangle: [1, 2, 3]", "in_plane: [[0.0, 0.0], [1.0, 0.0], [0.0, 2.0]]"]);
    }
}

#[test]
fn fixed_edges_are_ignored_with_a_note() {
    assert_holds(read(MATRIX.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1")), &["FIXED_EDGES_SECTION is ignored"]);
}

#[test]
fn damage_and_other_problems_are_refused_with_their_lines() {
    let cases = [
        ("TYPE : OP", "TYPE : ATSP", 2, "directed"),
        ("TYPE : OP", "TYPE : CVRP", 2, "CVRP"),
        ("EUC_2D", "XRAY1", 5, "XRAY1"),
        ("DIMENSION : 3", "", 6, "DIMENSION is missing"),
        ("2 3 4\n", "", 6, "3 coordinates are declared but 2"),
        ("2 3 4", "1 3 4", 8, "already listed on line 7"),
        ("2 3 4", "4 3 4", 8, "from 1 to 3"),
        ("2 3 4", "2 3", 8, "two coordinates"),
        ("2 3 4", "2 3 4 5", 8, "two coordinates"),
        ("2 3 4", "2 3 inf", 8, "not a finite number"),
        ("2 3 4", "2 3 2e15", 8, "limit of 1000000000000000"),
        ("2 3 4", "b 3 4", 8, "expected numbers"),
        ("3 8\n", "", 10, "scores"),
        ("3 8", "3 -8", 13, "negative"),
        ("DEPOT_SECTION", "EDGE_DATA_SECTION", 14, "not supported"),
    ];
    for (old, new, line, words) in cases {
        assert_refused(read(OPLIB.replace(old, new)), line, words);
    }
    assert_refused(read(MATRIX.replace("2 3 0", "2 4 0")), 7, "not symmetric at row 3, column 2");
    assert_refused(read(OPLIB.split("DEPOT").next().unwrap()), None, "truncated");
}
