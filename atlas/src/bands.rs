//! The free rectangles of one page, by position.
//!
//! Coordinates are rounded to a byte, so that many rectangles are tested at once. A rectangle belongs to the horizontal
//! band where it starts, or to the tall ones if it may reach past the next band. Each band gives out ids from blocks of
//! its own, so an id is also a place among the rounded faces.

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use crate::lanes::nowhere_above;
use crate::rooms::NONE;
use crate::slot::{Rectangle, by_axis};

/// The highest rounded coordinate.
const STEPS: u64 = 253;
/// A page is divided further when it has more blocks than this for each band. It starts as one band, since each that
/// is in use takes a block.
const CROWD: usize = 8;
/// The most bands, and the number of the one that has the tall rectangles.
const TALL: usize = 32;
/// How many ids make a block.
pub(crate) const LANES: usize = 32;

/// A signed byte for each: the low faces, then the high ones inverted, which turns their comparison around.
pub(crate) type Faces = u32;
/// Faces that nothing meets.
pub(crate) const VACANT: Faces = 0x7f7f_7f7f;

#[derive(Clone)]
pub(crate) struct Bands {
    /// What a coordinate is multiplied by to round it, with 32 binary places.
    scale: [u64; 2],
    /// A band spans 2^this rounded coordinates.
    bits: u32,
    /// Its blocks, band after band.
    pub(crate) blocks: Vec<u32>,
    /// Where each band's blocks start.
    starts: [u32; TALL + 1],
    /// For each band, the first of its ids that no rectangle has.
    pub(crate) unused: [u32; TALL + 1],
    pub(crate) rectangles: usize,
}

impl Bands {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        Self::empty(by_axis(|axis| (STEPS << 32) / u64::from(capacity[axis])), u8::BITS)
    }

    fn empty(scale: [u64; 2], bits: u32) -> Self {
        Self { scale, bits, blocks: Vec::new(), starts: [0; TALL + 1], unused: [NONE; TALL + 1], rectangles: 0 }
    }

    /// Whether it should start again.
    #[inline(always)]
    pub(crate) fn is_unfit(&self) -> bool {
        let count: usize = 1 << (u8::BITS - self.bits);
        (self.blocks.len() > CROWD * count && count < TALL) || self.is_deserted()
    }

    /// Whether nearly all that a search reads is vacant.
    #[inline(always)]
    fn is_deserted(&self) -> bool {
        self.blocks.len() > self.rectangles / 4 + 2 * TALL
    }

    /// Starts again, with narrower bands or with one, and returns the blocks that it had.
    pub(crate) fn restart(&mut self) -> Vec<u32> {
        // A search reads two or three bands, so fewer than eight gain little.
        let bits: u32 = if self.is_deserted() { u8::BITS } else { (self.bits - 1).min(5) };
        core::mem::replace(self, Self::empty(self.scale, bits)).blocks
    }

    /// A point's band, and its rounded coordinates.
    #[inline(always)]
    fn round(&self, point: [u32; 2]) -> (usize, [usize; 2]) {
        let rounded: [usize; 2] = by_axis(|axis| ((u64::from(point[axis]) * self.scale[axis]) >> 32) as usize);
        (rounded[1] >> self.bits, rounded)
    }

    /// A rectangle's band and faces.
    #[inline(always)]
    pub(crate) fn locate(&self, area: &Rectangle) -> (usize, Faces) {
        let ((first, low), (last, high)) = (self.round(area.low), self.round(area.high));
        (select(last > first + 1, TALL, first), faces(low, high))
    }

    pub(crate) fn add_block(&mut self, band: usize, block: u32) {
        self.blocks.insert(self.starts[band] as usize, block);
        self.starts[band + 1..].iter_mut().for_each(|start| *start += 1);
    }

    /// Visits every rectangle that touches or overlaps `area`, and some that nearly do. `found` is a buffer.
    #[inline(always)]
    pub(crate) fn for_each_near(
        &self,
        area: &Rectangle,
        all: &[Faces],
        found: &mut Vec<[u32; 2]>,
        mut visit: impl FnMut(u32),
    ) {
        let ((first, low), (last, high)) = (self.round(area.low), self.round(area.high));
        let limits: Faces = faces(high, low);
        let start = |band: usize| self.starts[band] as usize;
        let (mut place, crossed_end) = (start(first.saturating_sub(1)), start(last + 1));
        let (tall, mut count): (usize, usize) = (start(TALL), 0);
        if found.len() < self.blocks.len() {
            found.resize(self.blocks.len(), [0; 2]);
        }
        let (found, blocks, all) = (&mut found[..], &self.blocks[..], all.as_chunks::<LANES>().0);
        // Each loop's end is mispredicted, so there is one over the blocks of all bands, and one over all that they hold.
        loop {
            place = select(place == crossed_end, tall, place);
            let Some(&block) = blocks.get(place) else { break };
            let near = |bits: u32, faces: &[Faces; 16]| bits << 16 | nowhere_above(faces, limits);
            let bits: u32 = all[block as usize].as_chunks().0.iter().rev().fold(0, near);
            found[count] = [block * LANES as u32, bits];
            (count, place) = (count + usize::from(bits != 0), place + 1);
        }
        let (found, mut index, mut ahead): (&[[u32; 2]], usize, u32) = (&found[..count], 0, u32::MAX);
        while let Some(&[first, bits]) = found.get(index) {
            let left: u32 = bits & ahead;
            visit(first + left.trailing_zeros());
            let rest: u32 = left & left.wrapping_sub(1);
            (index, ahead) = (index + usize::from(rest == 0), select(rest == 0, u32::MAX, rest));
        }
    }
}

/// The ids of a block. The first has one less, which is [`NONE`].
pub(crate) fn ids(block: u32) -> core::ops::Range<u32> {
    (block * LANES as u32).max(NONE + 1)..(block + 1) * LANES as u32
}

#[inline(always)]
fn faces(plain: [usize; 2], inverted: [usize; 2]) -> Faces {
    (plain[0] | plain[1] << 8 | inverted[0] << 16 | inverted[1] << 24) as u32 ^ 0x7f7f_8080
}
