//! Files that keep their plain reading, with a warning of what they may mean.

use bottleneck_steiner::io::Column;

use crate::support::*;

#[test]
fn degrees_under_x_and_y() {
    for rows in ["-71.0589,42.3601\n-73.9352,40.7306", "47.376,8.541\n46.948,7.447", "-122.419,37.774\n139.691,-5.689"]
    {
        let table = format!("X,Y\n{rows}");
        assert_warns(read(&table), "--columns lon=X,lat=Y");
        let chosen = vec![(Column::X, "X".into()), (Column::Y, "Y".into())];
        assert_holds(read_with(&table, |options| options.columns = chosen), &["rule: Plane", "notes: []"]);
    }
    for rows in ["0.1234,0.9876\n0.5555,0.0123", "40,50\n41.5,52", "500.123,40.123\n501.123,41.123"] {
        assert_holds(read(format!("x,y\n{rows}")), &["notes: []"]);
    }
}

#[test]
fn one_number_spelt_twice() {
    assert_warns(read("u,v,w\n1,2,5\n2.0,3.0,6"), "`2` and `2.0` are the same number");
    assert_holds(read("u,v,w\n1.0,2.0,5\n2.0,2.5,6"), &["notes: []"]);
}

#[test]
fn a_missing_id_as_a_vertex() {
    for id in ["NA", "NaN", "None", "#N/A"] {
        assert_warns(read(format!("from,to,cost\na,{id},1\nb,{id},1")), &format!("`{id}` is read as one vertex"));
    }
    assert_holds(read("from,to,cost\nNa,Cl,1"), &["notes: []"]);
}

#[test]
fn directions() {
    for name in ["Direction", "is_directed", "one-way"] {
        assert_warns(read(format!("from,to,cost,{name}\na,b,1,yes")), &format!("directions in the column `{name}`"));
    }
}

#[test]
fn labels_that_are_the_numbers_of_other_rows() {
    assert_warns(with_prizes("name,x,y\n0,0,0\n1,1,1\n2,2,2", "id,prize\n2,5", |_| {}), "--columns id=name");
    assert_holds(with_prizes("name,x,y\n1,0,0\n2,1,1", "id,prize\n2,5", |_| {}), &["notes: []"]);
}
