//! What the search works on: bins, a pool of items that have none, and what further bins may cost.

use rand::RngExt;

use super::arrangement::Arrangement;
use super::leaders;
use crate::geometry::grid::volume;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated, left_by};
use crate::offline::search::strategy::Random;
use crate::rules::Carried;

/// The most bins of a move, in one, two and three dimensions.
const MAX_BINS: [u32; 3] = [3, 3, 4];
/// A move's first bin is the emptiest of this many drawn.
const TOURNAMENT: usize = 6;
/// The most items of the pool that one move tries, and the most copies of a shape that wait in it.
pub(super) const MAX_TRIED: usize = 32;
const MAX_WAITING: u64 = 256;

/// As shares of the largest container's.
pub(super) struct Volumes {
    pub(super) of_shapes: Vec<f32>,
    of_containers: Vec<f32>,
}

#[derive(Clone)]
pub(super) struct WorkBin<S> {
    /// Boxed, since bins change places in every move.
    pub(super) arrangement: Box<S>,
    pub(super) container: usize,
    /// The volume that its items leave.
    pub(super) free: f32,
    pub(super) carried: Carried,
    pub(super) items: usize,
}

impl<S> WorkBin<S> {
    pub(super) fn new<const D: usize>(instance: &Instance<D>, pattern: &Pattern<D>, volumes: &Volumes) -> Self
    where
        S: Arrangement<D>,
    {
        let mut bin = Self {
            arrangement: Box::new(S::of(instance, pattern)),
            container: pattern.container,
            free: 0.0,
            carried: Carried::default(),
            items: 0,
        };
        bin.recount(instance, volumes);
        bin
    }

    pub(super) fn recount<const D: usize>(&mut self, instance: &Instance<D>, volumes: &Volumes)
    where
        S: Arrangement<D>,
    {
        (self.free, self.carried, self.items) = (volumes.of_containers[self.container], Carried::default(), 0);
        for shape in self.arrangement.shapes() {
            self.free -= volumes.of_shapes[shape as usize];
            self.carried.add(&instance.shapes[shape as usize], 1);
            self.items += 1;
        }
    }
}

/// The bins and the items of the pool that one move takes: the first `bins`, and those from `waiting` on.
#[derive(Clone, Copy)]
pub(super) struct Draw {
    pub(super) bins: usize,
    pub(super) waiting: usize,
}

pub(super) struct State<const D: usize, S> {
    pub(super) volumes: Volumes,
    pub(super) bins: Vec<WorkBin<S>>,
    pub(super) pool: Vec<u32>,
    /// Of all that is in no bin, in the pool or not.
    pub(super) value_left: u128,
    pub(super) supply: Vec<u64>,
    /// What further bins may cost, if the plan is to beat the incumbent.
    pub(super) credit: u128,
}

impl<const D: usize, S: Arrangement<D>> State<D, S> {
    /// The incumbent's plan.
    pub(super) fn new(instance: &Instance<D>, incumbent: &Incumbent<D>) -> Self {
        let largest = instance.containers.iter().map(|it| volume(&it.capacity)).fold(0.0, f64::max);
        let share = |size: &[u32; D]| (volume(size) / largest) as f32;
        let volumes = Volumes {
            of_shapes: instance.shapes.iter().map(|it| share(&it.size)).collect(),
            of_containers: instance.containers.iter().map(|it| share(&it.capacity)).collect(),
        };
        let (demand, supply) = left_by(instance, &incumbent.plan);
        let (mut bins, mut pool) = (Vec::new(), Vec::new());
        for Repeated { pattern, repeats } in incumbent.plan.iter() {
            bins.resize(bins.len() + *repeats as usize, WorkBin::new(instance, pattern, &volumes));
        }
        for (count, shape) in demand.into_iter().zip(0..) {
            let most = leaders::leader(instance, shape).map_or(MAX_WAITING, |leader| (leader == shape).into());
            pool.resize(pool.len() + count.min(most) as usize, shape);
        }
        Self { volumes, bins, pool, value_left: incumbent.objective.value_left, supply, credit: u128::MAX / 2 }
    }

    pub(super) fn items(&self) -> usize {
        self.bins.iter().map(|bin| bin.items).sum()
    }

