//! A bin with open sides: the search tries closed bins that cost less than the incumbent's, one after another.

mod sizes;

use rand::RngExt;
pub(super) use sizes::Sizes;

use super::first;
use super::split::Splitter;
use super::strategy::{Chooser, Lane, LaneRole, Random, Strategy};
use crate::error::Result;
use crate::geometry::cuboid::fits;
use crate::geometry::grid::Grid;
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan};
use crate::rules::{Carried, RuleSet};

/// How many proportions are drawn before it gives up on finding a size for a cost.
const DRAWS: usize = 40;
/// The proportions of the first plans, and how often one is made wider.
const LEANINGS: [f64; 3] = [0.45, 0.8, 0.2];
const WIDENINGS: usize = 3;
const CROPPING_KEEPS: RuleSet = RuleSet::WEIGHT.and(RuleSet::GUILLOTINE).and(RuleSet::BLOCKED);
/// A lower ceiling takes away only boxes that carry none of those that stay.
const LOWERING_KEEPS: RuleSet =
    CROPPING_KEEPS.and(RuleSet::SUPPORT).and(RuleSet::FRAGILE).and(RuleSet::STOP).and(RuleSet::MAX_LOAD);
const MAX_PAUSED: usize = 8;
const STEPS_A_TURN: u64 = MILLION_STEPS / 2;

/// A closed bin's plan as one of the open instance.
pub(super) fn opened<const D: usize>(instance: &Instance<D>, sizes: &Sizes<D>, plan: &Plan<D>) -> Plan<D> {
    plan.iter().map(|entry| sizes.around(&Pattern::new(instance, 0, entry.pattern.grids.clone())).times(1)).collect()
}

/// The best of a few greedy plans: shelves across the last open side, in bins of several proportions. Unless it
/// `is_thorough`, the first that holds everything will do.
pub(super) fn first_plan<const D: usize>(
    instance: &Instance<D>,
    sizes: &Sizes<D>,
    is_thorough: bool,
    budget: &mut Budget,
) -> Result<Incumbent<D>> {
    let (largest, last) = (instance.containers[0].capacity, sizes.opening.axes().next_back().unwrap_or(0));
    let mut incumbent = Incumbent::new(instance, Plan::new());
    let has_proportions = sizes.opening.axes().count() > 1;
    let mut shelve = |incumbent: &mut Incumbent<D>, capacity: [u32; D]| -> Result<Option<[u32; D]>> {
        if incumbent.is_complete() && (capacity == largest || !is_thorough || budget.interruption().is_some()) {
            return Ok(None);
        }
        let closed = instance.in_one_bin(0, capacity).without_sets();
        let plan = first::shelves(&closed, last, budget)?;
        let is_complete = Objective::of(&closed, &plan).items_left == 0;
        if instance.rules.sets.is_none() || is_complete {
            incumbent.offer(instance, opened(instance, sizes, &plan));
        }
        Ok(plan.first().filter(|_| is_complete).map(|entry| entry.pattern.extent()))
    };
    for leaning in LEANINGS.into_iter().filter(|_| has_proportions) {
        let capacity = sizes.within(sizes.ideal_cost(), [leaning; D], true);
        let extent = capacity.map(|capacity| shelve(&mut incumbent, capacity)).transpose()?.flatten();
        // Where the aspect leaves room beside the shelves, wider ones are tried, for the area that these came to.
        let mut next = extent.filter(|_| leaning == LEANINGS[0]).and_then(|extent| sizes.widened(extent));
        for _ in 0..WIDENINGS {
            let Some(capacity) = next else { break };
            next = shelve(&mut incumbent, capacity)?.and_then(|extent| sizes.widened(extent));
        }
    }
    shelve(&mut incumbent, largest)?;
    for axis in sizes.opening.axes().filter(|&axis| instance.rules.up != Some(axis)) {
        if !incumbent.is_complete()
            && let Some(row) = row(instance, axis)
        {
            incumbent.offer(instance, vec![sizes.around(&row).times(1)]);
        }
    }
    if !incumbent.is_complete() {
        incumbent.offer(
            instance,
            opened(instance, sizes, &first::greedy_plan(&instance.in_one_bin(0, largest), budget)?.plan),
        );
    }
    Ok(incumbent)
}

