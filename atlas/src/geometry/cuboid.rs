//! Axis-parallel boxes.

use wide::u32x4;

use crate::model::item::{MAX_DIMENSIONS, Sides};

/// The points from `low` up to, and not including, `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cuboid<const D: usize> {
    pub(crate) low: [u32; D],
    pub(crate) high: [u32; D],
}

impl<const D: usize> Cuboid<D> {
    /// The box of this size at the origin.
    pub(crate) fn at_origin(size: [u32; D]) -> Self {
        Self { low: [0; D], high: size }
    }

    #[inline]
    pub(crate) fn at(low: [u32; D], size: [u32; D]) -> Self {
        Self { low, high: std::array::from_fn(|axis| low[axis] + size[axis]) }
    }

    #[inline]
    pub(crate) fn size(&self) -> [u32; D] {
        std::array::from_fn(|axis| self.high[axis] - self.low[axis])
    }

    #[inline]
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        if D == 2 {
            return self.passes(&Self { low: other.high, high: other.low }) == 0b1111;
        }
        every::<D>(|axis| (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis]))
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        if D == 2 {
            return Self { low: other.high, high: other.low }.passes(self) == 0;
        }
        every::<D>(|axis| (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis]))
    }

    #[inline]
    pub(crate) fn contains(&self, other: &Self) -> bool {
        other.passes(self) == 0
    }

    /// What two boxes share. On an axis where that is nothing, `low` is not below `high`.
    #[inline]
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self {
            low: std::array::from_fn(|axis| self.low[axis].max(other.low[axis])),
            high: std::array::from_fn(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    /// The smallest box around both.
    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            low: std::array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: std::array::from_fn(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// What two boxes share, if anything.
    #[inline]
    pub(crate) fn common(&self, other: &Self) -> Option<Self> {
        self.overlaps(other).then(|| self.intersection(other))
    }

    /// The same with one face, as [`Self::passes`] counts them, moved to the hole's opposite face.
    #[inline]
    pub(super) fn clipped(&self, hole: &Self, face: usize) -> Self {
        if D == 2 {
            let lanes = |low: &[u32; D], high: &[u32; D]| u32x4::from_array([low[0], low[1], high[0], high[1]]);
            let is_moved = u32x4::from_array([0, 1, 2, 3]).simd_eq(u32x4::splat(face as u32));
            let faces = is_moved.select(lanes(&hole.high, &hole.low), lanes(&self.low, &self.high)).to_array();
            return Self {
                low: std::array::from_fn(|axis| faces[axis]),
                high: std::array::from_fn(|axis| faces[2 + axis]),
            };
        }
        let pick = |own: &[u32; D], cut: &[u32; D], first: usize| -> [u32; D] {
            std::array::from_fn(|axis| if first + axis == face { cut[axis] } else { own[axis] })
        };
        Self { low: pick(&self.low, &hole.high, 0), high: pick(&self.high, &hole.low, D) }
    }

    /// A bit for each face at which it reaches further than `other`: the low faces, then the high ones.
    #[inline]
    pub(super) fn passes(&self, other: &Self) -> u64 {
        if D == 2 {
            // All four faces at once. Inverting the high ones turns their comparison around.
            let faces = |of: &Self| -> u32x4 {
                u32x4::from_array([of.low[0], of.low[1], of.high[0], of.high[1]]) ^ u32x4::from_array([0, 0, !0, !0])
            };
            return faces(self).simd_lt(faces(other)).to_bitmask().into();
        }
        (0..D).fold(0, |faces, axis| {
            let (low, high) = (self.low[axis] < other.low[axis], self.high[axis] > other.high[axis]);
            faces | u64::from(low) << axis | u64::from(high) << (D + axis)
        })
    }
}

/// `all` without an early exit: these tests are cheap, and their outcomes cannot be predicted.
#[inline]
fn every<const D: usize>(test: impl Fn(usize) -> bool) -> bool {
    (0..D).fold(true, |all, axis| all & test(axis))
}

#[inline]
pub(crate) fn fits<const D: usize>(size: &[u32; D], room: &[u32; D]) -> bool {
    // As signs, since a compiler would give each comparison a branch of its own.
    (0..D).fold(0, |signs, axis| signs | (i64::from(room[axis]) - i64::from(size[axis]))) >= 0
}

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
