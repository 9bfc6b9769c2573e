//! Places in working coordinates.

use crate::geometry::Cuboid;

pub(crate) type Rectangle = Cuboid<2>;

/// Where an item lies. The alignment lets it be read back in the words that were written.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub(crate) struct Slot {
    pub(crate) area: Rectangle,
    pub(crate) page: u32,
    /// What the free space knows it by, if it keeps track of items.
    pub(crate) node: u32,
}

/// What a page gains as it grows along x and then along y, each with its axis.
pub(crate) fn new_strips(old: [u32; 2], new: [u32; 2]) -> impl Iterator<Item = (usize, Rectangle)> {
    let strips = [Rectangle { low: [old[0], 0], high: [new[0], old[1]] }, Rectangle { low: [0, old[1]], high: new }];
    strips.into_iter().enumerate().filter(move |&(axis, _)| old[axis] < new[axis])
}

#[inline]
pub(crate) fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}

/// One value an axis. It compiles much faster than an array's `map`.
#[inline(always)]
pub(crate) fn by_axis<T>(value: impl Fn(usize) -> T) -> [T; 2] {
    [value(0), value(1)]
}
