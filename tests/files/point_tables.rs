use bottleneck_steiner::io::{Column, Format};

use crate::support::*;

#[test]
fn reads_ids_labels_prizes_and_required_points() {
    let points = "[[59.5, 10.75, 0.0], [-9.25, -120.0, 0.0]], rule: Globe";
    let rest =
        ["vertices: [a, b]", "required: [a]", "prizes: [a in 0: 3]", "on_globe: [[10.75, 59.5]", r#"["Ås", "Bø"]"#];
    assert_holds(read(POINTS), &[&[points][..], &rest].concat());
}

#[test]
fn coordinates_are_found_by_name() {
    for table in ["x,y\n1,2", "Y_location X_location\n2 1", "posX;posY\n1;2", "easting (m)\tnorthing (m)\n1\t2"] {
        assert_holds(read(table), &["[[1.0, 2.0, 0.0]], rule: Plane", "lacks_goal: true", "notes: []"]);
    }
    for table in ["lng,lat\n2,1", "Latitude,Longitude\n1,2", "stop_lat,stop_lon\n1,2", "x,y,lat,long\n8,9,1,2"] {
        assert_holds(read(table), &["[[1.0, 2.0, 0.0]], rule: Globe"]);
    }
    assert_holds(read("z,y,x\n3,2,1"), &["[[1.0, 2.0, 3.0]], rule: Space"]);
}

#[test]
fn without_an_id_points_are_numbered_and_a_name_only_labels() {
    assert_holds(read("name,x,y\nMill,0,0\n\nMill,1,1"), &["vertices: [1, 2]", r#"["Mill", "Mill"]"#]);
    assert_holds(read("stop_id,x,y\n70,0,0"), &["vertices: [1]", "not by `stop_id`"]);
}

#[test]
fn prizes_come_from_the_prize_column_or_from_chosen_ones() {
    let table = "x,y,Pop,jobs\n0,0,5,\n1,1,7.0,2";
    let choose = |names: &[&str]| {
        read_with(table, |options| options.prize_columns = names.iter().map(|&name| name.into()).collect())
    };
    assert_holds(read(table), &["lacks_goal: true"]);
    assert_holds(choose(&["jobs", "pop"]), &[r#"["jobs", "Pop"]"#, "[1 in 1: 5, 2 in 0: 2, 2 in 1: 7]"]);
    assert_refused(choose(&["people"]), 1, "no column `people` among `x`, `y`, `Pop`, `jobs`");
    assert_refused(choose(&["pop", "Pop"]), None, "two purposes");
}

#[test]
fn columns_can_be_chosen() {
    let columns = vec![(Column::Id, "1".into()), (Column::Lat, "3".into()), (Column::Lon, "2".into())];
    assert_holds(read_with("a 100 50", |options| options.columns = columns), &["[a]", "[[50.0, 100.0, 0.0]]"]);
    assert_holds(read_with("1 2\n3 4", |options| options.format = Some(Format::Points)), &["[3.0, 4.0, 0.0]]"]);
}

#[test]
fn a_repeated_id_must_repeat_everything() {
    let table = |row| read(format!("id,x,y,prize\na,0,0,1\nb,1,1,2\n{row}"));
    assert_holds(table("a,0,0,1.0"), &["vertices: [a, b]", "[a in 0: 1, b in 0: 2]"]);
    assert_refused(table("a,0,0,5"), 4, "prizes of this vertex here and on line 2");
    assert_refused(table("a,0,5,1"), 4, "coordinates of this vertex here and on line 2");
}

#[test]
fn impossible_values_are_refused() {
    assert_refused(read("lat,lon\n113,22"), 2, "may be swapped: `113`");
    assert_refused(read("lat,lon\n13,400"), 2, "longitude");
    assert_refused(read("x,y\n1,2e150"), 2, "1e150");
    assert_refused(read("x,y\n1,2\nNaN,3"), 3, "--skip-missing");
    assert_refused(read("x,y\n1,2\n3,"), 3, "missing");
    assert_refused(read("x,y,required\n1,2,maybe"), 2, "`maybe`");
    assert_refused(read("name x y\nMill 1 2\nOld Mill 1 2"), 3, "4 cells");
    assert_refused(read("id,x,y\na,1,2\nTotal,1,2"), 3, "total");
}

#[test]
fn a_label_may_span_lines_and_later_lines_keep_their_numbers() {
    let table = "name,x,y\n\"Old\nMill\",1,2\n";
    assert_holds(read(table), &[r#"["Old\nMill"]"#, "line 2: a quoted cell"]);
    assert_refused(read(format!("{table}b,1,far")), 4, "`far`");
}

#[test]
fn the_index_of_a_data_frame_is_no_id() {
    assert_holds(read("\"\",x,y\n\"1\",5,6\n\"2\",7,8"), &["vertices: [1, 2]", "notes: []"]);
    assert_holds(read(",id,x,y\n0,7,5,6"), &["vertices: [7]", "notes: []"]);
    assert_holds(read(",x,y\n0,5,6\n1,7,8"), &["vertices: [1, 2]", "not by column 1"]);
}

#[test]
fn a_comment_in_the_shape_of_a_row_gets_a_warning() {
    let instance = read("name,lat,lon\n# 1 Pump,51,0\nB,51.1,0").unwrap();
    assert!(instance.notes()[0].is_warning());
    assert_holds(Ok(instance), &["vertices: [1]", "line 2: this line has the shape of a row"]);
    assert_holds(read("x y\n1 2\n# 3 4\n# 5 6"), &["line 3: 2 lines"]);
    assert_holds(read("name,x,y\n# a \"remark\nA,1,2\n# north, east, west"), &["notes: []"]);
    assert_holds(read("name,lat,lon\n\"# 1 Pump\",51,0\nB,51.1,0"), &["vertices: [1, 2]"]);
}

#[test]
fn columns_that_may_be_prizes_are_taken_or_noted() {
    assert_holds(read("id,x,y,Required?,Prize value\na,0,0,1,4"), &["required: [a]", "[a in 0: 4]", "notes: []"]);
    let table = "id,x,y,kind,prize_water,prize_power\na,0,0,mill,1,2";
    assert_holds(read(table), &["unused: `prize_water`, `prize_power`; choose columns with --prize-column"]);
    assert_holds(with_prizes(table, "a,5", |_| {}), &["notes: []"]);
    assert_holds(read("x,y,prize,is terminal\n0,0,1,yes"), &["the column `is terminal` is ignored"]);
}

#[test]
fn a_label_that_is_used_as_an_id_is_explained() {
    let table = "name,lat,lon,prize\nAsh,1,1,1\nBirch,2,2,2";
    let hint = "`Birch` is only a label, of the point with row number 2; make labels the ids with --columns id=name";
    assert!(read(table).unwrap().require_vertex("Birch").unwrap_err().to_string().ends_with(hint));
    assert_refused(with_prizes(table, "name,prize\nBirch,5", |_| {}), None, hint);
}
