use bottleneck_steiner::io::Format;

use crate::support::*;

#[test]
fn a_matrix_is_known_with_names_or_without() {
    let named = [
        DISTANCES,
        "Distances in km\nkm;Ash;Elm;Oak\nAsh;-;5;9\nElm;5;-;7\nOak;9;7;-",
        "\"Ash\" \"Elm\" \"Oak\"\n\"Ash\" 0 5 9\n\"Elm\" 5 0 7\n\"Oak\" 9 7 0",
        "    Ash Elm Oak\nAsh 0\nElm 5 0\nOak 9 7 0",
        ",Ash,Elm,Oak\nAsh,1,5,9\nElm,,1,7\nOak,,,1",
        "Ash,Elm,Oak\n0,5,9\n5,0,7\n9,7,0",
        "Ash,0,5,9\nElm,5,0,7\nOak,9,7,0",
    ];
    for table in named {
        assert_holds(read(table), &["vertices: [Ash, Elm, Oak], triangle: [5, 9, 7]"]);
    }
    assert_holds(read(",0,1,2\n0,0,5,9\n1,5,0,7\n2,9,7,0"), &["vertices: [0, 1, 2], triangle: [5, 9, 7]"]);
    assert_holds(read("0.0e+00 5.0e+00 9\n5.0e+00 0 7\n9 7 0"), &["vertices: [1, 2, 3], triangle: [5, 9, 7]"]);
    assert_holds(read("0;1,5\n1,5;0"), &["triangle: [1.5]"]);
}

#[test]
fn a_matrix_may_be_larger_than_the_sample() {
    let row = |row: usize| (0..250).map(|column| row.abs_diff(column).to_string()).collect::<Vec<_>>().join(",") + "\n";
    assert_holds(read(String::from_iter((0..250).map(row))), &["triangle: [1, 2, 1, 3, 2, 1, 4,"]);
    assert_refused(read(String::from_iter((0..249).map(row))), None, "249 rows and 250 columns");
}

#[test]
fn three_edges_are_no_matrix() {
    assert_holds(read("0 1 2\n1 2 3\n2 0 0"), &["edges: [0-1: 2"]);
    assert_holds(read("0 1 2\n2 0 3\n2 1 0"), &["edges: [0-1: 2"]);
    assert_holds(read("from,to,cost\n0,1,2\n1,0,3\n2,3,0"), &["edges: [0-1: 2"]);
    let both = "0 1 2\n1 0 3\n2 3 0";
    assert_holds(read(both), &["triangle: [1, 2, 3]", "--format edges"]);
    assert_holds(read_with(both, |options| options.format = Some(Format::Edges)), &["edges: [0-1: 2"]);
    assert_holds(
        read_with("9 1 2\n1 9 3\n2 3 9", |options| options.format = Some(Format::Matrix)),
        &["triangle: [1, 2, 3]"],
    );
}

#[test]
fn a_damaged_matrix_is_refused() {
    assert_refused(read(DISTANCES.replace("Oak,9,7", "Oak,9,8")), 4, "not symmetric at row 3, column 2");
    assert_refused(read("0 1 1 1\n2 0 1 1\n1 1 0 1\n1 1 1 0"), 2, "not symmetric");
    assert_refused(read(",Ash,Elm,Oak\nElm,5,0,7\nAsh,0,5,9\nOak,9,7,0"), 2, "not named like its column");
    assert_refused(read(DISTANCES.replace("Oak,9,7,0\n", "")), None, "not square");
    assert_refused(read(DISTANCES.replace("Ash,0,5", "Ash,0,about 5")), 2, "`about 5`");
    assert_refused(read(format!("{DISTANCES}Total,14,12,16\n")), 5, "total");
}

#[test]
fn gaps_are_no_links_and_zeros_are() {
    let table = DISTANCES.replace('9', "inf");
    assert_refused(read(&table), 4, "--skip-missing");
    assert_holds(read_with(&table, |options| options.skip_missing = true), &["edges: [Ash-Elm: 5, Elm-Oak: 7]"]);
    assert_warns(read(DISTANCES.replace('9', "0")), "at a cost of 0");
}
