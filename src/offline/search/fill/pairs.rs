//! Blocks of two grids that all but fill the box around them (after Fanslau and Bortfeldt, 2010). A list with few
//! copies of each shape has hardly any other large blocks.

use super::block::{Block, Part};
use crate::geometry::cuboid::fits;
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::ranking::{falling, sort_by};

/// A list with more grids has enough choice.
const MAX_GRIDS: usize = 3000;
const MAX_PAIRS: usize = 4000;
const LEAST_FILL: f64 = 0.98;
/// The sides that two grids are matched by differ by at most one part in this many.
const MISMATCH: u32 = 16;

/// The fullest pairs of these single grids.
pub(super) fn pairs<const D: usize>(
    grids: &[Block<D>],
    capacity: &[u32; D],
    demand: &[u64],
    budget: &mut Budget,
) -> Vec<Block<D>> {
    let (mut sorted, mut pairs) =
        (Vec::from_iter(grids.iter().filter(|_| grids.len() <= MAX_GRIDS).copied()), Vec::new());
    for axis in 0..D {
        let across = (axis + 1) % D;
        sort_by(&mut sorted, |block| block.size[across].into());
        for (place, one) in sorted.iter().enumerate() {
            let longest = one.size[across].saturating_add(one.size[across] / MISMATCH);
            let others = &sorted[place + 1..sorted.partition_point(|other| other.size[across] <= longest)];
            pairs.extend(others.iter().filter_map(|other| join(one, other, axis, capacity, demand)));
            if !budget.spend(100 + 4 * others.len()) {
                break;
            }
            if pairs.len() > 4 * MAX_PAIRS {
                keep_fullest(&mut pairs, budget);
            }
        }
    }
    keep_fullest(&mut pairs, budget);
    pairs.into_iter().map(|(_, block)| block).collect()
}

fn keep_fullest<const D: usize>(pairs: &mut Vec<(f64, Block<D>)>, budget: &mut Budget) {
    budget.spend(100 * pairs.len());
    sort_by(pairs, |&(fill, _)| falling(fill));
    pairs.truncate(MAX_PAIRS);
}

/// `other` behind `one` along an axis, with the share of their box that they fill.
#[inline]
fn join<const D: usize>(
    one: &Block<D>,
    other: &Block<D>,
    axis: usize,
    capacity: &[u32; D],
    demand: &[u64],
) -> Option<(f64, Block<D>)> {
    let mut size: [u32; D] = std::array::from_fn(|axis| one.size[axis].max(other.size[axis]));
    size[axis] = one.size[axis].checked_add(other.size[axis])?;
    let filled = volume(&one.size) + volume(&other.size);
    (filled >= LEAST_FILL * volume(&size) && fits(&size, capacity)).then_some(())?;
    let (mut first, second): (Part, Part) = (one.first, other.first);
    if first.shape == second.shape {
        first.needed =
            first.needed.checked_add(second.needed).filter(|&it| u64::from(it) <= demand[first.shape as usize])?;
    }
    Some((
        filled / volume(&size),
        Block { size, rank: one.rank + other.rank, first, second: Some((second, axis as u8)) },
    ))
}
