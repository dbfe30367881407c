//! The library as its users see it.

mod algorithms;
mod allowances;
mod anywhere;
mod common;
mod composing;
mod curves;
mod definitions;
mod errors;
mod experiments;
mod few_relays;
mod joined;
mod large;
mod matrix;
mod mistakes;
mod networks;
mod options;
mod paper;
mod prices;
mod scoring;
mod stored;
mod tampering;
mod unit_costs;
mod weights;
