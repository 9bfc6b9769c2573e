//! One search from start to end.

use std::ops::Range;

use super::open::{self, Sizes};
use super::strategy::LaneRole;
use super::window::Window;
use super::{bounds, first, leftover, portfolio, rounds};
use crate::error::Result;
use crate::model::limits::Limits;
use crate::offline::budget::{Budget, MILLION_STEPS, Watch};
use crate::offline::instance::Instance;
use crate::offline::plan::{Incumbent, Objective, Plan};
use crate::spec::free_space::BestFit;

/// The steps in one unit of effort, which take about a millisecond.
const STEPS_A_UNIT: u64 = 1_300_000;
/// The efforts from which there are four lanes and eight. Fewer have two. The threads only share them out.
const MORE_LANES: [u64; 2] = [4000, 16_000];
/// Where stock is short and of several kinds, one part in this many of the effort is for its cost, and two for the value.
const COST_SHARE: u64 = 3;
/// The leftover gets one part in this many of the effort, but no more than these steps for each item, and in all.
const LEFTOVER_SHARE: u64 = 10;
const LEFTOVER_STEPS: (u64, u64) = (200_000, 25 * MILLION_STEPS);
/// The most steps for work that comes after the limits: the leftover of an interrupted run, or a last bound.
const OVERTIME_STEPS: u64 = 10 * MILLION_STEPS;

pub(in crate::offline) struct SearchSettings<'a> {
    pub(in crate::offline) limits: &'a Limits,
    /// The spec's own effort, and what packs its sorted items.
    pub(in crate::offline) effort: u64,
    pub(in crate::offline) fit: BestFit,
    /// The part of the whole run that this search is.
    pub(in crate::offline) shares: Range<f64>,
}

/// `baseline` is given the number of bins to beat, and makes the plan that the spec's guarantee is about.
pub(in crate::offline) fn search<const D: usize>(
    instance: &Instance<D>,
    settings: &SearchSettings,
    baseline: impl FnOnce(u64, &mut Budget) -> Result<Option<Plan<D>>>,
    budget: &mut Budget,
) -> Result<Incumbent<D>> {
    let Limits { effort, seconds, threads, seed } = *settings.limits;
    let effort = effort.or(seconds.is_none().then_some(settings.effort));
    let steps = effort.map_or(u64::MAX / 4, |effort| effort * STEPS_A_UNIT);
    // The work that the time is likely to allow.
    let expected = seconds.map_or(steps, |seconds| steps.min((seconds * 1e3 * STEPS_A_UNIT as f64) as u64));
    budget.begin(steps + first::steps(instance), settings.shares.clone());
    if instance.items == 0 {
        return Ok(Incumbent::new(instance, Plan::new()));
    }

    let mut incumbent = match instance.opening.map(|opening| Sizes::new(instance, opening)) {
        Some(sizes) => {
            let mut incumbent = open::first_plan(instance, &sizes, budget)?;
            let enough = if incumbent.is_complete() { incumbent.objective.cost } else { u128::MAX };
            incumbent.least_cost = budget.within(expected / 8, |budget| sizes.least_cost(instance, enough, budget));
            incumbent.least_value_left = if incumbent.is_complete() { 0 } else { bounds::value_left(instance, false) };
            incumbent
        }
        None => {
            let mut incumbent = first::plan(instance, settings.fit, budget)?;
            bounds::prove(instance, &mut incumbent, budget);
            first::reorder(instance, settings.fit, &mut incumbent, expected, budget)?;
            incumbent
        }
    };

    let for_leftover =
        (expected / LEFTOVER_SHARE).min(LEFTOVER_STEPS.0.saturating_mul(instance.items)).min(LEFTOVER_STEPS.1);
    let lanes: usize = match effort {
        Some(effort) => 2 << MORE_LANES.iter().filter(|&&from| effort >= from).count(),
        None => threads.max(2),
    };
    let horizon = expected / lanes.div_ceil(threads.max(1)) as u64;
    let role = |lane: usize, allowance: u64| LaneRole { lane, seed, horizon: horizon.min(allowance), needs_all: false };
    let improve = |instance: &Instance<D>, incumbent: &mut Incumbent<D>, steps: u64, budget: &mut Budget| {
        let allowance = steps / lanes as u64;
        if !incumbent.is_settled() && allowance > 0 {
            let lanes =
                (0..lanes).map(|lane| portfolio::outermost_lane(instance, incumbent, role(lane, allowance))).collect();
            rounds::run(instance, incumbent, lanes, allowance, threads, budget);
        }
    };
    let searching = budget.left().saturating_sub(for_leftover);
    let has_choice = !incumbent.is_complete() && instance.containers.len() > 1;
    let for_cost = if has_choice { searching.min(expected) / COST_SHARE } else { 0 };
    improve(instance, &mut incumbent, if has_choice { 2 * for_cost } else { searching }, budget);
    if has_choice && !incumbent.is_proved && budget.interruption().is_none() {
        // So far the search was for the most value. This one is for the cheapest stock that holds it.
        let window = Window::of_packed(instance, &incumbent.plan);
        let mut cheapest = Incumbent::new(&window.instance, window.plan.clone());
        bounds::prove(&window.instance, &mut cheapest, budget);
        improve(&window.instance, &mut cheapest, searching - 2 * for_cost, budget);
        incumbent.offer(instance, window.close(instance, &cheapest.plan));
    }

    if !incumbent.is_settled() && steps > 0 && budget.interruption().is_none() {
        first::complement(instance, settings.fit, &mut incumbent, budget)?;
    }
    if !incumbent.is_complete() && instance.opening.is_none() {
        // No bin stays in stock while something that it takes is left out.
        let plan = first::complete(instance, Plan::clone(&incumbent.plan), budget)?;
        incumbent.offer(instance, plan);
    }
    if instance.is_plain()
        && !incumbent.is_settled()
        && let Some(plan) = baseline(incumbent.objective.bins, budget)?
    {
        incumbent.offer(instance, plan);
    }
    if incumbent.is_complete() && instance.opening.is_none() && for_leftover > 0 {
        let gather = |budget: &mut Budget| {
            leftover::gather(instance, Plan::clone(&incumbent.plan), role(0, for_leftover), budget)
        };
        let plan = match budget.interruption() {
            None => budget.granting(for_leftover, gather)?,
            Some(_) => {
                budget.check()?;
                Budget::silent(&Watch::new(None, false)).granting(for_leftover.min(OVERTIME_STEPS), gather)?
            }
        };
        let objective = Objective::of(instance, &plan);
        if objective <= incumbent.objective {
            (incumbent.plan, incumbent.objective) = (plan.into(), objective);
        }
    }
    budget.check()?;
    Ok(incumbent)
}

/// No plan that packs all items of the instance costs less. One is known that costs `enough`.
pub(in crate::offline) fn least_cost<const D: usize>(
    instance: &Instance<D>,
    enough: u128,
    budget: &mut Budget,
) -> u128 {
    match instance.opening {
        _ if instance.items == 0 => 0,
        Some(opening) => {
            budget.granting(OVERTIME_STEPS, |budget| Sizes::new(instance, opening).least_cost(instance, enough, budget))
        }
        None => bounds::cost(instance, enough, budget).unwrap_or(0),
    }
}
