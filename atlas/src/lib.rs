#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod answers;
mod bands;
mod bridges;
mod classes;
mod entries;
mod entry;
mod error;
mod frame;
mod free_space;
#[doc(hidden)]
pub mod geometry;
mod handle;
mod item;
mod lanes;
mod maximal;
mod merger;
mod options;
mod order;
mod page_set;
mod pages;
mod repack;
mod repack_within;
mod resize;
mod rooms;
mod saved;
mod slot;
mod tree;

pub use answers::{AtlasId, AtlasMove, AtlasPage, Placement};
pub use error::Error;
pub use handle::Atlas;
pub use item::{Item, Rotation};
pub use options::{Options, Splits};
