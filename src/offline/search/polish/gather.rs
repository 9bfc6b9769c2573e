//! Makes the last bin emptier by filling the others, and then short, so that its free space is in one piece.

use std::sync::Arc;

use super::judge::MAX_ITEMS;
use super::squeeze::{Aim, squeeze};
use crate::error::Result;
use crate::geometry::grid::Grid;
use crate::geometry::slicing::{slices, stages};
use crate::offline::budget::Budget;
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Pattern, Plan, Repeated, left_by};
use crate::offline::search::strategy::{Chooser, LaneRole};
use crate::offline::search::window::Window;
use crate::offline::search::{bounds, first};
use crate::ranking::sort_by;
use crate::rules::Guillotine;

/// The most bins that take items from the last.
const MAX_BINS: u64 = 24;

/// The plan packs everything, in closed bins. `None` if it has no bin to gather from.
pub(super) fn gather<const D: usize>(
    instance: &Instance<D>,
    plan: &Plan<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    zeal: f64,
    budget: &mut Budget,
) -> Result<Option<Plan<D>>> {
    let window = Window::new(instance, plan, MAX_BINS, Pattern::fill, &mut role.random());
    // Volumes stand for values here, since fuller bins are what leaves less for the last.
    let inner = window.instance.valued_by_volume();
    let revalued = |Repeated { pattern, repeats }: &Repeated<D>| {
        Pattern::new(&inner, pattern.container, pattern.grids.clone()).times(*repeats)
    };
    let mut others: Plan<D> = window.plan.iter().map(revalued).collect();
    if others.first().is_none_or(|entry| entry.pattern.fill() >= 1.0) {
        return Ok(None);
    }
    let mut last = Arc::unwrap_or_clone(others.remove(0).pattern);

    // Several attempts, since what a fuller plan leaves may not fit the last bin any more.
    let attempts = if others.iter().all(|entry| entry.pattern.fill() >= 1.0) { 0 } else { 3 };
    for attempt in 0..attempts {
        let steps = budget.left() / (attempts - attempt + 1);
        let role = LaneRole { lane: attempt as usize + 1, ..role };
        if let Some(found) =
            budget.within(steps, |budget| fill_others(&inner, &others, &last, chooser, role, budget))?
        {
            (others, last) = found;
        }
    }
    if last.items > 0 {
        others.push(if const { D > 1 } { shorten(&inner, last, chooser, role, zeal, budget)? } else { last }.times(1));
    }
    Ok(Some(window.close(instance, &others)))
}

/// Fuller bins in place of `others`, and the last bin with what they leave.
fn fill_others<const D: usize>(
    instance: &Instance<D>,
    others: &Plan<D>,
    last: &Pattern<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Option<(Plan<D>, Pattern<D>)>> {
    let mut short = instance.clone();
    short.containers.iter_mut().for_each(|container| container.count = 0);
    others.iter().for_each(|entry| short.containers[entry.pattern.container].count += entry.repeats);
    let mut fuller = Incumbent::new(&short, others.clone());
    fuller.least_value_left = bounds::value_left(&short, true);
    let steps = budget.left() / 4 * 3;
    chooser.lane(&short, &fuller, LaneRole { horizon: steps, ..role }).run(&short, &mut fuller, steps, budget);
    let (demand, _) = left_by(instance, &fuller.plan);
    let is_taken = |(shape, &count)| count == 0 || instance.takes(last.container, shape);
    if fuller.objective.value_left >= Objective::of(&short, others).value_left
        || !instance.shapes.iter().zip(&demand).all(is_taken)
    {
        return Ok(None);
    }
    let rest = Window::of_bin(instance, (0..).zip(demand).collect(), last);
    let mut fitted = first::greedy_plan(&rest.instance, budget)?;
    fitted.least_cost = 1;
    let mut lane = chooser.lane(&rest.instance, &fitted, LaneRole { needs_all: true, ..role });
    lane.run(&rest.instance, &mut fitted, u64::MAX, budget);
    Ok(fitted.is_complete().then(|| (Plan::clone(&fuller.plan), rest.close_bin(instance, &fitted.plan, last))))
}

/// The last bin as short as it can be made along one axis: the one that leaves the largest piece.
fn shorten<const D: usize>(
    instance: &Instance<D>,
    mut best: Pattern<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    zeal: f64,
    budget: &mut Budget,
) -> Result<Pattern<D>> {
    let (capacity, rule) = (best.capacity.map(f64::from), instance.rules.cuts());
    let mut axes: Vec<usize> = (0..D).collect();
    sort_by(&mut axes, |&axis| (!best.capacity[axis]).into());
    for (turn, axis) in axes.into_iter().enumerate() {
        let (steps, least) = (budget.left() / (D - turn) as u64, used(&best, rule));
        // The free end stays whole if the first cut takes it off.
        let mut strip = instance.clone();
        for rule in strip.rules.guillotine.iter_mut().filter(|rule| rule.is_staged()) {
            rule.first_axis.get_or_insert(axis);
        }
        let aim = Aim { axis, to_beat: least * capacity[axis], zeal };
        let shorter = budget.within(steps, |budget| squeeze(&strip, &best, aim, chooser, role, budget))?;
        best = shorter.filter(|shorter| used(shorter, rule) < least).unwrap_or(best);
    }
    Ok(best)
}

/// The share of a bin outside the largest free end that its cuts leave whole.
fn used<const D: usize>(pattern: &Pattern<D>, rule: Guillotine) -> f64 {
    let extent = pattern.extent();
    let reach = |axis: usize| f64::from(extent[axis]) / f64::from(pattern.capacity[axis]);
    let items = || pattern.singles().collect::<Vec<Grid<D>>>();
    let outside_end = |axis: usize| match rule.first_axis.filter(|&first| D == 2 && first != axis) {
        // The end of a single strip is as wide as that.
        Some(first) if slices(&mut items(), first).len() == 1 => 1.0 - (1.0 - reach(axis)) * reach(first),
        Some(_) => 1.0,
        None if rule.is_staged() && stages(&mut items(), axis).is_none_or(|stages| stages > rule.stages) => 1.0,
        None => reach(axis),
    };
    if pattern.items > MAX_ITEMS {
        (0..D).map(reach).fold(1.0, f64::min)
    } else {
        (0..D).map(outside_end).fold(1.0, f64::min)
    }
}
