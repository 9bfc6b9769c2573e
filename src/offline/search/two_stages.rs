//! One sheet in two stages, strip by strip (after Hifi and M'Hallah, 2006). A bounded knapsack gives the best strip of
//! each height, and a second knapsack which of those to take next. A move lays some strips again, at slightly other values.

use rand::RngExt;

use super::strategy::{Entrant, Random, Situation, Strategy, USUAL};
use crate::geometry::grid::Grid;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::ranking::sort_by;
use crate::rules::RuleSet;

/// The most cells along a side. Beyond that, items round up to whole cells.
const MAX_CELLS: u32 = 3072;
const MAX_SHAPES: usize = 500;
/// The most strips that a move takes out, and the share of the value that it may lose.
const MAX_CLEARED: u32 = 5;
const LOSS: f64 = 0.002;
/// The most that a move adds to a value, as a share of it.
const NOISE: f32 = 0.05;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let is_apt = it.instance.is_one_bin() && it.instance.shapes.len() <= MAX_SHAPES && it.is_crowded();
        (is_apt && it.instance.rules.cuts().stages == 2).then_some(USUAL)
    };
    let start = |it: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D != 2 } {
            return None;
        }
        let axes: Vec<usize> = it.instance.rules.cuts().first_axes(D).collect();
        let axis = axes[it.role.lane % axes.len()];
        Some(Box::new(TwoStages { random: it.role.random(), axis, strips: Vec::new(), table: Vec::new() }))
    };
    Entrant { keeps: RuleSet::GUILLOTINE, suits, start }
}

/// Rows of equal items, side by side.
type Strip<const D: usize> = Vec<Grid<D>>;

struct TwoStages<const D: usize> {
    random: Random,
    /// The axis that the first cuts divide.
    axis: usize,
    strips: Vec<Strip<D>>,
    /// A row for each number of bundles from 0: the most worth within each length.
    table: Vec<f32>,
}

impl<const D: usize> TwoStages<D> {
    fn height(&self, strip: &Strip<D>) -> u32 {
        strip.iter().map(|row| row.unit[self.axis]).max().unwrap_or(0)
    }

