//! POPMUSIC (Taillard and Voss, 2002): works on a few bins of a large plan at a time, as an instance of their own.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::RngExt;

use super::strategy::{Chooser, Entrant, Lane, LaneRole, Random, Situation, Strategy, USUAL};
use super::{bounds, first};
use crate::geometry::grid::Grid;
use crate::offline::budget::{Budget, MILLION_STEPS};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated, left_by, packed_by};
use crate::rules::{Counts, RuleSet};

/// The most bins in a window, and the most items in them.
pub(super) const MAX_BINS: u64 = 500;
pub(super) const MAX_ITEMS: u64 = 5000;
/// The most shapes that were left out and get another chance in one window.
const MAX_LEFT_OUT: usize = 500;
/// A window is given up after this much work without a gain.
const PATIENCE: u64 = 40 * MILLION_STEPS;
const STEPS_A_TURN: u64 = MILLION_STEPS;

/// The most layouts that breaking up repeats may lead to. Each is one more setting of a saw.
pub(super) fn most_layouts<const D: usize>(instance: &Instance<D>) -> u64 {
    (2 * instance.shapes.len() as u64).max(24)
}

/// Whether moves of single items would be too slow for the whole plan.
pub(super) fn is_large<const D: usize>(it: &Situation<D>) -> bool {
    it.packed() > MAX_ITEMS || it.bins() > MAX_BINS
}

/// Whether they would take repeated layouts apart.
pub(super) fn has_repeats<const D: usize>(it: &Situation<D>) -> bool {
    it.bins() > most_layouts(it.instance).max(it.incumbent.plan.len() as u64)
}

pub(super) fn entrant<const D: usize>() -> Entrant<D> {
    Entrant {
        keeps: RuleSet::ALL,
        suits: |it| (it.bins() > 1 && (is_large(it) || has_repeats(it))).then_some(USUAL),
        start: |&Situation { chooser, role, .. }| {
            Some(Box::new(Windows { chooser, role, random: role.random(), work: None }))
        },
    }
}

/// Some bins of a plan with their items, the stock that the plan does not use, and some of what it leaves out.
pub(super) struct Window<const D: usize> {
    pub(super) instance: Instance<D>,
    pub(super) plan: Plan<D>,
    /// For each of its shapes and containers, the index in the whole instance.
    shapes: Vec<u32>,
    containers: Vec<usize>,
    /// The bins outside it.
    rest: Plan<D>,
}

impl<const D: usize> Window<D> {
    /// Takes bins from the plan's patterns in the order of `rank`, at most `most_bins`.
    pub(super) fn new(
        whole: &Instance<D>,
        plan: &Plan<D>,
        most_bins: u64,
        mut rank: impl FnMut(&Pattern<D>) -> f64,
        random: &mut Random,
    ) -> Self {
        let mut order: Vec<(u64, usize)> =
            plan.iter().enumerate().map(|(place, entry)| (rank(&entry.pattern).to_bits(), place)).collect();
        let considered = order.len().min(4 * most_bins as usize);
        if considered < order.len() {
            order.select_nth_unstable(considered);
        }
        order[..considered].sort_unstable();
        let (demand, mut supply) = left_by(whole, plan);
        let (mut rest, mut taken) = (plan.clone(), Plan::new());
        let (mut bins, mut items, mut layouts) =
            (most_bins, MAX_ITEMS, most_layouts(whole).saturating_sub(plan.len() as u64));
        let mut counts: BTreeMap<u32, u64> = BTreeMap::new();
        // One bin of each pattern first, and then more.
        for most in [1, u64::MAX] {
            for &(_, place) in &order[..considered] {
                let Repeated { pattern, repeats } = &mut rest[place];
                let count = most
                    .min(*repeats)
                    .min(bins)
                    .min(items / pattern.items)
                    .min(layouts + u64::from(*repeats <= layouts + 1));
                if count > 0 {
                    *repeats -= count;
                    (bins, items, layouts) =
                        (bins - count, items - count * pattern.items, layouts + u64::from(*repeats == 0) - count);
                    supply[pattern.container] += count;
                    pattern
                        .grids
                        .iter()
                        .for_each(|grid| *counts.entry(grid.shape).or_default() += grid.copies() * count);
                    taken
                        .extend(std::iter::repeat_n(Repeated { pattern: pattern.clone(), repeats: 1 }, count as usize));
                }
            }
        }
        rest.retain(|entry| entry.repeats > 0);
        let left_out = demand.iter().filter(|&&count| count > 0).count();
        for (&count, shape) in demand.iter().zip(0..).filter(|(count, _)| **count > 0) {
            if left_out <= MAX_LEFT_OUT || random.random_ratio(MAX_LEFT_OUT as u32, left_out as u32) {
                *counts.entry(shape).or_default() += count;
            }
        }

        Self::around(whole, &taken, rest, counts, &supply)
    }

