//! Takes the upper or the far part of one or two bins apart, and builds it again, product by product.

use std::collections::BTreeMap;

use rand::RngExt;

use crate::geometry::cuboid::{Cuboid, fits};
use crate::geometry::free_space::Carver;
use crate::geometry::grid::{Grid, volume};
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::filling::{Filling, Slot};
use crate::offline::search::open::Sizes;
use crate::offline::search::split::Splitter;
use crate::offline::search::strategy::Random;
use crate::offline::search::window::MAX_ITEMS;
use crate::ranking::{falling, sort_by};

pub(super) struct Mason<'a, const D: usize> {
    instance: &'a Instance<D>,
    up: usize,
    pub(super) random: Random,
    carver: Carver<D>,
    /// Whether it builds wall after wall, and not layer after layer.
    is_walled: bool,
}

/// For each shape, the copies that have been taken out of each bin.
type Loosened = BTreeMap<u32, [u64; 2]>;

impl<'a, const D: usize> Mason<'a, D> {
    pub(super) fn new(instance: &'a Instance<D>, up: usize, random: Random) -> Self {
        Self { instance, up, random, carver: Carver::default(), is_walled: false }
    }

    /// The same items in bins of the same kinds, none of them empty, if they all find a place within the budget.
    pub(super) fn attempt(
        &mut self,
        old: &[&Pattern<D>],
        rank: &dyn Fn(u32) -> f64,
        budget: &mut Budget,
    ) -> Option<Vec<Pattern<D>>> {
        let instance = self.instance;
        old.iter().all(|pattern| pattern.items <= MAX_ITEMS).then_some(())?;
        let mut loose = Loosened::new();
        let mut bins: Vec<Filling<D>> = old
            .iter()
            .enumerate()
            .map(|(home, old)| self.ruin(old, home, &mut loose, budget))
            .collect::<Option<_>>()?;
        let (noise, mut queue) = (self.random.random::<f64>() * self.random.random::<f64>(), Vec::from_iter(loose));
        sort_by(&mut queue, |&(shape, _)| {
            let rank = rank(shape) * (1.0 + 2.0 * noise * self.random.random::<f64>());
            u128::from(!instance.shapes[shape as usize].stop) << 64 | falling(rank)
        });
        for (shape, taken) in queue {
            let (mut copies, home) = (taken[0] + taken[1], usize::from(taken[1] > 0));
            let may_move = bins.len() > 1 && instance.set_of(shape).is_none();
            let first = if may_move && self.random.random_ratio(1, 3) { 1 - home } else { home };
            // Some of the copies try one bin first, and the rest the other.
            let some = match self.random.random_range(0..if may_move { 3_u32 } else { 1 }) {
                0 => copies,
                1 => self.random.random_range(0..=copies),
                _ => (taken[first] + self.random.random_range(0..=2)).saturating_sub(1),
            };
            let turns = [(first, some)]
                .into_iter()
                .chain([1 - first, first].map(|place| (place, u64::MAX)).into_iter().filter(|_| may_move));
            // A product is spread out, or else stacked so many high.
            let layers = if self.random.random_ratio(1, 2) { 1 } else { self.random.random_range(2..=8) };
            // In smaller grids it reaches into all corners, and so carries more widely.
            let batch =
                if self.random.random_ratio(1, 4) { copies.div_ceil(self.random.random_range(2..=4)) } else { copies };
            for (place, mut most) in turns {
                while let Some(slot) = self.find(&bins[place], shape, copies.min(most).min(batch), layers, budget) {
                    budget.spend(bins[place].put(instance, slot, &[1; D], &mut self.carver));
                    (copies, most) = (copies - slot.grid.copies(), most - slot.grid.copies());
                }
            }
            (copies == 0).then_some(())?;
        }
        let finished = |(bin, old): (Filling<D>, &&Pattern<D>)| {
            debug_assert!(bin.is_consistent(instance));
            let bin = Some(bin)
                .filter(|bin| !bin.grids.is_empty() && instance.rules.accepts_built(bin.contents(instance)))?;
            let pattern = Pattern::new(instance, old.container, bin.grids);
            let pattern =
                instance.opening.map_or(pattern.clone(), |opening| Sizes::new(instance, opening).around(&pattern));
            (pattern.capacity == old.capacity).then_some(pattern)
        };
        bins.into_iter().zip(old).map(finished).collect()
    }

