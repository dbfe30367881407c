//! Relays that may stand at any place: the Euclidean bottleneck Steiner problem, also in space and on the globe.
//!
//! Each level becomes a finite graph of candidate places, for the same search as under any budget. With true links it
//! gives forests, which are then polished. With every link that any places of two cells could have, it gives bounds.

mod cells;
mod count;
mod estimates;
mod extended;
mod frame;
mod graph;
mod layout;
mod level;
mod planner;
mod polish;
mod region;
mod tasks;
mod value;
mod vector;

#[cfg(feature = "io")]
pub(crate) use extended::Extended;
pub use tasks::{Anywhere, Placement};