    /// A strip that the best choice of strips for this much `room` would have, if each could take all copies.
    fn next_strip(
        &mut self,
        instance: &Instance<D>,
        demand: &[u64],
        worth: &[f32],
        room: u32,
        budget: &mut Budget,
    ) -> Option<Strip<D>> {
        let (axis, across, mut sheet) = (self.axis, D - 1 - self.axis, instance.containers[0].capacity);
        sheet[axis] = room;
        let mut bundles: Vec<Grid<D>> = Vec::new();
        for (index, shape) in instance.shapes.iter().enumerate().filter(|&(index, _)| demand[index] > 0) {
            let units = shape.orientations(&sheet);
            for (place, &unit) in (0..).zip(&units) {
                // Each way to stand has its part of the copies, and chance decides which gets the odd one.
                let copies = (demand[index] + (place + u64::from(worth[index].to_bits())) % units.len() as u64)
                    / units.len() as u64;
                let (mut left, mut grid) = (
                    copies.min((sheet[across] / unit[across]).into()) as u32,
                    Grid::single(index as u32, [0; D], unit),
                );
                while left > 0 {
                    grid.counts[across] = grid.counts[across].min(left);
                    bundles.push(grid);
                    (left, grid.counts[across]) = (left - grid.counts[across], 2 * grid.counts[across]);
                }
            }
        }
        sort_by(&mut bundles, |bundle| bundle.unit[axis].into());
        let cell = sheet.map(|side| side.div_ceil(MAX_CELLS).max(1));
        let cells = |grid: &Grid<D>, along: usize| grid.size()[along].div_ceil(cell[along]) as usize;
        let row = (sheet[across] / cell[across]) as usize + 1;
        self.table.resize(self.table.len().max(row * (bundles.len() + 1)), 0.0);
        self.table[..row].fill(0.0);
        // For each height of the sheet, the most worth, and how many bundles its last strip chooses from.
        let mut best = vec![(0.0_f32, 0); (room / cell[axis]) as usize + 1];
        for (index, bundle) in bundles.iter().enumerate() {
            let (old, new) = self.table[index * row..][..2 * row].split_at_mut(row);
            let (length, gain) =
                (cells(bundle, across).min(row), worth[bundle.shape as usize] * bundle.copies() as f32);
            new[..length].copy_from_slice(&old[..length]);
            for ((new, &without), &with) in new[length..].iter_mut().zip(&old[length..]).zip(&*old) {
                *new = if with + gain > without { with + gain } else { without };
            }
            let (height, total) = (cells(bundle, axis), new[row - 1]);
            let is_last = bundles.get(index + 1).is_none_or(|next| cells(next, axis) > height);
            if is_last && best.get(height).is_some_and(|&(known, _)| known < total) {
                for end in height..best.len() {
                    best[end] = if best[end - height].0 + total > best[end].0 {
                        (best[end - height].0 + total, index + 1)
                    } else {
                        best[end]
                    };
                }
                budget.spend(3 * best.len() / 2);
            }
        }
        budget.spend(500 + bundles.len() * (60 + row / 5));

        let (mut end, mut chosen) = (best.len() - 1, Vec::new());
        while let (_, count @ 1..) = best[end] {
            chosen.push(count);
            end -= cells(&bundles[count - 1], axis);
        }
        let (count, mut left) =
            (*chosen.get(self.random.random_range(0..chosen.len().max(1) as u32) as usize)?, row - 1);
        let mut strip = Strip::new();
        for (index, bundle) in bundles[..count].iter().enumerate().rev() {
            if self.table[(index + 1) * row + left] > self.table[index * row + left] {
                left -= cells(bundle, across);
                strip.push(*bundle);
            }
        }
        Some(strip)
    }

    fn pattern(&self, instance: &Instance<D>, strips: &[Strip<D>]) -> Pattern<D> {
        let (mut grids, mut low, across) = (Vec::new(), [0; D], D - 1 - self.axis);
        for strip in strips {
            low[across] = 0;
            for &row in strip {
                grids.push(Grid { low, ..row });
                low[across] += row.size()[across];
            }
            low[self.axis] += self.height(strip);
        }
        Pattern::new(instance, 0, grids)
    }
}

impl<const D: usize> Strategy<D> for TwoStages<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let (mut strips, mut demand) = (self.strips.clone(), instance.demand());
        for _ in 0..self.random.random_range(1..=MAX_CLEARED).min(strips.len() as u32) {
            strips.swap_remove(self.random.random_range(0..strips.len() as u32) as usize);
        }
        self.pattern(instance, &strips).take_from(&mut demand, 1);
        let mut room =
            instance.containers[0].capacity[self.axis] - strips.iter().map(|it| self.height(it)).sum::<u32>();
        let noise = NOISE * self.random.random::<f32>() * self.random.random::<f32>();
        let worth: Vec<f32> = instance
            .shapes
            .iter()
            .map(|it| (it.value + 1) as f32 * (1.0 + noise * self.random.random::<f32>()))
            .collect();
        while let Some(strip) =
            (budget.left() > 0).then(|| self.next_strip(instance, &demand, &worth, room, budget)).flatten()
        {
            strip.iter().for_each(|row| demand[row.shape as usize] -= row.copies());
            room -= self.height(&strip);
            strips.push(strip);
        }
        let (new, old) = (self.pattern(instance, &strips), self.pattern(instance, &self.strips));
        budget.spend(500 + 40 * new.grids.len() + 10 * worth.len());
        if new.value as f64
            >= old.value as f64 * (1.0 - LOSS * self.random.random::<f64>() * self.random.random::<f64>())
            && new.items > 0
        {
            self.strips = strips;
            incumbent.offer(instance, vec![new.times(1)]);
        }
        true
    }
}
