//! The readers and answers, tested through the public API on files made here.

mod answers;
mod bulk;
mod edge_tables;
mod limits;
mod mutations;
mod point_tables;
mod prize_tables;
mod saved;
mod stp;
mod support;
mod tsplib;
