//! A bin of items, as grids of equal ones.

use super::rows::laid_out;
use crate::model::item::Sides;

/// The side of the packer's bin, about. Every threshold is then a small step below a whole number.
pub(super) const SIDE: u32 = 1_000_000_000;

/// Equal items side by side: so many on each axis, from a corner.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Block {
    pub(crate) corner: Sides,
    pub(crate) size: Sides,
    pub(crate) counts: Sides,
}

impl Block {
    pub(crate) fn items(&self) -> u64 {
        self.counts.iter().map(|&count| u64::from(count.max(1))).product()
    }

    pub(crate) fn transposed(mut self) -> Self {
        [&mut self.corner, &mut self.size, &mut self.counts].into_iter().for_each(|sides| sides.swap(0, 1));
        self
    }

    /// Blocks like this one, cut along a further axis.
    pub(super) fn cut(self, axis: usize, row: &[(u32, u32)]) -> impl Iterator<Item = Self> {
        laid_out(row).map(move |[start, length, count]| {
            let mut block = self;
            (block.corner[axis], block.size[axis], block.counts[axis]) = (start, length, count);
            block
        })
    }
}

pub(crate) struct WorstBin {
    /// The bin to give the packer.
    pub(crate) sides: Vec<u32>,
    /// The sides of the short bin, if that is the one that the blocks fill.
    pub(crate) short_sides: Option<Vec<u32>>,
    pub(crate) blocks: Vec<Block>,
    /// The least that the packer spends in the long run, over what these bins cost. Under a coin, every other
    /// bin must be transposed.
    pub(crate) forced_ratio: f64,
}
