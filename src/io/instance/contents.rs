//! What a file says, apart from how it is solved.

use std::borrow::Cow;
use std::ops::Deref;

use super::ids::Ids;
use super::prices::PriceList;
use crate::io::figure::Figure;
use crate::io::message::Note;
use crate::io::number::Measure;
use crate::io::text::excerpt;
use crate::io::texts::Texts;
use crate::network::points::{Rule, Tsplib};
use crate::network::topology::Edge;

/// The name of a subnet that its file does not name.
pub(crate) const DEFAULT_SUBNET: &str = "prize";

/// A network with its prizes and required vertices, as a file gives them. It dereferences to its [`Facts`].
///
/// ```
/// use bottleneck_steiner::io::{Instance, ReadOptions};
///
/// let options = ReadOptions::default();
/// let mut instance = Instance::read("from,to,km\nAsh,Birch,4\nBirch,Cedar,7\n".as_bytes(), &options)?;
/// instance.replace_prizes("id,water,power\nAsh,5,\nCedar,2,9\n".as_bytes(), &options)?;
/// assert_eq!(instance.vertex_index("Cedar"), Some(2));
/// assert!(instance.subnet_names().eq(["water", "power"]));
/// # Ok::<(), bottleneck_steiner::io::ReadError>(())
/// ```
#[derive(Clone)]
pub struct Instance(pub(crate) Facts);

impl Deref for Instance {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.0
    }
}

/// What can be asked of an [`Instance`], which dereferences to it, or of a [`Model`](crate::io::Model).
/// Vertices are indexed from 0.
#[derive(Clone)]
pub struct Facts {
    pub(crate) names: Ids,
    pub(crate) labels: Option<Labels>,
    /// A model moves edges and matrices out, and leaves only their kind.
    pub(crate) links: Links,
    /// Positions that serve only for drawing.
    pub(crate) display: Option<Drawing>,
    /// Whether the costs are great-circle distances.
    pub(crate) is_in_kilometres: bool,
    /// False where the costs are known to be from zero up, which saves a pass over them.
    pub(crate) may_be_negative: bool,
    /// Ascending, without repeats.
    pub(crate) required: Vec<u32>,
    /// The vertices that are already connected to each other, likewise.
    pub(crate) joined: Vec<u32>,
    pub(crate) prices: Option<PriceList>,
    pub(crate) subnets: Subnets,
    pub(crate) notes: Vec<Note>,
}

/// Names that are shown for vertices but do not identify them.
#[derive(Clone)]
pub(crate) struct Labels {
    pub(crate) texts: Texts,
    /// The name or the number of their column.
    pub(crate) column: String,
}

/// Entries with finite numbers: exact integers if all are whole, and otherwise floats. Only widths can be negative.
#[derive(Clone, Debug)]
pub(crate) enum Numbers<I, F> {
    Integers(Vec<I>),
    Floats(Vec<F>),
}

impl<I, F> Default for Numbers<I, F> {
    fn default() -> Self {
        Self::Integers(Vec::new())
    }
}

