use bottleneck_steiner::io::Column;

use crate::support::*;

#[test]
fn data_under_a_header_are_never_a_header() {
    for (a, b) in [("node1", "node2"), ("Site A", "Site B"), ("source", "target"), ("x", "y"), ("u", "v")] {
        let rows = format!("{a},{b},9,road\nfar,{b},1,66\n");
        let edges = format!("edges: [{a}-{b}: 9, far-{b}: 1]");
        for header in ["from,to,cost,kind", "Survey\nfrom,to,cost,kind", "# from,to,cost,kind"] {
            assert_holds(read(format!("{header}\n{rows}")), &[&edges]);
        }
        let numbered = vec![(Column::From, "1".into()), (Column::To, "2".into()), (Column::Cost, "3".into())];
        for (header, says) in [("bait,prey,score,kind\n", Some(true)), ("bait,prey,score,kind\n", None), ("", None)] {
            let outcome = read_with(format!("{header}{rows}"), |options| {
                (options.header, options.columns) = (says, numbered.clone())
            });
            assert_holds(outcome, &[&edges]);
        }
    }
}

#[test]
fn ids_like_those_below_are_data() {
    let outcome =
        read_with("Site A,Site B,9,2\nSite C,Site D,1,2", |options| options.columns = vec![(Column::Cost, "3".into())]);
    assert_holds(outcome, &["Site A-Site B: 9", "taken for data", "--header"]);
}

#[test]
fn a_header_may_have_numbers() {
    assert_holds(read("from,to,2020\na,b,3\nb,c,4"), &["edges: [a-b: 3, b-c: 4]", "taken for the header"]);
    assert_holds(read("bait,prey,2020\n1,2,3\n2,3,4"), &["edges: [1-2: 3, 2-3: 4]"]);
    assert_holds(read("0,1,2\na,b,3\nb,c,4"), &["edges: [a-b: 3, b-c: 4]"]);
    assert_holds(read("0,1,2\n1,2,3\n2,3,4"), &["edges: [0-1: 2, 1-2: 3, 2-3: 4]"]);
    assert_holds(read("start,end,5\nstart,a,1"), &["edges: [start-end: 5, start-a: 1]"]);
    assert_holds(read("lat,lon,2020\n1,2,3"), &["points: [[1.0, 2.0, 0.0]]"]);
}

#[test]
fn id_is_also_a_country() {
    for header in ["id,prize\n", "code,people\n", ""] {
        let outcome = with_prizes("ID,MY,4", format!("{header}ID,500\nMY,9"), |_| {});
        assert_holds(outcome, &["prizes: [ID in 0: 500, MY in 0: 9]"]);
    }
    assert_holds(with_prizes("a,b,4", "ID,2020\na,9", |_| {}), &["subnets: [\"2020\"]", "prizes: [a in 0: 9]"]);
}

#[test]
fn r_leaves_its_row_names_out_of_the_header() {
    let tables = [
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 3\n\"2\" \"b\" \"c\" 4",
        "\"bait\"\t\"prey\"\t\"score\"\n\"17\"\t\"a\"\t\"b\"\t3\n\"4\"\t\"b\"\t\"c\"\t4",
        "\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",3\n\"2\",\"b\",\"c\",4",
        "from to weight\n1 a b 3\n2 b c 4",
    ];
    for table in tables {
        assert_holds(read(table), &["edges: [a-b: 3, b-c: 4]", "row names"]);
    }
    assert_holds(read("\"x\" \"y\"\n\"1\" 0 0\n\"2\" 3 4"), &["[[0.0, 0.0, 0.0], [3.0, 4.0, 0.0]]"]);
    assert_refused(read("from,to,cost\n1,2,3,5\n2,3,4,5"), 2, "4 cells");
}

#[test]
fn without_costs_a_header_is_told_by_its_names_or_asked_for() {
    let unit = |table: &str, header| read_with(table, |options| (options.unit_costs, options.header) = (true, header));
    for header in ["source,target\n", "# source,target\n", ""] {
        assert_holds(unit(&format!("{header}node1,node2\nnode2,7"), None), &["edges: [node1-node2: 1, node2-7: 1]"]);
    }
    assert_holds(unit("bait,prey\n1,2\n2,3", None), &["edges: [1-2: 1, 2-3: 1]"]);
    assert_holds(unit("Mast 1,Mast 2\nMast 2,Mast 3", None), &["edges: [Mast 1-Mast 2: 1, Mast 2-Mast 3: 1]"]);
    assert_refused(unit("bait,prey\na,b", None), 1, "--header yes or --header no");
    assert_holds(unit("bait,prey\na,b", Some(true)), &["edges: [a-b: 1]"]);
}

#[test]
fn a_total_is_refused_whatever_follows_it() {
    for foot in ["Total,9,9\n# end", "TOTAL:,9,9\n\n% end\n", "Sum,9,9\nAverage,3,3", "Total,,9", ",Total,9"] {
        assert_refused(read(format!("id,x,y\na,0,0\n{foot}")), 3, "total");
    }
    assert_holds(read("id,x,y\nTotal,9,9\na,0,0"), &["vertices: [Total, a]"]);
}
