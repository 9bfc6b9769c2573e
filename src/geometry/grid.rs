//! Equal boxes side by side, which the search places as one.

use super::cuboid::Cuboid;

/// Copies of one shape, side by side and all turned alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grid<const D: usize> {
    pub(crate) shape: u32,
    pub(crate) low: [u32; D],
    /// The sides of one copy.
    pub(crate) unit: [u32; D],
    pub(crate) counts: [u32; D],
}

impl<const D: usize> Grid<D> {
    #[inline]
    pub(crate) fn single(shape: u32, low: [u32; D], unit: [u32; D]) -> Self {
        Self { shape, low, unit, counts: [1; D] }
    }

    #[inline]
    pub(crate) fn copies(&self) -> u64 {
        self.counts.iter().copied().map(u64::from).product()
    }

    #[inline]
    pub(crate) fn size(&self) -> [u32; D] {
        std::array::from_fn(|axis| self.unit[axis] * self.counts[axis])
    }

    #[inline]
    pub(crate) fn cuboid(&self) -> Cuboid<D> {
        Cuboid::at(self.low, self.size())
    }

    /// Its first `count` copies, as whole layers, whole rows and the start of a row.
    pub(crate) fn first(self, mut count: u64) -> impl Iterator<Item = Self> {
        let mut rest = self;
        (0..D).rev().filter_map(move |axis| {
            rest.counts[axis] = 1;
            let mut part = rest;
            part.counts[axis] = (count / rest.copies()) as u32;
            count %= rest.copies();
            rest.low[axis] += part.counts[axis] * rest.unit[axis];
            (part.counts[axis] > 0).then_some(part)
        })
    }

    /// Each copy as a grid of its own.
    pub(crate) fn singles(self) -> impl Iterator<Item = Self> {
        (0..self.copies()).map(move |mut index| {
            let mut low = self.low;
            for (axis, count) in self.counts.into_iter().map(u64::from).enumerate().filter(|(_, count)| *count > 1) {
                low[axis] += self.unit[axis] * (index % count) as u32;
                index /= count;
            }
            Self::single(self.shape, low, self.unit)
        })
    }
}

/// Rounded: good for ranking only.
#[inline]
pub(crate) fn volume<const D: usize>(size: &[u32; D]) -> f64 {
    size.iter().copied().map(f64::from).product()
}

#[inline]
pub(crate) fn exact_volume(size: &[u32]) -> u128 {
    size.iter().copied().map(u128::from).product()
}
