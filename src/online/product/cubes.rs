//! Squares and cubes: the Super Harmonic step hands out the numbers of cells in a grid.

use std::mem::MaybeUninit;

use super::harmonic::{Pool, TypeState};
use super::ref_counts::{BinRefCounts, Holds, Site, close_all};
use super::ruler::{Kind, Ruler};
use super::steps::Steps;
use crate::frame::{Frame, Piece, Spot};
use crate::geometry::cuboid::widen;
use crate::model::item::{Item, Placement, Sides};
use crate::online::counter::BinCounter;
use crate::online::engine::{Engine, Totals};
use crate::spec::cubes::{Cubes, cells_per_group};
use crate::spec::ratio;

/// How often a side can be halved.
const LEVELS: usize = u32::BITS as usize;

/// One type, and its unfinished groups.
#[derive(Clone, Default)]
struct Grid {
    /// To the step, a group is a row of cells of length 1. The red ones are numbered after the blue ones.
    kind: Kind,
    state: TypeState,
    /// The side of a cell.
    step: u32,
    /// β and γ.
    per_side: u32,
    red_layers: u32,
}

/// A cell that has been halved on every axis. It holds its bin while it has parts left.
#[derive(Clone, Copy, Default)]
struct Split {
    corner: Site,
    parts_left: u32,
}

pub(in crate::online) struct CubePacker<const D: usize> {
    types: Steps,
    /// By type. The first stands for the small items, and is never used.
    grids: Vec<Grid>,
    pool: Pool,
    /// For each type that a small item can double into, the latest split at each level.
    splits: Vec<[Split; LEVELS]>,
    holds: Option<Holds>,
    small_end: u32,
    side: u32,
    padding: u32,
    margin: u32,
}

impl Grid {
    fn new(kind: &Kind, dimensions: usize) -> Self {
        let [per_side, red_layers] = [kind.blue_room, kind.red_room].map(|room| room / kind.step);
        let [blue_room, red_room] = cells_per_group(per_side, red_layers, dimensions);
        let counting = Kind { step: 1, blue_room, red_room, red_start: blue_room, ..*kind };
        Self { kind: counting, state: TypeState::default(), step: kind.step, per_side, red_layers }
    }

    /// The near corner of the cell with this number.
    #[inline(always)]
    fn corner<const D: usize>(&self, number: u32, side: u32) -> [u32; D] {
        let Self { step, per_side, red_layers, .. } = *self;
        let Some(mut number) = number.checked_sub(self.kind.red_start) else {
            return digits(number, [per_side; D]).map(|index| index * step);
        };
        // The red layers are D slabs, one at each far wall. Each leaves out the cells of those before it.
        let (mut first, mut counts): ([u32; D], [u32; D]) = ([0; D], [per_side; D]);
        for axis in 0..D {
            counts[axis] = red_layers;
            let Some(rest) = number.checked_sub(counts.iter().product()) else { break };
            (number, first[axis], counts[axis]) = (rest, red_layers, per_side - red_layers);
        }
        let indices = digits(number, counts);
        std::array::from_fn(|axis| side - (first[axis] + indices[axis] + 1) * step)
    }
}

/// The indices of a cell in a block with so many on each axis.
#[inline(always)]
fn digits<const D: usize>(mut number: u32, counts: [u32; D]) -> [u32; D] {
    std::array::from_fn(|axis| {
        let digit = if axis == D - 1 { number } else { number % counts[axis] };
        number /= counts[axis].max(1);
        digit
    })
}

impl<const D: usize> CubePacker<D> {
    pub(in crate::online) fn new(spec: &Cubes, frame: &Frame, track_closed_bins: bool) -> Self {
        let Ruler { kinds, types, .. } = Ruler::new(&spec.algorithm, &ratio(0, 1), &frame.exact_capacity[0], None);
        let small_end: u32 = types.ends()[0];
        Self {
            grids: [Grid::default()].into_iter().chain(kinds[1..].iter().map(|kind| Grid::new(kind, D))).collect(),
            pool: Pool::default(),
            splits: vec![Default::default(); types.index(2 * small_end) + 1],
            holds: track_closed_bins.then(Holds::default),
            types,
            small_end,
            side: frame.capacity[0],
            padding: frame.padding,
            margin: frame.margin,
        }
    }

