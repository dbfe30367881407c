//! The library as its users see it.

mod algorithms;
mod allowances;
mod common;
mod composing;
mod curves;
mod definitions;
mod errors;
mod experiments;
mod few_relays;
mod large;
mod matrix;
mod mistakes;
mod networks;
mod options;
mod paper;
mod scoring;
mod stored;
mod tampering;
mod unit_costs;
mod weights;
