//! The best fill of a bar: a bounded knapsack, by dynamic programming. With worths in proportion to lengths it is a subset sum.

use num_integer::Integer;

use crate::geometry::grid::Grid;
use crate::offline::amounts::Rounding;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::rules::RuleSet;

/// The most entries in a table.
const MAX_ENTRIES: usize = 6 << 20;
/// The fewest and the most cells of a bar whose lengths are rounded.
const MIN_ROUNDED_CELLS: usize = 1 << 12;
const MAX_ROUNDED_CELLS: usize = 1 << 14;
/// Worths are whole numbers held in `f32`, for its vector instructions. Sums below this are exact.
pub(in crate::offline::search) const EXACT_BELOW: f32 = (1 << 24) as f32;

/// Copies of one shape that go in together or not at all.
struct Bundle {
    shape: u32,
    copies: u32,
    length: u32,
}

/// Holds its table between calls, for the memory.
#[derive(Default)]
pub(in crate::offline::search) struct BoundedKnapsack {
    bundles: Vec<Bundle>,
    /// A row for each number of bundles from 0: the most worth within each length.
    table: Vec<f32>,
    row: usize,
    cell: u32,
    /// Whether the cell's length does not divide every shape's.
    pub(in crate::offline::search) is_rounded: bool,
}

impl BoundedKnapsack {
    /// Fills the table for all containers of an instance in one dimension. If it would be too large, lengths are
    /// rounded to coarser cells: up, so that its patterns still fit, or down, so that no pattern is worth more than its
    /// best. Fails under any rule, or if that is not allowed or not enough.
    pub(in crate::offline::search) fn solve<const D: usize>(
        &mut self,
        instance: &Instance<D>,
        demand: &[u64],
        worth: &[f32],
        rounding: Option<Rounding>,
        budget: &mut Budget,
    ) -> bool {
        if !instance.rules.are_among(RuleSet::GUILLOTINE) {
            return false;
        }
        let longest = instance.containers.iter().map(|container| container.capacity[0]).max().unwrap_or(0);
        let wanted = || instance.shapes.iter().zip(0..).filter(|&(_, index)| demand[index] > 0 && worth[index] > 0.0);
        self.cell = wanted().fold(0, |cell: u32, (shape, _)| cell.gcd(&shape.size[0])).max(1);
        self.bundles.clear();
        for (shape, index) in wanted() {
            let (mut left, mut copies) = (demand[index].min((longest / shape.size[0]).into()) as u32, 1_u32);
            while left > 0 {
                copies = copies.min(left);
                self.bundles.push(Bundle { shape: index as u32, copies, length: shape.size[0] * copies });
                (left, copies) = (left - copies, copies.saturating_mul(2));
            }
        }
        let most_cells = MAX_ENTRIES / (self.bundles.len() + 1);
        self.is_rounded = (longest / self.cell) as usize >= most_cells;
        if self.is_rounded {
            if rounding.is_none() || most_cells < MIN_ROUNDED_CELLS {
                return false;
            }
            self.cell = longest / most_cells.min(MAX_ROUNDED_CELLS) as u32 + 1;
        }
        self.row = (longest / self.cell) as usize + 1;
        let entries = self.row * (self.bundles.len() + 1);
        self.table.resize(entries.max(self.table.len()), 0.0);
        self.table[..self.row].fill(0.0);
        for (index, bundle) in self.bundles.iter().enumerate() {
            let (old, new) = self.table[index * self.row..][..2 * self.row].split_at_mut(self.row);
            let gain = worth[bundle.shape as usize] * bundle.copies as f32;
            let cells = match rounding {
                Some(Rounding::Down) => bundle.length / self.cell,
                _ => bundle.length.div_ceil(self.cell),
            } as usize;
            new[..cells].copy_from_slice(&old[..cells]);
            for ((best, &without), &before) in new[cells..].iter_mut().zip(&old[cells..]).zip(&*old) {
                *best = if before + gain > without { before + gain } else { without };
            }
        }
        budget.spend(entries / 6 + 60 * instance.shapes.len());
        true
    }

    /// The most worth within a length.
    pub(in crate::offline::search) fn best(&self, length: u32) -> f32 {
        self.table[self.bundles.len() * self.row + (length / self.cell) as usize]
    }

    /// The best pattern of a container or, with `first`, the best that starts with one more copy of that shape. The
    /// lengths must not have been rounded down.
    pub(in crate::offline::search) fn pattern<const D: usize>(
        &self,
        instance: &Instance<D>,
        container: usize,
        first: Option<u32>,
    ) -> Pattern<D> {
        let (mut grids, mut end) = (Vec::new(), 0);
        let mut push = |shape: u32, copies: u32| -> usize {
            let unit = instance.shapes[shape as usize].size;
            grids.push(Grid { shape, low: [end; D], unit, counts: [copies; D] });
            end += unit[0] * copies;
            ((instance.containers[container].capacity[0] - end) / self.cell) as usize
        };
        let mut cells =
            first.map_or((instance.containers[container].capacity[0] / self.cell) as usize, |shape| push(shape, 1));
        for (index, bundle) in self.bundles.iter().enumerate().rev() {
            if self.table[(index + 1) * self.row + cells] > self.table[index * self.row + cells] {
                cells = push(bundle.shape, bundle.copies);
            }
        }
        Pattern::new(instance, container, grids)
    }
}
