//! Packing a whole list at once.

mod amounts;
mod audit;
mod budget;
mod by_list_packer;
mod by_search;
mod finish;
mod incumbent;
mod instance;
mod list_packer;
mod pack;
mod plan;
mod reduce;
mod search;
mod simplex;
mod solve;
mod squares;
mod translation;

pub(crate) use list_packer::MAX_ITEMS;
pub use list_packer::Packing;
pub use pack::{pack, pack_with_progress};
pub(crate) use reduce::pinned_layouts;
pub use solve::{solve, solve_with_progress};
