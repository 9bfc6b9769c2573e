//! Squares and cubes: Super Harmonic, with grids of cells for its groups.

use std::mem::MaybeUninit;

use super::grid::Grid;
use super::harmonic::Pool;
use super::plane::{AHEAD, prefetch};
use super::ref_counts::{BinRefCounts, Holds, close_all};
use super::ruler::Ruler;
use super::steps::Steps;
use crate::frame::{Frame, Piece, Spot};
use crate::geometry::cuboid::widen;
use crate::model::item::{Item, Placement, Sides};
use crate::online::counter::BinCounter;
use crate::online::engine::{Engine, Totals};
use crate::spec::cubes::Cubes;
use crate::spec::ratio;

/// How often a side can be halved.
const LEVELS: usize = u32::BITS as usize;

/// This many items are classified before they are placed, so that the branches of placing are decided early.
const BLOCK: usize = 32;

/// Up to this side, a table has the class of every size.
const DIRECT_LIMIT: u32 = 4096;

/// A side's type, of which a spec has at most 250, and how often the side must be doubled to have one.
#[derive(Clone, Copy, Default)]
struct Class {
    index: u8,
    level: u8,
}

/// A cell that has been halved on every axis. It holds its bin while it has parts left.
#[derive(Clone, Copy)]
struct Split<const D: usize> {
    bin: u64,
    corner: [u32; D],
    parts_left: u32,
}

pub(in crate::online) struct CubePacker<const D: usize> {
    types: Steps,
    /// By side; empty for a large bin.
    classes: Vec<Class>,
    /// By type. The first stands for the small items, and is never used.
    grids: Vec<Grid>,
    pool: Pool,
    /// For each type that a small item can double into, the latest split at each level.
    splits: Vec<[Split<D>; LEVELS]>,
    holds: Option<Holds>,
    small_end: u32,
    /// The longest side that takes the shortcuts; 0 if closed bins are tracked.
    longest: u32,
    padding: u32,
    margin: u32,
}

impl<const D: usize> CubePacker<D> {
    pub(in crate::online) fn new(spec: &Cubes, frame: &Frame, track_closed_bins: bool) -> Self {
        let Ruler { kinds, types, .. } = Ruler::new(&spec.algorithm, &ratio(0, 1), &frame.exact_capacity[0], None);
        let small_end: u32 = types.ends()[0];
        let mut packer = Self {
            classes: Vec::new(),
            grids: [Grid::default()]
                .into_iter()
                .chain(kinds[1..].iter().map(|kind| Grid::new(kind, frame.capacity[0], D)))
                .collect(),
            pool: Pool::default(),
            splits: vec![[Split { bin: 0, corner: [0; D], parts_left: 0 }; LEVELS]; types.index(2 * small_end) + 1],
            holds: track_closed_bins.then(Holds::default),
            types,
            small_end,
            longest: if track_closed_bins { 0 } else { frame.longest[0] },
            padding: frame.padding,
            margin: frame.margin,
        };
        if frame.capacity[0] <= DIRECT_LIMIT {
            packer.classes = (0..=frame.capacity[0]).map(|side| packer.classify(side.max(1))).collect();
        }
        packer
    }

    /// Whether the shortcuts take an item.
    #[inline(always)]
    fn is_plain(&self, item: &Item) -> bool {
        (item.size[0].wrapping_sub(1) < self.longest) & (item.size == widen([item.size[0]; D], 0)) & (item.rotate <= 1)
    }

    #[inline(always)]
    fn placement(&mut self, item: &Item, class: Class, ref_counts: &mut BinRefCounts) -> Placement {
        let (bin, corner) = self.place_as(class, ref_counts);
        let position: Sides = widen(corner.map(|at| at + self.margin), 0);
        Placement { bin, position, size: item.size, ..Placement::default() }
    }

    #[inline(always)]
    fn classify(&self, side: u32) -> Class {
        if let Some(&class) = self.classes.get(side as usize) {
            return class;
        }
        let level = side.leading_zeros().saturating_sub(self.small_end.leading_zeros());
        let level = level + u32::from(side << level <= self.small_end);
        Class { index: self.types.index(side << level) as u8, level: level as u8 }
    }

