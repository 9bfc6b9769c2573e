//! A corner in a bin as one vector, so that one of several is chosen without a branch.

use wide::bytemuck::cast;
use wide::{i32x4, u64x2};

/// The two words of a bin's number, then working coordinates across and along, both [`ordered`].
#[derive(Clone, Copy)]
pub(super) struct Site(i32x4);

/// All bits set, or none.
pub(super) type Mask = i32x4;

/// A coordinate as a signed number of the same order, which vectors compare in one instruction.
#[inline(always)]
pub(super) fn ordered(coordinate: u32) -> i32 {
    coordinate.cast_signed() ^ i32::MIN
}

impl Site {
    #[inline(always)]
    pub(super) fn new(bin: u64, across: u32, along: u32) -> Self {
        Self(cast::<_, i32x4>([bin, 0]) | i32x4::from_array([0, 0, ordered(across), ordered(along)]))
    }

    #[inline(always)]
    pub(super) fn bin(self) -> u64 {
        cast::<_, [u64; 2]>(self.0)[0]
    }

    /// Across and along, each with `margin` added.
    #[inline(always)]
    pub(super) fn position(self, margin: u32) -> (u64, [u32; 2]) {
        let moved: i32x4 = self.0 + i32x4::from_array([0, 0, ordered(margin), ordered(margin)]);
        let [_, _, across, along]: [u32; 4] = cast(moved);
        (Self(moved).bin(), [across, along])
    }

    /// Whether it lies past a limit that is [`ordered`]: across (0) or along (1).
    #[inline(always)]
    pub(super) fn is_past(&self, role: usize, limit: i32) -> Mask {
        i32x4::splat(self.0.as_array()[2 + role]).simd_gt(i32x4::splat(limit))
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self, takes_other: Mask) -> Self {
        Self(takes_other.select(other.0, self.0))
    }

    #[inline(always)]
    pub(super) fn moved_across(self, length: u32, moves: Mask) -> Self {
        Self(self.0 + (moves & cast::<_, i32x4>([0, 0, length, 0])))
    }

    #[inline(always)]
    pub(super) fn moved_along(self, length: u32) -> Self {
        Self(self.0 + cast::<_, i32x4>([0, 0, 0, length]))
    }

    #[inline(always)]
    pub(super) fn in_next_bin(self, moves: Mask) -> Self {
        Self(cast(cast::<_, u64x2>(self.0) - (cast::<_, u64x2>(moves) & u64x2::from_array([u64::MAX, 0]))))
    }
}
