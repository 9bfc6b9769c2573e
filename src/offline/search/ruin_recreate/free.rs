//! A bin whose items have their places, which asks the rules about each.

use rand::RngExt;

use super::arrangement::{Arrangement, Workbench};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::fit::Orientation;
use crate::geometry::free_space::{Carver, Space};
use crate::geometry::grid::Grid;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::filling::{Filling, Slot};
use crate::offline::search::split::Splitter;
use crate::ranking::sort_by;
use crate::rules::Ledger;
use crate::rules::{Carried, Container, RuleSet};

/// A partial clearing reaches at most this share of the bin's side beyond the item at its centre, by dimensions...
const MAX_REACH: [f32; 3] = [0.25, 0.25, 0.4];
/// ...and at most this many times that item's longest side.
const MAX_REACH_IN_SIDES: f32 = 2.0;
/// A bin with more items is refilled only near the clearing, so that a move costs no more in a fuller one.
const CROWD: usize = 48;

impl<const D: usize> Filling<D> {
    #[inline(never)]
    fn has_place(&self, shape: u32, place: usize, unit: [u32; D], bench: &mut Workbench<D, Carver<D>>) -> bool {
        let space = &self.spaces[place].cuboid;
        bench.steps += self.locating_steps(bench.instance, 10);
        self.locate(bench.instance, space, &Grid::single(shape, space.low, unit)).is_some()
    }
}

impl<const D: usize> Arrangement<D> for Filling<D> {
    type Tools = Carver<D>;
    /// A free box, and the sides of the item.
    type Slot = (usize, [u32; D]);

    fn of(instance: &Instance<D>, pattern: &Pattern<D>) -> Self {
        let mut grids: Vec<Grid<D>> = pattern.singles().collect();
        if let Some(up) = instance.rules.up {
            sort_by(&mut grids, |grid| grid.low[up].into());
        }
        let (container, splitter) =
            (instance.containers[pattern.container], instance.rules.guillotine.filter(|_| D > 1));
        let carried = Carried::of(instance.contents(&container, &grids));
        Self {
            container,
            splitter: splitter.map(|_| Splitter::new(instance)),
            grids,
            spaces: Vec::new(),
            carried,
            ledger: Ledger::default(),
            lean: None,
        }
    }

    fn clear(&mut self, container: &Container<D>, bench: &mut Workbench<D, Carver<D>>) {
        let drawn = self.splitter.map_or(0, |_| bench.random.random_range(0..D as u32) as usize);
        self.container = *container;
        self.empty(
            bench.instance,
            Cuboid::at_origin(container.capacity),
            bench.instance.rules.cuts().first_axis.unwrap_or(drawn),
        );
        bench.steps += self.locating_steps(bench.instance, 4);
    }

    fn keep_part(&mut self, source: &Self, loose: &mut Vec<u32>, bench: &mut Workbench<D, Carver<D>>) {
        if self.splitter.is_some() {
            // Its free boxes follow from the order of all its cuts.
            loose.extend(source.shapes());
            return self.clear(&source.container, bench);
        }
        self.container = source.container;
        let (rules, capacity) = (&bench.instance.rules, source.container.capacity);
        let centre = source.grids[bench.random.random_range(0..source.grids.len() as u32) as usize];
        let (reach, longest): (f32, u32) = (bench.random.random(), centre.unit.into_iter().max().unwrap_or(1));
        let grown = |mut cuboid: Cuboid<D>, reach: f32| -> Cuboid<D> {
            for (axis, side) in capacity.into_iter().enumerate() {
                let length =
                    (reach * (MAX_REACH[D - 1] * side as f32).min(MAX_REACH_IN_SIDES * longest as f32)) as u32 + 1;
                cuboid.low[axis] = cuboid.low[axis].saturating_sub(length);
                cuboid.high[axis] = cuboid.high[axis].saturating_add(length).min(side);
            }
            cuboid
        };
        let zone = grown(centre.cuboid(), reach);
        let mut window = Cuboid::at_origin(capacity);
        if source.grids.len() > CROWD && rules.up.is_none() {
            let cleared = source.grids.iter().map(Grid::cuboid).filter(|cuboid| cuboid.overlaps(&zone));
            window = grown(cleared.fold(zone, Cuboid::hull), 1.0);
        }
        self.empty(bench.instance, window, 0);
        bench.steps += self.locating_steps(bench.instance, 4);
        // The items come in the order in which they were put, and so after those that carry them.
        for &grid in &source.grids {
            if grid.cuboid().overlaps(&zone)
                || (rules.up.is_some() && !rules.admits(self.contents(bench.instance), &grid))
            {
                loose.push(grid.shape);
            } else if grid.cuboid().overlaps(&window) {
                bench.steps += self.carve(bench.instance, grid, &bench.least, bench.tools);
            } else {
                self.add(bench.instance, grid);
            }
        }
        bench.steps += source.grids.len() * (4 * D + rules.up.map_or(0, |_| 2 * source.grids.len()));
    }

    #[inline(always)]
    fn find(&self, shape: u32, least: &mut f32, bench: &mut Workbench<D, Carver<D>>) -> Option<Self::Slot> {
        let (instance, mut best) = (bench.instance, None);
        // Without rules any free box will do, so the place in it can wait until the box is chosen.
        let must_ask = !instance.rules.are_among(RuleSet::WEIGHT.and(RuleSet::SETS));
        instance.shapes[shape as usize].for_each_orientation(|unit| {
            let orientation = Orientation::new(unit);
            bench.steps += 6 * D + 3 * self.spaces.len();
            for (place, Space { cuboid, .. }) in
                self.spaces.iter().enumerate().filter(|(_, it)| fits(&unit, &it.cuboid.size()))
            {
                let misfit = orientation.misfit(&cuboid.size());
                if misfit < *least && (!must_ask || self.has_place(shape, place, unit, bench)) {
                    (*least, best) = (misfit, Some((place, unit)));
                }
            }
        });
        best
    }

    #[inline]
    fn put(&mut self, shape: u32, (place, unit): Self::Slot, bench: &mut Workbench<D, Carver<D>>) {
        let space = self.spaces[place].cuboid;
        let low =
            self.locate(bench.instance, &space, &Grid::single(shape, space.low, unit)).expect("it was found there");
        let is_crosswise = self.splitter.is_some() && bench.random.random_ratio(1, 4);
        bench.steps += Filling::put(
            self,
            bench.instance,
            Slot { place, grid: Grid::single(shape, low, unit), is_crosswise },
            &bench.least,
            bench.tools,
        );
    }

    fn is_finished(&self, instance: &Instance<D>) -> bool {
        instance.rules.are_among(RuleSet::NONE) || instance.rules.accepts_built(self.contents(instance))
    }

    fn shapes(&self) -> impl Iterator<Item = u32> {
        self.grids.iter().map(|grid| grid.shape)
    }

    fn grids(&self) -> Vec<Grid<D>> {
        self.grids.clone()
    }
}
