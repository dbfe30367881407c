//! Prize-collecting bottleneck Steiner trees and forests.

mod error;
#[cfg(feature = "io")]
pub mod io;
pub mod network;
mod parallel;
pub mod weight;

pub use error::Error;
pub use weight::Weight;