    /// All bins of a plan with their items, and none of the items that it leaves out.
    pub(super) fn of_packed(whole: &Instance<D>, plan: &Plan<D>) -> Self {
        Self::around(whole, plan, Plan::new(), packed_by(whole, plan).collect(), &whole.supply())
    }

    /// So many copies of some shapes and so many bins of each container, with nothing packed yet.
    pub(super) fn of_counts(whole: &Instance<D>, counts: impl Iterator<Item = (u32, u64)>, supply: &[u64]) -> Self {
        Self::around(whole, &Plan::new(), Plan::new(), counts.collect(), supply)
    }

    /// So many copies of some shapes, which must all go into one bin like this one.
    pub(super) fn of_bin(whole: &Instance<D>, counts: Counts, like: &Pattern<D>) -> Self {
        let (wanted, shapes) = whole.with_counts(counts);
        let instance = wanted.in_one_bin(like.container, like.capacity).without_sets();
        Self { instance, plan: Plan::new(), shapes, containers: vec![like.container], rest: Plan::new() }
    }

    /// The pattern of a plan for such a bin, which may be empty.
    pub(super) fn close_bin(&self, whole: &Instance<D>, plan: &Plan<D>, like: &Pattern<D>) -> Pattern<D> {
        let empty = || Pattern::new(whole, like.container, Vec::new());
        self.close(whole, plan).pop().map_or_else(empty, |entry| Arc::unwrap_or_clone(entry.pattern))
    }

    /// From the copies of each shape that it has, and the bins of each container.
    fn around(
        whole: &Instance<D>,
        taken: &Plan<D>,
        rest: Plan<D>,
        mut counts: BTreeMap<u32, u64>,
        supply: &[u64],
    ) -> Self {
        let containers: Vec<usize> = (0..supply.len()).filter(|&container| supply[container] > 0).collect();
        counts.retain(|&shape, _| {
            containers.iter().any(|&container| whole.takes(container, &whole.shapes[shape as usize]))
        });
        whole.rules.sets.iter().for_each(|sets| sets.keep_whole(&whole.shapes, &mut counts));
        let (mut instance, shapes) = whole.with_counts(counts);
        instance.containers = containers.iter().map(|&container| whole.containers[container]).collect();
        instance.containers.iter_mut().zip(&containers).for_each(|(it, &container)| it.count = supply[container]);
        let inward = |shape: u32| shapes.partition_point(|&known| known < shape) as u32;
        let plan =
            renamed(&instance, taken, inward, |container| containers.partition_point(|&known| known < container));
        Self { instance, plan, shapes, containers, rest }
    }

    /// The whole plan, with `plan` in place of the window's bins.
    pub(super) fn close(&self, whole: &Instance<D>, plan: &Plan<D>) -> Plan<D> {
        let inside = renamed(whole, plan, |shape| self.shapes[shape as usize], |container| self.containers[container]);
        [&self.rest[..], &inside].concat()
    }
}

