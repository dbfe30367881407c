use bottleneck_steiner::io::ReadErrorKind;

use crate::support::*;

fn with_terminals(lines: &str) -> String {
    format!("SECTION Graph\nNodes 4\nEdges 1\nE 1 2 3\nEND\nSECTION Terminals\n{lines}\nEND\n")
}

#[test]
fn reads_edges_terminals_prizes_and_coordinates() {
    let parts = ["edges: [1-2: 4, 2-3: 7]", "required: [1]", "prizes: [3 in 0: 9]", "[4.0, 7.0]]", "notes: []"];
    assert_holds(read(STP), &parts);
}

#[test]
fn numbers_are_names_with_or_without_leading_zeros() {
    let instance = read(STP.replace("E 2 3", "E 002 03")).unwrap();
    assert_eq!(instance.vertex_name(2).as_deref(), Some("3"));
    assert_eq!(instance.vertex_name(3), None);
    assert_eq!(["003", "0", "4", "c"].map(|name| instance.vertex_index(name)), [Some(2), None, None, None]);
}

#[test]
fn header_case_spacing_and_comments_do_not_matter() {
    let expected = format!("{:?}", read(STP).unwrap());
    let forms = [
        STP.split_once('\n').unwrap().1.to_owned(),
        STP.replace("33D32945 ", ""),
        STP.to_lowercase(),
        STP.replace(' ', " \t").replace('\n', " \n\n  "),
        STP.replace('\n', " # remark\n"),
        STP.replace("END\n", ""),
        STP.replace("EOF", "SECTION Tree Decomposition\ns td 1 2 3\n1 2\nEND\nEOF"),
        STP.replace("Name", "End of the name"),
    ];
    for form in forms {
        assert_eq!(format!("{:?}", read(&form).unwrap()), expected, "{form}");
    }
}

#[test]
fn roots_are_required_and_may_or_may_not_be_counted() {
    for (root, count) in [("Root", 1), ("Root", 2), ("RootP", 1), ("RootP", 2)] {
        let file = with_terminals(&format!("Terminals {count}\n{root} 2\nTP 1 3"));
        assert_holds(read(file), &["required: [2]", "are_pairs: false", "prizes: [1 in 0: 3]"]);
    }
}

#[test]
fn compulsory_terminals_have_a_section_of_their_own() {
    let file = with_terminals("Terminals 1\nTP 1 3\nEND\nSECTION Compulsory Terminals\nCompulsoryTerminals 1\nCTP 4");
    assert_holds(read(&file), &["required: [4]", "prizes: [1 in 0: 3]"]);
    assert_refused(read(file.replace("CTP 4", "")), 11, "compulsory terminals");
}

