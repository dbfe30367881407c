//! Edge events in cost order, sorted lazily: most edges are dropped unsorted, or never reached.

use super::history::History;
use super::sort::{self, Buckets, Part, SMALL};
use crate::network::topology::{Edge, Reach};
use crate::weight::{check_order, sort_by_weight};
use crate::{Error, Weight, parallel};

/// A scan takes this many edges as one job.
const CHUNK: usize = 1 << 16;

/// A place in the order of events: by cost, then by position. Ties can thus be split among batches.
type Place<C> = (C, u32);

/// The last event of a batch, or `None` for all that remain, and buckets that split it evenly.
type Batch<C> = (Option<Place<C>>, Buckets<C>);

pub(super) struct Events<'a, C> {
    edges: &'a [Edge<C>],
    /// All events up to here have been swept.
    swept: Option<Place<C>>,
    batches: u32,
}

impl<'a, C: Weight> Events<'a, C> {
    pub fn new(edges: &'a [Edge<C>]) -> Self {
        Self { edges, swept: None, batches: 0 }
    }

    /// Sweeps the next batch, and returns the values that no later edge can undercut: all, after the last batch.
    pub fn sweep_batch(&mut self, history: &mut History<'_, C>) -> Result<Reach<C>, Error> {
        if self.edges.len() <= SMALL {
            for position in sort::small(self.edges)? {
                let edge = &self.edges[position as usize];
                history.take(edge.from, edge.to, position);
                if history.component_count() == 1 {
                    break;
                }
            }
            return Ok(Reach::Any);
        }
        let components = history.component_count();
        let sets = (history.now() > 0).then(|| history.sets());
        let apart = |edge: &Edge<C>| sets.is_none_or(|sets| sets.step(edge.from) != sets.step(edge.to));
        let (end, buckets) = self.plan_batch(components, apart)?;
        let jobs = self.edges.chunks(CHUNK).zip((0..).step_by(CHUNK)).collect();
        let parts = parallel::map(jobs, |(edges, first)| {
            let edge = |position: u32| self.edges[position as usize].at(position);
            Part::new(&select(edges, first, self.swept, end, apart), edge, &buckets)
        });
        sort::in_order(&parts, |sorted| history.sweep(sorted))?;
        self.swept = end;
        self.batches += 1;
        Ok(match end {
            Some((cost, _)) if history.component_count() > 1 => {
                history.flatten();
                Reach::UpTo(cost)
            }
            _ => Reach::Any,
        })
    }

    /// From a sample, a batch that is worth a scan.
    fn plan_batch(&self, components: usize, apart: impl Fn(&Edge<C>) -> bool) -> Result<Batch<C>, Error> {
        let count = self.edges.len();
        // A dense graph is often done after a small first batch. Later ones are about as much work as their scan,
        // and double, which bounds the number of scans.
        let share = if self.batches == 0 { count / 128 } else { (count / 32) << self.batches.min(5) };
        let stride = (count / 8192).max(16);
        let positions = (0..count / stride).map(|step| step * stride + (step.wrapping_mul(0x9E37_79B9) >> 8) % stride);
        let mut sample: Vec<Place<C>> = positions
            .filter(|&position| apart(&self.edges[position]))
            .map(|position| (self.edges[position].cost, position as u32))
            .filter(|&place| Some(place) > self.swept)
            .collect();
        // In a graph that is nearly a tree, a batch of all edges would leave the subnets no short last one to replay.
        let rank = (components / stride).min(sample.len() * 3 / 4).max(share.max(SMALL / 4) / stride);
        sort_by_weight(&mut sample, |place| place.0);
        check_order(sample.iter().map(|place| place.0))?;
        let end = (rank + rank / 4 < sample.len()).then(|| sample[rank]);
        sample.truncate(if end.is_some() { rank } else { sample.len() });
        Ok((end, Buckets::new(&sample.into_iter().map(|place| place.0).collect::<Vec<_>>(), stride)))
    }
}

/// The positions of those `edges`, the first at position `first`, that come after `start`, not after `end`, and are
/// `apart`.
fn select<C: Weight>(
    edges: &[Edge<C>],
    first: u32,
    start: Option<Place<C>>,
    end: Option<Place<C>>,
    apart: impl Fn(&Edge<C>) -> bool,
) -> Vec<u32> {
    const STEP: usize = 256;
    let after = |cost: C, position: u32, place: Place<C>| (cost > place.0) | ((cost == place.0) & (position > place.1));
    let mut selected = Vec::new();
    let mut offsets = [0_u8; STEP];
    for (edges, first) in edges.chunks(STEP).zip((first..).step_by(STEP)) {
        // Neither loop branches on the edge, as such a branch could not be predicted.
        let mut in_range = 0;
        for (offset, edge) in edges.iter().enumerate() {
            let position = first + offset as u32;
            offsets[in_range % STEP] = offset as u8;
            in_range += usize::from(
                start.is_none_or(|start| after(edge.cost, position, start))
                    & end.is_none_or(|end| !after(edge.cost, position, end)),
            );
        }
        let mut useful = 0;
        for at in 0..in_range {
            let offset = offsets[at];
            offsets[useful % STEP] = offset;
            useful += usize::from(apart(&edges[usize::from(offset)]));
        }
        selected.extend(offsets[..useful].iter().map(|&at| first + u32::from(at)));
    }
    selected
}
