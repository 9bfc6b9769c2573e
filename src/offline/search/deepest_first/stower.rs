//! Finds the deepest or the lowest place for one copy.

use super::order::{Gene, Order};
use crate::geometry::cuboid::fits;
use crate::geometry::free_space::Carver;
use crate::geometry::grid::Grid;
use crate::offline::instance::Instance;
use crate::offline::search::filling::Filling;
use crate::rules::UNLIMITED;

pub(super) struct Stower<const D: usize> {
    orientations: Vec<Vec<[u32; D]>>,
    least: [u32; D],
    carver: Carver<D>,
}

impl<const D: usize> Stower<D> {
    pub(super) fn new(instance: &Instance<D>) -> Self {
        let orientations: Vec<Vec<[u32; D]>> =
            instance.shapes.iter().map(|it| it.orientations(&[u32::MAX; D])).collect();
        let least = std::array::from_fn(|axis| orientations.iter().flatten().map(|unit| unit[axis]).min().unwrap_or(1));
        Self { orientations, least, carver: Carver::default() }
    }

    /// Puts a copy into the first place that takes it, and says how far from the start it ends, from 0 to 1.
    pub(super) fn put(
        &mut self,
        instance: &Instance<D>,
        bin: &mut Filling<D>,
        sealed: &mut usize,
        gene: Gene,
        order: &Order,
        steps: &mut usize,
    ) -> Option<f64> {
        let (up, door, stop) = (instance.rules.up?, bin.lean?, |shape: u32| instance.shapes[shape as usize].stop);
        // Nothing more can go under or behind the boxes of a later stop.
        while let Some(grid) = bin.grids.get(*sealed).copied().filter(|grid| stop(grid.shape) > stop(gene.shape)) {
            for axis in [up, door].into_iter().filter(|&axis| grid.low[axis] > 0) {
                let mut shadow = grid.cuboid();
                shadow.low[axis] = 0;
                *steps += bin.exclude(&shadow, &self.least, &mut self.carver);
            }
            *sealed += 1;
        }
        *steps += 50 + 12 * bin.spaces.len();
        (bin.allowance(instance, gene.shape) > 0).then_some(())?;
        let [first, second] = if order.is_layered { [up, door] } else { [door, up] };
        let key = |low: &[u32; D]| {
            (low[first], low[second], low[(0..D).find(|&axis| axis != up && axis != door).unwrap_or(up)])
        };
        bin.spaces.sort_by_key(|space| key(&space.cuboid.low));
        let units = &self.orientations[gene.shape as usize];
        let units = || (0..units.len()).map(|turn| units[(turn + usize::from(gene.orientation)) % units.len()]);
        let shape = &instance.shapes[gene.shape as usize];
        let reserve = if shape.max_load < UNLIMITED { order.reserve * shape.max_load as f64 } else { 0.0 };
        let is_strong = |grid: &Grid<D>, reserve: f64| {
            reserve == 0.0
                || instance.rules.max_load.as_ref().is_none_or(|it| it.bears(bin.contents(instance), grid, reserve))
        };
        // Where strength is short, it is best spent on a box with the same base.
        let on = |below: &Grid<D>| {
            let unit = units().find(|unit| (0..D).all(|axis| axis == up || unit[axis] == below.unit[axis]))?;
            let mut grid = Grid::single(gene.shape, below.low, unit);
            grid.low[up] += below.unit[up];
            (unit[up] <= bin.container.capacity[up] - grid.low[up]).then_some(())?;
            bin.spaces.iter().any(|space| space.cuboid.contains(&grid.cuboid())).then_some(())?;
            *steps += bin.locating_steps(instance, 12);
            (is_strong(&grid, reserve) && instance.rules.admits(bin.contents(instance), &grid)).then_some(grid)
        };
        let stacked = bin.grids.iter().filter(|_| order.reserve > 0.0).find_map(on);
        let mut first_place = |unit: [u32; D], reserve: f64| {
            let mut best: Option<Grid<D>> = None;
            for space in bin.spaces.iter().map(|space| &space.cuboid).filter(|space| fits(&unit, &space.size())) {
                if best.is_some_and(|best| key(&best.low) <= key(&space.low)) {
                    break;
                }
                *steps += 30 + bin.locating_steps(instance, 8);
                let grid = Grid::single(gene.shape, space.low, unit);
                let found = bin.locate(instance, space, &grid).map(|low| Grid { low, ..grid });
                best =
                    best.into_iter().chain(found.filter(|grid| is_strong(grid, reserve))).min_by_key(|it| key(&it.low));
            }
            best
        };
        let mut reserves = [reserve].into_iter().chain((reserve > 0.0).then_some(0.0));
        let grid =
            stacked.or_else(|| reserves.find_map(|reserve| units().find_map(|unit| first_place(unit, reserve))))?;
        *steps += bin.carve(instance, grid, &self.least, &mut self.carver);
        Some(f64::from(grid.cuboid().high[first]) / f64::from(bin.container.capacity[first]))
    }
}