#[test]
fn twice_as_many_terminals_as_lines_are_pairs() {
    let file = with_terminals("Terminals 6\nTP 3 1\nTP 2 2\nTP 3 4");
    let prizes = "prizes: [1 in 0: 1, 2 in 1: 1, 3 in 0: 1, 3 in 2: 1, 4 in 2: 1]";
    assert_holds(read(&file), &[r#"["3-1", "2-2", "3-4"], are_pairs: true"#, prizes, "a pair to be joined"]);
    assert_refused(read(file.replace("TP 2 2", "TP 2 5")), 9, "a pair of vertices");
    assert_holds(with_prizes(&file, "1,5", |_| {}), &["are_pairs: false", "notes: []"]);
    assert_holds(read(with_terminals("Terminals 2\nT 1\nTP 2 3")), &["are_pairs: false"]);
}

#[test]
fn a_file_may_have_no_goal() {
    assert_holds(read(with_terminals("Terminals 0")), &["lacks_goal: true"]);
    assert_holds(read(with_terminals("Terminals 1\nTP 1 0")), &["prizes: [], lacks_goal: false"]);
}

#[test]
fn repeated_prizes_must_agree() {
    assert_holds(read(with_terminals("TP 1 3\nTP 1 3.0")), &["prizes: [1 in 0: 3]"]);
    assert_refused(read(with_terminals("TP 1 3\nTP 2 1\nTP 1 4")), 9, "on line 7 disagree");
}

#[test]
fn integers_stay_exact_or_are_refused() {
    let large = STP.replace("E 1 2 4", "E 1 2 9007199254740993");
    assert_holds(read(large.replace("3 7", "3 7.000")), &["[1-2: 9007199254740993, 2-3: 7]"]);
    assert_refused(read(large.replace("E 2 3 7", "E 2 3 0.5")), 8, "rounded, because the number on line 9");
    assert_refused(read(STP.replace("2 4\n", "2 0.5\n").replace("3 7", "3 9007199254740993")), 9, "rounded");
    assert_refused(read(STP.replace("3 7", "3 18446744073709551616")), 9, "too large");
    assert_holds(read(STP.replace("3 7", "3 1e-9")), &["[1-2: 4.0, 2-3: 1e-9]"]);
}

#[test]
fn other_problems_are_refused_by_name() {
    let cases = [
        ("E 2 3 7", "A 2 3 7", 9, "arcs"),
        ("Edges 2", "Arcs 2", 7, "directed"),
        ("Edges 2", "HopLimit 2", 7, "hop limits"),
        ("T 1", "T 1 -0.5", 13, "maximum-weight"),
        ("SECTION Coordinates", "SECTION MaximumDegrees", 16, "degree limits"),
        ("SECTION Coordinates", "SECTION NodeWeights", 16, "node weights"),
    ];
    for (old, new, line, words) in cases {
        assert_eq!(read(STP.replace(old, new)).unwrap_err().kind(), ReadErrorKind::Unsupported);
        assert_refused(read(STP.replace(old, new)), line, words);
    }
    assert_refused(read("SECTION Graph\nNodes 3\nEND\nEOF"), 2, "geometric");
}

#[test]
fn damage_is_refused_with_its_line() {
    let cases = [
        ("E 2 3 7", "E 2 3 -7", 9, "negative: `E 2 3 -7`"),
        ("E 2 3 7", "E 2 3 nan", 9, "not a finite number"),
        ("E 2 3 7", "E 2 3 7,5", 9, "not a finite number"),
        ("E 2 3 7", "E 2 3", 9, "cost"),
        ("E 2 3 7", "E 2 3 7 8", 9, "two vertices and a cost"),
        ("E 2 3 7", "E 0 3 7", 9, "from 1 to 3"),
        ("E 2 3 7", "E 2 4 7", 9, "from 1 to 3"),
        ("E 2 3 7", "", 7, "2 edges are declared but 1"),
        ("T 1", "T 1\nT 2", 12, "2 terminals are declared but 3"),
        ("TP 3 9", "TP 3 -9", 14, "negative"),
        ("Nodes 3", "Nodes 0", 6, "no vertices"),
        ("Edges 2", "Nodes 2", 7, "twice"),
        ("SECTION Terminals", "", 12, "SECTION"),
    ];
    for (old, new, line, words) in cases {
        assert_refused(read(STP.replace(old, new)), line, words);
    }
}

#[test]
fn a_truncated_file_is_refused_or_flagged() {
    for length in 0..STP.find("EOF").unwrap() {
        if let Ok(instance) = read(&STP.as_bytes()[..length]) {
            assert_holds(Ok(instance), &["2-3: 7]", "required: [1]", "3 in 0: 9", "may be truncated"]);
        }
    }
}

#[test]
fn what_is_skipped_is_noted() {
    assert_holds(read(STP.replace("DD 2 4 0", "DD 2 four")), &["false, .. }", "line 18: the coordinates"]);
    assert_holds(read(STP.replace("Coordinates", "Presolve")), &["line 16: the section `Presolve` is ignored"]);
    assert_holds(read(STP.repeat(2)), &["line 22: the text after EOF"]);
}

#[test]
fn errors_give_file_line_and_safe_text() {
    let file = STP.replace("E 2 3 7", &format!("E 2 3 \x1b[2J{}", "x".repeat(500)));
    let error = read_with(file, |options| options.source = "net.stp".into()).unwrap_err();
    assert_eq!((error.file(), error.line()), ("net.stp", Some(9)));
    assert!(error.text().unwrap().starts_with(r"E 2 3 \u{1b}[2Jxx"));
    assert!(error.to_string().starts_with("net.stp, line 9: ") && error.to_string().len() < 200);
    assert_refused(read_with(STP, |options| options.decimal = Some(',')), None, "--decimal applies only to tables");
}
