//! Problems from files: STP, TSPLIB, OPLib, and tables of edges, points or prizes.
//!
//! [`Instance::read`] recognises the format from the content. Where a file is ambiguous, the error names the flag of
//! `bsteiner` that settles it, and [`ReadOptions`] has a field of the same name.

mod instance;
mod instance_debug;
mod instance_names;
mod read;

pub use instance::Instance;
pub use read::{Column, Format, Note, ReadError, ReadErrorKind, ReadOptions};
