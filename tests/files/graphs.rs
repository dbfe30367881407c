use bottleneck_steiner::io::Column;

use crate::support::*;

#[test]
fn nodes_and_links_have_their_attributes_as_columns() {
    let parts =
        ["vertices: [Köln [west], A & B, Far]", "edges: [Köln [west]-A & B: 2.5]", "required: [A & B]", "in 0: 3]"];
    assert_holds(read(GML), &parts);
    assert_holds(read(GRAPHML), &["edges: [a&b-c: 9007199254740993]", "prizes: [a&b in 0: 5, c in 0: 2]", "notes: []"]);
}

#[test]
fn gml_labels_are_ids_if_each_node_has_its_own() {
    assert_holds(read(GML.replace("Far", "A & B")), &["vertices: [5, 7, 9]", "labels: [\"Köln [west]\""]);
    assert_holds(read_with(GML, |options| options.columns = vec![(Column::Id, "id".into())]), &["vertices: [5, 7, 9]"]);
}

#[test]
fn links_without_costs_get_their_distance() {
    let graph = |nodes: &str, edge: &str| {
        format!("graph [\nnode [ id 1 x 0 y 0 ]\nnode [ id 2 x 3 y 4 ]\n{nodes}\nedge [ source 1 target 2 ]\n{edge}\n]")
    };
    assert_holds(read(graph("", "")), &["edges: [1-2: 5]", "1 link gets the distance", "in_plane"]);
    assert_warns(read(graph("", "edge [ source 2 target 1 cost 9 ]")), "another unit");
    let on_globe = "graph [ node [ id 1 lat 0 lon 0 ] node [ id 2 lat 0 lon 1 ] edge [ source 1 target 2 ] ]";
    assert_holds(read(on_globe), &["1-2: 111.195080", "on_globe: [[0.0, 0.0], [1.0, 0.0]]"]);
    let lacking = graph("node [ id 3 ]", "edge [ source 1 target 3 ]");
    assert_refused(read(&lacking), 4, "--skip-missing");
    assert_holds(read_with(&lacking, |options| options.skip_missing = true), &["vertices: [1, 2], edges: [1-2: 5]"]);
    assert_holds(read_with(&lacking, |options| options.unit_costs = true), &["edges: [1-2: 1, 1-3: 1]"]);
}

#[test]
fn other_costs_are_noted_or_asked_for() {
    assert_holds(read(GML.replace("weight", "value")), &["2.5]", "cost=value"]);
    assert_refused(read(GML.replace("weight 2.5", "")), None, "--unit-costs");
    assert_refused(read(GML.replace("weight 2.5", "weight 1 weight 2")), 5, "several values");
}

#[test]
fn directions_get_a_warning() {
    assert_warns(read(GML.replace("# a comment", "directed 1")), "directions are ignored");
    assert_warns(read(GRAPHML.replace("undirected", "directed")), "directions are ignored");
    assert_warns(read(GRAPHML.replace("<edge ", "<edge directed=\"true\" ")), "directions are ignored");
}

#[test]
fn nested_graphs_are_flattened() {
    let inner =
        r#"<node id="c"><data key="d0">8</data><graph><node id="d"><data key="d0">1</data></node></graph></node>"#;
    assert_holds(read(GRAPHML.replace(r#"<node id="c"/>"#, inner)), &["[a&b in 0: 5, d in 0: 1, c in 0: 8]"]);
}

#[test]
fn damage_is_refused_with_its_line() {
    assert_refused(read(GML.replace("target 7", "target 8")), 5, "does not list");
    assert_refused(read(GML.replace("id 9", "id 7")), 8, "twice");
    assert_refused(read(GML.trim_end().trim_end_matches(']')), 2, "never closes");
    assert_refused(read(GML.replace("\"Far\"", "\"Far")), 8, "never closes");
    assert_refused(read(GRAPHML.replace(" target=\"c\"", "")), 6, "the target is missing");
    assert_refused(read(GRAPHML.replace("</graph>", "<hyperedge/></graph>")), 7, "hyperedges");
    assert_refused(read(GRAPHML.replace("</graph>", "</graph><graph/>")), 7, "several graphs");
}
