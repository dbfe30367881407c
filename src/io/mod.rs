//! Problems from files, and answers to files.
//!
//! [`Instance::read`] recognises the format from the content. Where a file is ambiguous, the error names the flag of
//! `bsteiner` that settles it, and [`ReadOptions`] has a field of the same name.
//!
//! An instance can also be made [from arrays](Instance::from_edges).
//!
//! A [`Job`] describes at run time what is to be solved, as the flags of `bsteiner` do, and runs it on an instance.
//!
//! For an objective or a budget of your own, an [`Instance`] becomes a [`Model`] once its number types are chosen, and
//! that makes [`Problem`](crate::Problem)s. Their solutions become an [`Answer`] or a [`Curve`], which can be written as
//! any [`Output`].

mod answer;
mod curve;
mod error;
mod figure;
mod instance;
mod job;
mod limits;
mod memory;
mod message;
mod money;
mod number;
mod read;
mod text;
mod texts;
mod typed;
mod write;

pub use answer::{Answer, AnswerError, Confirmation};
pub use curve::Curve;
pub use error::ModelError;
pub use figure::Figure;
pub use instance::{Facts, Instance};
pub use job::{Charge, Event, Job, JobError, Report, Task};
pub use message::{Note, ReadError, ReadErrorKind};
pub use number::{Measure, Number};
pub use read::{Column, Format, ReadOptions};
pub use typed::Model;
pub use write::Output;