/// All items in one row along a level axis, behind the blocked boxes, if it has room for that. So an open side that is
/// long enough leaves nothing out.
fn row<const D: usize>(instance: &Instance<D>, axis: usize) -> Option<Pattern<D>> {
    const KEEPS: RuleSet = Splitter::KEEPS.and(RuleSet::BLOCKED);
    let container = Some(&instance.containers[0]).filter(|_| instance.rules.are_among(KEEPS))?;
    let (mut low, mut grids) = ([0; D], Vec::new());
    low[axis] = instance.rules.stop(container, &Grid::single(0, low, container.capacity), axis);
    for (shape, index) in instance.shapes.iter().zip(0..) {
        let unit = shape.orientations(&container.capacity).into_iter().min_by_key(|unit| unit[axis])?;
        let mut grid = Grid::single(index, low, unit);
        grid.counts[axis] = shape.count.try_into().ok()?;
        low[axis] = low[axis].checked_add(unit[axis].checked_mul(grid.counts[axis])?)?;
        grids.push(grid);
    }
    let is_light = Carried::of(instance.contents(container, &grids)).weight <= container.max_weight;
    (is_light && low[axis] <= container.capacity[axis]).then(|| Pattern::new(instance, 0, grids))
}

struct SizeTrial<const D: usize> {
    instance: Instance<D>,
    incumbent: Incumbent<D>,
    lane: Lane<D>,
    /// What its bin may cost, and the steps that it may still take.
    cost: u128,
    steps: u64,
}

/// Narrows the costs between the bound and the incumbent, and then starts again with twice the work for each. Even lanes
/// halve them, and odd ones stay near the incumbent.
pub(super) struct Shrink<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    random: Random,
    sizes: Sizes<D>,
    /// The instance with volumes for values, which is how near a plan comes to holding everything.
    by_volume: Instance<D>,
    /// The least cost that has not failed with the present work.
    floor: u128,
    steps: u64,
    trial: Option<SizeTrial<D>>,
    /// A strip's trials that ran out of work, to go on with when their cost comes up again.
    paused: Vec<SizeTrial<D>>,
}

impl<const D: usize> Shrink<D> {
    pub(super) fn new(instance: &Instance<D>, sizes: Sizes<D>, chooser: Chooser<D>, role: LaneRole) -> Self {
        let (by_volume, steps) =
            (instance.valued_by_volume().without_sets(), 5000 * instance.shapes.len() as u64 + 50_000);
        Self {
            chooser,
            role,
            random: role.random(),
            sizes,
            by_volume,
            floor: 0,
            steps,
            trial: None,
            paused: Vec::new(),
        }
    }

