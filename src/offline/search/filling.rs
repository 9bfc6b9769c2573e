//! One bin that is being filled under the rules: its grids, and the free boxes between them.

use super::split::{CutStage, Splitter};
use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::{Carver, Space};
use crate::geometry::grid::Grid;
use crate::offline::instance::Instance;
use crate::ranking::{along, sort_by};
use crate::rules::{Carried, Container, Contents, Ledger};

#[derive(Debug)]
pub(super) struct Filling<const D: usize> {
    pub(super) container: Container<D>,
    /// With one, the free boxes are those that edge-to-edge cuts leave. Without, they are all the largest, and overlap.
    pub(super) splitter: Option<Splitter>,
    /// Each after those that carry it.
    pub(super) grids: Vec<Grid<D>>,
    pub(super) spaces: Vec<Space<D, CutStage>>,
    pub(super) carried: Carried,
    pub(super) ledger: Ledger<D>,
    /// The level axis along which it is loaded from the origin on, if it is not filled from all its corners.
    pub(super) lean: Option<usize>,
}

impl<const D: usize> Clone for Filling<D> {
    fn clone(&self) -> Self {
        Self { grids: self.grids.clone(), spaces: self.spaces.clone(), ledger: self.ledger.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        (self.container, self.splitter, self.carried) = (source.container, source.splitter, source.carried);
        self.lean = source.lean;
        self.ledger.clone_from(&source.ledger);
        self.grids.clone_from(&source.grids);
        self.spaces.clone_from(&source.spaces);
    }
}

impl<const D: usize> Filling<D> {
    pub(super) fn new(
        instance: &Instance<D>,
        container: Container<D>,
        splitter: Option<Splitter>,
        first_axis: usize,
    ) -> Self {
        let (grids, spaces, carried, ledger, lean) = Default::default();
        let mut filling = Self { container, splitter, grids, spaces, carried, ledger, lean };
        filling.empty(instance, Cuboid::at_origin(container.capacity), first_axis);
        filling
    }

    /// Takes all grids out, and leaves `free` to be filled.
    pub(super) fn empty(&mut self, instance: &Instance<D>, free: Cuboid<D>, first_axis: usize) {
        self.grids.clear();
        self.spaces.clear();
        self.carried = Carried::default();
        self.ledger.clear();
        self.lean = instance.rules.stop.as_ref().map(|rule| rule.door(&self.container)).or(self.lean);
        let space = |cuboid: Cuboid<D>| Space { cuboid, tag: CutStage::first(first_axis) };
        match self.splitter {
            Some(_) => self.spaces.push(space(free)),
            None => self.spaces.extend(instance.rules.clear_parts(&self.container, free).map(space)),
        }
    }

    #[inline]
    pub(super) fn contents<'a>(&'a self, instance: &'a Instance<D>) -> Contents<'a, D> {
        Contents { ledger: Some(&self.ledger), ..instance.contents(&self.container, &self.grids) }
    }

    /// The most copies of a shape that it can still take, wherever they go.
    #[inline]
    pub(super) fn allowance(&self, instance: &Instance<D>, shape: u32) -> u64 {
        instance.rules.allowance(&self.container, self.carried, &instance.shapes[shape as usize])
    }

    /// The most copies that a grid in a free box of this stage may have along an axis.
    #[inline]
    pub(super) fn most_along(&self, instance: &Instance<D>, shape: u32, axis: usize, stage: CutStage) -> u32 {
        let most = instance.rules.most_along(&instance.shapes[shape as usize], axis);
        self.splitter.map_or(most, |splitter| most.min(splitter.most_along(axis, stage)))
    }

    /// No larger grid could stand in a free box.
    #[inline]
    pub(super) fn usable(&self, instance: &Instance<D>, space: &Cuboid<D>) -> Option<[u32; D]> {
        if self.splitter.is_some() { Some(space.size()) } else { instance.rules.usable(self.contents(instance), space) }
    }

    /// The work that the rules add to [`Self::locate`], at so many steps for each box that they look at.
    #[inline]
    pub(super) fn locating_steps(&self, instance: &Instance<D>, steps: usize) -> usize {
        steps
            * (instance.rules.up.map_or(0, |_| self.grids.len())
                + self.ledger.len()
                + instance.rules.fixtures(&self.container))
    }

    /// Where in a free box a grid that fits it can go.
    #[inline(always)]
    pub(super) fn locate(&self, instance: &Instance<D>, space: &Cuboid<D>, grid: &Grid<D>) -> Option<[u32; D]> {
        match self.splitter {
            None => instance.rules.locate(self.contents(instance), space, grid, self.lean),
            Some(_) if instance.rules.are_among(Splitter::KEEPS) => Some(space.low),
            Some(_) => self.locate_in_piece(instance, space, grid),
        }
    }

    /// As near to the piece's low corner as the rules allow, which takes the fewest cuts.
    #[inline(never)]
    fn locate_in_piece(&self, instance: &Instance<D>, piece: &Cuboid<D>, grid: &Grid<D>) -> Option<[u32; D]> {
        let (rules, bin) = (&instance.rules, self.contents(instance));
        let mut parts: Vec<Cuboid<D>> =
            rules.clear_parts(&self.container, *piece).filter(|part| fits(&grid.size(), &part.size())).collect();
        sort_by(&mut parts, |part| along(&part.low, rules.up.unwrap_or(D - 1)));
        parts.iter().find_map(|part| match rules.admits(bin, &Grid { low: part.low, ..*grid }) {
            true => Some(part.low),
            false => rules.locate(bin, part, grid, self.lean),
        })
    }

