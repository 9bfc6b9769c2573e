//! Fills a bin without a search: each free box takes a grid of the best shape that fits.
//!
//! The layouts have edge-to-edge cuts, and the time follows the shapes and not the copies.

use super::catalogue::{Catalogue, Stance};
use crate::error::Result;
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Space;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::search::filling::Filling;
use crate::offline::search::split::{CutStage, Splitter};
use crate::rules::{Container, Set, Shape};

const VISIT_STEPS: usize = 8;
const GRID_STEPS: usize = 100;
/// The most shapes that the rules may turn down for one free box before it is given up, unless the bin is empty.
const MAX_REFUSED: usize = 16;

/// Copies that wait for a bin.
pub(in crate::offline::search) struct Pile<const D: usize> {
    catalogue: Catalogue<D>,
    pub(in crate::offline::search) demand: Vec<u64>,
    /// If it has only some of the instance's shapes, which those are.
    shapes: Option<Vec<u32>>,
}

/// A grid for a free box, the place of its shape in the pile, and the order of the cuts around it.
struct Choice<const D: usize> {
    member: u32,
    grid: Grid<D>,
    order: [usize; D],
}

impl<const D: usize> Pile<D> {
    /// Of the shapes that fit a box, the one that stands with the highest `rank` goes first.
    pub(in crate::offline::search) fn new(
        shapes: &[Shape<D>],
        demand: Vec<u64>,
        rank: &dyn Fn(usize, &[u32; D]) -> f64,
    ) -> Self {
        Self { catalogue: Catalogue::new(shapes, &demand, rank), demand, shapes: None }
    }

    pub(super) fn of_set(instance: &Instance<D>, set: &Set) -> Self {
        let (members, demand): (Vec<u32>, Vec<u64>) = set.members.iter().copied().unzip();
        let shapes: Vec<Shape<D>> = members.iter().map(|&shape| instance.shapes[shape as usize]).collect();
        Self { shapes: Some(members), ..Self::new(&shapes, demand, &|_, size| volume(size)) }
    }

    /// `false` only if an empty bin of the container takes nothing of it.
    pub(in crate::offline::search) fn may_go_into(&mut self, container: &Container<D>) -> bool {
        self.catalogue.best(&container.capacity, container.max_weight).is_some()
    }

    pub(in crate::offline::search) fn set_demand(&mut self, member: u32, change: impl FnOnce(u64) -> u64) {
        let demand = &mut self.demand[member as usize];
        *demand = change(*demand);
        self.catalogue.set_left(member, *demand > 0);
    }

    /// Moves copies into a bin that has a splitter, until none of its free boxes takes any.
    pub(in crate::offline::search) fn pour(
        &mut self,
        instance: &Instance<D>,
        filling: &mut Filling<D>,
        budget: &mut Budget,
    ) -> Result<()> {
        let (splitter, mut passed) = (filling.splitter.expect("it has one"), Vec::new());
        while let Some(&space) = filling.spaces.last() {
            match self.choose(instance, filling, splitter, &space) {
                Some(Choice { member, grid, order }) => {
                    filling.cut(instance, grid, order, &[0; D]);
                    self.set_demand(member, |left| left - grid.copies());
                }
                None => passed.extend(filling.spaces.pop()),
            }
            budget.spend(GRID_STEPS + VISIT_STEPS * std::mem::take(&mut self.catalogue.visits));
            budget.check()?;
        }
        filling.spaces.extend(passed.into_iter().rev());
        debug_assert!(filling.is_consistent(instance));
        Ok(())
    }

    fn choose(
        &mut self,
        instance: &Instance<D>,
        filling: &Filling<D>,
        splitter: Splitter,
        space: &Space<D, CutStage>,
    ) -> Option<Choice<D>> {
        let (weight, mut refused) = (filling.container.max_weight - filling.carried.weight, Vec::new());
        let mut choice = None;
        while choice.is_none() && (refused.len() < MAX_REFUSED || filling.grids.is_empty()) {
            let parts = instance.rules.clear_parts(&filling.container, space.cuboid);
            let stances = parts.filter_map(|part| Some((self.catalogue.best(&part.size(), weight)?, part)));
            let Some((stance, part)) = stances.reduce(|best, next| if next.0.rank > best.0.rank { next } else { best })
            else {
                break;
            };
            choice = self.place(instance, filling, splitter, space, &part, &stance);
            if choice.is_none() {
                self.catalogue.set_left(stance.shape, false);
                refused.push(stance.shape);
            }
        }
        refused.into_iter().for_each(|member| self.catalogue.set_left(member, true));
        choice
    }

    /// The largest grid for a clear part of a free box or, if the rules turn that down, one copy anywhere in the box.
    /// Copies that do not complete a row or a layer still find their places of the whole grid in what the cuts leave.
    fn place(
        &self,
        instance: &Instance<D>,
        filling: &Filling<D>,
        splitter: Splitter,
        space: &Space<D, CutStage>,
        part: &Cuboid<D>,
        stance: &Stance<D>,
    ) -> Option<Choice<D>> {
        let (member, room) = (stance.shape, part.size());
        let index = self.shapes.as_ref().map_or(member, |shapes| shapes[member as usize]);
        let shape = &instance.shapes[index as usize];
        let most =
            Some(self.demand[member as usize].min(filling.allowance(instance, index))).filter(|&most| most > 0)?;
        let along =
            |unit: &[u32; D], axis: usize| (room[axis] / unit[axis]).min(instance.rules.most_along(shape, axis));
        let copies = |unit: &[u32; D]| volume::<D>(&std::array::from_fn(|axis| along(unit, axis))).min(most as f64);
        let mut grid = Grid::single(index, part.low, stance.size);
        if most > 1 {
            shape.for_each_orientation(|unit| {
                if fits(&unit, &room) && copies(&unit) > copies(&grid.unit) {
                    grid.unit = unit;
                }
            });
        }
        let places: [u32; D] =
            std::array::from_fn(|axis| along(&grid.unit, axis).min(splitter.most_along(axis, space.tag)));
        let (order, mut left) = (splitter.order(space, &grid.unit), most);
        for axis in order.into_iter().rev() {
            grid.counts[axis] = left.min(places[axis].into()) as u32;
            left /= u64::from(grid.counts[axis]);
        }
        let order = if grid.counts == places { splitter.order(space, &grid.size()) } else { order };
        let located = |grid: Grid<D>| Some(Grid { low: filling.locate(instance, &space.cuboid, &grid)?, ..grid });
        let single = |unit: [u32; D]| located(Grid::single(index, part.low, unit));
        let grid = located(grid).or_else(|| shape.orientations(&space.cuboid.size()).into_iter().find_map(single))?;
        Some(Choice { member, grid, order })
    }
}
