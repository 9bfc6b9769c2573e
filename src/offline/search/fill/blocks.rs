//! Block building (Eley, 2002): the grids that a bin can be built from, and how well each suits a free box.

use crate::geometry::cuboid::fits;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::ranking::{falling, sort_by};
use crate::rules::Carried;

/// About the most grids in all.
const MAX_BLOCKS: usize = 12_000;
/// The most cells in a table of the lengths that items can fill.
const CELLS: u32 = 512;
const BLOCK_STEPS: usize = 60;

/// What to fill, and with what.
#[derive(Clone, Copy)]
pub(in crate::offline::search) struct Goal<'a> {
    pub(in crate::offline::search) container: usize,
    pub(in crate::offline::search) demand: &'a [u64],
    /// Of one copy of each shape. Shapes without any stay out.
    pub(in crate::offline::search) worth: &'a [f64],
}

/// The tastes of the greedy choice. Different ones find different layouts.
#[derive(Clone, Copy, Debug)]
pub(in crate::offline::search) struct Style {
    /// A grid's rank is its worth times this power of its worth for its size.
    pub(in crate::offline::search) density: u32,
    /// The power of the share of the free box that stays usable.
    pub(in crate::offline::search) usable_room: u32,
    /// The power of the share of its surface that touches the box's walls.
    pub(in crate::offline::search) contact: u32,
}

impl Style {
    pub(in crate::offline::search) fn numbered(number: usize) -> Self {
        let (usable_room, contact) = [(2, 5), (4, 2), (1, 1), (8, 4), (2, 2)][number % 5];
        Self { density: [2, 6, 0, 16][number % 4], usable_room, contact }
    }
}

/// A shape standing one way, the most copies of it that a bin takes, and its worth for its size.
struct Brick<const D: usize> {
    shape: u32,
    unit: [u32; D],
    most: u64,
    density: f64,
}

/// What the scan of all blocks reads of each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block<const D: usize> {
    pub(super) size: [u32; D],
    pub(super) shape: u32,
    pub(super) copies: u32,
    pub(super) rank: f32,
    pub(super) counts: [u32; D],
}

impl<const D: usize> Block<D> {
    #[inline]
    pub(super) fn at(&self, low: [u32; D]) -> Grid<D> {
        let unit = std::array::from_fn(|axis| {
            if self.counts[axis] == 1 { self.size[axis] } else { self.size[axis] / self.counts[axis] }
        });
        Grid { shape: self.shape, low, unit, counts: self.counts }
    }
}

pub(super) struct Blocks<const D: usize> {
    /// By falling rank.
    pub(super) list: Vec<Block<D>>,
    /// For each block, the least volume of it and those before it.
    least_volumes: Vec<f32>,
    /// No block is shorter on any axis.
    pub(super) least: [u32; D],
    /// For each axis, the bits that a length loses to become a cell, and the most that items fill of each cell's length.
    fillable: [(u32, Vec<f32>); D],
    style: Style,
}

impl<const D: usize> Blocks<D> {
    pub(super) fn new(instance: &Instance<D>, goal: Goal, style: Style, budget: &mut Budget) -> Self {
        let container = &instance.containers[goal.container];
        let mut units: Vec<Brick<D>> = Vec::new();
        for (index, shape) in instance
            .shapes
            .iter()
            .enumerate()
            .filter(|&(index, _)| goal.worth[index] > 0.0 && instance.set_of(index as u32).is_none())
        {
            let most = goal.demand[index].min(instance.rules.allowance(container, Carried::default(), shape));
            let share = (volume(&shape.size) / volume(&container.capacity))
                .max(shape.weight as f64 / container.max_weight.max(1) as f64);
            shape.for_each_orientation(|unit| {
                if most > 0 && fits(&unit, &container.capacity) {
                    let (most, density) = (most.min(u32::MAX.into()), goal.worth[index] / share);
                    units.push(Brick { shape: index as u32, unit, most, density });
                }
            });
        }
        let densest = units.iter().map(|brick| brick.density).fold(0.0, f64::max);
        let allowed = (MAX_BLOCKS / units.len().max(1)).max(2 << D);
        let mut list = Vec::new();
        for &Brick { shape, unit, most, density } in &units {
            let each = goal.worth[shape as usize] / densest * power(density / densest, style.density);
            for_each_counts(&unit, &container.capacity, most, allowed, |counts| {
                let (grid, copies) = (Grid { shape, low: [0; D], unit, counts }, counts.iter().product());
                let rank = ((each * f64::from(copies)) as f32).max(1e-30);
                list.push(Block { size: grid.size(), shape, copies, rank, counts });
            });
        }
        sort_by(&mut list, |block| falling(block.rank.into()));
        let mut least_volume = f32::INFINITY;
        let least_volumes = list
            .iter()
            .map(|block| {
                least_volume = least_volume.min(volume(&block.size) as f32);
                least_volume
            })
            .collect();
        let lengths = |axis: usize| units.iter().map(move |brick| brick.unit[axis]);
        budget.spend(2000 * D + BLOCK_STEPS * list.len() + 4 * instance.shapes.len());
        Self {
            list,
            least_volumes,
            least: std::array::from_fn(|axis| lengths(axis).min().unwrap_or(u32::MAX)),
            fillable: std::array::from_fn(|axis| fillable(lengths(axis), container.capacity[axis])),
            style,
        }
    }

