//! A solution as the search sees it: patterns with repeats.

use std::sync::Arc;

use super::instance::{Instance, exact_volume, volume};
use crate::geometry::cuboid::Cuboid;

/// Copies of one shape, side by side and all turned alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grid<const D: usize> {
    pub(super) shape: u32,
    pub(super) low: [u32; D],
    /// The sides of one copy.
    pub(super) unit: [u32; D],
    pub(super) counts: [u32; D],
}

impl<const D: usize> Grid<D> {
    #[inline]
    pub(super) fn single(shape: u32, low: [u32; D], unit: [u32; D]) -> Self {
        Self { shape, low, unit, counts: [1; D] }
    }

    #[inline]
    pub(super) fn copies(&self) -> u64 {
        self.counts.iter().copied().map(u64::from).product()
    }

    #[inline]
    pub(super) fn size(&self) -> [u32; D] {
        std::array::from_fn(|axis| self.unit[axis] * self.counts[axis])
    }

    #[inline]
    pub(super) fn cuboid(&self) -> Cuboid<D> {
        Cuboid::at(self.low, self.size())
    }

    /// Its first `count` copies, as whole layers, whole rows and the start of a row.
    pub(super) fn first(self, mut count: u64) -> impl Iterator<Item = Self> {
        let mut rest = self;
        (0..D).rev().filter_map(move |axis| {
            rest.counts[axis] = 1;
            let mut part = rest;
            part.counts[axis] = (count / rest.copies()) as u32;
            count %= rest.copies();
            rest.low[axis] += part.counts[axis] * rest.unit[axis];
            (part.counts[axis] > 0).then_some(part)
        })
    }

    /// Each copy as a grid of its own.
    pub(super) fn singles(self) -> impl Iterator<Item = Self> {
        (0..self.copies()).map(move |mut index| {
            let mut low = self.low;
            for (axis, count) in self.counts.into_iter().map(u64::from).enumerate().filter(|(_, count)| *count > 1) {
                low[axis] += self.unit[axis] * (index % count) as u32;
                index /= count;
            }
            Self::single(self.shape, low, self.unit)
        })
    }
}

/// The contents of one bin.
#[derive(Clone, Debug)]
pub(super) struct Pattern<const D: usize> {
    pub(super) container: usize,
    /// The container's, unless it has open sides.
    pub(super) capacity: [u32; D],
    pub(super) grids: Vec<Grid<D>>,
    pub(super) items: u64,
    pub(super) value: u128,
}

impl<const D: usize> Pattern<D> {
    pub(super) fn new(instance: &Instance<D>, container: usize, grids: Vec<Grid<D>>) -> Self {
        let value = |grid: &Grid<D>| u128::from(instance.shapes[grid.shape as usize].value) * u128::from(grid.copies());
        let (items, value) = (grids.iter().map(Grid::copies).sum(), grids.iter().map(value).sum());
        Self { container, capacity: instance.containers[container].capacity, grids, items, value }
    }

    pub(super) fn singles(&self) -> impl Iterator<Item = Grid<D>> {
        self.grids.iter().flat_map(|grid| grid.singles())
    }

    /// The copies of each shape that it has, by rising shape.
    pub(super) fn counts(&self) -> Vec<(u32, u64)> {
        let mut counts: Vec<(u32, u64)> = self.grids.iter().map(|grid| (grid.shape, grid.copies())).collect();
        counts.sort_unstable();
        counts.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|part| part.1).sum())).collect()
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

/// Patterns, none of them empty, and how many bins have each. They never hold more copies than there are.
pub(super) type Plan<const D: usize> = Vec<(Arc<Pattern<D>>, u64)>;

/// The copies of each shape that a plan leaves, and the bins of each container.
pub(super) fn left_by<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> (Vec<u64>, Vec<u64>) {
    let (mut demand, mut supply) = (instance.demand(), instance.supply());
    for (pattern, repeats) in plan {
        pattern.take_from(&mut demand, *repeats);
        supply[pattern.container] -= repeats;
    }
    (demand, supply)
}

/// Each shape of which a plan packs any, with how many copies.
pub(super) fn packed_by<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> impl Iterator<Item = (u32, u64)> {
    let packed = instance.shapes.iter().zip(left_by(instance, plan).0).map(|(shape, left)| shape.count - left);
    (0..).zip(packed).filter(|&(_, count)| count > 0)
}

/// How good a plan is. Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Objective {
    pub(super) value_left: u128,
    pub(super) items_left: u64,
    pub(super) cost: u128,
    /// Of the bins.
    pub(super) volume: u128,
    pub(super) bins: u64,
}

impl Objective {
    pub(super) fn of<const D: usize>(instance: &Instance<D>, plan: &Plan<D>) -> Self {
        let mut objective =
            Self { value_left: instance.value, items_left: instance.items, cost: 0, volume: 0, bins: 0 };
        for (pattern, repeats) in plan {
            let fixed_cost = instance.containers[pattern.container].cost.into();
            let times = u128::from(*repeats);
            objective.value_left -= pattern.value * times;
            objective.items_left -= pattern.items * repeats;
            objective.cost += instance.opening.map_or(fixed_cost, |opening| opening.cost(&pattern.capacity)) * times;
            objective.volume = objective.volume.saturating_add(exact_volume(&pattern.capacity).saturating_mul(times));
            objective.bins += repeats;
        }
        objective
    }
}

/// The best plan so far, and what is proved about all plans.
#[derive(Clone, Debug)]
pub(super) struct Incumbent<const D: usize> {
    pub(super) plan: Arc<Plan<D>>,
    pub(super) objective: Objective,
    /// No plan that packs everything costs less.
    pub(super) least_cost: u128,
    /// No plan leaves less.
    pub(super) least_value_left: u128,
    /// Whether an exhaustive search has found nothing better than `plan`.
    pub(super) is_proved: bool,
}

impl<const D: usize> Incumbent<D> {
    pub(super) fn new(instance: &Instance<D>, plan: Plan<D>) -> Self {
        let objective = Objective::of(instance, &plan);
        Self { plan: Arc::new(plan), objective, least_cost: 0, least_value_left: 0, is_proved: false }
    }

    /// Keeps the plan if it is better, and says so.
    pub(super) fn offer(&mut self, instance: &Instance<D>, plan: Plan<D>) -> bool {
        let objective = Objective::of(instance, &plan);
        let is_better = objective < self.objective;
        if is_better {
            (self.plan, self.objective) = (Arc::new(plan), objective);
        }
        is_better
    }

    pub(super) fn merge(&mut self, other: Self) {
        if other.objective < self.objective {
            (self.plan, self.objective) = (other.plan, other.objective);
        }
        self.least_cost = self.least_cost.max(other.least_cost);
        self.least_value_left = self.least_value_left.max(other.least_value_left);
        self.is_proved |= other.is_proved;
    }

    pub(super) fn is_complete(&self) -> bool {
        self.objective.items_left == 0
    }

    /// Whether the plan meets its bound, so that searching on is no use.
    pub(super) fn is_settled(&self) -> bool {
        let is_full = self.least_value_left > 0 && self.objective.value_left <= self.least_value_left;
        self.is_proved || if self.is_complete() { self.objective.cost <= self.least_cost } else { is_full }
    }
}
