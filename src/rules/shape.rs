//! Items and stock as the rules and the search see them.

use crate::geometry::cuboid::fits;
use crate::geometry::grid::exact_volume;
use crate::geometry::orientation::Turns;

/// A count or a weight that sets no limit.
pub(crate) const UNLIMITED: u64 = u64::MAX;

/// Items that the search cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shape<const D: usize> {
    /// With the padding on every side.
    pub(crate) size: [u32; D],
    /// The padding that an axis does without, however the item is turned.
    pub(crate) unpadded: [u32; D],
    pub(crate) turns: Turns,
    pub(crate) fragile: bool,
    /// 0 where nothing reads it.
    pub(crate) weight: u64,
    pub(crate) value: u64,
    pub(crate) set: Option<u32>,
    /// Where the item has none, these are as high as they can be.
    pub(crate) max_load: u64,
    pub(crate) stop: u32,
    pub(crate) count: u64,
    /// The first of the problem's kinds that it stands for. It names the shape in every instance of that problem.
    pub(crate) kind: u32,
}

impl<const D: usize> Shape<D> {
    /// Calls `visit` with the working sides of each way in which it may stand.
    #[inline]
    pub(crate) fn for_each_orientation(&self, mut visit: impl FnMut([u32; D])) {
        self.turns.for_each(self.size, |size| visit(std::array::from_fn(|axis| size[axis] - self.unpadded[axis])));
    }

    /// The ways in which it may stand inside `capacity`.
    pub(crate) fn orientations(&self, capacity: &[u32; D]) -> Vec<[u32; D]> {
        let mut sizes = Vec::new();
        self.for_each_orientation(|size| sizes.extend(fits(&size, capacity).then_some(size)));
        sizes
    }

    /// The least that it takes, however it stands.
    pub(crate) fn least_volume(&self) -> u128 {
        let mut least = u128::MAX;
        self.for_each_orientation(|size| least = least.min(exact_volume(&size)));
        least
    }
}

/// A kind of stock of which there is some.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Container<const D: usize> {
    pub(crate) capacity: [u32; D],
    /// Its place in the problem's stock.
    pub(crate) stock: u32,
    pub(crate) count: u64,
    pub(crate) cost: u64,
    /// [`UNLIMITED`] where all items together weigh no more.
    pub(crate) max_weight: u64,
}
