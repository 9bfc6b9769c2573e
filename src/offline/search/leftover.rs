//! Among plans of equal cost, looks for the emptiest last bin, with its free space in one piece.

use std::sync::Arc;

use super::open::{self, Sizes};
use super::strategy::LaneRole;
use super::window::Window;
use super::{bounds, first, portfolio};
use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, Opening};
use crate::offline::plan::{Incumbent, Objective, Pattern, Plan, left_by};
use crate::offline::ranking::sort_by;

/// The most bins that take items from the last.
const MAX_BINS: u64 = 24;

/// The plan packs everything, in closed bins.
pub(super) fn gather<const D: usize>(
    instance: &Instance<D>,
    plan: Plan<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let window = Window::new(instance, &plan, MAX_BINS, Pattern::fill, &mut role.random());
    // Volumes stand for values here, since fuller bins are what leaves less for the last.
    let inner = window.instance.valued_by_volume();
    let revalued = |(pattern, repeats): &(Arc<Pattern<D>>, u64)| {
        (Arc::new(Pattern::new(&inner, pattern.container, pattern.grids.clone())), *repeats)
    };
    let mut others: Plan<D> = window.plan.iter().map(revalued).collect();
    if others.first().is_none_or(|entry| entry.0.fill() >= 1.0) {
        return Ok(plan);
    }
    let mut last = others.remove(0).0;

    // Several attempts, since what a fuller plan leaves may not fit the last bin any more.
    let attempts = if others.iter().all(|entry| entry.0.fill() >= 1.0) { 0 } else { 3 };
    for attempt in 0..attempts {
        let steps = budget.left() / (attempts - attempt + 1);
        let role = LaneRole { lane: attempt as usize + 1, ..role };
        if let Some((fuller, rest)) =
            budget.within(steps, |budget| fill_others(&inner, &others, &last, role, budget))?
        {
            others = fuller;
            last = rest;
        }
    }
    if last.items > 0 {
        let last = if const { D > 1 } { Arc::new(shorten(&inner, &last, role, budget)?) } else { last };
        others.push((last, 1));
    }
    Ok(window.close(instance, &others))
}

/// Fuller bins in place of `others`, and the last bin with what they leave.
fn fill_others<const D: usize>(
    instance: &Instance<D>,
    others: &Plan<D>,
    last: &Pattern<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Option<(Plan<D>, Arc<Pattern<D>>)>> {
    let mut short = instance.clone();
    short.containers.iter_mut().for_each(|container| container.count = 0);
    others.iter().for_each(|(pattern, repeats)| short.containers[pattern.container].count += repeats);
    let mut incumbent = Incumbent::new(&short, others.clone());
    incumbent.least_value_left = bounds::value_left(&short, true);
    let steps = budget.left() / 4 * 3;
    portfolio::lane(&short, &incumbent, LaneRole { horizon: steps, ..role }).run(&short, &mut incumbent, steps, budget);
    if incumbent.objective.value_left >= Objective::of(&short, others).value_left {
        return Ok(None);
    }
    let (rest, shapes) = alone(instance, &left_by(instance, &incumbent.plan).0, last.container);
    let mut fitted = first::greedy_plan(&rest, budget)?;
    fitted.least_cost = 1;
    portfolio::lane(&rest, &fitted, LaneRole { needs_all: true, ..role }).run(&rest, &mut fitted, u64::MAX, budget);
    Ok(fitted
        .is_complete()
        .then(|| (Plan::clone(&incumbent.plan), Arc::new(restored(instance, &fitted.plan, &shapes, last.container)))))
}

/// The last bin as short as it can be made along one axis: the one that leaves the largest piece.
fn shorten<const D: usize>(
    instance: &Instance<D>,
    last: &Pattern<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Pattern<D>> {
    let mut demand = vec![0; instance.shapes.len()];
    last.counts().into_iter().for_each(|(shape, copies)| demand[shape as usize] = copies);
    let (closed, shapes) = alone(instance, &demand, last.container);
    let used = |pattern: &Pattern<D>| {
        (0..D).map(|axis| f64::from(pattern.extent()[axis]) / f64::from(last.capacity[axis])).fold(1.0, f64::min)
    };
    let mut best = last.clone();
    let mut axes: Vec<usize> = (0..D).collect();
    sort_by(&mut axes, |&axis| (!last.capacity[axis]).into());
    for (turn, axis) in axes.into_iter().enumerate() {
        let is_open = std::array::from_fn(|other| other == axis);
        let opening = Opening { is_open, border: [0; D], power_of_two: false, aspect: f64::INFINITY, is_strict: false };
        let strip = Instance { opening: Some(opening), ..closed.clone() };
        let sizes = Sizes::new(&strip, opening);
        let mut incumbent = open::first_plan(&strip, &sizes, budget)?;
        let steps = budget.left() / (D - turn) as u64;
        budget.within(steps, |budget| {
            incumbent.least_cost =
                budget.within(0, |budget| sizes.least_cost(&strip, last.capacity[axis].into(), budget));
            if (incumbent.least_cost as f64) < used(&best) * f64::from(last.capacity[axis]) {
                portfolio::lane(&strip, &incumbent, role).run(&strip, &mut incumbent, steps, budget);
            }
        });
        let shorter = restored(instance, &incumbent.plan, &shapes, last.container);
        if incumbent.is_complete() && used(&shorter) < used(&best) {
            best = shorter;
        }
    }
    Ok(best)
}

/// So many copies of each shape in one bin of a container, and which shapes those are.
fn alone<const D: usize>(instance: &Instance<D>, demand: &[u64], container: usize) -> (Instance<D>, Vec<u32>) {
    let (wanted, shapes) = instance.with_counts((0..).zip(demand.iter().copied()));
    (wanted.in_one_bin(container, instance.containers[container].capacity), shapes)
}

fn restored<const D: usize>(instance: &Instance<D>, plan: &Plan<D>, shapes: &[u32], container: usize) -> Pattern<D> {
    let mut grids: Vec<_> = plan.iter().flat_map(|entry| entry.0.grids.clone()).collect();
    grids.iter_mut().for_each(|grid| grid.shape = shapes[grid.shape as usize]);
    Pattern::new(instance, container, grids)
}
