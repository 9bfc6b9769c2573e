//! How well a block suits a free box, by the room that it leaves and what it touches (after Araya, Guerrero and Nuñez,
//! 2017). Both measures are at most 1.

use super::sieve::shift_for;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::Grid;

/// The most cells in a table of gaps.
const CELLS: u32 = 1024;
/// A face touches what is within one part in this many of the block's side.
const NEARNESS: u32 = 25;

/// For each axis, the bits that a gap loses to become a cell, and how much of each cell's length is likely to be filled.
pub(super) struct Gaps<const D: usize>([(u32, Vec<f32>); D]);

impl<const D: usize> Gaps<D> {
    /// A gap can be filled to the longest sum of the items' sides within it. A narrow one counts for less, since few
    /// items can go there, and they may be used up by then.
    pub(super) fn new(units: impl ExactSizeIterator<Item = [u32; D]> + Clone, capacity: &[u32; D]) -> Self {
        Self(std::array::from_fn(|axis| {
            let shift = shift_for(capacity[axis], CELLS);
            let cells = (capacity[axis] >> shift) as usize + 1;
            let (mut items, mut is_sum) = (vec![0_u32; cells], vec![false; cells]);
            units.clone().for_each(|unit| items[((unit[axis] >> shift) as usize).max(1)] += 1);
            is_sum[0] = true;
            let (mut longest, mut shorter, mut chance) = (0.0, 0, 0.0);
            let likely = (0..cells).map(|length| {
                if items[length] > 0 {
                    shorter += items[length];
                    chance = (shorter as f32 / units.len() as f32).sqrt().sqrt();
                    if !is_sum[length] {
                        (length..cells).for_each(|cell| is_sum[cell] |= is_sum[cell - length]);
                    }
                }
                longest = if is_sum[length] { (length << shift) as f32 } else { longest };
                longest * chance
            });
            (shift, likely.collect())
        }))
    }

    /// The share of the room that the block and what comes after it are likely to fill.
    #[inline]
    pub(super) fn usable(&self, size: &[u32; D], room: &[u32; D]) -> f32 {
        let (mut usable, mut whole) = (1.0, 1.0);
        for (axis, (shift, table)) in self.0.iter().enumerate() {
            usable *= size[axis] as f32 + table[((room[axis] - size[axis]) >> shift) as usize];
            whole *= room[axis] as f32;
        }
        (usable / whole).min(1.0)
    }
}

/// The share of a block's surface that lies on the room's faces, when it is in a corner.
#[inline]
pub(super) fn on_faces<const D: usize>(size: &[u32; D], room: &[u32; D]) -> f32 {
    let (mut touching, mut surface) = (0.0, 0.0);
    for axis in 0..D {
        let face = across(&size.map(|side| side as f32), axis);
        touching += if room[axis] - size[axis] <= size[axis] / NEARNESS { 2.0 * face } else { face };
        surface += 2.0 * face;
    }
    touching / surface
}

/// The walls and the grids around a free box.
#[derive(Default)]
pub(super) struct Neighbours<const D: usize>(Vec<[[f32; D]; 2]>);

impl<const D: usize> Neighbours<D> {
    pub(super) fn gather(&mut self, space: &Cuboid<D>, grids: &[Grid<D>]) {
        let reach = space.size().into_iter().min().unwrap_or(0) / NEARNESS;
        let near = Cuboid {
            low: space.low.map(|low| low.saturating_sub(reach)),
            high: space.high.map(|high| high.saturating_add(reach)),
        };
        self.0.clear();
        self.0.extend(grids.iter().map(Grid::cuboid).filter(|it| it.meets(&near)).map(|it| corners(&it)));
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The share of a block's surface that touches them.
    #[inline]
    pub(super) fn touching(&self, block: &Cuboid<D>, capacity: &[u32; D]) -> f32 {
        let ([low, high], size) = (corners(block), block.size().map(|side| side as f32));
        let (near, mut touching, mut surface) = (size.map(|side| side / NEARNESS as f32), 0.0, 0.0);
        for axis in 0..D {
            let walls = u8::from(low[axis] <= near[axis]) + u8::from(capacity[axis] as f32 - high[axis] <= near[axis]);
            touching += f32::from(walls) * across(&size, axis);
            surface += 2.0 * across(&size, axis);
        }
        let (least, most) = (|a: f32, b: f32| if a < b { a } else { b }, |a: f32, b: f32| if a > b { a } else { b });
        for [other_low, other_high] in &self.0 {
            // It is negative along an axis on which the two lie apart.
            let shared: [f32; D] =
                std::array::from_fn(|axis| least(high[axis], other_high[axis]) - most(low[axis], other_low[axis]));
            let overlap = shared.map(|length| most(length, 0.0));
            for axis in 0..D {
                touching += f32::from(u8::from(shared[axis] >= -near[axis])) * across(&overlap, axis);
            }
        }
        touching / surface
    }
}

#[inline]
fn corners<const D: usize>(cuboid: &Cuboid<D>) -> [[f32; D]; 2] {
    [cuboid.low, cuboid.high].map(|corner| corner.map(|at| at as f32))
}

/// The area of a face.
#[inline]
fn across<const D: usize>(size: &[f32; D], axis: usize) -> f32 {
    (1..D).fold(1.0, |area, turn| area * size[(axis + turn) % D])
}

/// By multiplications alone, which round alike on every machine.
#[inline]
pub(super) fn power(mut base: f32, exponent: u32) -> f32 {
    let mut result = 1.0;
    for bit in 0..u32::BITS - exponent.leading_zeros() {
        result *= if exponent >> bit & 1 == 1 { base } else { 1.0 };
        base *= base;
    }
    result
}
