//! No box carries more than it may. A box passes its weight and its load to those under it, by the areas that touch.
//!
//! A box never goes in directly under another, so that loads only grow.

use std::sync::Arc;

use super::rule::{Contents, Ledger, Rule, Stack};
use super::shape::{Shape, UNLIMITED};
use super::{blocked, weight};
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::{Grid, volume};
use crate::model::kind::ItemKind;
use crate::model::problem::Problem;
use crate::model::stock::Stock;

pub(super) const WORDS: &str = "limits on what an item may carry";
/// The shares are rounded, and must not turn down a load that is just at its limit.
const TOLERANCE: f64 = 1e-12;
/// Each stack is looked at for each grid, so a bin that could hold more items is refused.
const MAX_ITEMS: f64 = 100_000.0;

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.items.iter().any(|kind| kind.max_load.is_some())
}

#[derive(Clone, Debug)]
pub(crate) struct MaxLoad<const D: usize> {
    up: usize,
    padding: u32,
    platforms: Arc<Vec<Vec<Grid<D>>>>,
}

impl<const D: usize> MaxLoad<D> {
    fn bare(&self, mut cuboid: Cuboid<D>) -> Cuboid<D> {
        (0..D).filter(|&axis| axis != self.up).for_each(|axis| cuboid.high[axis] -= self.padding);
        cuboid
    }

    /// Whether what is under a grid could carry it with so much more on each of its stacks.
    pub(crate) fn bears(&self, bin: Contents<D>, grid: &Grid<D>, more: f64) -> bool {
        let Some(ledger) = bin.ledger.filter(|_| grid.low[self.up] > 0) else { return true };
        let added = self.press(bin, ledger, grid, self.weight(bin, grid) + more, |_, _| ());
        added.iter().zip(&ledger.stacks).all(|(added, stack)| *added <= stack.spare)
    }

    /// What each of a bin's single items carries. They come after those that carry them, and may carry `most`.
    pub(crate) fn loads(&self, bin: Contents<D>, most: u64) -> Vec<f64> {
        let mut ledger = Ledger::default();
        bin.grids.iter().for_each(|grid| self.record(bin, grid, &mut ledger));
        ledger.stacks.iter().map(|stack| most as f64 * (1.0 + TOLERANCE) - stack.spare).collect()
    }

    /// Of one of a grid's stacks.
    fn weight(&self, bin: Contents<D>, grid: &Grid<D>) -> f64 {
        bin.shape(grid).weight as f64 * f64::from(grid.counts[self.up])
    }

    /// What a grid whose stacks have this weight adds to each earlier stack's load.
    /// `stands` is told of each of its own stacks, and of what carries that.
    fn press(
        &self,
        bin: Contents<D>,
        ledger: &Ledger<D>,
        grid: &Grid<D>,
        weight: f64,
        mut stands: impl FnMut(Cuboid<D>, &[(usize, f64)]),
    ) -> Vec<f64> {
        let up = self.up;
        let under = |mut cuboid: Cuboid<D>| {
            (cuboid.low[up], cuboid.high[up]) = (grid.low[up].saturating_sub(1), grid.low[up]);
            cuboid
        };
        let is_near = |&stack: &usize| ledger.stacks[stack].cuboid.overlaps(&under(grid.cuboid()));
        let near: Vec<usize> = (0..ledger.stacks.len()).filter(is_near).collect();
        let (mut added, mut shares) = (vec![0.0; near.last().map_or(0, |last| last + 1)], Vec::new());
        let mut stacks = *grid;
        (stacks.unit[up], stacks.counts[up]) = (grid.size()[up], 1);
        for cuboid in stacks.singles().map(|stack| self.bare(stack.cuboid())) {
            let area = |top: Cuboid<D>| top.common(&under(cuboid)).map(|shared| volume(&shared.size()));
            shares.clear();
            shares.extend(near.iter().filter_map(|&stack| Some((stack, area(ledger.stacks[stack].cuboid)?))));
            let fixed =
                self.platforms[bin.container.stock as usize].iter().filter_map(|top| area(self.bare(top.cuboid())));
            let total: f64 = shares.iter().map(|&(_, area)| area).chain(fixed).sum();
            for (stack, share) in &mut shares {
                *share /= total;
                added[*stack] += weight * *share;
            }
            stands(cuboid, &shares);
        }
        for upper in (0..added.len()).rev() {
            for &(lower, share) in &ledger.shares[ledger.stacks[upper].carriers.clone()] {
                added[lower] += added[upper] * share;
            }
        }
        added
    }
}

impl<const D: usize> Rule<D> for MaxLoad<D> {
    const IS_ABOUT_STACKING: bool = true;
    const READS_WEIGHTS: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        let (rules, kinds) = (&problem.rules, || problem.items.iter().filter(|kind| kind.count > 0));
        let total = weight::total(problem);
        if kinds().all(|kind| kind.max_load.is_none_or(|most| total <= u128::from(most) + u128::from(kind.weight))) {
            return Ok(None);
        }
        let room = |stock: &Stock| (0..D).map(|axis| f64::from(stock.longest(axis, 0))).product::<f64>();
        let largest = problem.stock.iter().map(room).fold(0.0, f64::max);
        let places = |kind: &ItemKind| largest / crate::model::item::volume(&kind.item.size);
        if kinds().filter(|kind| places(kind) > MAX_ITEMS).map(|kind| kind.count as f64).sum::<f64>() > MAX_ITEMS {
            let message = format!("with limits on what items may carry, a bin is limited to {MAX_ITEMS} items");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Some(Self { up: rules.up_axis, padding: rules.padding, platforms: blocked::platforms(problem)? }))
    }

    #[inline]
    fn most_along(&self, shape: &Shape<D>, axis: usize) -> u32 {
        let above = shape.max_load.checked_div(shape.weight).filter(|_| axis == self.up && shape.max_load < UNLIMITED);
        above.map_or(u32::MAX, |above| (above + 1).min(u32::MAX.into()) as u32)
    }

    fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
        let (up, mut lid) = (self.up, self.bare(grid.cuboid()));
        (lid.low[up], lid.high[up]) = (lid.high[up], lid.high[up].saturating_add(1));
        bin.ledger.is_none_or(|ledger| !ledger.stacks.iter().any(|stack| stack.cuboid.overlaps(&lid)))
            && self.bears(bin, grid, 0.0)
    }

    fn record(&self, bin: Contents<D>, grid: &Grid<D>, ledger: &mut Ledger<D>) {
        let (shape, mut stacks, mut shares) = (bin.shape(grid), Vec::new(), Vec::new());
        let most = if shape.max_load == UNLIMITED { f64::INFINITY } else { shape.max_load as f64 * (1.0 + TOLERANCE) };
        let spare = most - shape.weight as f64 * f64::from(grid.counts[self.up] - 1);
        let added = self.press(bin, ledger, grid, self.weight(bin, grid), |cuboid, carriers| {
            let first = ledger.shares.len() + shares.len();
            shares.extend_from_slice(carriers);
            stacks.push(Stack { cuboid, spare, carriers: first..first + carriers.len() });
        });
        ledger.stacks.iter_mut().zip(added).for_each(|(stack, added)| stack.spare = (stack.spare - added).max(0.0));
        ledger.stacks.extend(stacks);
        ledger.shares.extend(shares);
    }
}