/// A plan as one of another instance.
pub(super) fn renamed<const D: usize>(
    instance: &Instance<D>,
    plan: &Plan<D>,
    shape: impl Fn(u32) -> u32,
    container: impl Fn(usize) -> usize,
) -> Plan<D> {
    let rename = |Repeated { pattern, repeats }: &Repeated<D>| {
        let grids = pattern.grids.iter().map(|grid| Grid { shape: shape(grid.shape), ..*grid }).collect();
        Pattern::new(instance, container(pattern.container), grids).times(*repeats)
    };
    plan.iter().map(rename).collect()
}

/// A window that is being searched.
pub(super) struct Subproblem<const D: usize> {
    pub(super) window: Window<D>,
    pub(super) incumbent: Incumbent<D>,
    pub(super) lane: Lane<D>,
}

impl<const D: usize> Subproblem<D> {
    pub(super) fn new(
        window: Window<D>,
        mut incumbent: Incumbent<D>,
        chooser: Chooser<D>,
        role: LaneRole,
        budget: &mut Budget,
    ) -> Self {
        bounds::prove(&window.instance, &mut incumbent, budget);
        let lane = chooser.lane(&window.instance, &incumbent, role);
        Self { window, incumbent, lane }
    }

    /// One that starts from a first plan of its own, for stock that may be short. `None` if the run is given up.
    pub(super) fn afresh(window: Window<D>, chooser: Chooser<D>, role: LaneRole, budget: &mut Budget) -> Option<Self> {
        let incumbent = first::for_short_stock(&window.instance, budget).ok()?;
        let lane = chooser.lane(&window.instance, &incumbent, role);
        Some(Self { window, incumbent, lane })
    }

    /// Says whether it has more to do.
    pub(super) fn run(&mut self, steps: u64, budget: &mut Budget) -> bool {
        self.lane.run(&self.window.instance, &mut self.incumbent, steps, budget);
        !self.incumbent.is_settled() && !self.lane.is_finished()
    }
}

/// Searches one window after another, mostly of the least filled bins.
struct Windows<const D: usize> {
    chooser: Chooser<D>,
    role: LaneRole,
    random: Random,
    /// With the whole plan's objective that it stands for, and the steps since its last gain.
    work: Option<(Subproblem<D>, Objective, u64)>,
}

impl<const D: usize> Strategy<D> for Windows<D> {
    fn step(&mut self, instance: &Instance<D>, incumbent: &mut Incumbent<D>, budget: &mut Budget) -> bool {
        let is_worthwhile = |(work, objective, idle): &&mut (Subproblem<D>, Objective, u64)| {
            *objective == incumbent.objective
                && *idle < PATIENCE
                && !work.incumbent.is_settled()
                && !work.lane.is_finished()
        };
        let Some((work, objective, idle)) = self.work.as_mut().filter(is_worthwhile) else {
            let mut noise = self.role.random();
            self.role.seed = self.random.random();
            let rank = |pattern: &Pattern<D>| noise.random::<f64>() / (1.001 - pattern.fill());
            let window = Window::new(
                instance,
                &incumbent.plan,
                MAX_BINS >> self.random.random_range(0..4_u32),
                rank,
                &mut self.random,
            );
            budget.spend(
                STEPS_A_TURN as usize / 8
                    + 60 * incumbent.plan.len()
                    + 10 * instance.shapes.len()
                    + 200 * window.instance.shapes.len(),
            );
            if window.plan.is_empty() {
                return false;
            }
            let inner = Incumbent::new(&window.instance, window.plan.clone());
            let role = LaneRole { horizon: self.role.horizon.min(2 * PATIENCE), ..self.role };
            self.work = Some((Subproblem::new(window, inner, self.chooser, role, budget), incumbent.objective, 0));
            return true;
        };
        let (before, start) = (work.incumbent.objective, budget.spent());
        work.run(STEPS_A_TURN.max(200 * incumbent.plan.len() as u64), budget);
        *idle += budget.spent() - start;
        if work.incumbent.objective < before {
            incumbent.offer(instance, work.window.close(instance, &work.incumbent.plan));
            budget.spend(30 * incumbent.plan.len() + 30 * work.window.instance.shapes.len());
            (*objective, *idle) = (incumbent.objective, 0);
        }
        true
    }
}
