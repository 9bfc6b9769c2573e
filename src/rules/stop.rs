//! No box of a later stop lies anywhere above a box, or in the way between it and the door.

use std::sync::Arc;

use super::rule::{Contents, Rule};
use super::shape::Container;
use crate::error::Result;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;

pub(super) const WORDS: &str = "stops";

pub(super) fn is_stated(problem: &Problem) -> bool {
    problem.items.iter().any(|kind| kind.stop.is_some())
}

#[derive(Clone, Debug)]
pub(crate) struct Stop {
    up: usize,
    /// For each kind of stock, the axis at whose far end its door is.
    doors: Arc<Vec<usize>>,
}

impl Stop {
    pub(crate) fn door<const D: usize>(&self, container: &Container<D>) -> usize {
        self.doors[container.stock as usize]
    }
}

impl<const D: usize> Rule<D> for Stop {
    const IS_ABOUT_STACKING: bool = true;

    fn new(problem: &Problem) -> Result<Option<Self>> {
        let (up, differ) = (problem.rules.up_axis, problem.items.iter().any(|kind| kind.stop != problem.items[0].stop));
        Ok(differ
            .then(|| Self { up, doors: Arc::new(problem.stock.iter().map(|stock| stock.door_axis(up)).collect()) }))
    }

    fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
        let (door, stop) = (self.door(bin.container), bin.shape(grid).stop);
        bin.grids.iter().filter(|other| bin.shape(other).stop != stop).all(|other| {
            let (early, late) = if stop < bin.shape(other).stop { (grid, other) } else { (other, grid) };
            [self.up, door].into_iter().all(|axis| {
                let mut way_out = early.cuboid();
                way_out.high[axis] = u32::MAX;
                !way_out.overlaps(&late.cuboid())
            })
        })
    }
}
