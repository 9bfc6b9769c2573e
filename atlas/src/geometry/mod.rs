//! Boxes in any number of dimensions. The crate `packing` shares them; they are no public API.

mod carver;
mod cuboid;

pub use carver::{Carver, Space, ones};
pub use cuboid::{Cuboid, fits};
