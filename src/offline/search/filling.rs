//! One bin that is being filled: its grids, and the free boxes between them.

use super::split::CutStage;
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::{Carver, Space};
use crate::offline::instance::{Container, Instance, Stacking};
use crate::offline::plan::Grid;

#[derive(Debug)]
pub(super) struct Filling<const D: usize> {
    pub(super) capacity: [u32; D],
    pub(super) grids: Vec<Grid<D>>,
    /// Every largest free box or, for edge-to-edge cuts, boxes that do not overlap.
    pub(super) spaces: Vec<Space<D, CutStage>>,
}

impl<const D: usize> Clone for Filling<D> {
    fn clone(&self) -> Self {
        Self { capacity: self.capacity, grids: self.grids.clone(), spaces: self.spaces.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.capacity = source.capacity;
        self.grids.clone_from(&source.grids);
        self.spaces.clone_from(&source.spaces);
    }
}

impl<const D: usize> Filling<D> {
    pub(super) fn new(container: &Container<D>, first_axis: usize) -> Self {
        let whole = Space { cuboid: Cuboid::at_origin(container.capacity), tag: CutStage::first(first_axis) };
        Self { capacity: container.capacity, grids: Vec::new(), spaces: vec![whole] }
    }

    /// Takes all grids out, and leaves one free box.
    pub(super) fn empty(&mut self, cuboid: Cuboid<D>) {
        self.grids.clear();
        self.spaces.clear();
        self.spaces.push(Space { cuboid, tag: CutStage::default() });
    }

    /// Puts a grid into a room of largest free boxes, and keeps the boxes that are at least `least` long. A fragile
    /// grid also claims all that is above it. Returns the work done.
    #[inline]
    pub(super) fn carve(
        &mut self,
        instance: &Instance<D>,
        grid: Grid<D>,
        least: &[u32; D],
        carver: &mut Carver<D>,
    ) -> usize {
        let mut hole = grid.cuboid();
        if let Some(Stacking { up, .. }) = instance.stacking.filter(|_| instance.shapes[grid.shape as usize].fragile) {
            hole.high[up] = self.capacity[up];
        }
        let steps = D * D * (22 + 3 * self.spaces.len());
        for &cuboid in carver.carve(&mut self.spaces, &hole, |_| ()) {
            if fits(least, &cuboid.size()) {
                self.spaces.push(Space { cuboid, tag: CutStage::default() });
            }
        }
        self.grids.push(grid);
        steps
    }

    /// Where in a free box a grid that fits it can go. The corner nearest to the bin's walls leaves the free space in
    /// one piece; under rules for stacking it is a corner of the box's floor, or of what carries the grid.
    #[inline]
    pub(super) fn locate(&self, instance: &Instance<D>, space: &Cuboid<D>, grid: &Grid<D>) -> Option<[u32; D]> {
        let size = grid.size();
        let is_nearer_high = |axis: usize| self.capacity[axis] - space.high[axis] < space.low[axis];
        let Some(stacking) = instance.stacking else {
            let corner =
                |axis: usize| if is_nearer_high(axis) { space.high[axis] - size[axis] } else { space.low[axis] };
            return Some(std::array::from_fn(corner));
        };
        let up = stacking.up;
        if instance.shapes[grid.shape as usize].fragile && space.high[up] < self.capacity[up] {
            return None;
        }
        let align = |with: &Cuboid<D>, flips: usize| -> [u32; D] {
            std::array::from_fn(|axis| {
                let is_high = is_nearer_high(axis) ^ (flips >> axis & 1 == 1);
                let low = if is_high { with.high[axis].saturating_sub(size[axis]) } else { with.low[axis] };
                if axis == up { space.low[up] } else { low.clamp(space.low[axis], space.high[axis] - size[axis]) }
            })
        };
        if stacking.support == 0 || space.low[up] == 0 {
            return Some(align(space, 0));
        }
        let corners = (0..1 << D).filter(|flips| flips >> up & 1 == 0);
        let mut places = corners.flat_map(|flips| self.carriers(space, up).map(move |top| align(&top.cuboid(), flips)));
        places.find(|&low| is_supported(&self.grids, &Grid { low, ..*grid }, stacking))
    }

    /// The grids whose tops lie in the floor of a free box.
    pub(super) fn carriers<'a>(
        &'a self,
        space: &Cuboid<D>,
        up: usize,
    ) -> impl Iterator<Item = &'a Grid<D>> + use<'a, D> {
        let (level, mut below) = (space.low[up], *space);
        (below.low[up], below.high[up]) = (level.saturating_sub(1), level);
        self.grids.iter().filter(move |grid| {
            grid.low[up] + grid.unit[up] * grid.counts[up] == level && grid.cuboid().overlaps(&below)
        })
    }
}

/// Whether enough of the base of each of the grid's lowest copies rests on the floor or on `others`.
pub(super) fn is_supported<const D: usize>(others: &[Grid<D>], grid: &Grid<D>, stacking: Stacking) -> bool {
    let Stacking { up, support, padding } = stacking;
    if support == 0 || grid.low[up] == 0 {
        return true;
    }
    let sideways = || (0..D).filter(|&axis| axis != up);
    // How much of a grid's real items lies before a coordinate, along one row.
    let before = |top: &Grid<D>, axis: usize, coordinate: u32| -> u32 {
        let (unit, inside) =
            (top.unit[axis], coordinate.saturating_sub(top.low[axis]).min(top.unit[axis] * top.counts[axis]));
        if padding == 0 { inside } else { inside / unit * (unit - padding) + (inside % unit).min(unit - padding) }
    };
    let rests = |low: [u32; D], size: [u32; D], percent: u32| -> bool {
        let shared = |top: &Grid<D>| -> u64 {
            let along =
                |axis: usize| before(top, axis, low[axis] + size[axis] - padding) - before(top, axis, low[axis]);
            sideways().map(along).map(u64::from).product()
        };
        let area: u64 =
            others.iter().filter(|top| top.low[up] + top.unit[up] * top.counts[up] == low[up]).map(shared).sum();
        let base: u64 = sideways().map(|axis| u64::from(size[axis] - padding)).product();
        100 * u128::from(area) >= u128::from(percent) * u128::from(base)
    };
    let mut lowest = *grid;
    lowest.counts[up] = 1;
    if padding == 0 && lowest.copies() > 1 {
        // The base as a whole settles most cases.
        let is_enough = rests(grid.low, grid.size(), support);
        if !is_enough || support == 100 || rests(grid.low, grid.size(), 100) {
            return is_enough;
        }
    }
    lowest.singles().all(|single| rests(single.low, single.unit, support))
}

/// The smallest box around both.
pub(super) fn hull<const D: usize>(a: Cuboid<D>, b: Cuboid<D>) -> Cuboid<D> {
    Cuboid {
        low: std::array::from_fn(|axis| a.low[axis].min(b.low[axis])),
        high: std::array::from_fn(|axis| a.high[axis].max(b.high[axis])),
    }
}
