//! Known distances, refused input and the stored form.

use std::f64::consts::PI;

use super::Tsplib::*;
use super::{Points, Rule, for_each_sample, rules};
use crate::Error;
use crate::network::topology::Topology;

fn great_circle(a: [f64; 2], b: [f64; 2]) -> f64 {
    Points::globe([a, b]).unwrap().cost(0, 1)
}

#[test]
fn euclidean_distances() {
    assert_eq!(Points::plane([[1.0, 1.0], [4.0, -3.0]]).unwrap().cost(0, 1), 5.0);
    assert_eq!(Points::space([[0.0; 3], [2.0, -3.0, 6.0]]).unwrap().cost(0, 1), 7.0);
    assert!(Points::space([[1e150; 3], [-1e150; 3]]).unwrap().cost(0, 1).is_finite());
}

#[test]
fn great_circles_are_accurate_at_every_length() {
    let tiny = 0.5_f64.powi(23);
    for (a, b, degrees) in [
        ([0.0, 0.0], [90.0, 77.0], 90.0),
        ([0.0, 0.0], [45.0, 45.0], 60.0),
        ([0.0, 0.0], [45.0, 135.0], 120.0),
        ([0.0, 179.5], [0.0, -179.5], 1.0),
        ([0.0, 359.0], [0.0, 1.0], 2.0),
        ([48.0, 11.0], [48.0 + tiny, 11.0], tiny),
        ([48.0, 11.0], [-48.0, -169.0], 180.0),
        ([48.0, 11.0], [-48.0 + tiny, -169.0], 180.0 - tiny),
    ] {
        let error = great_circle(a, b) - 6371.0088 * PI * degrees / 180.0;
        assert!(error.abs() < 1e-10, "{a:?} to {b:?} is off by {error} km");
    }
}

#[test]
fn names_of_one_place_are_no_distance_apart() {
    for (a, b) in [([90.0, 0.0], [90.0, 123.4]), ([33.3, 180.0], [33.3, -180.0]), ([5.0, 225.0], [5.0, -135.0])] {
        assert_eq!(great_circle(a, b), 0.0, "{a:?} and {b:?}");
    }
}

#[test]
fn tsplib_rules_round_as_specified() {
    for (rule, far, expected) in [
        (Euc2d, [1.5, 2.0, 9.0], 3),
        (Euc2d, [1.0, 1.0, 9.0], 1),
        (Euc3d, [1.0, 1.0, 1.0], 2),
        (Man2d, [1.3, -1.3, 9.0], 3),
        (Man3d, [1.4, -1.4, 1.4], 4),
        (Max2d, [1.4, -2.5, 9.0], 3),
        (Max3d, [1.4, -2.5, 9.4], 9),
        (Ceil2d, [1.0, 1.0, 9.0], 2),
        (Ceil2d, [3.0, 4.0, 9.0], 5),
        (Att, [30.0, 10.0, 9.0], 10),
        (Att, [30.0, 11.0, 9.0], 11),
        (Geo, [0.0, 0.0, 9.0], 1),
        (Geo, [1.0, 0.0, 9.0], 112),
        // 59 minutes, on either side of zero: the degrees are truncated, not rounded.
        (Geo, [0.59, 0.0, 9.0], 110),
        (Geo, [0.0, -0.59, 9.0], 110),
        (Geo, [0.0, 180.0, 9.0], 20039),
    ] {
        let points = Points::<u64>::tsplib(rule, vec![[0.0; 3], far]).unwrap();
        assert_eq!((points.cost(0, 1), points.cost(1, 1)), (expected, 0), "{rule:?} to {far:?}");
    }
}

#[test]
fn bad_coordinates_are_refused_by_point() {
    for rule in rules().filter(|&rule| rule != Rule::Globe) {
        for bad in [f64::NAN, f64::INFINITY, -1e151] {
            let refused = Points::with_rule(rule, vec![[0.0; 3], [0.0, bad, 0.0]]);
            assert!(matches!(refused, Err(Error::Coordinate { point: 1, .. })), "{rule:?}, {bad}");
        }
    }
    let message = Points::<u64>::tsplib(Euc2d, vec![[2e15, 0.0, 0.0]]).unwrap_err().to_string();
    assert_eq!(message, "a coordinate of point 0 is not a number from -1e15 to 1e15");
    for bad in [-90.1, 90.1, f64::NAN] {
        assert_eq!(Points::globe([[90.0, 360.0], [bad, 0.0]]).unwrap_err(), Error::Latitude { point: 1 });
    }
    for bad in [-180.1, 360.1, f64::NAN] {
        assert_eq!(Points::globe([[-90.0, -180.0], [0.0, bad]]).unwrap_err(), Error::Longitude { point: 1 });
    }
}

#[test]
fn stored_points_come_back_the_same() {
    for_each_sample(&[0, 40], |points, _, case| {
        let copy: Points = serde_json::from_str(&serde_json::to_string(points).unwrap()).unwrap();
        assert_eq!((copy.rule, &copy.coordinates), (points.rule, &points.coordinates), "{case}");
        assert_eq!(copy.skeleton(), points.skeleton(), "{case}");
    });
}

#[test]
fn the_stored_form_is_plain() {
    let points = Points::plane([[0.0, 0.5], [3.0, 4.0]]).unwrap();
    assert_eq!(serde_json::to_string(&points).unwrap(), r#"{"plane":[[0.0,0.5],[3.0,4.0]]}"#);
    let points: Points<u64> = serde_json::from_str(r#"{"tsplib_man_3d":[[0,0,0],[1,2,3]]}"#).unwrap();
    assert_eq!(points.cost(0, 1), 6);
}

#[test]
fn bad_stored_points_are_refused() {
    for text in [r#"{"globe":[[91,0]]}"#, r#"{"plane":[[1e200,0]]}"#, r#"{"space":[[0,0]]}"#, r#"{"torus":[]}"#] {
        assert!(serde_json::from_str::<Points>(text).is_err(), "{text}");
    }
    assert!(serde_json::from_str::<Points<u64>>(r#"{"plane":[[0,0]]}"#).is_err());
}