impl<I, F> Numbers<I, F> {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Integers(entries) => entries.len(),
            Self::Floats(entries) => entries.len(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Links {
    /// In the order of the file.
    Edges(Numbers<Edge<u64>, Edge<f64>>),
    /// The entries (1, 0), (2, 0), (2, 1), (3, 0) and so on of a symmetric matrix.
    Triangle(Numbers<u64, f64>),
    /// One point for each vertex. The third coordinate is 0 where the rule has no use for it.
    Points(Vec<[f64; 3]>, Rule),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Subnets {
    pub(crate) names: Vec<String>,
    /// The positive prizes, ordered by vertex and then by subnet, without repeats.
    pub(crate) prizes: Numbers<PrizeEntry<u64>, PrizeEntry<f64>>,
    /// Whether each subnet is a pair to be joined: a prize of 1 on both ends, or on one if they coincide.
    pub(crate) are_pairs: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PrizeEntry<A> {
    pub(crate) vertex: u32,
    pub(crate) subnet: u32,
    pub(crate) amount: A,
}

impl<A: Measure> PrizeEntry<A> {
    fn as_figure(&self) -> PrizeEntry<Figure> {
        PrizeEntry { vertex: self.vertex, subnet: self.subnet, amount: self.amount.figure() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    /// `[x, y]` for each vertex; on the globe that is `[longitude, latitude]` in degrees.
    pub(crate) positions: Vec<[f64; 2]>,
    pub(crate) is_geographic: bool,
}

impl Drawing {
    pub(crate) fn in_plane(positions: impl Iterator<Item = [f64; 2]>) -> Self {
        Self { positions: positions.collect(), is_geographic: false }
    }
}

impl Facts {
    /// The number of vertices, which is at least 1.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The id of the vertex with this index, if there is one.
    pub fn vertex_name(&self, index: usize) -> Option<Cow<'_, str>> {
        self.names.name(index)
    }

    /// The index of the vertex with this id. Where vertices are numbered, the id may have leading zeros.
    pub fn vertex_index(&self, name: &str) -> Option<usize> {
        self.names.index(name).map(|index| index as usize)
    }

    /// Whether the vertices have ids of their own, and are not just numbered.
    pub fn has_ids(&self) -> bool {
        matches!(self.names, Ids::Spelt(_))
    }

    /// The names of the subnets, in order.
    pub fn subnet_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.subnets.names.iter().map(String::as_str)
    }

    /// What the readers assumed or skipped, for the user to see.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    pub(crate) fn new(names: Ids, links: Links) -> Self {
        let (required, joined, prices, subnets, notes) = Default::default();
        let is_in_kilometres = matches!(links, Links::Points(_, Rule::Globe | Rule::Tsplib(Tsplib::Geo)));
        Self {
            names,
            labels: None,
            links,
            display: None,
            is_in_kilometres,
            may_be_negative: false,
            required,
            joined,
            prices,
            subnets,
            notes,
        }
    }

    pub(crate) fn require(&mut self, vertices: impl IntoIterator<Item = u32>) {
        self.required.extend(vertices);
        self.required.sort_unstable();
        self.required.dedup();
    }

    pub(crate) fn join(&mut self, vertices: impl IntoIterator<Item = u32>) {
        self.joined.extend(vertices);
        self.joined.sort_unstable();
        self.joined.dedup();
    }

    /// The positive prizes, ordered by vertex and then by subnet.
    pub(crate) fn prizes(&self) -> impl Iterator<Item = PrizeEntry<Figure>> {
        let (integers, floats): (&[_], &[_]) = match &self.subnets.prizes {
            Numbers::Integers(prizes) => (prizes, &[]),
            Numbers::Floats(prizes) => (&[], prizes),
        };
        integers.iter().map(PrizeEntry::as_figure).chain(floats.iter().map(PrizeEntry::as_figure))
    }

    /// A problem has one subnet even where its file has none.
    pub(crate) fn subnet_name(&self, subnet: usize) -> &str {
        self.subnets.names.get(subnet).map_or(DEFAULT_SUBNET, String::as_str)
    }

    /// A vertex's id as a message may show it.
    pub(crate) fn shown_name(&self, vertex: u32) -> String {
        excerpt(&self.vertex_name(vertex as usize).unwrap_or_default())
    }

    /// What follows a cost when it is shown to people.
    pub(crate) fn unit(&self) -> &'static str {
        if self.is_in_kilometres { " km" } else { "" }
    }

    /// Where to draw the vertices, if the input says. Made on demand, so that solving does not pay for it.
    pub(crate) fn drawing(&self) -> Option<Drawing> {
        if self.display.is_some() && !self.is_in_kilometres || !matches!(self.links, Links::Points(..)) {
            return self.display.clone();
        }
        let Links::Points(points, rule) = &self.links else { return None };
        let degrees = |angle: f64| angle.trunc() + angle.fract() * 5.0 / 3.0;
        let position = |&[first, second, _]: &[f64; 3]| match rule {
            Rule::Globe => [second, first],
            Rule::Tsplib(Tsplib::Geo) => [degrees(second), degrees(first)],
            _ => [first, second],
        };
        Some(Drawing { positions: points.iter().map(position).collect(), is_geographic: self.is_in_kilometres })
    }
}
