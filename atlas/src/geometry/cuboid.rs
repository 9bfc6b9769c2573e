//! Axis-parallel boxes.

use crate::lanes::{below, replace};

/// The points from `low` up to, and not including, `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cuboid<const D: usize> {
    pub low: [u32; D],
    pub high: [u32; D],
}

impl<const D: usize> Cuboid<D> {
    /// The box of this size at the origin.
    pub fn at_origin(size: [u32; D]) -> Self {
        Self { low: [0; D], high: size }
    }

    #[inline]
    pub fn at(low: [u32; D], size: [u32; D]) -> Self {
        Self { low, high: core::array::from_fn(|axis| low[axis] + size[axis]) }
    }

    #[inline]
    pub fn size(&self) -> [u32; D] {
        core::array::from_fn(|axis| self.high[axis] - self.low[axis])
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        if D == 2 {
            return self.passes(&Self { low: other.high, high: other.low }) == 0b1111;
        }
        if D == 3 {
            return each_below(&self.low, &other.high) & each_below(&other.low, &self.high) == 0b111;
        }
        every::<D>(|axis| (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis]))
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        if D == 2 {
            return Self { low: other.high, high: other.low }.passes(self) == 0;
        }
        if D == 3 {
            return each_below(&other.high, &self.low) | each_below(&self.high, &other.low) == 0;
        }
        every::<D>(|axis| (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis]))
    }

    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        other.passes(self) == 0
    }

    /// What two boxes share. On an axis where that is nothing, `low` is not below `high`.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            low: core::array::from_fn(|axis| self.low[axis].max(other.low[axis])),
            high: core::array::from_fn(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    /// The smallest box around both.
    pub fn hull(self, other: Self) -> Self {
        Self {
            low: core::array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: core::array::from_fn(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// What two boxes share, if anything.
    #[inline]
    pub fn common(&self, other: &Self) -> Option<Self> {
        self.overlaps(other).then(|| self.intersection(other))
    }

    /// The same with one face, as [`Self::passes`] counts them, moved to the hole's opposite face.
    #[inline]
    pub(super) fn clipped(&self, hole: &Self, face: usize) -> Self {
        if D == 2 {
            let lanes = |low: &[u32; D], high: &[u32; D]| [low[0], low[1], high[0], high[1]];
            let faces = replace(lanes(&self.low, &self.high), face as u32, lanes(&hole.high, &hole.low));
            return Self {
                low: core::array::from_fn(|axis| faces[axis]),
                high: core::array::from_fn(|axis| faces[2 + axis]),
            };
        }
        let pick = |own: &[u32; D], cut: &[u32; D], first: usize| -> [u32; D] {
            core::array::from_fn(|axis| if first + axis == face { cut[axis] } else { own[axis] })
        };
        Self { low: pick(&self.low, &hole.high, 0), high: pick(&self.high, &hole.low, D) }
    }

    /// Those of a rectangle, in the order of [`Self::passes`].
    #[inline(always)]
    pub(crate) fn faces(&self) -> [u32; 4] {
        [self.low[0], self.low[1], self.high[0], self.high[1]]
    }

    /// A bit for each face at which it reaches further than `other`: the low faces, then the high ones.
    #[inline]
    pub(crate) fn passes(&self, other: &Self) -> u64 {
        if D == 2 {
            // All four faces at once. Inverting the high ones turns their comparison around.
            return below(self.faces(), other.faces(), [0, 0, !0, !0]).into();
        }
        if D == 3 {
            return each_below(&self.low, &other.low) | each_below(&other.high, &self.high) << D;
        }
        (0..D).fold(0, |faces, axis| {
            let (low, high) = (self.low[axis] < other.low[axis], self.high[axis] > other.high[axis]);
            faces | u64::from(low) << axis | u64::from(high) << (D + axis)
        })
    }
}

/// A bit for each of three axes.
#[inline]
fn each_below<const D: usize>(a: &[u32; D], b: &[u32; D]) -> u64 {
    below([a[0], a[1], a[2], 0], [b[0], b[1], b[2], 0], [0; 4]).into()
}

/// `all` without an early exit: these tests are cheap, and their outcomes cannot be predicted.
#[inline]
fn every<const D: usize>(test: impl Fn(usize) -> bool) -> bool {
    (0..D).fold(true, |all, axis| all & test(axis))
}

#[inline]
pub fn fits<const D: usize>(size: &[u32; D], room: &[u32; D]) -> bool {
    // As signs, since a compiler would give each comparison a branch of its own.
    (0..D).fold(0, |signs, axis| signs | (i64::from(room[axis]) - i64::from(size[axis]))) >= 0
}
