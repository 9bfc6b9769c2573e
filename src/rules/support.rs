//! A share of each item's base rests on the floor, on other items or on blocked boxes. Where only another rule needs
//! items to have a footing, any share will do.

use std::sync::Arc;

use super::blocked;
use super::rule::{Contents, Rule};
use crate::error::Result;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::{Grid, exact_volume};
use crate::model::problem::Problem;

pub(super) const WORDS: &str = "support";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.needs_footing()
}

#[derive(Clone, Debug)]
pub(crate) struct Support<const D: usize> {
    up: usize,
    pub(super) percent: u32,
    /// What each side of a base has grown by. It leaves gaps in the top of a grid.
    pub(crate) padding: u32,
    /// For each kind of stock, its blocked boxes as if they were items.
    platforms: Arc<Vec<Vec<Grid<D>>>>,
}

impl<const D: usize> Support<D> {
    /// All that has its top at this height.
    #[inline]
    fn tops<'a>(&'a self, bin: Contents<'a, D>, level: u32) -> impl Iterator<Item = &'a Grid<D>> + use<'a, D> {
        let (all, up) = (bin.grids.iter().chain(&self.platforms[bin.container.stock as usize]), self.up);
        all.filter(move |grid| grid.low[up] + grid.unit[up] * grid.counts[up] == level)
    }

    /// All that has its top in the floor of a free box.
    #[inline]
    pub(super) fn carriers<'a>(
        &'a self,
        bin: Contents<'a, D>,
        space: &Cuboid<D>,
    ) -> impl Iterator<Item = Cuboid<D>> + use<'a, D> {
        let (level, mut below) = (space.low[self.up], *space);
        (below.low[self.up], below.high[self.up]) = (level.saturating_sub(1), level);
        self.tops(bin, level).map(Grid::cuboid).filter(move |top| top.overlaps(&below))
    }

    /// `false` only if these, which are all that could, do not carry enough of a grid.
    #[inline]
    pub(super) fn may_carry(&self, carriers: &[Cuboid<D>], grid: &Grid<D>) -> bool {
        let mut base = grid.cuboid();
        (base.low[self.up], base.high[self.up]) = (grid.low[self.up] - 1, grid.low[self.up]);
        let area: u128 = carriers.iter().filter_map(|top| top.common(&base)).map(|it| exact_volume(&it.size())).sum();
        self.padding > 0 || 100 * area >= u128::from(self.percent) * exact_volume(&base.size())
    }

    /// Whether `percent` of a base rests on something.
    fn rests(&self, bin: Contents<D>, low: [u32; D], size: [u32; D], percent: u32) -> bool {
        let Self { up, padding, .. } = *self;
        let (mut base, mut area) = (Cuboid::at(low, size), 0_u64);
        (0..D).filter(|&axis| axis != up).for_each(|axis| base.high[axis] -= padding);
        (base.low[up], base.high[up]) = (low[up] - 1, low[up]);
        for top in self.tops(bin, low[up]) {
            let Some(shared) = top.cuboid().common(&base) else { continue };
            // How much of the grid's real items lies before a coordinate, along one row.
            let before = |axis: usize, coordinate: u32| -> u32 {
                let (unit, inside) = (top.unit[axis], coordinate - top.low[axis]);
                let is_solid = padding == 0 || axis == up;
                if is_solid { inside } else { inside / unit * (unit - padding) + (inside % unit).min(unit - padding) }
            };
            area += (0..D)
                .map(|axis| u64::from(before(axis, shared.high[axis]) - before(axis, shared.low[axis])))
                .product::<u64>();
        }
        let base: u64 = base.size().into_iter().map(u64::from).product();
        area > 0 && 100 * u128::from(area) >= u128::from(percent) * u128::from(base)
    }
}

impl<const D: usize> Rule<D> for Support<D> {
    const IS_ABOUT_STACKING: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        let (rules, platforms) = (&problem.rules, blocked::platforms(problem)?);
        Ok(Some(Self { up: rules.up_axis, percent: rules.support, padding: rules.padding, platforms }))
    }

    /// No more than what carries a grid, and the overhang.
    #[inline]
    fn usable(&self, bin: Contents<D>, space: &Cuboid<D>, size: [u32; D]) -> Option<[u32; D]> {
        if space.low[self.up] == 0 {
            return Some(size);
        }
        let top = self.carriers(bin, space).reduce(Cuboid::hull)?.intersection(space);
        let reach = |axis: usize| u64::from(top.high[axis] - top.low[axis]) * 100 / u64::from(self.percent.max(1));
        Some(std::array::from_fn(
            |axis| if axis == self.up { size[axis] } else { reach(axis).min(size[axis].into()) as u32 },
        ))
    }

    /// Each of the grid's lowest copies must have its share.
    fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
        if grid.low[self.up] == 0 {
            return true;
        }
        let mut lowest = *grid;
        lowest.counts[self.up] = 1;
        if self.padding == 0 && lowest.copies() > 1 {
            // The base as a whole settles most cases.
            let is_enough = self.rests(bin, grid.low, grid.size(), self.percent);
            if !is_enough || self.percent == 100 || self.rests(bin, grid.low, grid.size(), 100) {
                return is_enough;
            }
        }
        lowest.singles().all(|single| self.rests(bin, single.low, single.unit, self.percent))
    }
}
