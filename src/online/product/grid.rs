//! The groups of one type of square or cube, as grids of cells.

use std::hint::select_unpredictable;

use super::harmonic::Pool;
use super::ref_counts::BinRefCounts;
use super::ruler::Kind;
use crate::spec::cubes::cells_per_group;

/// The unfinished group of one type and colour. It holds its bin while it has cells left.
#[derive(Clone, Copy, Default)]
struct Group {
    bin: u64,
    /// The cells of a whole group, and how many of this one are left.
    cells: u32,
    left: u32,
    /// β, and the layers that the group takes: γ if it is red, and all if it is blue.
    per_side: u32,
    layers: u32,
    /// On each axis, where the first cell starts, and the step to the next, which for red ones wraps around.
    origin: u32,
    stride: u32,
    /// The red space that it leaves or needs.
    space: u8,
}

/// One type.
#[derive(Clone, Copy, Default)]
pub(super) struct Grid {
    /// Blue, and red.
    groups: [Group; 2],
    /// As in [`Kind`] and [`TypeState`](super::harmonic::TypeState).
    red_share: u64,
    red_period: u64,
    red_due: u64,
}

impl Grid {
    pub(super) fn new(kind: &Kind, side: u32, dimensions: usize) -> Self {
        let Kind { step, red_share, red_period, .. } = *kind;
        let [per_side, layers] = [kind.blue_room, kind.red_room].map(|room| room / step);
        let [cells, red_cells] = cells_per_group(per_side, layers, dimensions);
        let blue = Group { cells, per_side, layers: per_side, stride: step, space: kind.leaves, ..Group::default() };
        let red = Group {
            cells: red_cells,
            layers,
            origin: side - step,
            stride: step.wrapping_neg(),
            space: kind.needs,
            ..blue
        };
        Self { groups: [blue, red], red_share, red_period, red_due: 0 }
    }

    /// The side of a cell.
    #[inline(always)]
    pub(super) fn step(&self) -> u32 {
        self.groups[0].stride
    }

    pub(super) fn clear(&mut self) {
        (self.red_due, self.groups[0].left, self.groups[1].left) = (0, 0, 0);
    }

    /// The Super Harmonic step. Only a group that can share its bin takes a branch: the rest are close to coin tosses.
    #[inline(always)]
    pub(super) fn cell<const D: usize>(&mut self, pool: &mut Pool, ref_counts: &mut BinRefCounts) -> (u64, [u32; D]) {
        let due = self.red_due + self.red_share;
        let is_red = due >= self.red_period;
        self.red_due = due - select_unpredictable(is_red, self.red_period, 0);
        let group: &mut Group = &mut self.groups[usize::from(is_red)];
        let (starts, space) = (group.left == 0, u8::from(group.left == 0) * group.space);
        let opens = starts & (space == 0);
        group.bin = select_unpredictable(opens, ref_counts.counter.bins, group.bin);
        ref_counts.counter.bins += u64::from(opens);
        if space != 0 {
            group.bin = pool.join_or_wait(is_red, space, 0, ref_counts, |counts| counts.open(false)).bin;
        }
        group.left = select_unpredictable(starts, group.cells, group.left);
        let corner = group.corner();
        group.left -= 1;
        ref_counts.hold_times(group.bin, usize::from(opens) + usize::from(group.left > 0));
        (group.bin, corner)
    }
}

impl Group {
    /// The near corner of its next cell. Its layers are D slabs, and each leaves out the cells of those before it.
    #[inline(always)]
    fn corner<const D: usize>(&self) -> [u32; D] {
        let Self { per_side, layers, .. } = *self;
        let (mut number, mut is_beyond) = (self.cells - self.left, true);
        let (mut first, mut counts): ([u32; D], [u32; D]) = ([0; D], [per_side; D]);
        for axis in 0..D {
            counts[axis] = select_unpredictable(is_beyond, layers, per_side);
            let slab: u32 = counts.iter().product();
            is_beyond &= (axis < D - 1) & (number >= slab);
            number -= select_unpredictable(is_beyond, slab, 0);
            first[axis] = select_unpredictable(is_beyond, layers, 0);
            counts[axis] = select_unpredictable(is_beyond, per_side - layers, counts[axis]);
        }
        let indices = digits(number, counts);
        std::array::from_fn(|axis| self.origin.wrapping_add((first[axis] + indices[axis]).wrapping_mul(self.stride)))
    }
}

/// The indices of a cell in a block with so many on each axis.
#[inline(always)]
fn digits<const D: usize>(mut number: u32, counts: [u32; D]) -> [u32; D] {
    std::array::from_fn(|axis| {
        let (digit, rest) = if axis == D - 1 { (number, 0) } else { (number % counts[axis], number / counts[axis]) };
        number = rest;
        digit
    })
}
