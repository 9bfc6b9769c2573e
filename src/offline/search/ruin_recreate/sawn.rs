//! A bin as the tree of its cuts.

use rand::RngExt;

use super::arrangement::{Arrangement, Workbench};
use crate::geometry::grid::Grid;
use crate::geometry::slicing::best_first_axis;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::cut_tree::{CutTree, Note, Slot};
use crate::rules::Container;

/// A partial clearing strikes each node with at most these odds, and aims for at most so many.
const MAX_ODDS: f32 = 0.4;
const MAX_CLEARED: f32 = 8.0;

impl<const D: usize> Arrangement<D> for CutTree<D> {
    type Tools = Vec<Note>;
    type Slot = Slot<D>;

    fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self {
        let mut grids: Vec<Grid<D>> = pattern.singles().collect();
        let axis = best_first_axis(&mut grids, instance.rules.cuts().first_axes(D));
        Self::of(&mut grids, instance.containers[pattern.container].capacity, axis)
    }

    fn clear(&mut self, container: &Container<D>, bench: &mut Workbench<D, Self::Tools>) {
        let rule = bench.instance.rules.cuts();
        let axis = rule.first_axis.unwrap_or_else(|| bench.random.random_range(0..D as u32) as usize);
        self.clear(container.capacity, axis);
        bench.steps += self.measure(rule, &bench.least);
    }

    fn keep_part(&mut self, source: &Self, loose: &mut Vec<u32>, bench: &mut Workbench<D, Self::Tools>) {
        let count = source.len();
        let odds = (bench.random.random::<f32>() * MAX_ODDS).min(MAX_CLEARED / count as f32);
        let first = bench.random.random_range(1..count as u32) as usize;
        self.keep_part(source, bench.tools, |place, _| place == first || bench.random.random::<f32>() < odds);
        loose.extend(source.struck(bench.tools));
        bench.steps += 12 * count + self.measure(bench.instance.rules.cuts(), &bench.least);
    }

    #[inline]
    fn find(&self, shape: u32, least: &mut f32, bench: &mut Workbench<D, Self::Tools>) -> Option<Self::Slot> {
        let mut best = None;
        bench.instance.shapes[shape as usize].for_each_orientation(|unit| {
            bench.steps += self.slot_steps();
            for (misfit, slot) in self.slots(unit) {
                if misfit < *least {
                    (*least, best) = (misfit, Some(slot));
                }
            }
        });
        best
    }

    fn put(&mut self, shape: u32, slot: Self::Slot, bench: &mut Workbench<D, Self::Tools>) {
        self.put(shape, slot);
        bench.steps += 10 + self.measure(bench.instance.rules.cuts(), &bench.least);
    }

    fn shapes(&self) -> impl Iterator<Item = u32> {
        self.shapes()
    }

    fn grids(&self) -> Vec<Grid<D>> {
        self.grids()
    }
}
