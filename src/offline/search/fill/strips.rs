//! The best sheet in three stages, by a knapsack for each (Gilmore and Gomory, 1965): strips, each a row of stacks, each
//! of equal items.
//!
//! It does not count the copies that it uses, so it suits shapes of which there are many.

use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::ranking::sort_by;
use crate::rules::RuleSet;

pub(in crate::offline::search) const KEEPS: RuleSet = RuleSet::GUILLOTINE.and(RuleSet::WEIGHT);
/// The most cells along a side. Beyond that, items round up to whole cells.
const MAX_CELLS: u32 = 6144;

/// The most worth within each length, from any number of each part so far. Worths are whole.
struct UnboundedKnapsack {
    cell: u32,
    best: Vec<f32>,
    /// The cells and the worth of each part that was any use, and the caller's name for it.
    parts: Vec<(usize, f32, usize)>,
}

impl UnboundedKnapsack {
    fn new(capacity: u32) -> Self {
        let cell = capacity.div_ceil(MAX_CELLS);
        Self { cell, best: vec![0.0; (capacity / cell) as usize + 1], parts: Vec::new() }
    }

    fn total(&self) -> f32 {
        self.best[self.best.len() - 1]
    }

    fn add(&mut self, length: u32, worth: f32, name: usize, budget: &mut Budget) {
        let cells = length.div_ceil(self.cell) as usize;
        if self.best.get(cells).is_none_or(|&known| known >= worth) {
            return;
        }
        self.parts.push((cells, worth, name));
        for start in (cells..self.best.len()).step_by(cells) {
            let (done, rest) = self.best.split_at_mut(start);
            for (best, &before) in rest.iter_mut().zip(&done[start - cells..]) {
                *best = if before + worth > *best { before + worth } else { *best };
            }
        }
        budget.spend(self.best.len() / 4 + 4 * self.best.len() / cells);
    }

    /// The names of the parts of the best row.
    fn choice(&self, budget: &mut Budget) -> Vec<usize> {
        let (mut left, mut names) = (self.best.len() - 1, Vec::new());
        let is_last =
            |left: usize, cells: usize, worth: f32| cells <= left && self.best[left - cells] + worth >= self.best[left];
        while let Some(&(cells, _, name)) =
            self.parts.iter().rev().find(|&&(cells, worth, _)| is_last(left, cells, worth))
        {
            names.push(name);
            left -= cells;
        }
        budget.spend((1 + names.len()) * (4 + self.parts.len()));
        names
    }
}

/// The best pattern of a sheet whose first cuts divide `axis`. It may hold more copies than `demand`, or too much weight.
pub(in crate::offline::search) fn pattern<const D: usize>(
    instance: &Instance<D>,
    container: usize,
    axis: usize,
    demand: &[u64],
    worth: &[f32],
    budget: &mut Budget,
) -> Pattern<D> {
    let (capacity, across) = (instance.containers[container].capacity, D - 1 - axis);
    let tallest: u64 = if instance.rules.cuts().stages < 3 { 1 } else { 16 };
    let mut stacks: Vec<Grid<D>> = Vec::new();
    for (index, shape) in instance.shapes.iter().enumerate().filter(|&(index, _)| worth[index] > 0.0) {
        for unit in shape.orientations(&capacity) {
            for count in 1..=demand[index].min(tallest).min((capacity[axis] / unit[axis]).into()) {
                let counts = std::array::from_fn(|along| if along == axis { count as u32 } else { 1 });
                stacks.push(Grid { shape: index as u32, low: [0; D], unit, counts });
            }
        }
    }
    sort_by(&mut stacks, |stack| stack.size()[axis].into());
    budget.spend(60 * stacks.len());

    let (mut strip, mut sheet) = (UnboundedKnapsack::new(capacity[across]), UnboundedKnapsack::new(capacity[axis]));
    let mut strips: Vec<(u32, Vec<usize>)> = Vec::new();
    for (index, stack) in stacks.iter().enumerate() {
        let before = strip.total();
        strip.add(stack.unit[across], worth[stack.shape as usize] * stack.copies() as f32, index, budget);
        if strip.total() > before {
            sheet.add(stack.size()[axis], strip.total(), strips.len(), budget);
            strips.push((stack.size()[axis], strip.choice(budget)));
        }
    }
    let (mut grids, mut low) = (Vec::new(), [0; D]);
    for (height, members) in sheet.choice(budget).into_iter().map(|name| &strips[name]) {
        low[across] = 0;
        for stack in members.iter().map(|&index| stacks[index]) {
            grids.push(Grid { low, ..stack });
            low[across] += stack.unit[across];
        }
        low[axis] += height;
    }
    Pattern::new(instance, container, grids)
}
