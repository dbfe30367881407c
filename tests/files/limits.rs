use std::io::{Read, repeat};

use bottleneck_steiner::io::Instance;

use crate::support::*;

#[test]
fn huge_claims_are_refused_without_being_believed() {
    assert_refused(read(STP.replace("Nodes 3", "Nodes 100000000000")), 6, "limit");
    assert_refused(read(STP.replace("Nodes 3", "Nodes 2000000000")), 6, "could name");
    assert_refused(read(STP.replace("Edges 2", "Edges 2000000000")), 7, "but 2 are listed");
    assert_refused(read(OPLIB.replace("N : 3", "N : 100000000000000000000000")), 3, "limit");
    assert_refused(read(OPLIB.replace("N : 3", "N : 2000000000")), 6, "but 3 are listed");
    assert_refused(read(MATRIX.replace("N: 3", "N: 2000000000")), 4, "but 9 are listed");
}

#[test]
fn isolated_vertices_are_welcome_in_reason() {
    assert_eq!(read(STP.replace("Nodes 3", "Nodes 4000000")).unwrap().vertex_count(), 4_000_000);
}

#[test]
fn an_endless_line_is_refused() {
    for (start, line) in [("", 1), ("SECTION Graph\nNodes 2\nE 1 2 ", 3), ("x,y\n1,2\n", 3)] {
        assert_refused(Instance::read(start.as_bytes().chain(repeat(b'7')), &options(|_| {})), line, "bytes in a line");
    }
}

#[test]
fn an_endless_quote_is_refused() {
    let input = "x,y,name\n1,2,a\n3,4,\"b".as_bytes().chain(repeat(b'\n'));
    assert_refused(Instance::read(input, &options(|_| {})), 3, "never closes");
}

#[test]
fn columns_are_limited() {
    assert_refused(read(format!("x,y\n1,2\n{}", ",".repeat(200_000))), 3, "more columns");
}

#[test]
fn wide_rows_are_within_the_limits() {
    let (names, cells) = ((0..20_000).map(|column| format!(",column_{column}")), ",1".repeat(20_000));
    assert_holds(read(format!("from,to,cost{}\na,b,3{cells}", String::from_iter(names))), &["edges: [a-b: 3]"]);
    for long in ["w".repeat(200_000), format!("\"{}\"", "word\n".repeat(40_000))] {
        assert_holds(read(format!("from,to,cost,note\na,b,3,{long}\nb,c,4,")), &["edges: [a-b: 3, b-c: 4]"]);
    }
    assert_holds(read("# a long preamble\n".repeat(10_000) + "from,to,cost\na,b,3"), &["edges: [a-b: 3]"]);
}

#[test]
fn nesting_is_limited() {
    for (start, level) in
        [("<kml>", "<Folder>"), ("{\"features\": ", "["), ("graph [ ", "a [ "), ("<graphml>", "<graph>")]
    {
        assert_refused(read(start.to_owned() + &level.repeat(100_000)), 1, "levels of nesting than the limit of 100");
    }
}

#[test]
fn a_geo_coordinate_is_refused_with_its_line() {
    assert_refused(read(OPLIB.replace("EUC_2D", "GEO").replace("2e1", "400")), 9, "limit of 360");
}

#[test]
fn a_replacement_character_is_text_like_any_other() {
    let table = "a\u{FFFD},b,1";
    let utf16: Vec<u8> = format!("\u{FEFF}{table}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_holds(read(&utf16), &["a\u{FFFD}-b"]);
    assert_holds(read_with(table, |options| options.encoding = Some("utf-8".into())), &["a\u{FFFD}-b"]);
    assert_refused(read([&utf16[..], b"\n\0\x00\xD8"].concat()), 2, "not valid UTF-16LE");
}
