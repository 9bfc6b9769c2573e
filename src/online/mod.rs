//! Online packing: every item gets its place at once, and is never moved.

mod aligned;
mod counter;
mod dense;
mod engine;
mod packer;
mod product;
mod select;
mod shape;

pub(crate) use counter::BinCounter;
pub use packer::Packer;
pub(crate) use select::engine;
