//! The move: clear all or part of a few bins, and refill them from their items and the pool.
//!
//! A move stands if it leaves the pool lighter, or as heavy without spreading the free space out. An item starts as
//! heavy as it is large, and gains weight while it waits, so that in the end it displaces items that are easier to
//! place. Where not everything can be packed, an item weighs its value instead.

use std::cmp::Reverse;

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::arrangement::{Arrangement, Workbench};
use super::leaders;
use super::refill::{put_copy, put_set};
use super::state::{MAX_TRIED, State, WorkBin, value};
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, NEAR, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::Pattern;
use crate::offline::search::strategy::{LaneRole, Random, Strategy};

/// The share of moves that clear their bins in part. A bin with more than so many items is never cleared whole.
const PARTIAL_SHARE: f32 = 0.65;
const MAX_CLEARED: usize = 200;
/// How many containers are drawn for the new bins of a move, where there are several.
const CONTAINER_DRAWS: usize = 6;
/// Items go back in order of weight, each times a random factor from 1 to at most 1 + this...
const NOISE: f32 = 1.5;
/// ...or, in one move of `WILD_ODDS`, 1 + this.
const WILD_NOISE: f32 = 8.0;
const WILD_ODDS: u32 = 8;
/// What a waiting item gains in as many moves as there are bins, times the root of its share: in even and in odd lanes.
const GAINS: [f32; 2] = [0.001, 0.003];
/// Where weights are values, a move may lose up to this share of an average waiting item's.
const LOSS: f32 = 0.1;
/// Weights that differ by less than this share count as equal.
const TOLERANCE: f32 = 1e-4;
/// A move that gains nothing must keep this much of the sum of the squares of the bins' free volumes.
const CONCENTRATION: f32 = 0.95;
const MOVES_A_STEP: usize = 16;

/// An item's turn in a move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// The bits of a float that is not negative, which are ordered as it is.
    priority: Reverse<u32>,
    shape: u32,
}

pub(super) struct RuinRecreate<const D: usize, S: Arrangement<D>> {
    /// With the objective of the incumbent that it set out from.
    state: Option<(State<D, S>, Objective)>,
    random: Random,
    role: LaneRole,
    tools: S::Tools,
    least: [u32; D],
    shares: Vec<f32>,
    weights: Vec<f32>,
    /// Whether weights are values.
    seeks_value: bool,
    /// The bins of a move as they are refilled, and others that are kept for their buffers.
    trial: Vec<WorkBin<S>>,
    spare: Vec<WorkBin<S>>,
    /// The entries of a move: first all that it must place, and then those that it could not.
    loose: Vec<u32>,
    /// The copies that it has taken out of bins.
    cleared: Vec<u32>,
    queue: Vec<Turn>,
}

impl<const D: usize, S: Arrangement<D>> RuinRecreate<D, S> {
    pub(super) fn new(instance: &Instance<D>, role: LaneRole) -> Self {
        let of_copies = instance.shares();
        let share =
            |entry: u32| leaders::total(instance, entry, |shape, copies| of_copies[shape] * copies as f64) as f32;
        let shares: Vec<f32> = (0..of_copies.len() as u32).map(share).collect();
        let mut least = [u32::MAX; D];
        for shape in instance.shapes.iter() {
            shape.for_each_orientation(|size| least = std::array::from_fn(|axis| least[axis].min(size[axis])));
        }
        let (tools, trial, spare, loose, cleared, queue) = Default::default();
        let (random, weights) = (role.random(), shares.clone());
        Self {
            state: None,
            random,
            role,
            tools,
            least,
            shares,
            weights,
            seeks_value: false,
            trial,
            spare,
            loose,
            cleared,
            queue,
        }
    }

    /// Sets out to beat the incumbent, whose bins the state has. Says whether that can be done.
    fn aim(&mut self, instance: &Instance<D>, incumbent: &Incumbent<D>, mut state: State<D, S>) -> bool {
        let wants_value = incumbent.least_value_left > 0 || self.role.lane % 2 == 1;
        let seeks_value = wants_value && !incumbent.is_complete() && !self.role.needs_all;
        if std::mem::replace(&mut self.seeks_value, seeks_value) != seeks_value {
            let most = instance.shapes.iter().map(|shape| shape.value).max().unwrap_or(0).max(1) as f32;
            for ((weight, share), entry) in self.weights.iter_mut().zip(&self.shares).zip(0..) {
                *weight = if seeks_value { value(instance, &[entry]) as f32 / most + 1e-6 * share } else { *share };
            }
        }
        let has_aim = !incumbent.is_complete() || state.give_up_a_bin(instance);
        self.state = Some((state, incumbent.objective));
        has_aim
    }

