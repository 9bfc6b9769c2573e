//! Axis-parallel boxes, which the atlas's crate defines, and their sides.

pub(crate) use packing_atlas::geometry::{Cuboid, fits};

use crate::model::item::{MAX_DIMENSIONS, Sides};

/// The sides that are in use.
#[inline]
pub(crate) fn narrow<const D: usize>(sides: &Sides) -> [u32; D] {
    std::array::from_fn(|axis| sides[axis])
}

/// One value an axis, and `unused` on the axes past `D`.
#[inline]
pub(crate) fn widen<const D: usize>(values: [u32; D], unused: u32) -> Sides {
    let mut sides = [unused; MAX_DIMENSIONS];
    sides[..D].copy_from_slice(&values);
    sides
}

/// The volume, rounded: good for ranking only.
#[inline]
pub(crate) fn volume<const D: usize>(size: &[u32; D]) -> f32 {
    size.iter().map(|&side| side as f32).product()
}
