//! Problems from files (STP, TSPLIB, OPLib, and tables of edges, points or prizes), and answers to files.
//!
//! [`Instance::read`] recognises the format from the content. Where a file is ambiguous, the error names the flag of
//! `bsteiner` that settles it, and [`ReadOptions`] has a field of the same name.
//!
//! An [`Instance`] becomes a [`Model`] once its number types are chosen, and that makes [`Problem`](crate::Problem)s.
//! Their solutions become an [`Answer`] or a [`Curve`], which can be written as any [`Output`].

mod answer;
mod curve;
mod facts;
mod figure;
mod instance;
mod instance_debug;
mod instance_names;
mod labels;
mod model;
mod number;
mod read;
mod text;
mod write;

pub use answer::{Answer, AnswerError, Confirmation};
pub use curve::Curve;
pub use facts::Facts;
pub use figure::Figure;
pub use instance::Instance;
pub use model::{Model, ModelError};
pub use number::{Measure, Number};
pub use read::{Column, Format, Note, ReadError, ReadErrorKind, ReadOptions};
pub use write::Output;