    /// Adds a grid that lies in none of the free boxes.
    #[inline]
    pub(super) fn add(&mut self, instance: &Instance<D>, grid: Grid<D>) {
        self.carried.add(&instance.shapes[grid.shape as usize], grid.copies());
        instance.rules.record(instance.contents(&self.container, &self.grids), &grid, &mut self.ledger);
        self.grids.push(grid);
    }

    /// Adds a grid among the largest free boxes, and keeps those that are at least `least` long. Returns the work done.
    #[inline]
    pub(super) fn carve(
        &mut self,
        instance: &Instance<D>,
        grid: Grid<D>,
        least: &[u32; D],
        carver: &mut Carver<D>,
    ) -> usize {
        let steps = self.exclude(&instance.rules.claim(self.contents(instance), &grid), least, carver);
        self.add(instance, grid);
        steps + 8 * self.ledger.len()
    }

    /// Like [`Self::carve`], but each free box that it makes has a floor that is carried all over: the grid's top, alone
    /// or joined to one as high beside it. Those are a tenth as many.
    #[inline]
    pub(super) fn terrace(
        &mut self,
        instance: &Instance<D>,
        grid: Grid<D>,
        up: usize,
        least: &[u32; D],
        carver: &mut Carver<D>,
    ) -> usize {
        let mut top = instance.rules.claim(self.contents(instance), &grid);
        let level = std::mem::replace(&mut top.high[up], self.container.capacity[up]);
        let mut steps = self.exclude(&top, least, carver);
        top.low[up] = level;
        let join = |Space { cuboid: other, .. }: &Space<D, CutStage>| {
            let abuts = |&axis: &usize| other.low[axis] == top.high[axis] || other.high[axis] == top.low[axis];
            let axis = (other.low[up] == level && other.meets(&top)).then(|| (0..D).find(abuts))??;
            let (mut joined, hull) = (other.intersection(&top), other.hull(top));
            (joined.low[axis], joined.high[axis]) = (hull.low[axis], hull.high[axis]);
            Some(joined)
        };
        let joined: Vec<Cuboid<D>> = self.spaces.iter().filter_map(join).collect();
        self.keep(top, least);
        for cuboid in joined {
            steps += 6 * self.spaces.len();
            if !self.spaces.iter().any(|space| space.cuboid.contains(&cuboid)) {
                self.spaces.retain(|space| !cuboid.contains(&space.cuboid));
                self.keep(cuboid, least);
            }
        }
        self.add(instance, grid);
        steps + 8 * self.ledger.len()
    }

    #[inline(always)]
    fn keep(&mut self, cuboid: Cuboid<D>, least: &[u32; D]) {
        if fits(least, &cuboid.size()) {
            self.spaces.push(Space { cuboid, tag: CutStage::default() });
        }
    }

    /// Takes a box out of the largest free boxes. Otherwise like [`Self::carve`].
    #[inline(always)]
    pub(super) fn exclude(&mut self, hole: &Cuboid<D>, least: &[u32; D], carver: &mut Carver<D>) -> usize {
        let steps = D.min(2) * D * (22 + 3 * self.spaces.len());
        carver.carve(&mut self.spaces, hole, |_| ()).iter().for_each(|&cuboid| self.keep(cuboid, least));
        steps
    }

    /// Cuts a grid out of the last free box, along the axes in this order. Otherwise like [`Self::carve`].
    #[inline]
    pub(super) fn cut(&mut self, instance: &Instance<D>, grid: Grid<D>, order: [usize; D], least: &[u32; D]) -> usize {
        let claim = instance.rules.claim(self.contents(instance), &grid);
        if let (Some(splitter), Some(space)) = (self.splitter, self.spaces.pop()) {
            splitter.split(&space, &claim, &grid.counts, order, |rest| {
                self.spaces.extend(fits(least, &rest.cuboid.size()).then_some(rest));
            });
        }
        self.add(instance, grid);
        35 * D
    }

    /// Adds a grid that was located in the free box at `place`, by carving or by the usual cuts. With `is_crosswise`,
    /// the first two of those trade places.
    #[inline(always)]
    pub(super) fn put(
        &mut self,
        instance: &Instance<D>,
        Slot { place, grid, is_crosswise }: Slot<D>,
        least: &[u32; D],
        carver: &mut Carver<D>,
    ) -> usize {
        let Some(splitter) = self.splitter else { return self.carve(instance, grid, least, carver) };
        let last = self.spaces.len() - 1;
        self.spaces.swap(place, last);
        let mut order = splitter.order(&self.spaces[last], &grid.size());
        if is_crosswise && splitter.has_choice::<D>() {
            order.swap(0, 1 % D);
        }
        self.cut(instance, grid, order, least)
    }

    /// Whether what it keeps up as it goes is what its grids give afresh.
    pub(super) fn is_consistent(&self, instance: &Instance<D>) -> bool {
        let is_free = |space: &Space<D, CutStage>| !self.grids.iter().any(|grid| grid.cuboid().overlaps(&space.cuboid));
        let mut ledger = Ledger::default();
        for (count, grid) in self.grids.iter().enumerate() {
            instance.rules.record(instance.contents(&self.container, &self.grids[..count]), grid, &mut ledger);
        }
        // A few free boxes stand for all, so that the check costs no more than the work before it.
        (self.carried, &self.ledger) == (Carried::of(self.contents(instance)), &ledger)
            && self.spaces.iter().rev().take(4).all(is_free)
    }
}

/// A grid that has been located, and the place of its free box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot<const D: usize> {
    pub(super) place: usize,
    pub(super) grid: Grid<D>,
    pub(super) is_crosswise: bool,
}