    #[inline(always)]
    fn place_as(&mut self, class: Class, ref_counts: &mut BinRefCounts) -> (u64, [u32; D]) {
        let (index, level): (usize, u32) = (class.index.into(), class.level.into());
        let (bin, corner) = if level == 0 {
            self.grids[index].cell(&mut self.pool, ref_counts)
        } else {
            self.part(index, level, ref_counts)
        };
        ref_counts.release(bin);
        (bin, corner)
    }

    /// What is left of a cell's side after halving it `level` times.
    #[inline(always)]
    fn part(&mut self, index: usize, level: u32, ref_counts: &mut BinRefCounts) -> (u64, [u32; D]) {
        if self.splits[index][level as usize].parts_left == 0 {
            self.split(index, level, ref_counts);
        }
        let split: &mut Split<D> = &mut self.splits[index][level as usize];
        let (number, step) = ((1 << D) - split.parts_left, self.grids[index].step() >> level);
        split.parts_left -= 1;
        ref_counts.hold_times(split.bin, usize::from(split.parts_left > 0));
        (split.bin, std::array::from_fn(|axis| split.corner[axis] + (number >> axis & 1) * step))
    }

    #[inline(never)]
    fn split(&mut self, index: usize, level: u32, ref_counts: &mut BinRefCounts) {
        let (bin, corner) = if level == 1 {
            self.grids[index].cell(&mut self.pool, ref_counts)
        } else {
            self.part(index, level - 1, ref_counts)
        };
        self.splits[index][level as usize] = Split { bin, corner, parts_left: 1 << D };
    }
}

impl<const D: usize> Engine for CubePacker<D> {
    fn place(&mut self, piece: &Piece, counter: &mut BinCounter) -> Spot {
        let mut holds = self.holds.take();
        let class = self.classify(piece.size[0]);
        let (bin, corner) = self.place_as(class, &mut BinRefCounts { counter, holds: holds.as_mut() });
        self.holds = holds;
        Spot { bin, position: widen(corner, 0), size: piece.size, short_bin: false }
    }

    fn place_run(&mut self, items: &[Item], placements: &mut [MaybeUninit<Placement>], totals: &mut Totals) -> usize {
        let mut ref_counts = BinRefCounts { counter: &mut totals.counter, holds: None };
        let (mut placed, mut volume): (usize, u128) = (0, 0);
        let mut classes: [Class; BLOCK] = [Class::default(); BLOCK];
        // So many volumes of 96 bits cannot overflow the sum.
        for (items, slots) in items.chunks(BLOCK).zip(placements.chunks_mut(BLOCK)).take(u32::MAX as usize / BLOCK) {
            let mut count: usize = 0;
            for (item, class) in items.iter().take_while(|item| self.is_plain(item)).zip(&mut classes) {
                (*class, count) = (self.classify(item.size[0] + self.padding), count + 1);
                volume += volume_of::<D>(item);
            }
            for ((item, slot), &class) in items.iter().zip(slots).zip(&classes[..count]) {
                prefetch(item, AHEAD);
                prefetch(slot, AHEAD);
                slot.write(self.placement(item, class, &mut ref_counts));
            }
            placed += count;
            if count < BLOCK {
                break;
            }
        }
        totals.tally.add_many(placed as u64, volume);
        placed
    }

    fn place_one(&mut self, item: &Item, slot: &mut MaybeUninit<Placement>, totals: &mut Totals) -> bool {
        let is_plain = self.is_plain(item);
        if is_plain {
            let class = self.classify(item.size[0] + self.padding);
            slot.write(self.placement(item, class, &mut BinRefCounts { counter: &mut totals.counter, holds: None }));
            totals.tally.add_many(1, volume_of::<D>(item));
        }
        is_plain
    }

    fn flush(&mut self, counter: &mut BinCounter) {
        self.grids.iter_mut().for_each(Grid::clear);
        self.splits.iter_mut().flatten().for_each(|split| split.parts_left = 0);
        self.pool = Pool::default();
        close_all(&mut self.holds, counter);
    }
}

#[inline(always)]
fn volume_of<const D: usize>(item: &Item) -> u128 {
    u128::from(u64::from(item.size[0]).pow(2)) * u128::from(item.size[0]).pow(D as u32 - 2)
}
