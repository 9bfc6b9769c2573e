//! For bins that hold many items: chooses a cheaper mix of bins than the incumbent's, and fills them one after another,
//! each as a problem of its own. A long list comes to the bins through a rolling pool.

use rand::RngExt;

use super::strategy::{Chooser, Entrant, LaneRole, Random, Situation, Strategy, USUAL};
use super::window::{Subproblem, Window, has_repeats};
use crate::geometry::grid::volume;
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Plan, Repeated, left_by};
use crate::ranking::{falling, sort_by};
use crate::rules::{RuleSet, Shape};

/// With equal bins, a shorter list is better served by moves of single items.
const MIN_ITEMS: u64 = 200;
/// How many mixes are drawn for a pass, and the most bins that it takes from a plan whose other bins stay.
const DRAWS: usize = 100;
const MAX_REPLACED: u32 = 3;
const FIRST_STEPS_A_BIN: u64 = MILLION_STEPS / 8;
/// Where there are kinds of stock, about this many passes are tried before each gets twice the work.
const MIXES_A_DOUBLING: u64 = 8;
/// The pool has the volume of this many bins.
const POOLED_BINS: f64 = 4.0;

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    let suits = |it: &Situation<D>| {
        let (instance, has_choice) = (it.instance, it.instance.containers.len() > 1);
        let is_apt = it.is_crowded() && (has_choice || instance.items > MIN_ITEMS) && !has_repeats(it);
        (D > 1 && is_apt && !instance.is_one_bin() && it.incumbent.is_complete()).then_some(USUAL)
    };
    let start = |&Situation { chooser, role, .. }: &Situation<D>| -> Option<Box<dyn Strategy<D>>> {
        if const { D == 1 } {
            None
        } else {
            Some(Box::new(BinByBin { chooser, role, random: role.random(), spent: 0, pass: None }))
        }
    };
    Entrant { keeps: RuleSet::ALL, suits, start }
}

struct BinByBin<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    random: Random,
    /// Each pass gets a part of what those before it took.
    spent: u64,
    pass: Option<Pass<D>>,
}

struct Pass<const D: usize> {
    plan: Plan<D>,
    demand: Vec<u64>,
    /// The shapes that are left, in the order in which they join the pool.
    queue: Vec<u32>,
    /// The containers that are yet to be filled, the next last, and how much more volume they have than is left.
    bins: Vec<usize>,
    slack: f64,
    steps_a_bin: u64,
    /// With the steps that it may still take.
    work: Option<(Subproblem<D>, u64)>,
}

impl<const D: usize> BinByBin<D> {
    fn plan_pass(&mut self, instance: &Instance<D>, incumbent: &Incumbent<D>, draws: usize) -> Option<Pass<D>> {
        let (random, has_choice) = (&mut self.random, instance.containers.len() > 1);
        let mut plan = if has_choice && random.random_ratio(1, 2) { Plan::clone(&incumbent.plan) } else { Plan::new() };
        for _ in 0..random.random_range(1..=MAX_REPLACED).min(plan.len() as u32) {
            plan.swap_remove(random.random_range(0..plan.len() as u32) as usize);
        }
        let (demand, supply) = left_by(instance, &plan);
        let total = |of: &dyn Fn(&Shape<D>) -> f64| -> f64 {
            instance.shapes.iter().zip(&demand).map(|(shape, &count)| of(shape) * count as f64).sum()
        };
        let (needed, weight) = (total(&|it| it.least_volume() as f64), total(&|it| it.weight as f64));
        // It aims mostly just below the incumbent.
        let gap = (incumbent.objective.cost - incumbent.least_cost.min(incumbent.objective.cost)) as f64;
        let saving = if has_choice { gap * random.random::<f64>() * random.random::<f64>() } else { 0.0 };
        let credit = incumbent.objective.cost.checked_sub(Objective::of(instance, &plan).cost + 1 + saving as u128)?;
        let room = |&container: &usize| volume(&instance.containers[container].capacity);
        // The work of a draw is charged by the incumbent's bins, however many tiny ones the credit would buy.
        let most = instance.items.min(4 * incumbent.objective.bins + 64);
        let mixes = (0..draws).map(|_| mix(instance, supply.clone(), credit, most, random));
        let is_strong =
            |bins: &Vec<usize>| bins.iter().map(|&it| instance.containers[it].max_weight as f64).sum::<f64>() >= weight;
        let mut bins = mixes.filter(is_strong).min_by_key(|bins| falling(bins.iter().map(room).sum()))?;
        let slack = Some(bins.iter().map(room).sum::<f64>() - needed).filter(|&slack| slack >= 0.0)?;
        // A small bin needs the most choice.
        sort_by(&mut bins, |container| falling(room(container) * (1.0 + random.random::<f64>() / 2.0)));

        let mut queue: Vec<u32> = (0..).zip(&demand).filter(|(_, count)| **count > 0).map(|(it, _)| it).collect();
        sort_by(&mut queue, |_| random.random::<u32>().into());
        let steps_a_bin =
            FIRST_STEPS_A_BIN + self.spent / bins.len().max(1) as u64 / if has_choice { MIXES_A_DOUBLING } else { 1 };
        Some(Pass { plan, demand, queue, bins, slack, steps_a_bin, work: None })
    }