    fn attempt(&mut self, instance: &Instance<D>, state: &mut State<D, S>, budget: &mut Budget) {
        let draw = state.draw(&mut self.random);
        self.loose.clear();
        self.loose.extend(&state.pool[draw.waiting..]);
        let before: f32 = self.loose.iter().map(|&shape| self.weights[shape as usize]).sum();
        let loss =
            if self.seeks_value { LOSS * self.random.random::<f32>() * self.random.random::<f32>() } else { 0.0 };
        let limit = before * (1.0 + TOLERANCE + loss / self.loose.len().max(1) as f32);
        budget.spend(self.clear(instance, state, draw.bins));
        if let Some(after) = self.refill(instance, state, limit, budget) {
            let squares = |bins: &[WorkBin<S>]| {
                bins.iter().filter(|bin| bin.items > 0).map(|bin| bin.free * bin.free).sum::<f32>()
            };
            let is_gathered = squares(&self.trial) >= CONCENTRATION * squares(&state.bins[..draw.bins]);
            if after < before * (1.0 - TOLERANCE) || is_gathered || self.trial.len() != draw.bins || self.seeks_value {
                state.settle(instance, draw, &mut self.trial, &mut self.loose, &mut self.spare);
            }
        }
        if !self.seeks_value {
            // A move in three dimensions takes longer, so there are fewer to gain in.
            let gain = GAINS[self.role.lane % 2] * if D == 3 { 4.0 } else { 1.0 } / state.bins.len().max(1) as f32;
            for &shape in state.pool.iter().rev().take(MAX_TRIED) {
                self.weights[shape as usize] += gain * self.shares[shape as usize].sqrt();
            }
        }
    }

    /// Makes the trial bins: the first `count`, cleared in part or whole, and new ones as far as the credit goes.
    /// Returns the work done.
    fn clear(&mut self, instance: &Instance<D>, state: &State<D, S>, count: usize) -> usize {
        let Self { random, tools, trial, spare, cleared, .. } = self;
        let mut bench = Workbench { instance, least: self.least, random, tools, steps: 100 + 20 * count };
        spare.append(trial);
        let (containers, drawn, mut credit) = (&instance.containers, &state.bins[..count], state.credit);
        let is_partial = bench.random.random::<f32>() < PARTIAL_SHARE;
        let may_change = containers.len() > 1 && bench.random.random_ratio(1, 2);
        let mut next = |container: usize| -> WorkBin<S> {
            let fresh = || WorkBin::new(instance, &Pattern::new(instance, container, Vec::new()), &state.volumes);
            WorkBin { container, ..spare.pop().unwrap_or_else(fresh) }
        };
        for (place, bin) in drawn.iter().enumerate() {
            if bin.items > MAX_CLEARED || (is_partial && (place > 0 || !may_change)) {
                let mut copy = next(bin.container);
                copy.arrangement.keep_part(&bin.arrangement, cleared, &mut bench);
                trial.push(copy);
                continue;
            }
            cleared.extend(bin.arrangement.shapes());
            if may_change {
                credit += u128::from(containers[bin.container].cost);
            } else {
                trial.push(next(bin.container));
                trial[place].arrangement.clear(&containers[bin.container], &mut bench);
            }
        }
        let uses =
            |bins: &[WorkBin<S>], container: usize| bins.iter().filter(|bin| bin.container == container).count() as u64;
        for _ in 0..if containers.len() > 1 { CONTAINER_DRAWS } else { 1 } {
            let container = bench.random.random_range(0..containers.len() as u32) as usize;
            let is_in_stock = uses(trial, container) < state.supply[container].saturating_add(uses(drawn, container));
            if is_in_stock && trial.len() <= count && credit >= containers[container].cost.into() {
                let mut bin = next(container);
                bin.arrangement.clear(&containers[container], &mut bench);
                trial.push(bin);
                credit -= u128::from(containers[container].cost);
            }
        }
        trial.iter_mut().for_each(|bin| bin.recount(instance, &state.volumes));
        bench.steps
    }

