//! Prize-collecting bottleneck Steiner trees and forests.

mod bits;
pub mod budget;
mod disjoint_sets;
mod error;
#[cfg(feature = "io")]
pub mod io;
pub mod network;
mod objective;
pub mod oracle;
mod parallel;
mod prize;
mod problem;
mod prune;
pub mod solution;
mod solve;
mod sweep;
#[cfg(feature = "testing")]
pub mod testing;
mod verify;
pub mod weight;

pub use budget::{AtMost, Budget, CountDropped, Unbounded};
pub use error::Error;
pub use network::Network;
pub use objective::{Objective, Penalty, PenaltySum, Quota, Required};
pub use prize::{Prize, Sparse};
pub use problem::Problem;
pub use solution::{Solution, SolutionOf, Status};
pub use solve::{BudgetStep, Cancel, Effort, Options, Progress, QuotaStep, Relays};
pub use verify::{Rejection, Verified, verify};
pub use weight::Weight;