    pub(super) fn plan(&self, instance: &Instance<D>) -> Plan<D> {
        self.bins.iter().map(|bin| Pattern::new(instance, bin.container, bin.arrangement.grids()).times(1)).collect()
    }

    /// Whether what it keeps up as it goes is what its bins give afresh.
    pub(super) fn is_consistent(&self, instance: &Instance<D>) -> bool {
        let (mut supply, mut value_left) = (instance.supply(), instance.value);
        let is_right = |bin: &WorkBin<S>| {
            let (mut carried, mut items) = (Carried::default(), 0);
            for shape in bin.arrangement.shapes().map(|shape| &instance.shapes[shape as usize]) {
                carried.add(shape, 1);
                (items, value_left) = (items + 1, value_left - u128::from(shape.value));
            }
            supply[bin.container] -= 1;
            (carried, items) == (bin.carried, bin.items)
        };
        self.bins.iter().all(is_right) && (supply, value_left) == (self.supply.clone(), self.value_left)
    }

    /// Empties the bin that is least use for its cost into the pool, which was empty. Fails if all bins are free.
    pub(super) fn give_up_a_bin(&mut self, instance: &Instance<D>) -> bool {
        let cost = |bin: &WorkBin<S>| instance.containers[bin.container].cost;
        let merit =
            |bin: &WorkBin<S>| (self.volumes.of_containers[bin.container] - bin.free).max(0.0) / cost(bin) as f32;
        let paid = (0..self.bins.len()).filter(|&place| cost(&self.bins[place]) > 0);
        let Some(place) = paid.min_by_key(|&place| merit(&self.bins[place]).to_bits()) else { return false };
        let bin = self.bins.swap_remove(place);
        self.pool.extend(bin.arrangement.shapes());
        leaders::fold(instance, &mut self.pool);
        self.supply[bin.container] += 1;
        (self.value_left, self.credit) = (value(instance, &self.pool), u128::from(cost(&bin)) - 1);
        true
    }

    /// Brings the bins of a move to the front, and its part of the pool to the back.
    pub(super) fn draw(&mut self, random: &mut Random) -> Draw {
        let (bins, pool) = (self.bins.len() as u32, self.pool.len() as u32);
        let count = bins.min(random.random_range(1..=MAX_BINS[D - 1]));
        if count > 0 {
            let drawn = (0..TOURNAMENT).map(|_| random.random_range(0..bins) as usize);
            let emptiest = drawn.max_by_key(|&place| self.bins[place].free.max(0.0).to_bits());
            self.bins.swap(0, emptiest.unwrap_or(0));
        }
        (1..count).for_each(|place| self.bins.swap(place as usize, random.random_range(place..bins) as usize));
        let waiting = pool.saturating_sub(MAX_TRIED as u32);
        for last in (waiting..pool).rev().take_while(|_| waiting > 0) {
            self.pool.swap(last as usize, random.random_range(0..=last) as usize);
        }
        Draw { bins: count as usize, waiting: waiting as usize }
    }

    /// Lets a move stand: the `trial` bins and the `loose` items take the place of what was drawn. The bins that are not
    /// used any more go to `spare`.
    pub(super) fn settle(
        &mut self,
        instance: &Instance<D>,
        draw: Draw,
        trial: &mut Vec<WorkBin<S>>,
        loose: &mut Vec<u32>,
        spare: &mut Vec<WorkBin<S>>,
    ) {
        self.value_left = self.value_left + value(instance, loose) - value(instance, &self.pool[draw.waiting..]);
        self.pool.truncate(draw.waiting);
        self.pool.append(loose);
        for place in (0..draw.bins).rev() {
            let bin = self.bins.swap_remove(place);
            self.supply[bin.container] += 1;
            self.credit += u128::from(instance.containers[bin.container].cost);
            spare.push(bin);
        }
        for bin in trial.extract_if(.., |bin| bin.items > 0) {
            self.supply[bin.container] -= 1;
            self.credit -= u128::from(instance.containers[bin.container].cost);
            self.bins.push(bin);
        }
    }
}

pub(super) fn value<const D: usize>(instance: &Instance<D>, entries: &[u32]) -> u128 {
    let of_copies = |shape: usize, copies: u64| u128::from(instance.shapes[shape].value) * u128::from(copies);
    entries.iter().map(|&entry| leaders::total(instance, entry, of_copies)).sum()
}