    fn next_trial(
        &mut self,
        instance: &Instance<D>,
        incumbent: &Incumbent<D>,
        budget: &mut Budget,
    ) -> Option<SizeTrial<D>> {
        self.role.seed = self.random.random();
        if !incumbent.is_complete() {
            let closed = instance.in_one_bin(0, instance.containers[0].capacity);
            let plan = incumbent
                .plan
                .iter()
                .map(|entry| Pattern::new(&closed, 0, entry.pattern.grids.clone()).times(1))
                .collect();
            let inner = Incumbent { least_value_left: incumbent.least_value_left, ..Incumbent::new(&closed, plan) };
            let lane = self.chooser.lane(&closed, &inner, self.role);
            return Some(SizeTrial { instance: closed, incumbent: inner, lane, cost: 0, steps: u64::MAX });
        }
        if self.floor >= incumbent.objective.cost {
            // Under rules for stacking, what is far below the incumbent is not worth a second try.
            let floor = instance.rules.up.map_or(0, |_| incumbent.objective.cost / 16 * 15);
            (self.floor, self.steps) = (floor, self.steps.saturating_mul(2));
        }
        // The bound comes first: where it can be met nothing is wasted, which leaves a search the fewest wrong turns.
        // A load that must stand is far from its bound and slow to find, so odd lanes give all to the next step down.
        let is_patient =
            instance.rules.up.is_some() && self.role.lane % 2 == 1 && self.sizes.opening.axes().count() == 1;
        let cost = match self.floor > incumbent.least_cost {
            _ if is_patient && self.floor < incumbent.objective.cost - 1 => incumbent.objective.cost - 1,
            false => incumbent.least_cost,
            true => self.floor + (incumbent.objective.cost - self.floor) * [4, 7][self.role.lane % 2] / 8,
        };
        self.paused.retain(|trial| (incumbent.least_cost..incumbent.objective.cost).contains(&trial.cost));
        if let Some(place) = self.paused.iter().position(|trial| trial.cost == cost) {
            return Some(SizeTrial { steps: self.steps, ..self.paused.remove(place) });
        }
        let capacity =
            (0..DRAWS).find_map(|_| self.sizes.within(cost, std::array::from_fn(|_| self.random.random()), false));
        budget.spend(2000);
        let Some(capacity) = capacity else {
            self.floor = cost + 1;
            return None;
        };
        let closed = self.by_volume.in_one_bin(0, capacity);
        let is_lowering = self.sizes.opening.axes().all(|axis| instance.rules.up == Some(axis));
        let mut inner = first::for_short_stock(&closed, budget).ok()?;
        if closed.rules.are_among(if is_lowering { LOWERING_KEEPS } else { CROPPING_KEEPS })
            && instance.items <= super::window::MAX_ITEMS
        {
            // What the incumbent has inside the smaller bin is a start too.
            let inside = incumbent
                .plan
                .iter()
                .flat_map(|entry| entry.pattern.singles())
                .filter(|grid| fits(&grid.cuboid().high, &capacity));
            let pattern = Pattern::new(&closed, 0, inside.collect());
            inner.offer(&closed, (pattern.items > 0).then(|| pattern.times(1)).into_iter().collect());
        }
        let lane = self.chooser.lane(&closed, &inner, LaneRole { horizon: self.steps, needs_all: true, ..self.role });
        Some(SizeTrial {
            instance: closed,
            incumbent: inner,
            lane,
            cost,
            steps: if is_patient { u64::MAX / 2 } else { self.steps },
        })
    }
}

impl<const D: usize> Strategy<D> for Shrink<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_current = |trial: &SizeTrial<D>| {
            (trial.cost > 0) == incumbent.is_complete() && trial.cost < incumbent.objective.cost.max(1)
        };
        let Some(trial) = self.trial.as_mut().filter(|trial| is_current(trial)) else {
            self.trial = self.next_trial(instance, incumbent, budget);
            return self.steps < u64::MAX;
        };
        let before = budget.spent();
        trial.lane.run(&trial.instance, &mut trial.incumbent, STEPS_A_TURN.min(trial.steps), budget);
        trial.steps = trial.steps.saturating_sub(budget.spent() - before + 100);
        if trial.incumbent.is_complete() || trial.cost == 0 {
            incumbent.offer(instance, opened(instance, &self.sizes, &trial.incumbent.plan));
        }
        if trial.cost == 0 && !trial.incumbent.is_complete() {
            let proved = if trial.incumbent.is_proved {
                trial.incumbent.objective.value_left
            } else {
                trial.incumbent.least_value_left
            };
            incumbent.least_value_left = incumbent.least_value_left.max(proved);
            return !trial.incumbent.is_settled() && !trial.lane.is_finished();
        }
        let is_refuted = !trial.incumbent.is_complete() && trial.incumbent.least_value_left > 0;
        let is_strip = self.sizes.opening.axes().count() == 1;
        if is_refuted && is_strip {
            incumbent.least_cost = incumbent.least_cost.max(trial.cost + 1);
        }
        if trial.incumbent.is_complete() || is_refuted || trial.steps == 0 || trial.lane.is_finished() {
            self.floor = if incumbent.objective.cost > trial.cost { trial.cost + 1 } else { self.floor };
            let has_more = is_strip
                && self.paused.len() < MAX_PAUSED
                && !trial.incumbent.is_complete()
                && !trial.lane.is_finished();
            self.paused.extend(self.trial.take().filter(|_| has_more));
        }
        true
    }
}