    /// No block before this one fits a box of this size.
    #[inline]
    pub(super) fn first_for(&self, room: &[u32; D]) -> usize {
        let room = volume(room) as f32;
        self.least_volumes.partition_point(|&least| least > room)
    }

    /// How well a block suits a box that it fits: at most 1.
    #[inline]
    pub(super) fn suitability(&self, size: &[u32; D], room: &[u32; D]) -> f32 {
        let (mut usable, mut whole, mut touching, mut surface) = (1.0, 1.0, 0.0, 0.0);
        for axis in 0..D {
            let (gap, side, (shift, table)) = (room[axis] - size[axis], size[axis] as f32, &self.fillable[axis]);
            let filled = if gap < self.least[axis] { 0.0 } else { table[(gap >> shift) as usize] };
            usable *= side + filled;
            whole *= room[axis] as f32;
            // Each face counts as its share of the block's surface, and the one in the corner always touches.
            let face = 1.0 / side;
            touching += if gap <= size[axis] / 32 { 2.0 * face } else { face };
            surface += 2.0 * face;
        }
        (power((usable / whole).into(), self.style.usable_room)
            * power((touching / surface).into(), self.style.contact)) as f32
    }
}

/// By multiplications alone, which round alike on every machine.
#[inline]
fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        result *= if exponent & 1 == 1 { base } else { 1.0 };
        (base, exponent) = (base * base, exponent / 2);
    }
    result
}

/// Visits the counts of the grids of at most `most` copies. If those are more than `allowed`, each axis keeps its
/// longest counts and a thinning series of the shorter.
fn for_each_counts<const D: usize>(
    unit: &[u32; D],
    capacity: &[u32; D],
    most: u64,
    allowed: usize,
    mut visit: impl FnMut([u32; D]),
) {
    if most == 1 {
        return visit([1; D]);
    }
    let longest: [u32; D] = std::array::from_fn(|axis| u64::from(capacity[axis] / unit[axis]).min(most) as u32);
    for fineness in [u32::MAX, 16, 4, 2, 1, 0] {
        let next = |count: u32| match fineness {
            0 => count.saturating_mul(4),
            _ => count.saturating_add((count / fineness).max(1)),
        };
        let mut grids: Vec<([u32; D], u64)> = vec![([1; D], 1)];
        for axis in 0..D {
            for (mut counts, copies) in std::mem::take(&mut grids) {
                let last = u64::from(longest[axis]).min(most / copies) as u32;
                let shorter =
                    std::iter::successors(Some(1), |&count| Some(next(count))).take_while(|&count| count < last);
                for count in shorter.chain([last]) {
                    if grids.len() > allowed && fineness > 0 {
                        break;
                    }
                    counts[axis] = count;
                    grids.push((counts, copies * u64::from(count)));
                }
            }
        }
        if grids.len() <= allowed || fineness == 0 {
            return grids.into_iter().for_each(|(counts, _)| visit(counts));
        }
    }
}

/// The shift from lengths to cells, and for each cell the longest sum of `lengths` that does not pass it.
fn fillable(lengths: impl Iterator<Item = u32>, capacity: u32) -> (u32, Vec<f32>) {
    let shift = (capacity / CELLS).checked_ilog2().map_or(0, |bits| bits + 1);
    let cells = (capacity >> shift) as usize + 1;
    let (mut is_length, mut is_sum) = (vec![false; cells], vec![false; cells]);
    lengths.for_each(|length| is_length[((length >> shift) as usize).max(1)] = true);
    is_sum[0] = true;
    for length in 1..cells {
        if is_length[length] && !is_sum[length] {
            (length..cells).for_each(|cell| is_sum[cell] |= is_sum[cell - length]);
        }
    }
    let mut longest = 0.0;
    let sums = (0..cells).map(|cell| {
        longest = if is_sum[cell] { (cell << shift) as f32 } else { longest };
        longest
    });
    (shift, sums.collect())
}
