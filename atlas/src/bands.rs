//! The free rectangles of one page, by position.
//!
//! Coordinates are rounded to a byte, so that sixteen rectangles are tested at once. A rectangle is kept in the
//! horizontal band where it starts, or with the tall ones if it may reach past the next band.

use alloc::vec::Vec;

use crate::geometry::ones;
use crate::lanes::any_above;
use crate::slot::{Rectangle, by_axis};

/// The highest rounded coordinate.
const STEPS: u64 = 253;
/// The height of a band, in rounded coordinates.
const BAND: usize = 16;
const TALL: usize = STEPS as usize / BAND + 1;
const LANES: usize = 32;
/// A face that nothing meets.
const VACANT: i8 = i8::MAX;

/// Where a rectangle is kept.
#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(2))]
pub(crate) struct Place {
    index: u32,
    band: u8,
}

#[derive(Clone, Copy)]
struct Block {
    /// The low faces, then the high ones inverted, which turns their comparison around.
    faces: [[i8; LANES]; 4],
    ids: [u32; LANES],
}

#[derive(Default)]
struct Band {
    blocks: Vec<Block>,
    count: usize,
}

impl Clone for Band {
    /// Inlined for every band of a page, it would add a tenth to the crate's code.
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { blocks: self.blocks.clone(), count: self.count }
    }
}

#[derive(Clone)]
pub(crate) struct Bands {
    /// What a coordinate is multiplied by, with 32 binary places.
    scale: [u64; 2],
    bands: [Band; TALL + 1],
}

impl Bands {
    pub(crate) fn new(capacity: [u32; 2]) -> Self {
        Self { scale: by_axis(|axis| (STEPS << 32) / u64::from(capacity[axis])), bands: Default::default() }
    }

    #[inline]
    fn rounded(&self, area: &Rectangle) -> [[usize; 2]; 2] {
        let round = |coordinate: u32, axis: usize| ((u64::from(coordinate) * self.scale[axis]) >> 32) as usize;
        [[round(area.low[0], 0), round(area.low[1], 1)], [round(area.high[0], 0), round(area.high[1], 1)]]
    }

    #[inline]
    pub(crate) fn add(&mut self, area: &Rectangle, id: u32) -> Place {
        let [low, high] = self.rounded(area);
        let number = if high[1] / BAND > low[1] / BAND + 1 { TALL } else { low[1] / BAND };
        let band = &mut self.bands[number];
        let index = band.count;
        if index == band.blocks.len() * LANES {
            band.blocks.reserve_exact(usize::from(index == 0));
            band.blocks.push(Block { faces: [[VACANT; LANES]; 4], ids: [0; LANES] });
        }
        band.count += 1;
        band.set(index, faces(low, high), id);
        Place { index: index as u32, band: number as u8 }
    }

    /// Returns the id of the rectangle that takes its place, which is its own if it was the last.
    #[inline]
    pub(crate) fn remove(&mut self, place: Place) -> u32 {
        let band = &mut self.bands[usize::from(place.band)];
        band.count -= 1;
        let (last, lane) = (&band.blocks[band.count / LANES], band.count % LANES);
        let (faces, id) = (core::array::from_fn(|face| last.faces[face][lane]), last.ids[lane]);
        band.set(place.index as usize, faces, id);
        band.blocks[band.count / LANES].faces[0][lane] = VACANT;
        id
    }

    /// Visits every rectangle that touches or overlaps `area`, and some that nearly do.
    #[inline]
    pub(crate) fn for_each_near(&self, area: &Rectangle, mut visit: impl FnMut(u32)) {
        let [low, high] = self.rounded(area);
        let limits = faces(high, low);
        let crossed = &self.bands[(low[1] / BAND).saturating_sub(1)..=high[1] / BAND];
        for band in crossed.iter().chain([&self.bands[TALL]]) {
            for block in &band.blocks[..band.count.div_ceil(LANES)] {
                let apart = |half: usize| -> u32 {
                    let face = |face: usize| &block.faces[face].as_chunks().0[half];
                    any_above([face(0), face(1), face(2), face(3)], limits)
                };
                ones((!(apart(0) | apart(1) << 16)).into()).for_each(|lane| visit(block.ids[lane % LANES]));
            }
        }
    }
}

impl Band {
    #[inline]
    fn set(&mut self, index: usize, faces: [i8; 4], id: u32) {
        let block = &mut self.blocks[index / LANES];
        block.faces.iter_mut().zip(faces).for_each(|(lanes, face)| lanes[index % LANES] = face);
        block.ids[index % LANES] = id;
    }
}

#[inline]
fn faces(plain: [usize; 2], inverted: [usize; 2]) -> [i8; 4] {
    let signed = |coordinate: usize| (coordinate as i8) ^ i8::MIN;
    [signed(plain[0]), signed(plain[1]), !signed(inverted[0]), !signed(inverted[1])]
}
