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
