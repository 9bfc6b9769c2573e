//! A sheet without the rule of edge-to-edge cuts: a room of largest free boxes.

use rand::RngExt;

use super::arrangement::{Arrangement, Workbench};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::fit::Orientation;
use crate::geometry::free_space::{Carver, Space};
use crate::offline::instance::{Container, Instance};
use crate::offline::plan::{Grid, Pattern};
use crate::offline::ranking::sort_by;
use crate::offline::search::filling::{Filling, hull, is_supported};

/// A partial clearing reaches at most this share of the bin's side beyond the item at its centre, by dimensions...
const MAX_REACH: [f32; 3] = [0.25, 0.25, 0.4];
/// ...and at most this many times that item's longest side.
const MAX_REACH_IN_SIDES: f32 = 2.0;
/// A bin with more items is refilled only near the clearing, so that a move costs no more in a fuller one.
const CROWD: usize = 48;

impl<const D: usize> Arrangement<D> for Filling<D> {
    type Tools = Carver<D>;
    type Slot = ([u32; D], [u32; D]);

    fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self {
        let mut grids: Vec<Grid<D>> = pattern.singles().collect();
        if let Some(stacking) = instance.stacking {
            sort_by(&mut grids, |grid| grid.low[stacking.up].into());
        }
        Self { capacity: instance.containers[pattern.container].capacity, grids, spaces: Vec::new() }
    }

    fn clear(&mut self, container: &Container<D>, _: &mut Workbench<D, Carver<D>>) {
        self.capacity = container.capacity;
        self.empty(Cuboid::at_origin(self.capacity));
    }

    fn keep_part(&mut self, source: &Self, loose: &mut Vec<u32>, bench: &mut Workbench<D, Carver<D>>) {
        self.capacity = source.capacity;
        let centre = source.grids[bench.random.random_range(0..source.grids.len() as u32) as usize];
        let (reach, longest): (f32, u32) = (bench.random.random(), centre.unit.into_iter().max().unwrap_or(1));
        let grown = |mut cuboid: Cuboid<D>, reach: f32| -> Cuboid<D> {
            for axis in 0..D {
                let length = (reach
                    * (MAX_REACH[D - 1] * source.capacity[axis] as f32).min(MAX_REACH_IN_SIDES * longest as f32))
                    as u32
                    + 1;
                cuboid.low[axis] = cuboid.low[axis].saturating_sub(length);
                cuboid.high[axis] = cuboid.high[axis].saturating_add(length).min(source.capacity[axis]);
            }
            cuboid
        };
        let zone = grown(centre.cuboid(), reach);
        let mut window = Cuboid::at_origin(self.capacity);
        if source.grids.len() > CROWD && bench.instance.stacking.is_none() {
            let cleared = source.grids.iter().map(Grid::cuboid).filter(|cuboid| cuboid.overlaps(&zone));
            window = grown(cleared.fold(zone, hull), 1.0);
        }
        self.empty(window);
        // The items come in the order in which they were put, and so after those that carry them.
        for &grid in &source.grids {
            let stands = |stacking| is_supported(&self.grids, &grid, stacking);
            if grid.cuboid().overlaps(&zone) || !bench.instance.stacking.is_none_or(stands) {
                loose.push(grid.shape);
            } else if grid.cuboid().overlaps(&window) {
                bench.steps += self.carve(bench.instance, grid, &bench.least, bench.tools);
            } else {
                self.grids.push(grid);
            }
        }
        bench.steps += source.grids.len() * (4 * D + bench.instance.stacking.map_or(0, |_| 2 * source.grids.len()));
    }

    #[inline]
    fn find(&self, shape: u32, least: &mut f32, bench: &mut Workbench<D, Carver<D>>) -> Option<Self::Slot> {
        let mut best = None;
        bench.instance.shapes[shape as usize].for_each_orientation(|unit| {
            let orientation = Orientation::new(unit);
            bench.steps += 6 * D + 3 * self.spaces.len();
            for Space { cuboid, .. } in self.spaces.iter().filter(|space| fits(&unit, &space.cuboid.size())) {
                let misfit = orientation.misfit(&cuboid.size());
                if misfit < *least {
                    bench.steps += bench.instance.stacking.map_or(0, |_| 10 * self.grids.len());
                    if let Some(low) = self.locate(bench.instance, cuboid, &Grid::single(shape, cuboid.low, unit)) {
                        (*least, best) = (misfit, Some((low, unit)));
                    }
                }
            }
        });
        best
    }

    #[inline]
    fn put(&mut self, shape: u32, (low, unit): Self::Slot, bench: &mut Workbench<D, Carver<D>>) {
        bench.steps += self.carve(bench.instance, Grid::single(shape, low, unit), &bench.least, bench.tools);
    }

    fn shapes(&self) -> impl Iterator<Item = u32> {
        self.grids.iter().map(|grid| grid.shape)
    }

    fn grids(&self) -> Vec<Grid<D>> {
        self.grids.clone()
    }
}
