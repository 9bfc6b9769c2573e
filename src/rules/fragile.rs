//! Nothing rests on a fragile item. The search keeps all the room above it free, so that holds however the boxes fall.

use super::rule::{Contents, Rule};
use super::shape::Shape;
use crate::error::Result;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;

pub(super) const WORDS: &str = "fragile items";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.items.iter().any(|kind| kind.fragile)
}

#[derive(Clone, Debug)]
pub(crate) struct Fragile {
    up: usize,
}

impl<const D: usize> Rule<D> for Fragile {
    const IS_ABOUT_STACKING: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        let has_any = problem.items.iter().any(|kind| kind.fragile && kind.count > 0);
        Ok(has_any.then_some(Self { up: problem.rules.up_axis }))
    }

    #[inline]
    fn most_along(&self, shape: &Shape<D>, axis: usize) -> u32 {
        if shape.fragile && axis == self.up { 1 } else { u32::MAX }
    }

    fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
        let mut column = grid.cuboid();
        (column.low[self.up], column.high[self.up]) = (0, u32::MAX);
        bin.grids.iter().all(|other| {
            let lower = if other.low[self.up] < grid.low[self.up] { other } else { grid };
            !(bin.shape(lower).fragile && other.cuboid().overlaps(&column))
        })
    }

    #[inline]
    fn claim(&self, bin: Contents<D>, grid: &Grid<D>, claim: &mut Cuboid<D>) {
        if bin.shape(grid).fragile {
            claim.high[self.up] = bin.container.capacity[self.up];
        }
    }
}
