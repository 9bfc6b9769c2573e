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
/// The height of a band, in rounded coordinates.
const BAND: usize = 32;
const TALL: usize = STEPS as usize / BAND + 1;
/// The ids of a block.
pub(crate) const LANES: usize = 32;

/// A signed byte for each: the low faces, then the high ones inverted, which turns their comparison around.
pub(crate) type Faces = u32;
/// Faces that nothing meets.
pub(crate) const VACANT: Faces = 0x7f7f_7f7f;

#[derive(Clone, Default)]
pub(crate) struct Bands {
    /// Its blocks, band after band. A page without items has none.
    pub(crate) blocks: Vec<u32>,
    /// Where each band's blocks start.
    starts: [u32; TALL + 1],
    /// For each band, the first of its ids that no rectangle has.
    pub(crate) unused: [u32; TALL + 1],
}

/// What a coordinate is multiplied by to round it, with 32 binary places.
#[derive(Clone, Copy)]
pub(crate) struct Scale([u64; 2]);

impl Scale {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        Self(by_axis(|axis| (STEPS << 32) / u64::from(capacity[axis])))
    }

    #[inline(always)]
    fn round(&self, point: [u32; 2]) -> [usize; 2] {
        by_axis(|axis| ((u64::from(point[axis]) * self.0[axis]) >> 32) as usize)
    }

    /// A rectangle's band and faces.
    #[inline(always)]
    pub(crate) fn locate(&self, area: &Rectangle) -> (usize, Faces) {
        let (low, high) = (self.round(area.low), self.round(area.high));
        (select(high[1] / BAND > low[1] / BAND + 1, TALL, low[1] / BAND), faces(low, high))
    }
}

impl Bands {
    pub(crate) fn add_block(&mut self, band: usize, block: u32) {
        const { assert!(NONE == 0, "the default has no unused id") };
        self.blocks.insert(self.starts[band] as usize, block);
        self.starts[band + 1..].iter_mut().for_each(|start| *start += 1);
    }

    /// Visits every rectangle that touches or overlaps `area`, and some that nearly do. `found` is a buffer.
    #[inline(always)]
    pub(crate) fn for_each_near(
        &self,
        area: &Rectangle,
        scale: &Scale,
        all: &[Faces],
        found: &mut Vec<[u32; 2]>,
        mut visit: impl FnMut(u32),
    ) {
        let (low, high) = (scale.round(area.low), scale.round(area.high));
        let limits: Faces = faces(high, low);
        let start = |band: usize| self.starts[band] as usize;
        let (mut place, crossed_end) = (start((low[1] / BAND).saturating_sub(1)), start(high[1] / BAND + 1));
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

#[inline(always)]
fn faces(plain: [usize; 2], inverted: [usize; 2]) -> Faces {
    (plain[0] | plain[1] << 8 | inverted[0] << 16 | inverted[1] << 24) as u32 ^ 0x7f7f_8080
}
