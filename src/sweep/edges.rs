//! The edges of a sweep, by position.

use std::ops::Range;

use crate::network::topology::{Edge, EdgeSource};

#[derive(Clone, Copy)]
pub(crate) enum Edges<'a, C> {
    Listed(&'a [Edge<C>]),
    Borrowed(&'a dyn EdgeSource<C>),
}

impl<'a, C: Copy> Edges<'a, C> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Listed(edges) => edges.len(),
            Self::Borrowed(source) => source.count(),
        }
    }

    #[inline]
    pub fn get(self, position: usize) -> Edge<C> {
        match self {
            Self::Listed(edges) => edges[position],
            Self::Borrowed(source) => source.edge(position),
        }
    }

    /// Those at some `positions`, in `buffer` if they must be copied.
    #[inline]
    pub fn run<'b>(self, positions: Range<usize>, buffer: &'b mut Vec<Edge<C>>) -> &'b [Edge<C>]
    where
        'a: 'b,
    {
        match self {
            Self::Listed(edges) => &edges[positions],
            Self::Borrowed(source) => {
                buffer.clear();
                source.append(positions, buffer);
                buffer
            }
        }
    }
}
