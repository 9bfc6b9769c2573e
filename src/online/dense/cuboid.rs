//! Axis-parallel boxes, and what is left of a list of free ones when a hole is cut out.

use wide::u32x4;

use crate::frame::Spot;
use crate::item::{MAX_DIMENSIONS, Sides};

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
    pub(crate) fn spot(&self, bin: u64) -> Spot {
        let widen = |values: [u32; D], unused: u32| -> Sides {
            let mut sides: Sides = [unused; MAX_DIMENSIONS];
            sides[..D].copy_from_slice(&values);
            sides
        };
        Spot { bin, position: widen(self.low, 0), size: widen(self.size(), 1), short_bin: false }
    }

    #[inline]
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        if D == 2 {
            return self.passes(&Self { low: other.high, high: other.low }) == 0b1111;
        }
        every::<D>(|axis| (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis]))
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        if D == 2 {
            return Self { low: other.high, high: other.low }.passes(self) == 0;
        }
        every::<D>(|axis| (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis]))
    }

    /// A bit for each face at which it reaches further than `other`: the low faces, then the high ones.
    #[inline]
    fn passes(&self, other: &Self) -> u64 {
        if D == 2 {
            // All four faces at once. Inverting the high ones turns their comparison around.
            let faces = |of: &Self| -> u32x4 {
                u32x4::from_array([of.low[0], of.low[1], of.high[0], of.high[1]]) ^ u32x4::from_array([0, 0, !0, !0])
            };
            return faces(self).simd_lt(faces(other)).to_bitmask().into();
        }
        (0..D).fold(0, |faces, axis| {
            let (low, high): (bool, bool) = (self.low[axis] < other.low[axis], self.high[axis] > other.high[axis]);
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
    every::<D>(|axis| size[axis] <= room[axis])
}

/// The sides that are in use.
#[inline]
pub(crate) fn narrow<const D: usize>(sides: &Sides) -> [u32; D] {
    std::array::from_fn(|axis| sides[axis])
}

/// The volume, rounded: good for ranking only.
#[inline]
pub(crate) fn volume<const D: usize>(size: &[u32; D]) -> f32 {
    size.iter().map(|&side| side as f32).product()
}

/// A free box, and whatever its owner keeps with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Space<const D: usize, T> {
    pub(crate) cuboid: Cuboid<D>,
    pub(crate) tag: T,
}

/// Cuts holes out of lists of free boxes, none of which lies inside another. It only holds buffers.
///
/// Outcomes are gathered as bits, because a branch on any of them could not be predicted.
#[derive(Debug, Default)]
pub(crate) struct Carver<const D: usize> {
    /// The boxes that touch the hole or overlap it.
    near: Vec<Cuboid<D>>,
    struck: Vec<Cuboid<D>>,
    parts: Vec<Cuboid<D>>,
}

impl<const D: usize> Carver<D> {
    /// Takes the spaces that overlap `hole` out of the list, and tells `removed` of each. Returns
    /// the maximal boxes that are left of them, for the caller to add.
    #[inline]
    pub(crate) fn carve<T: Copy>(
        &mut self,
        spaces: &mut Vec<Space<D, T>>,
        hole: &Cuboid<D>,
        mut removed: impl FnMut(T),
    ) -> &[Cuboid<D>] {
        self.near.clear();
        self.struck.clear();
        self.parts.clear();
        let mut end: usize = spaces.len();
        while end > 0 {
            let start: usize = end.saturating_sub(64);
            let meets = |bits: u64, space: &Space<D, T>| -> u64 { bits << 1 | u64::from(space.cuboid.meets(hole)) };
            // From the back, so that a removal moves only a box that has been seen.
            for index in ones(spaces[start..end].iter().fold(0, meets)).map(|bit| end - 1 - bit) {
                let cuboid: Cuboid<D> = spaces[index].cuboid;
                self.near.push(cuboid);
                if cuboid.overlaps(hole) {
                    self.struck.push(cuboid);
                    removed(spaces.swap_remove(index).tag);
                }
            }
            end = start;
        }
        for cuboid in &self.struck {
            // Its part beyond one face of the hole lies inside another box if that one is near the
            // hole, and is passed by this one only towards the hole and beyond.
            let covered: u64 = self
                .near
                .iter()
                .map(|other| cuboid.passes(other))
                .fold(0, |covered, faces| covered | if faces & faces.wrapping_sub(1) == 0 { faces } else { 0 });
            let opposite = |faces: u64| -> u64 { (faces >> D | faces << D) & ((1 << (2 * D)) - 1) };
            for face in ones(opposite(cuboid.passes(hole)) & !covered) {
                let pick = |own: &[u32; D], cut: &[u32; D], first: usize| -> [u32; D] {
                    std::array::from_fn(|axis| if first + axis == face { cut[axis] } else { own[axis] })
                };
                self.parts
                    .push(Cuboid { low: pick(&cuboid.low, &hole.high, 0), high: pick(&cuboid.high, &hole.low, D) });
            }
        }
        &self.parts
    }
}

/// The places of the bits that are set, from the lowest.
#[inline]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place: Option<usize> = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
