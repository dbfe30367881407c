//! Axis-parallel boxes, and how the R-tree is to cut them.

use std::array;
use std::cmp::Ordering;

use rstar::{AABB, Envelope, RTreeObject};

use crate::weight::compare;

/// Where the index keeps a point: at its coordinates, or on the unit sphere.
pub(super) type Site = [f64; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds {
    low: Site,
    high: Site,
}

/// The greater of two numbers. There is no NaN here, and `f64::max` pays for it.
#[inline(always)]
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

impl Bounds {
    #[inline(always)]
    pub fn at(site: Site) -> Self {
        Self { low: site, high: site }
    }

    /// For each axis, the least difference between a site in this box and one in the other.
    #[inline(always)]
    pub fn least_offsets(&self, other: &Self) -> [f64; 3] {
        array::from_fn(|axis| {
            greater(greater(self.low[axis] - other.high[axis], other.low[axis] - self.high[axis]), 0.0)
        })
    }

    /// For each axis, the greatest difference between a site in this box and one in the other.
    #[inline(always)]
    pub fn greatest_offsets(&self, other: &Self) -> [f64; 3] {
        array::from_fn(|axis| greater(self.high[axis] - other.low[axis], other.high[axis] - self.low[axis]))
    }

    /// The reflection in the origin.
    #[inline(always)]
    pub fn opposite(&self) -> Self {
        Self { low: self.high.map(|x| -x), high: self.low.map(|x| -x) }
    }

    fn widest_axis(&self) -> usize {
        let width = |axis: usize| self.high[axis] - self.low[axis];
        (1..3).fold(0, |widest, axis| if width(axis) > width(widest) { axis } else { widest })
    }

    fn aabb(&self) -> AABB<Site> {
        AABB::from_corners(self.low, self.high)
    }
}

#[inline(always)]
fn along<const AXIS: usize, T: RTreeObject<Envelope = Bounds>>(a: &T, b: &T) -> Ordering {
    compare(&a.envelope().low[AXIS], &b.envelope().low[AXIS])
}

impl Envelope for Bounds {
    type Point = Site;

    /// Cuts across the widest axis. The R-tree would take the axes in turn, and so pile up overlapping boxes wherever
    /// points lie in a line or a plane.
    fn partition_envelopes<T: RTreeObject<Envelope = Self>>(_: usize, objects: &mut [T], selection_size: usize) {
        let axis = objects.iter().fold(Self::new_empty(), |all, object| all.merged(&object.envelope())).widest_axis();
        // Each arm gets code of its own, in which a comparison reads one number and builds no box.
        match axis {
            0 => objects.select_nth_unstable_by(selection_size, along::<0, T>),
            1 => objects.select_nth_unstable_by(selection_size, along::<1, T>),
            _ => objects.select_nth_unstable_by(selection_size, along::<2, T>),
        };
    }

    fn sort_envelopes<T: RTreeObject<Envelope = Self>>(axis: usize, objects: &mut [T]) {
        objects.sort_unstable_by(|a, b| a.envelope().low[axis].total_cmp(&b.envelope().low[axis]));
    }

    fn new_empty() -> Self {
        Self { low: [f64::MAX; 3], high: [f64::MIN; 3] }
    }

    #[inline]
    fn merge(&mut self, other: &Self) {
        *self = self.merged(other);
    }

    #[inline]
    fn merged(&self, other: &Self) -> Self {
        Self {
            low: array::from_fn(|axis| lesser(self.low[axis], other.low[axis])),
            high: array::from_fn(|axis| greater(self.high[axis], other.high[axis])),
        }
    }

    fn center(&self) -> Site {
        array::from_fn(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    fn contains_point(&self, point: &Site) -> bool {
        self.aabb().contains_point(point)
    }

    fn contains_envelope(&self, other: &Self) -> bool {
        self.aabb().contains_envelope(&other.aabb())
    }

    fn intersects(&self, other: &Self) -> bool {
        self.aabb().intersects(&other.aabb())
    }

    fn intersection_area(&self, other: &Self) -> f64 {
        self.aabb().intersection_area(&other.aabb())
    }

    fn area(&self) -> f64 {
        self.aabb().area()
    }

    fn distance_2(&self, point: &Site) -> f64 {
        self.aabb().distance_2(point)
    }

    fn min_max_dist_2(&self, point: &Site) -> f64 {
        self.aabb().min_max_dist_2(point)
    }

    fn perimeter_value(&self) -> f64 {
        self.aabb().perimeter_value()
    }
}
