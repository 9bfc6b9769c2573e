//! The work of cutting a layout.

use rustc_hash::FxHashMap;

use super::item::{MAX_DIMENSIONS, Sides};
use super::solution::{Cut, Layout};

/// What the cuts of one bin come to. Those that take off the margin count too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CutTotals {
    /// How many there are.
    pub cuts: u64,
    /// How far the blade runs: in each cut, the longest side of the piece but the one that it divides. 0 for a bar.
    pub length: u64,
    /// How often a piece is cut at right angles to the cut that made it, and so must be turned on the saw first. A
    /// sheet that is ripped into three strips, each of which is then cut across, has three turns.
    pub turns: u64,
}

impl Layout {
    /// The totals of [`Layout::cuts`], for one of its repeats.
    pub fn cut_totals(&self) -> CutTotals {
        let mut totals = CutTotals { cuts: self.cuts.len() as u64, ..CutTotals::default() };
        // For the piece at each corner, the axis of the cut that made it.
        let mut made_by: FxHashMap<Sides, usize> = FxHashMap::default();
        for &Cut { region, axis, position, kerf, .. } in &self.cuts {
            let others = (0..MAX_DIMENSIONS).filter(|&other| other != axis);
            totals.length += u64::from(others.map(|other| region.size[other]).max().unwrap_or(0));
            totals.turns += u64::from(made_by.insert(region.position, axis).is_some_and(|before| before != axis));
            let beyond = position.saturating_add(kerf);
            if axis < MAX_DIMENSIONS && beyond.saturating_sub(region.position[axis]) < region.size[axis] {
                made_by.insert(std::array::from_fn(|it| if it == axis { beyond } else { region.position[it] }), axis);
            }
        }
        totals
    }
}
