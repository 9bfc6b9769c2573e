//! What goes into a packer and what comes out. Both types have the layout of their C structs.

use std::fmt;

/// The most sides that a bin or an item can have.
pub const MAX_DIMENSIONS: usize = 4;

/// One length or coordinate an axis: x, y, z, then the fourth.
pub(crate) type Sides = [u32; MAX_DIMENSIONS];

/// The bit of [`Item::rotate`] that lets the first side point up. The next two are for the second and the third.
const FIRST_SIDE_UP: u8 = 0x10;
const SIDES_UP: u8 = 7 * FIRST_SIDE_UP;

/// A segment, rectangle or box to pack, in the same unit as the bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Item {
    pub(crate) size: Sides,
    /// 0, or 1 with any of [`SIDES_UP`]. C callers can store any byte here.
    pub(crate) rotate: u8,
}

impl Item {
    /// An item with these sides, which may not rotate. Sides past those of the bin must be 0 or
    /// left out.
    pub const fn new<const N: usize>(sides: [u32; N]) -> Self {
        const { assert!(N >= 1 && N <= MAX_DIMENSIONS, "an item has 1 to 4 sides") };
        let mut size: Sides = [0; MAX_DIMENSIONS];
        let mut axis: usize = 0;
        while axis < N {
            size[axis] = sides[axis];
            axis += 1;
        }
        Self { size, rotate: 0 }
    }

    /// Allows or forbids quarter turns. A box that may rotate may stand on any of its faces.
    #[must_use]
    pub const fn rotate(mut self, allowed: bool) -> Self {
        self.rotate = allowed as u8;
        self
    }

    /// The item's sides; 0 on the axes that it does not have.
    pub const fn size(&self) -> [u32; MAX_DIMENSIONS] {
        self.size
    }

    /// Whether the packer may turn the item.
    pub const fn may_rotate(&self) -> bool {
        self.rotate != 0
    }

    /// Lets the item turn, but only so that this one of its sides, counted from 0, lies along the vertical axis. Call
    /// it again for each further side that may point up. [`Item::rotate`] starts afresh.
    #[must_use]
    pub const fn point_up(mut self, side: usize) -> Self {
        self.rotate |= if side < 3 { 1 | FIRST_SIDE_UP << side } else { u8::MAX };
        self
    }

    /// Whether the item may be turned so that this one of its sides points up.
    pub const fn may_point_up(&self, side: usize) -> bool {
        if self.is_upright() { side < 3 && self.rotate & FIRST_SIDE_UP << side != 0 } else { self.may_rotate() }
    }

    /// Whether it names the sides that may point up.
    pub(crate) const fn is_upright(&self) -> bool {
        self.rotate & SIDES_UP != 0
    }

    /// What keeps the item out of every bin of so many dimensions.
    pub(crate) fn flaw(&self, dimensions: usize) -> Option<Flaw> {
        if self.rotate != 0 && self.rotate & !SIDES_UP != 1 {
            Some(Flaw::Rotate(self.rotate))
        } else if self.size[dimensions..].iter().any(|&side| side != 0) {
            Some(Flaw::ExtraSides)
        } else if self.size[..dimensions].contains(&0) {
            Some(Flaw::Empty)
        } else if self.may_rotate() && dimensions == 1 {
            Some(Flaw::RotatesInOneDimension)
        } else if self.is_upright() && (dimensions > 3 || (dimensions..3).any(|side| self.may_point_up(side))) {
            Some(Flaw::UpSide)
        } else {
            None
        }
    }

    /// Its sides as people write them, at least `dimensions` of them.
    pub(crate) fn describe(&self, dimensions: usize) -> String {
        format_sides(&self.size[..self.sides().max(dimensions)])
    }

    /// How many sides it has, up to the last that is not 0.
    pub(crate) fn sides(&self) -> usize {
        self.size.iter().rposition(|&side| side != 0).map_or(0, |last| last + 1)
    }
}

/// Why an item is invalid, whatever the bin's size. It reads on from the item's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Rotate(u8),
    ExtraSides,
    Empty,
    RotatesInOneDimension,
    UpSide,
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rotate(byte) => {
                write!(out, "has rotate = {byte}, which must be 0 or 1, or name which of three sides may point up")
            }
            Self::ExtraSides => out.write_str("has more sides than the stock"),
            Self::Empty => out.write_str("has a side of zero"),
            Self::RotatesInOneDimension => out.write_str("is allowed to rotate, which has no meaning in one dimension"),
            Self::UpSide => out.write_str("names a side to point up, which must be one of its two or three"),
        }
    }
}

/// Where an item went. Axes that the bin does not have hold 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(C)]
pub struct Placement {
    /// The bin's number. Bins are numbered from 0, with no gaps.
    pub bin: u64,
    /// The item's corner nearest to the bin's origin.
    pub position: [u32; MAX_DIMENSIONS],
    /// The item's sides as placed.
    pub size: [u32; MAX_DIMENSIONS],
    /// Whether `size` differs from the item's own order of sides.
    pub rotated: bool,
    /// Whether the bin is the smaller kind of a spec with two sizes of bin.
    pub short_bin: bool,
    /// Zero, so that C callers can compare and store whole placements.
    pub(crate) reserved: [u8; 6],
}

/// The volume of sides that have 0 on the axes that the bin lacks.
#[inline]
pub(crate) fn volume(sides: &[u32]) -> f64 {
    sides.iter().map(|&side| f64::from(side.max(1))).product()
}

/// Sides as people write them: `600x400`.
pub(crate) fn format_sides(sides: &[u32]) -> String {
    let sides: Vec<String> = sides.iter().map(u32::to_string).collect();
    sides.join("x")
}