    /// The next bin with the pool.
    fn open(
        &mut self,
        instance: &Instance<D>,
        pass: &Pass<D>,
        container: usize,
        budget: &mut Budget,
    ) -> Option<Subproblem<D>> {
        let (capacity, mut pooled) = (volume(&instance.containers[container].capacity), 0.0);
        let is_last = pass.bins.is_empty();
        let pool =
            pass.queue.iter().map(|&shape| (shape, pass.demand[shape as usize])).take_while(|&(shape, count)| {
                let share = (volume(&instance.shapes[shape as usize].size) * count as f64 / capacity).min(1.0);
                pooled += share;
                pooled - share < POOLED_BINS || is_last
            });
        let mut supply = vec![0; instance.containers.len()];
        supply[container] = 1;
        let mut window = Window::of_counts(instance, pool, &supply);
        window.instance = window.instance.valued_by_volume();
        budget.spend(2000 + 300 * window.instance.shapes.len());
        self.role.seed = self.random.random();
        let role = LaneRole { horizon: pass.steps_a_bin, needs_all: is_last, ..self.role };
        Subproblem::afresh(window, self.chooser, role, budget)
    }

    /// Says whether the pass goes on.
    fn advance(
        &mut self,
        instance: &Instance<D>,
        incumbent: &mut Incumbent<D>,
        pass: &mut Pass<D>,
        budget: &mut Budget,
    ) -> bool {
        let Some((work, steps)) = &mut pass.work else {
            let Some(container) = pass.bins.pop() else { return false };
            pass.work = self.open(instance, pass, container, budget).map(|work| (work, pass.steps_a_bin));
            return pass.work.is_some();
        };
        let before = budget.spent();
        let has_more = work.run(MILLION_STEPS.min(*steps), budget);
        *steps = steps.saturating_sub(budget.spent() - before);
        if has_more && *steps > 0 {
            return true;
        }
        pass.slack -= volume(&work.window.instance.containers[0].capacity);
        for Repeated { pattern, repeats } in work.window.close(instance, &work.incumbent.plan) {
            pattern.take_from(&mut pass.demand, 1);
            pass.slack += pattern.volume();
            pass.plan.push(Repeated { pattern, repeats });
        }
        pass.work = None;
        pass.queue.retain(|&shape| pass.demand[shape as usize] > 0);
        budget.spend(pass.queue.len());
        if pass.queue.is_empty() {
            incumbent.offer(instance, std::mem::take(&mut pass.plan));
        }
        !pass.queue.is_empty() && pass.slack >= 0.0
    }
}

/// Up to `most` containers that cost no more than `credit` together. Those that are cheap for their size are more likely.
fn mix<const D: usize>(
    instance: &Instance<D>,
    mut supply: Vec<u64>,
    mut credit: u128,
    most: u64,
    random: &mut Random,
) -> Vec<usize> {
    let (mut bins, mut usable, bias) = (Vec::new(), instance.by_rate(), random.random_range(1..=3_u32));
    while (bins.len() as u64) < most {
        usable.retain(|&it| supply[it] > 0 && u128::from(instance.containers[it].cost) <= credit);
        let drawn = (0..bias).map(|_| random.random_range(0..usable.len().max(1) as u32)).min();
        let Some(&container) = drawn.and_then(|place| usable.get(place as usize)) else { break };
        supply[container] -= 1;
        credit -= u128::from(instance.containers[container].cost);
        bins.push(container);
    }
    bins
}

impl<const D: usize> Strategy<D> for BinByBin<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let before = budget.spent();
        self.pass = match self.pass.take() {
            Some(mut pass) => self.advance(instance, incumbent, &mut pass, budget).then_some(pass),
            None => {
                let draws = if instance.containers.len() > 1 { DRAWS } else { 1 };
                budget.spend(
                    60 * instance.shapes.len()
                        + 20 * draws * instance.containers.len() * (4 + incumbent.objective.bins as usize),
                );
                self.plan_pass(instance, incumbent, draws)
            }
        };
        self.spent += budget.spent() - before;
        true
    }
}