    #[inline(always)]
    fn place_side(&mut self, side: u32, ref_counts: &mut BinRefCounts) -> Site {
        let site = if side > self.small_end {
            self.cell(self.types.index(side), ref_counts)
        } else {
            let level = side.leading_zeros() - self.small_end.leading_zeros();
            let level = level + u32::from(side << level <= self.small_end);
            self.part(self.types.index(side << level), level, ref_counts)
        };
        ref_counts.release(site.bin);
        site
    }

    #[inline(always)]
    fn cell(&mut self, index: usize, ref_counts: &mut BinRefCounts) -> Site {
        let grid: &mut Grid = &mut self.grids[index];
        let site = grid.state.place(&grid.kind, (0, 1), ref_counts, || &mut self.pool, |counts| counts.open(false));
        Site { position: widen(grid.corner::<D>(site.position[0], self.side), 0), ..site }
    }

    /// What is left of a cell's side after halving it `level` times.
    fn part(&mut self, index: usize, level: u32, ref_counts: &mut BinRefCounts) -> Site {
        if self.splits[index][level as usize].parts_left == 0 {
            let corner =
                if level == 1 { self.cell(index, ref_counts) } else { self.part(index, level - 1, ref_counts) };
            self.splits[index][level as usize] = Split { corner, parts_left: 1 << D };
        }
        let split: &mut Split = &mut self.splits[index][level as usize];
        let (mut site, number) = (split.corner, (1 << D) - split.parts_left);
        (0..D).for_each(|axis| site.position[axis] += (number >> axis & 1) * (self.grids[index].step >> level));
        split.parts_left -= 1;
        if split.parts_left > 0 {
            ref_counts.hold(site.bin);
        }
        site
    }
}

impl<const D: usize> Engine for CubePacker<D> {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let mut holds = self.holds.take();
        let Site { bin, position, .. } =
            self.place_side(piece.size[0], &mut BinRefCounts { counter, holds: holds.as_mut() });
        self.holds = holds;
        Spot { bin, position, size: piece.size, short_bin: false }
    }

    /// Places the leading items that are plain cubes and fit, unless closed bins are tracked.
    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>], totals: &mut Totals) -> usize {
        let longest: u32 = if self.holds.is_none() { self.side - self.padding } else { 0 };
        let mut ref_counts = BinRefCounts { counter: &mut totals.counter, holds: None };
        let (mut placed, mut volume): (usize, u128) = (0, 0);
        // So many volumes of 96 bits cannot overflow the sum.
        for (item, slot) in items.iter().zip(placements).take(u32::MAX as usize) {
            let side: u32 = item.size[0];
            if (side.wrapping_sub(1) >= longest) | (item.size != widen([side; D], 0)) | (item.rotate > 1) {
                break;
            }
            let Site { bin, position, .. } = self.place_side(side + self.padding, &mut ref_counts);
            let position: Sides = widen::<D>(std::array::from_fn(|axis| position[axis] + self.margin), 0);
            slot.write(Placement { bin, position, size: item.size, ..Placement::default() });
            (placed, volume) = (placed + 1, volume + u128::from(side).pow(D as u32));
        }
        totals.tally.add_many(placed as u64, volume);
        placed
    }

    fn place_one(&mut self, item: &Item, placement: &mut MaybeUninit<Placement>, totals: &mut Totals) -> bool {
        self.place_run(std::slice::from_ref(item), std::slice::from_mut(placement), totals) == 1
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.grids.iter_mut().for_each(|grid| grid.state = TypeState::default());
        self.splits.fill(Default::default());
        self.pool = Pool::default();
        close_all(&mut self.holds, counter);
    }
}
