//! Boxes, their orientations and the free space between them, for every kind of packer.

pub(crate) mod cuboid;
pub(crate) mod fit;
pub(crate) mod grid;
pub(crate) mod orientation;
pub(crate) mod slicing;

/// What is left of a list of free boxes when a hole is cut out.
pub(crate) mod free_space {
    pub(crate) use packing_atlas::geometry::{Carver, Space, ones};
}
