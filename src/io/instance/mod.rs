//! A problem as its file gives it, before its number types are chosen.

mod by_id;
mod contents;
mod goal;
mod ids;
mod kind;
mod labels;
mod placed;
mod prices;
mod scale;

pub(crate) use contents::{DEFAULT_SUBNET, Drawing, Labels, Links, Numbers, PrizeEntry, Subnets};
pub use contents::{Facts, Instance};
pub(crate) use ids::{Ids, Spellings};
pub(crate) use prices::PriceList;
