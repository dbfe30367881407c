//! Tools for experiments: random small problems that shrink, and checks against the [`oracle`](crate::oracle).
//!
//! The crate's own property tests are made of these.
//!
//! ```
//! use bottleneck_steiner::testing::{Trials, check_laws, check_oracle};
//! use bottleneck_steiner::{AtMost, PenaltySum};
//!
//! check_laws::<u32, u32, _>(Trials::new(100), |_| PenaltySum)?;
//! check_oracle::<u32, u32, _, _>(Trials::new(100), |case| (PenaltySum, AtMost::new(case.k)))?;
//! # Ok::<(), bottleneck_steiner::testing::Counterexample>(())
//! ```

mod budget_laws;
mod case;
mod laws;
mod solving;
mod trials;
mod weight_laws;

pub use budget_laws::check_budget;
pub use case::{Case, Failure, Metric};
pub use laws::check_laws;
pub use solving::{check_oracle, check_problem, check_problem_sound, check_sound};
pub use trials::{Counterexample, Trials};
pub use weight_laws::check_weight;
