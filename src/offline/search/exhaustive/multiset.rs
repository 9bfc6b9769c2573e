//! A few items as one word, with a field for each shape's count.

use crate::rules::Shape;

pub(super) type Multiset = u64;

/// Where each shape's count lies. Each field has a spare bit on top.
pub(super) struct Fields {
    /// The first bit of each field, and then the bit after the last.
    starts: Vec<u32>,
    spare_bits: u64,
}

impl Fields {
    /// `None` if the counts need more than a word.
    pub(super) fn new<const D: usize>(shapes: &[Shape<D>]) -> Option<Self> {
        let mut fields = Self { starts: vec![0], spare_bits: 0 };
        for (index, shape) in shapes.iter().enumerate() {
            let end = fields.starts[index] + shape.count.ilog2() + 2;
            fields.spare_bits |= 1_u64.checked_shl(end - 1)?;
            fields.starts.push(end);
        }
        Some(fields)
    }

    pub(super) fn one(&self, shape: usize) -> Multiset {
        1 << self.starts[shape]
    }

    /// Each shape that the set has, and its count.
    pub(super) fn counts(&self, set: Multiset) -> impl Iterator<Item = (usize, u64)> {
        let count = move |ends: &[u32]| set >> ends[0] & ((1 << (ends[1] - ends[0])) - 1);
        self.starts.windows(2).map(count).enumerate().filter(|(_, count)| *count > 0)
    }

    /// Whether `whole` has each shape as often as `part` does.
    #[inline]
    pub(super) fn contains(&self, whole: Multiset, part: Multiset) -> bool {
        ((whole | self.spare_bits) - part) & self.spare_bits == self.spare_bits
    }
}
