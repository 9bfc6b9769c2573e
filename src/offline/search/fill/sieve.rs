//! Finds the blocks that may fit a free box, 64 at a time.

/// The most classes that the lengths along an axis fall into.
const CLASSES: u32 = 128;

pub(super) struct Sieve<const D: usize> {
    pub(super) words: usize,
    /// For each axis, the bits that a length loses to become its class, and for each class a row with a bit for each
    /// block that is in no higher one.
    rows: [(u32, Vec<u64>); D],
}

impl<const D: usize> Sieve<D> {
    pub(super) fn new(sizes: impl ExactSizeIterator<Item = [u32; D]> + Clone, capacity: &[u32; D]) -> Self {
        let words = sizes.len().div_ceil(64);
        let rows = std::array::from_fn(|axis| {
            let shift = shift_for(capacity[axis], CLASSES);
            let mut rows = vec![0; ((capacity[axis] >> shift) as usize + 1) * words];
            for (place, size) in sizes.clone().enumerate() {
                rows[(size[axis] >> shift) as usize * words + place / 64] |= 1 << (place % 64);
            }
            (words..rows.len()).for_each(|word| rows[word] |= rows[word - words]);
            (shift, rows)
        });
        Self { words, rows }
    }

    /// A block that fits the room has its bit in all of these rows.
    #[inline]
    pub(super) fn rows(&self, room: &[u32; D]) -> [&[u64]; D] {
        std::array::from_fn(|axis| {
            let (shift, rows) = &self.rows[axis];
            &rows[(room[axis] >> shift) as usize * self.words..][..self.words]
        })
    }
}

/// The bits that lengths up to `capacity` must lose to fall into so many classes.
pub(super) fn shift_for(capacity: u32, classes: u32) -> u32 {
    (capacity / classes).checked_ilog2().map_or(0, |bits| bits + 1)
}
