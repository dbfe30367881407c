//! Tables with a point in each row.

use super::columns::Columns;
use super::rows::Rows;
use super::vocabulary::{self, Name};
use crate::io::Facts;
use crate::io::facts::Links;
use crate::io::instance_names::{Names, Spellings, Texts};
use crate::io::labels::Labels;
use crate::io::read::Column::{self, Id, Label, Lat, Lon, Required, X, Y, Z};
use crate::io::read::cause::Cause;
use crate::io::read::error::Result;
use crate::io::read::limits;
use crate::io::read::note::{Notes, Remark};
use crate::io::read::prize_list::PrizeList;
use crate::network::points::Rule;

struct Roles {
    rule: Rule,
    axes: Vec<usize>,
    id: Option<usize>,
    label: Option<usize>,
    required: Option<usize>,
    prizes: Vec<usize>,
}

pub(super) fn read(mut rows: Rows<'_, '_>, mut columns: Columns<'_>) -> Result<Facts> {
    let roles = Roles::assign(&mut columns, rows.notes)?;
    rows.expect_numbers(&[&roles.axes[..], &roles.prizes].concat());
    let (mut ids, mut labels, mut prizes) = (Spellings::default(), Texts::default(), PrizeList::default());
    let (mut points, mut lines, mut is_required, mut amounts) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    while rows.advance()? {
        let (point, required) = (roles.point(&mut rows)?, rows.is_required(roles.required)?);
        let vertex = match roles.id {
            Some(id) => ids.intern(rows.id(id)?) as usize,
            None => points.len(),
        };
        if vertex == points.len() {
            limits::count("points", vertex as u64 + 1)?;
            points.push(point);
            lines.push(rows.line);
            is_required.push(required);
            if let Some(label) = roles.label {
                labels.push(rows.text(label));
            }
        } else if points[vertex] != point || is_required[vertex] != required {
            let what = if points[vertex] == point { "`required` marks" } else { "coordinates" };
            let id = roles.id.map_or("", |id| rows.text(id));
            return Err(Cause::Disagreement { what, first_line: lines[vertex] }.at(rows.line, id));
        }
        if !roles.prizes.is_empty() {
            rows.prizes(&roles.prizes, &mut amounts)?;
            prizes.push(vertex as u32, rows.line, &amounts);
        }
    }
    points.shrink_to_fit();
    let names = if roles.id.is_some() { Names::Spelt(ids) } else { Names::Numbered(points.len()) };
    let mut instance = Facts::new(names, Links::Points(points, roles.rule));
    instance.labels = roles.label.map(|column| Labels { texts: labels, column: columns.title(column) });
    instance.require((0..).zip(is_required).filter_map(|(vertex, required)| required.then_some(vertex)));
    instance.subnets = prizes.into_subnets(columns.subnet_names(&roles.prizes), &instance.names)?;
    Ok(instance)
}

impl Roles {
    fn assign(columns: &mut Columns<'_>, notes: &mut Notes) -> Result<Self> {
        let index = columns.index().map(|index| columns.take(index));
        let (rule, axes) = axes(columns, notes)?;
        let (id, required, mut prizes) = (columns.find(Id)?, columns.find(Required)?, columns.find_prizes()?);
        if prizes.is_empty() {
            prizes.extend(columns.take_only("prize", &columns.best(|name| name.is_prize_variant().then_some(0)))?);
        }
        let label = columns.chosen(Label).or_else(|| columns.best(|name| name.rank(Label)).first().copied());
        let other_ids = columns.best(|name| (name.suggests_id() && name.rank(Label).is_none()).then_some(0));
        let other_id = other_ids.first().map(|&column| columns.list([column]));
        let other_id = other_id.or(index.filter(|&index| !columns.counts_from(index, 1)).map(|_| "column 1".into()));
        if let (None, Some(other_id)) = (id, other_id) {
            notes.add(None, Remark::NumberedPoints(other_id));
        }
        note_unused(columns, !prizes.is_empty(), notes);
        Ok(Self { rule, axes, id, label, required, prizes })
    }

    fn point(&self, rows: &mut Rows<'_, '_>) -> Result<[f64; 3]> {
        let mut point = [0.0; 3];
        for (value, &column) in point.iter_mut().zip(&self.axes) {
            *value = rows.coordinate(column)?;
        }
        match self.rule {
            Rule::Globe if point[0].abs() > 90.0 => Err(Cause::Latitude.at(rows.line, rows.text(self.axes[0]))),
            Rule::Globe if !(-180.0..=360.0).contains(&point[1]) => {
                Err(Cause::Longitude.at(rows.line, rows.text(self.axes[1])))
            }
            _ => Ok(point),
        }
    }
}

/// Names the columns that the user may have meant as prizes or as marks of required points.
fn note_unused(columns: &Columns<'_>, has_prizes: bool, notes: &mut Notes) {
    let plane = columns.coordinates([X, Y]);
    let may_be_prize = |&column: &usize| {
        let has_numbers = columns.is_numeric(column) && columns.layout.sample_of(column).next().is_some();
        let is_id = columns.header().get(column).is_some_and(Name::suggests_id);
        !has_prizes && has_numbers && !is_id && !plane.contains(&column)
    };
    let (numbers, mut others): (Vec<usize>, Vec<usize>) = columns.free().into_iter().partition(may_be_prize);
    if !numbers.is_empty() {
        notes.add(None, Remark::UnusedNumbers(columns.list(numbers)));
    }
    others.retain(|&column| columns.header().get(column).is_some_and(Name::suggests_goal));
    if columns.chosen_prizes.is_empty() {
        others
            .into_iter()
            .for_each(|column| notes.add(None, Remark::Ignored(format!("the column {}", columns.list([column])))));
    }
}

/// The distance rule and the columns of its coordinates. Where a table has both kinds, the globe's are used.
fn axes(columns: &mut Columns<'_>, notes: &mut Notes) -> Result<(Rule, Vec<usize>)> {
    let is_chosen = |roles: &[Column]| roles.iter().any(|&role| columns.chosen(role).is_some());
    let is_named = |role| vocabulary::has(columns.header(), role);
    let names_plane = is_named(X) && is_named(Y);
    let names_globe = is_named(Lat) && (is_named(Lon) || !names_plane);
    if is_chosen(&[Lat, Lon]) || !is_chosen(&[X, Y, Z]) && names_globe {
        let is_guess = names_plane && !is_chosen(&[Lat, Lon]);
        columns.allow_only(&[Lat, Lon, Id, Label, Required])?;
        let (lat, lon) = (columns.need(Lat)?, columns.need(Lon)?);
        if is_guess {
            notes.add(None, columns.describe(&[(Lat, lat), (Lon, lon)]));
        }
        return Ok((Rule::Globe, vec![lat, lon]));
    }
    columns.allow_only(&[X, Y, Z, Id, Label, Required])?;
    if let (&[x, y], false) = (&columns.free()[..], is_chosen(&[X, Y, Z]) || is_named(X) || is_named(Y)) {
        notes.add(None, columns.describe(&[(X, x), (Y, y)]));
        return Ok((Rule::Plane, vec![columns.take(x), columns.take(y)]));
    }
    // Who chooses two axes of three wants the plane.
    let wants_plane = is_chosen(&[X]) && is_chosen(&[Y]) && !is_chosen(&[Z]);
    let mut axes = vec![columns.need(X)?, columns.need(Y)?];
    if !wants_plane {
        axes.extend(columns.find(Z)?);
    }
    Ok((if axes.len() == 3 { Rule::Space } else { Rule::Plane }, axes))
}
