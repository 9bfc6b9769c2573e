//! Block building (Eley, 2002): the grids that a bin can be built from.

use super::block::{Block, Part};
use super::pairs::pairs;
use super::sieve::Sieve;
use super::suitability::{Gaps, power};
use crate::geometry::cuboid::fits;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::ranking::{falling, sort_by};
use crate::rules::{Carried, RuleSet};

/// About the most grids in all.
const MAX_BLOCKS: usize = 12_000;
const BLOCK_STEPS: usize = 120;
/// The rules that two grids keep wherever they lie, with gaps between them.
const PAIRS_KEEP: RuleSet = RuleSet::BLOCKED.and(RuleSet::SETS);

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
    /// The power of the share of its surface that touches something.
    pub(in crate::offline::search) contact: u32,
    /// Whether blocks of two grids are wanted, which only a wide beam repays.
    pub(in crate::offline::search) has_pairs: bool,
}

impl Style {
    pub(in crate::offline::search) fn numbered(number: usize) -> Self {
        let (usable_room, contact) = [(3, 3), (4, 2), (1, 1), (8, 4), (2, 5)][number % 5];
        Self { density: [2, 6, 0, 16][number % 4], usable_room, contact, has_pairs: false }
    }
}

/// A shape standing one way, the most copies of it that a bin takes, and its worth for its size.
struct Brick<const D: usize> {
    shape: u32,
    unit: [u32; D],
    most: u64,
    density: f64,
}

pub(super) struct Blocks<const D: usize> {
    /// By falling rank.
    pub(super) list: Vec<Block<D>>,
    grids: Vec<Grid<D>>,
    pub(super) sieve: Sieve<D>,
    pub(super) gaps: Gaps<D>,
    /// No block is shorter on any axis.
    pub(super) least: [u32; D],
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
        let (mut list, mut grids) = (Vec::new(), Vec::new());
        for &Brick { shape, unit, most, density } in &units {
            let each =
                goal.worth[shape as usize] / densest * f64::from(power((density / densest) as f32, style.density));
            for_each_counts(&unit, &container.capacity, most, allowed, |counts| {
                let grid = Grid { shape, low: [0; D], unit, counts };
                let first = Part { grid: grids.len() as u32, shape, needed: counts.iter().product() };
                let rank = ((each * f64::from(first.needed)) as f32).max(1e-30);
                list.push(Block { size: grid.size(), rank, first, second: None });
                grids.push(grid);
            });
        }
        if const { D == 3 } && style.has_pairs && instance.rules.are_among(PAIRS_KEEP) {
            list.extend(pairs(&list, &container.capacity, goal.demand, budget));
        }
        for block in list.iter_mut().filter(|_| D == 3) {
            // Small items are best kept for the gaps at the end.
            let copies = block.first.needed as f32 + block.second.map_or(0.0, |(part, _)| part.needed as f32);
            block.rank /= copies.sqrt().sqrt();
        }
        sort_by(&mut list, |block| falling(block.rank.into()));
        let cells: usize = container.capacity.iter().map(|&side| side.min(1000) as usize).sum();
        budget.spend(1500 * D + 6 * cells + BLOCK_STEPS * list.len() + 4 * instance.shapes.len());
        let sides = units.iter().map(|brick| brick.unit);
        Self {
            sieve: Sieve::new(list.iter().map(|block| block.size), &container.capacity),
            gaps: Gaps::new(sides.clone(), &container.capacity),
            least: std::array::from_fn(|axis| sides.clone().map(|unit| unit[axis]).min().unwrap_or(u32::MAX)),
            list,
            grids,
        }
    }

    #[inline]
    pub(super) fn grid(&self, part: Part, low: [u32; D]) -> Grid<D> {
        Grid { low, ..self.grids[part.grid as usize] }
    }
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
