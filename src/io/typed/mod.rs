//! An instance in the number types in which it is solved.

mod links;
mod network;

pub use network::Model;
