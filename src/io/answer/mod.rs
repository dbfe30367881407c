//! An answer in the terms of its file, free of the solver's types.

mod check;
mod confirmation;
mod error;
mod link;
mod making;
mod obstacle;
mod parts;
mod read;

pub use confirmation::Confirmation;
pub use error::AnswerError;
pub(crate) use link::Link;
pub use parts::Answer;
pub(crate) use parts::{Obstacle, Pieces, Target};