    /// Places the loose items, and returns the weight of those left over unless it passes `limit`.
    fn refill(&mut self, instance: &Instance<D>, state: &State<D, S>, limit: f32, budget: &mut Budget) -> Option<f32> {
        let Self { random, tools, trial, loose, cleared, queue, weights, shares, .. } = self;
        let noise = random.random::<f32>() * if random.random_ratio(1, WILD_ODDS) { WILD_NOISE } else { NOISE };
        let by_density = self.seeks_value && random.random_ratio(1, 2);
        // The copies of a set that has stayed in part must go back into its bin.
        let (set, mut homes) = (|shape: u32| instance.shapes[shape as usize].set, FxHashMap::default());
        if instance.rules.sets.is_some() {
            let stayed =
                trial.iter().enumerate().flat_map(|(place, bin)| bin.arrangement.shapes().map(move |it| (it, place)));
            homes.extend(stayed.filter_map(|(shape, place)| Some((set(shape)?, place))));
            loose.extend(cleared.extract_if(.., |shape| set(*shape).is_some_and(|set| homes.contains_key(&set))));
            leaders::fold(instance, cleared);
            budget.spend(200 + 20 * trial.iter().map(|bin| bin.items).sum::<usize>());
        }
        loose.append(cleared);
        queue.clear();
        for shape in loose.drain(..) {
            let weight = weights[shape as usize] / if by_density { shares[shape as usize].sqrt() } else { 1.0 };
            queue.push(Turn { priority: Reverse((weight * (1.0 + noise * random.random::<f32>())).to_bits()), shape });
        }
        queue.sort_unstable();
        let mut bench = Workbench { instance, least: self.least, random, tools, steps: 20 * queue.len() };
        let mut after: f32 = 0.0;
        for &Turn { shape, .. } in queue.iter() {
            let whole = instance.set_of(shape);
            let home = whole.and_then(|_| homes.get(&set(shape)?));
            let bins = home.map_or(0..trial.len(), |&home| home..home + 1);
            let is_placed = match whole.filter(|_| home.is_none()) {
                Some(set) => put_set(trial, set, &state.volumes, &mut bench),
                None => put_copy(&mut trial[bins], shape, &state.volumes, &mut bench),
            };
            if !is_placed {
                loose.push(shape);
                after += if home.is_some() { f32::INFINITY } else { weights[shape as usize] };
                if after > limit {
                    break;
                }
            }
        }
        budget.spend(bench.steps);
        (after <= limit && trial.iter().all(|bin| bin.items == 0 || bin.arrangement.is_finished(instance)))
            .then_some(after)
    }
}

impl<const D: usize, S: Arrangement<D>> Strategy<D> for RuinRecreate<D, S> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        // A search for a plan that packs everything does not care for one that merely leaves out less.
        let is_current =
            |start: Objective| start == incumbent.objective || !(incumbent.is_complete() || self.seeks_value);
        let Some((mut state, start)) = self.state.take().filter(|&(_, start)| is_current(start)) else {
            let state = State::new(instance, incumbent);
            budget.spend(200 * state.items() + 10 * instance.shapes.len());
            return self.aim(instance, incumbent, state);
        };
        for _ in 0..MOVES_A_STEP {
            if budget.left() == 0 {
                break;
            }
            self.attempt(instance, &mut state, budget);
            if state.pool.is_empty() || (state.value_left < incumbent.objective.value_left && !self.role.needs_all) {
                budget.spend(100 * state.bins.len() + 20 * state.items());
                incumbent.offer(instance, state.plan(instance));
                // If the pool ran dry while copies are still left out, the next step fills it again.
                return (state.pool.is_empty() && !incumbent.is_complete()) || self.aim(instance, incumbent, state);
            }
        }
        debug_assert!(state.is_consistent(instance));
        let waiting = state.pool.iter().map(|&entry| self.shares[entry as usize]);
        incumbent.is_near_a_gain |= state.pool.len() <= MAX_TRIED && waiting.sum::<f32>() <= NEAR as f32;
        self.state = Some((state, start));
        true
    }
}
