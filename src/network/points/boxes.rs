//! A hierarchy over boxes that already lie in a spatial order. It is built in one pass, for the use of one level.

use std::ops::Range;

use super::bounds::Bounds;

/// Each box of a layer holds two to the power of this many of the layer below.
const FAN_BITS: usize = 2;

/// What to do with a box that is visited.
pub(super) enum Next {
    Enter,
    Pass,
    Stop,
}

pub(super) struct Boxes {
    /// The given boxes first, and at most one box last.
    layers: Vec<Vec<Bounds>>,
}

impl Boxes {
    pub fn new(boxes: Vec<Bounds>) -> Self {
        let mut layers = vec![boxes];
        while let Some(below) = layers.last().filter(|layer| layer.len() > 1) {
            let merged = |run: &[Bounds]| run.iter().fold(run[0], |all, other| all.merged(other));
            layers.push(below.chunks(1 << FAN_BITS).map(merged).collect());
        }
        Self { layers }
    }

    pub fn given(&self) -> &[Bounds] {
        &self.layers[0]
    }

    /// Visits boxes from the top, in ascending order, each with the positions of the given boxes that it holds.
    #[inline(always)]
    pub fn visit(&self, mut visit: impl FnMut(&Bounds, Range<usize>) -> Next) {
        let (count, top) = (self.given().len(), self.layers.len() - 1);
        let (mut layer, mut start) = (top, 0);
        while start < count {
            let end = count.min(start + (1 << (FAN_BITS * layer)));
            match visit(&self.layers[layer][start >> (FAN_BITS * layer)], start..end) {
                Next::Stop => return,
                Next::Enter if layer > 0 => layer -= 1,
                _ => (layer, start) = (top.min(end.trailing_zeros() as usize / FAN_BITS), end),
            }
        }
    }
}
