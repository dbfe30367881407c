//! Prize-collecting bottleneck Steiner trees and forests.

mod error;
pub mod network;
mod parallel;
pub mod weight;

pub use error::Error;
pub use weight::Weight;
