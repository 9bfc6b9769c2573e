//! A solution as the search sees it: patterns with repeats.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::instance::Instance;
use crate::error::{Result, with_room_for};
use crate::geometry::cuboid::widen;
use crate::geometry::grid::{Grid, exact_volume, volume};
use crate::model::item::Sides;
use crate::model::rules::Rules;
use crate::model::solution::Placed;
use crate::model::stock::Stock;
use crate::ranking::{falling, sort_by};
use crate::rules::Counts;

/// The contents of one bin.
#[derive(Clone, Debug)]
pub(super) struct Pattern<const D: usize> {
    pub(super) container: usize,
    /// The container's, unless it has open sides.
    pub(super) capacity: [u32; D],
    pub(super) grids: Vec<Grid<D>>,
    /// The axis that its first cuts must divide, if it was made for one.
    pub(super) first_axis: Option<usize>,
    pub(super) items: u64,
    pub(super) value: u128,
}

impl<const D: usize> Pattern<D> {
    /// It moves the load as a whole if the rule of balance needs that.
    pub(super) fn new(instance: &Instance<D>, container: usize, grids: Vec<Grid<D>>) -> Self {
        let grids =
            instance.rules.balanced(instance.contents(&instance.containers[container], &grids)).unwrap_or(grids);
        let value = |grid: &Grid<D>| u128::from(instance.shapes[grid.shape as usize].value) * u128::from(grid.copies());
        let (items, value) = (grids.iter().map(Grid::copies).sum(), grids.iter().map(value).sum());
        Self { container, capacity: instance.containers[container].capacity, grids, first_axis: None, items, value }
    }

    pub(super) fn singles(&self) -> impl Iterator<Item = Grid<D>> {
        self.grids.iter().flat_map(|grid| grid.singles())
    }

    /// The copies of each shape that it has, by rising shape.
    pub(super) fn counts(&self) -> Counts {
        let mut counts: Counts = self.grids.iter().map(|grid| (grid.shape, grid.copies())).collect();
        counts.sort_unstable();
        counts.dedup_by(|(shape, copies), (first, sum)| {
            shape == first && {
                *sum += *copies;
                true
            }
        });
        counts
    }

    /// The sum of what its copies are worth.
    pub(super) fn worth(&self, of_shapes: &[f64]) -> f64 {
        self.grids.iter().map(|grid| of_shapes[grid.shape as usize] * grid.copies() as f64).sum()
    }

    pub(super) fn times(self, repeats: u64) -> Repeated<D> {
        Repeated { pattern: Arc::new(self), repeats }
    }

    /// How often it can repeat before it takes more than `demand`.
    pub(super) fn most_repeats(&self, demand: &[u64]) -> u64 {
        self.counts().into_iter().map(|(shape, copies)| demand[shape as usize] / copies).min().unwrap_or(0)
    }

    pub(super) fn take_from(&self, demand: &mut [u64], repeats: u64) {
        self.grids.iter().for_each(|grid| demand[grid.shape as usize] -= grid.copies() * repeats);
    }

    /// The volume of its items.
    pub(super) fn volume(&self) -> f64 {
        self.grids.iter().map(|grid| volume(&grid.size())).sum()
    }

    pub(super) fn fill(&self) -> f64 {
        self.volume() / volume(&self.capacity)
    }

    /// How far its items reach from the origin.
    pub(super) fn extent(&self) -> [u32; D] {
        std::array::from_fn(|axis| self.grids.iter().map(|grid| grid.cuboid().high[axis]).max().unwrap_or(0))
    }
}

/// A pattern that is not empty, and how many bins have it.
#[derive(Clone, Debug)]
pub(super) struct Repeated<const D: usize> {
    pub(super) pattern: Arc<Pattern<D>>,
    pub(super) repeats: u64,
}

/// It never holds more copies than there are.
pub(super) type Plan<const D: usize> = Vec<Repeated<D>>;

/// The copies of each shape that a plan leaves, and the bins of each container.
pub(super) fn left_by<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> (Vec<u64>, Vec<u64>) {
    let (mut demand, mut supply) = (instance.demand(), instance.supply());
    for Repeated { pattern, repeats } in plan {
        pattern.take_from(&mut demand, *repeats);
        supply[pattern.container] -= repeats;
    }
    (demand, supply)
}

/// Each shape of which a plan packs any, with how many copies.
pub(super) fn packed_by<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> impl Iterator<Item = (u32, u64)> {
    let (demand, _) = left_by(instance, plan);
    let packed = instance.shapes.iter().zip(demand).map(|(shape, left)| shape.count - left);
    (0..).zip(packed).filter(|&(_, count)| count > 0)
}

/// So many of the plan's bins.
pub(super) fn most_valuable<const D: usize>(plan: &Plan<D>, mut bins: u64) -> Plan<D> {
    let mut plan = plan.clone();
    sort_by(&mut plan, |entry| !entry.pattern.value);
    plan.retain_mut(|entry| {
        entry.repeats = entry.repeats.min(bins);
        bins -= entry.repeats;
        entry.repeats > 0
    });
    plan
}

/// The plan with one pattern for each container and choice of items, from the fullest down.
pub(super) fn distinct<const D: usize>(plan: &Plan<D>) -> Result<Plan<D>> {
    let mut entries: Vec<(u128, &Repeated<D>)> = with_room_for(plan.len())?;
    // The last pattern stands for its equals, since a search for the preferences puts its own there.
    entries.extend(plan.iter().rev().map(|entry| {
        let filled: u128 = entry.pattern.grids.iter().map(|grid| exact_volume(&grid.size())).sum();
        (falling(filled as f64 / volume(&entry.pattern.capacity)), entry)
    }));
    sort_by(&mut entries, |&(fill, _)| fill);
    let mut distinct: Plan<D> = with_room_for(entries.len())?;
    for equally_full in entries.chunk_by(|(a, _), (b, _)| a == b) {
        let mut places: FxHashMap<(usize, Counts), usize> = FxHashMap::default();
        for &(_, Repeated { pattern, repeats }) in equally_full {
            let place = match equally_full.len() {
                1 => distinct.len(),
                _ => *places.entry((pattern.container, pattern.counts())).or_insert(distinct.len()),
            };
            distinct.resize_with(distinct.len().max(place + 1), || Repeated { pattern: pattern.clone(), repeats: 0 });
            distinct[place].repeats += repeats;
        }
    }
    Ok(distinct)
}

/// A single item in the caller's coordinates, as yet of no kind.
pub(super) fn placed<const D: usize>(item: &Grid<D>, stock: &Stock, rules: &Rules) -> Placed {
    Placed {
        position: widen::<D>(std::array::from_fn(|axis| item.low[axis] + stock.border(rules, axis)[0]), 0),
        size: widen::<D>(std::array::from_fn(|axis| item.unit[axis] - rules.padding_on(axis)), 0),
        ..Placed::default()
    }
}

/// The sides of a bin in the caller's coordinates.
pub(super) fn real_size<const D: usize>(capacity: &[u32; D], stock: &Stock, rules: &Rules) -> Sides {
    widen::<D>(std::array::from_fn(|axis| (i64::from(capacity[axis]) + stock.lost_on(rules, axis)) as u32), 0)
}

/// The reverse of [`real_size`].
pub(super) fn working_size<const D: usize>(size: &Sides, stock: &Stock, rules: &Rules) -> [u32; D] {
    std::array::from_fn(|axis| (i64::from(size[axis]) - stock.lost_on(rules, axis)) as u32)
}
