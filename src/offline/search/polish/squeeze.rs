//! Packs the items of one bin again, as a strip.

use super::judge::{Judge, MAX_ITEMS};
use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::instance::{Instance, Opening};
use crate::offline::plan::{Pattern, Plan};
use crate::offline::search::open::{self, Sizes};
use crate::offline::search::strategy::{Chooser, LaneRole};
use crate::offline::search::window::Window;
use crate::rules::RuleSet;

#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub(super) axis: usize,
    pub(super) to_beat: f64,
    /// The search gets so many steps, times the square of the share of the bin that it could gain.
    pub(super) zeal: f64,
}

/// The pattern's items as short as the search gets them along an axis.
pub(super) fn squeeze<const D: usize>(
    instance: &Instance<D>,
    pattern: &Pattern<D>,
    Aim { axis, to_beat, zeal }: Aim,
    chooser: Chooser<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Option<Pattern<D>>> {
    let window = Window::of_bin(instance, pattern.counts(), pattern);
    let is_open = std::array::from_fn(|other| other == axis);
    let opening = Opening {
        is_open,
        border: [0; D],
        least: [0; D],
        power_of_two: false,
        aspect: f64::INFINITY,
        is_strict: false,
    };
    let mut strip = Instance { opening: Some(opening), ..window.instance.valued_by_volume() };
    strip.rules.drop(RuleSet::BALANCE);
    let sizes = Sizes::new(&strip, opening);
    let mut incumbent = open::first_plan(&strip, &sizes, true, budget)?;
    incumbent.least_cost = budget.within(0, |budget| sizes.least_cost(&strip, pattern.capacity[axis].into(), budget));
    let reached = if incumbent.is_complete() { to_beat.min(incumbent.objective.cost as f64) } else { to_beat };
    let gain = (reached - incumbent.least_cost as f64).max(0.0) / f64::from(pattern.capacity[axis]);
    if let steps @ 1.. = budget.left().min((zeal * gain * gain) as u64) {
        let mut lane = chooser.lane(&strip, &incumbent, role);
        budget.within(steps, |budget| lane.run(&strip, &mut incumbent, steps, budget));
    }
    let is_right = |found: &Pattern<D>| {
        instance.rules.accepts_built(instance.contents(&instance.containers[found.container], &found.grids))
    };
    Ok(incumbent.is_complete().then(|| window.close_bin(instance, &incumbent.plan, pattern)).filter(is_right))
}

/// Makes each bin as low as it can, from the emptiest on.
pub(super) fn flatten<const D: usize>(
    mut plan: Plan<D>,
    judge: &mut Judge<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let (instance, up) = (&judge.translation.instance, judge.translation.problem.rules.up_axis);
    for place in (0..plan.len()).rev().take_while(|_| D > 1 && instance.opening.is_none()) {
        let entry = plan[place].clone();
        if budget.left() == 0 || entry.pattern.items > MAX_ITEMS {
            continue;
        }
        // The emptier a bin, the more there is to gain, so each gets twice its part of what is left.
        let steps = 2 * budget.left() / (place as u64 + 2);
        let aim = Aim { axis: up, to_beat: entry.pattern.extent()[up].into(), zeal: f64::MAX };
        if let Some(lower) =
            budget.within(steps, |budget| squeeze(instance, &entry.pattern, aim, chooser, role, budget))?
        {
            judge.offer(&mut plan, &[place], vec![lower.times(entry.repeats)], budget)?;
        }
    }
    Ok(plan)
}
