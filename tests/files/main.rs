//! The readers and answers, tested through the public API on files made here.

mod answers;
mod archives;
mod bulk;
mod doubts;
mod edge_tables;
mod foreign;
mod gaps;
mod graphs;
mod headers;
mod jobs;
mod limits;
mod maps;
mod matrices;
mod memory;
mod mutations;
mod places;
mod point_tables;
mod prize_tables;
mod saved;
mod sparse;
mod stp;
mod support;
mod tsplib;
mod workbooks;
