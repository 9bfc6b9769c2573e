//! A plan under any rules, without a search: bin after bin, each free box takes a grid of the best shape that fits.
//!
//! Its layouts have edge-to-edge cuts and full support, and its time follows the shapes and patterns, not the copies.

use std::sync::Arc;

use super::catalogue::{Catalogue, Stance};
use crate::error::Result;
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Space;
use crate::offline::budget::Budget;
use crate::offline::instance::{Guillotine, Instance, MAX_CONTAINERS_TRIED, volume};
use crate::offline::plan::{Grid, Pattern, Plan, left_by};
use crate::offline::search::split::{CutStage, Splitter};

const VISIT_STEPS: usize = 8;
const GRID_STEPS: usize = 100;

pub(in crate::offline::search) struct Greedy<'a, const D: usize> {
    instance: &'a Instance<D>,
    splitter: Splitter,
    catalogue: Catalogue<D>,
    demand: Vec<u64>,
    supply: Vec<u64>,
    plan: Plan<D>,
}

impl<'a, const D: usize> Greedy<'a, D> {
    /// Goes on from `plan`. Of the shapes that fit a box, the one that stands with the highest `rank` goes first.
    pub(in crate::offline::search) fn new(
        instance: &'a Instance<D>,
        plan: Plan<D>,
        rank: impl Fn(usize, &[u32; D]) -> f64,
    ) -> Self {
        let (demand, supply) = left_by(instance, &plan);
        let catalogue = Catalogue::new(&instance.shapes, &demand, rank);
        Self { instance, splitter: Splitter::new(instance), catalogue, demand, supply, plan }
    }

    /// Adds bins until no bin in stock takes anything that is left. The best has the most `worth` for its price.
    pub(in crate::offline::search) fn finish(mut self, worth: &[f64], budget: &mut Budget) -> Result<Plan<D>> {
        let (containers, prices) = (&self.instance.containers, self.instance.prices());
        let mut usable = self.instance.by_rate();
        let first_axes: Vec<usize> = self.instance.guillotine.unwrap_or(Guillotine::ANY).first_axes(D).collect();
        loop {
            let mut best: Option<(f64, Pattern<D>)> = None;
            let mut tried = 0;
            while let Some(&container) = usable.get(tried).filter(|_| tried < MAX_CONTAINERS_TRIED) {
                let (capacity, max_weight) = (containers[container].capacity, containers[container].max_weight);
                if self.supply[container] == 0 || self.catalogue.best(&capacity, max_weight).is_none() {
                    usable.remove(tried);
                    continue;
                }
                tried += 1;
                for &axis in &first_axes {
                    let pattern = self.fill(container, axis, budget)?;
                    let sum: f64 =
                        pattern.grids.iter().map(|grid| worth[grid.shape as usize] * grid.copies() as f64).sum();
                    if best.as_ref().is_none_or(|best| sum / prices[container] > best.0) {
                        best = Some((sum / prices[container], pattern));
                    }
                }
            }
            let Some((_, pattern)) = best else { return Ok(self.plan) };
            let repeats = pattern.most_repeats(&self.demand).min(self.supply[pattern.container]);
            pattern.grids.iter().for_each(|grid| self.set_demand(grid.shape, |left| left - grid.copies() * repeats));
            self.supply[pattern.container] -= repeats;
            self.plan.push((Arc::new(pattern), repeats));
        }
    }

    fn set_demand(&mut self, shape: u32, change: impl FnOnce(u64) -> u64) {
        let demand = &mut self.demand[shape as usize];
        *demand = change(*demand);
        self.catalogue.set_left(shape, *demand > 0);
    }

    /// One bin. It leaves the demand as it found it.
    fn fill(&mut self, container: usize, first_axis: usize, budget: &mut Budget) -> Result<Pattern<D>> {
        let (capacity, mut weight) =
            (self.instance.containers[container].capacity, self.instance.containers[container].max_weight);
        let mut spaces = vec![Space { cuboid: Cuboid::at_origin(capacity), tag: CutStage::first(first_axis) }];
        let mut grids: Vec<Grid<D>> = Vec::new();
        while let Some(space) = spaces.pop() {
            if let Some(entry) = self.catalogue.best(&space.cuboid.size(), weight) {
                let shape = &self.instance.shapes[entry.shape as usize];
                let most = self.demand[entry.shape as usize].min(weight.checked_div(shape.weight).unwrap_or(u64::MAX));
                let (grid, order) = self.largest_grid(&entry, &space, most);
                self.splitter.split(&space, &grid, shape.fragile, order, |rest| spaces.push(rest));
                weight -= shape.weight * grid.copies();
                self.set_demand(grid.shape, |left| left - grid.copies());
                grids.push(grid);
            }
            budget.spend(GRID_STEPS + VISIT_STEPS * std::mem::take(&mut self.catalogue.visits));
            budget.check()?;
        }
        grids.iter().for_each(|grid| self.set_demand(grid.shape, |left| left + grid.copies()));
        Ok(Pattern::new(self.instance, container, grids))
    }

    /// The grid of at most `most` copies, and the order of the cuts around it. Copies that do not complete a row or a
    /// layer still find their places of the whole grid in what the cuts leave.
    fn largest_grid(&self, entry: &Stance<D>, space: &Space<D, CutStage>, most: u64) -> (Grid<D>, [usize; D]) {
        let (shape, room) = (&self.instance.shapes[entry.shape as usize], space.cuboid.size());
        let places = |unit: &[u32; D]| -> [u32; D] {
            std::array::from_fn(|axis| {
                (room[axis] / unit[axis]).min(self.splitter.most_along(axis, space.tag, shape.fragile))
            })
        };
        let along = |unit: &[u32; D], axis: usize| {
            if self.splitter.is_top(axis) && shape.fragile { 1 } else { room[axis] / unit[axis] }
        };
        let copies = |unit: &[u32; D]| volume::<D>(&std::array::from_fn(|axis| along(unit, axis))).min(most as f64);
        let mut grid = Grid::single(entry.shape, space.cuboid.low, entry.size);
        if most > 1 {
            shape.for_each_orientation(|unit| {
                if fits(&unit, &room) && copies(&unit) > copies(&grid.unit) {
                    grid.unit = unit;
                }
            });
        }
        let order = self.splitter.order(space, &grid.unit);
        let mut left = most;
        for axis in order.into_iter().rev() {
            grid.counts[axis] = left.min(places(&grid.unit)[axis].into()) as u32;
            left /= u64::from(grid.counts[axis]);
        }
        let is_whole = grid.counts == places(&grid.unit);
        (grid, if is_whole { self.splitter.order(space, &grid.size()) } else { order })
    }
}
