//! The forest and the prizes left out, as RFC 7946 features.

use std::io::{Error, ErrorKind, Result, Write};

use super::Sink;
use super::fields::{Field, Value};
use super::json::{Json, link_fields};
use super::scene::{Role, Scene};
use crate::io::answer::{Answer, Link};

/// Longitude and latitude.
type Place = [f64; 2];

enum Feature<'a> {
    Edge(&'a Link),
    Vertex(u32),
}

pub(super) fn answer(answer: &Answer<'_>, out: &mut Sink<'_>) -> Result<()> {
    let instance = answer.instance;
    let Some(drawing) = instance.drawing().filter(|drawing| drawing.is_geographic) else {
        return Err(Error::new(ErrorKind::InvalidInput, "GeoJSON needs latitudes and longitudes"));
    };
    let place = |vertex: u32| normalised(drawing.positions[vertex as usize]);
    let scene = Scene::new(answer);
    let vertices = (0..instance.vertex_count() as u32).filter(|&vertex| scene.roles[vertex as usize] != Role::Unused);
    let features = answer.edges.iter().map(Feature::Edge).chain(vertices.map(Feature::Vertex));
    let mut json = Json { out, names: &instance.names };
    json.raw("{\n")?;
    json.members(&[("type", Value::Text("FeatureCollection"))])?;
    json.members(&answer.outcome_fields())?;
    json.members(&answer.count_fields())?;
    json.list("features", features, |json, feature| {
        json.raw("{\"type\": \"Feature\", \"geometry\": ")?;
        let properties = match feature {
            Feature::Edge(link) => {
                match &cut_at_date_line(place(link.from), place(link.to))[..] {
                    [line] => geometry(json, "LineString", line),
                    lines => geometry(json, "MultiLineString", lines),
                }?;
                link_fields(answer, link).chain([("bottleneck", Value::Flag(scene.is_bottleneck(link)))]).collect()
            }
            Feature::Vertex(vertex) => {
                geometry(json, "Point", place(vertex))?;
                vertex_fields(&scene, vertex)
            }
        };
        json.raw(", \"properties\": ")?;
        json.object(properties)?;
        json.raw("}")
    })?;
    json.raw("\n}\n")
}

fn geometry(json: &mut Json<'_, '_>, kind: &str, coordinates: impl serde::Serialize) -> Result<()> {
    write!(json.out, "{{\"type\": \"{kind}\", \"coordinates\": ")?;
    serde_json::to_writer(&mut *json.out, &coordinates)?;
    json.raw("}")
}

fn vertex_fields<'a>(scene: &Scene<'a>, vertex: u32) -> Vec<Field<'a>> {
    let (instance, prize) = (scene.answer.instance, scene.prize(vertex));
    vec![
        ("id", Value::Vertex(vertex)),
        ("name", instance.label(vertex as usize).map_or(Value::Vertex(vertex), Value::Text)),
        ("role", Value::Text(scene.roles[vertex as usize].name())),
        ("prize", prize.map(|prize| prize.amount).into()),
        ("subnet", prize.map_or(Value::Null, |prize| Value::Text(instance.subnet_name(prize.subnet as usize)))),
        ("bottleneck", Value::Flag(scene.bottleneck_prize().is_some_and(|prize| prize.vertex == vertex))),
    ]
}

fn normalised([longitude, latitude]: Place) -> Place {
    let turns = if longitude.abs() > 180.0 { (longitude / 360.0).round() } else { 0.0 };
    [longitude - 360.0 * turns, latitude.clamp(-90.0, 90.0)]
}

/// The short way from one place to the other, in two pieces if it crosses the date line.
fn cut_at_date_line(from: Place, to: Place) -> Vec<[Place; 2]> {
    let side = 180.0_f64.copysign(from[0]);
    if (from[0] - to[0]).abs() <= 180.0 {
        vec![[from, to]]
    } else if from[0] == side {
        vec![[[-side, from[1]], to]]
    } else if to[0] == -side {
        vec![[from, [side, to[1]]]]
    } else {
        let latitude = from[1] + (to[1] - from[1]) * (side - from[0]) / (to[0] + 2.0 * side - from[0]);
        vec![[from, [side, latitude]], [[-side, latitude], to]]
    }
}
