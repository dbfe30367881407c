//! Names and the bottleneck's caption, placed where they hide least.

use std::io::{Result, Write};

use super::canvas::{Canvas, FONT_SIZE, WIDTH, text_width};
use super::markers::{Marker, Markers};
use super::palette::{BOTTLENECK, INK, MUTED, PAPER};
use super::projection::Projection;
use super::strokes::Strokes;
use super::{DIGITS, Point, between, distance};
use crate::io::instance_names::Names;
use crate::io::text::escape;
use crate::io::write::scene::{Role, Scene};

/// Numbers say little, so they are shown only if there are no more than this.
const MOST_NUMBERS: usize = 120;
/// Of more names than that, only this many of the weightiest are tried, and the bottleneck's.
const MOST_NAMES: usize = 16;
/// Labels avoid only this many markers, and edges if there are no more.
const MOST_OBSTACLES: usize = 3000;

const DIRECTIONS: [Point; 8] =
    [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [0.7, -0.7], [0.7, 0.7], [-0.7, -0.7], [-0.7, 0.7]];

/// A box, by its centre and half its size.
#[derive(Clone, Copy)]
struct Area(Point, Point);

impl Area {
    fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| (self.0[axis] - other.0[axis]).abs() < self.1[axis] + other.1[axis])
    }
}

struct Labeller<'a> {
    projection: &'a Projection,
    /// What a label had better not hide, with how much that matters.
    obstacles: Vec<(Area, u32)>,
    placed: Vec<Area>,
}

pub(super) fn draw(
    canvas: &mut Canvas<'_, '_>,
    scene: &Scene<'_>,
    projection: &Projection,
    markers: &Markers,
    strokes: &Strokes,
) -> Result<()> {
    let (answer, instance) = (scene.answer, scene.answer.instance);
    let mut labeller = Labeller { projection, obstacles: obstacles(markers, strokes), placed: Vec::new() };
    writeln!(canvas.out, r#"<g text-anchor="middle" stroke="{PAPER}" stroke-width="3.5" paint-order="stroke">"#)?;
    let ringed = scene.bottleneck_prize().and_then(|prize| markers.of(prize.vertex));
    let on_edge = strokes.bottlenecks.first().map(|&[from, to]| (between(from, to, 0.5), 9.0));
    let spot = on_edge.or(ringed.map(|marker| (marker.at, marker.symbol.radius + 8.0)));
    if let Some(((at, clearance), value)) = spot.zip(answer.value) {
        let caption = format!("bottleneck {}", answer.shown(value, DIGITS));
        labeller.placed.push(Area(at, [4.0; 2]));
        if let Some(at) = labeller.place(at, &[clearance, clearance + 10.0], 1.08 * text_width(&caption)) {
            canvas.text(at, &caption, BOTTLENECK, r#" font-weight="bold""#)?;
        }
    }
    let mut named: Vec<&Marker> = markers.all.iter().filter(|marker| marker.symbol.role != Role::Unused).collect();
    if named.len() > MOST_NUMBERS {
        let has_names = instance.labels.is_some() || matches!(instance.names, Names::Spelt(_));
        // Nothing tells equals apart, so a choice among them would be arbitrary.
        let first_unnamed = scene.rank(named[MOST_NAMES].vertex);
        let ends = scene.bottleneck_edges().next().map(|link| [link.from, link.to]);
        let is_end = |marker: &Marker| ends.is_some_and(|ends| ends.contains(&marker.vertex));
        named.retain(|marker| has_names && (is_end(marker) || scene.rank(marker.vertex) < first_unnamed));
    }
    for &Marker { vertex, at, symbol } in named {
        let id = instance.vertex_name(vertex as usize).unwrap_or_default();
        let name = escape(instance.label(vertex as usize).unwrap_or(&id), 28);
        let ring = if ringed.is_some_and(|marker| marker.vertex == vertex) { 6.0 } else { 0.0 };
        if let Some(at) = labeller.place(at, &[1.2 * symbol.radius + ring + 2.5], text_width(&name)) {
            canvas.text(at, &name, if symbol.role >= Role::Collected { INK } else { MUTED }, "")?;
        }
    }
    writeln!(canvas.out, "</g>")
}

fn obstacles(markers: &Markers, strokes: &Strokes) -> Vec<(Area, u32)> {
    let weight = |marker: &Marker| if marker.symbol.is_dot { 1 } else { 8 };
    let area = |marker: &Marker| Area(marker.at, [0.8 * marker.symbol.radius; 2]);
    let mut obstacles: Vec<_> = markers.all.iter().take(MOST_OBSTACLES).map(|at| (area(at), weight(at))).collect();
    let edges = strokes.by_colour.values().flatten().map(|edge| (edge, 1));
    let edges = edges.clone().take(if edges.count() > MOST_OBSTACLES { 0 } else { MOST_OBSTACLES });
    for (&[from, to], weight) in edges.chain(strokes.bottlenecks.first().map(|edge| (edge, 20))) {
        let samples = (distance(from, to) / 4.0) as u32;
        let along = (1..samples).map(|sample| between(from, to, f64::from(sample) / f64::from(samples)));
        obstacles.extend(along.map(|at| (Area(at, [1.0; 2]), weight)));
    }
    obstacles
}

impl Labeller<'_> {
    /// The middle of the baseline of a text near `at`, unless other labels leave no room.
    fn place(&mut self, at: Point, clearances: &[f64], width: f64) -> Option<Point> {
        let half = [width / 2.0, FONT_SIZE / 2.0];
        let beside = |clearance: f64, direction: Point| {
            let offset = |axis: usize| clearance * direction[axis] + half[axis] * direction[axis].round();
            Area([at[0] + offset(0), at[1] + offset(1)], half)
        };
        let is_free = |&area: &Area| {
            let Area([x, y], _) = area;
            let is_on_page =
                (half[0]..WIDTH - half[0]).contains(&x) && (self.projection.top..self.projection.bottom).contains(&y);
            is_on_page && !self.placed.iter().any(|&other| area.meets(other))
        };
        let hidden = |area: &Area| -> u32 {
            self.obstacles.iter().filter(|other| area.meets(other.0)).map(|other| other.1).sum()
        };
        let candidates =
            clearances.iter().flat_map(|&clearance| DIRECTIONS.map(|direction| beside(clearance, direction)));
        let Area([x, y], _) = candidates.filter(is_free).min_by_key(hidden)?;
        self.placed.push(Area([x, y], [half[0] + 3.0, half[1] + 1.0]));
        Some([x, y + 0.35 * FONT_SIZE])
    }
}