    /// The bin without what lies beyond a plane, and perhaps under a ceiling as high as its load is now.
    fn ruin(&mut self, old: &Pattern<D>, home: usize, loose: &mut Loosened, budget: &mut Budget) -> Option<Filling<D>> {
        let (instance, mut grids) = (self.instance, old.grids.clone());
        // A load that has been centred goes back into the corner.
        for axis in (0..D).filter(|&axis| axis != self.up && instance.rules.blocked.is_none()) {
            let gap = grids.iter().map(|grid| grid.low[axis]).min().unwrap_or(0);
            grids.iter_mut().for_each(|grid| grid.low[axis] -= gap);
        }
        let extent = grids.iter().map(Grid::cuboid).reduce(Cuboid::hull).map_or([0; D], |load| load.high);
        let splitter = instance.rules.guillotine.map(|_| Splitter::new(instance));
        let first_axis = instance.rules.cuts().first_axis.unwrap_or(self.random.random_range(0..D as u32) as usize);
        let mut bin = Filling::new(instance, instance.containers[old.container], splitter, first_axis);
        let mut room = Cuboid::at_origin(old.capacity);
        if D > 1 && self.random.random_ratio(2, 3) {
            room.high[self.up] = extent[self.up];
        }
        if instance.rules.up.is_some() && self.random.random_ratio(2, 3) {
            bin.lean = (0..D).filter(|&axis| axis != self.up).max_by_key(|&axis| old.capacity[axis]);
        }
        bin.empty(instance, room, first_axis);
        self.is_walled =
            bin.lean.is_some() && self.random.random_ratio(if instance.rules.stop.is_some() { 3 } else { 1 }, 4);

        let axis = self.random.random_range(0..D as u32) as usize;
        let (plane, mut kept) = (self.random.random_range(0..=extent[axis]), room);
        if axis != self.up && self.random.random_ratio(1, 2) {
            kept.low[axis] = plane;
        } else {
            kept.high[axis] = plane;
        }
        let keeps_any = splitter.is_none() && self.random.random_ratio(3, 4);

        sort_by(&mut grids, |grid| grid.low[self.up].into());
        for grid in grids {
            budget.spend(20 + 4 * bin.grids.len()).then_some(())?;
            if keeps_any && kept.contains(&grid.cuboid()) && instance.rules.admits(bin.contents(instance), &grid) {
                budget.spend(bin.carve(instance, grid, &[1; D], &mut self.carver));
            } else {
                loose.entry(grid.shape).or_default()[home] += grid.copies();
            }
        }
        Some(bin)
    }

    /// A grid of at most so many copies, on the lowest floor that takes one. Of those it likes the one that covers most.
    fn find(&mut self, bin: &Filling<D>, shape: u32, copies: u64, layers: u32, budget: &mut Budget) -> Option<Slot<D>> {
        // The axis along which it gets on.
        let (instance, up) = (self.instance, bin.lean.filter(|_| self.is_walled).unwrap_or(self.up));
        let most = Some(copies.min(bin.allowance(instance, shape))).filter(|&most| most > 0)?;
        let (first_axis, mut best) = (self.random.random_range(0..D as u32) as usize, None::<((u32, u128), Slot<D>)>);
        for (place, space) in bin.spaces.iter().enumerate() {
            budget.spend(10).then_some(())?;
            if best.is_some_and(|((floor, _), _)| floor < space.cuboid.low[up]) {
                continue;
            }
            budget.spend(3 * bin.grids.len());
            let Some(room) = bin.usable(instance, &space.cuboid) else { continue };
            instance.shapes[shape as usize].for_each_orientation(|unit| {
                let (mut layer, mut left) = (Grid::single(shape, space.cuboid.low, unit), most);
                for axis in
                    [up].into_iter().chain((0..D).map(|turn| (first_axis + turn) % D).filter(|&axis| axis != up))
                {
                    let places = (room[axis] / unit[axis]).min(bin.most_along(instance, shape, axis, space.tag));
                    let places = if axis == up && D > 1 { places.min(layers) } else { places };
                    layer.counts[axis] = left.min(places.max(1).into()) as u32;
                    left /= u64::from(layer.counts[axis]);
                }
                let single = (layer.copies() > 1).then_some(Grid { counts: [1; D], ..layer });
                for grid in [layer].into_iter().chain(single).filter(|_| fits(&unit, &room)) {
                    let covered = volume(&grid.size()) / f64::from(unit[up]);
                    let behind = bin.lean.map_or(0, |axis| space.cuboid.low[if axis == up { self.up } else { axis }]);
                    let key = (
                        space.cuboid.low[up],
                        u128::from(behind) << 64 | falling(covered * (1.0 + 0.5 * self.random.random::<f64>())),
                    );
                    if best.is_none_or(|(least, _)| key < least) {
                        budget.spend(30 + bin.locating_steps(instance, 12));
                        if let Some(low) = bin.locate(instance, &space.cuboid, &grid) {
                            let is_crosswise = self.random.random_ratio(1, 3);
                            best = Some((key, Slot { place, grid: Grid { low, ..grid }, is_crosswise }));
                            return;
                        }
                    }
                }
            });
        }
        best.map(|(_, slot)| slot)
    }
}
