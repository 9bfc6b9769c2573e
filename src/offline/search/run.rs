//! One search from start to end.

use std::ops::Range;

use super::crew::Crew;
use super::open::{self, Sizes};
use super::polish::polish;
use super::portfolio::chooser;
use super::restock::{Restocker, restocked};
use super::settings::{STEPS_A_UNIT, SearchSettings};
use super::window::Window;
use super::{bounds, first};
use crate::error::Result;
use crate::model::limits::Limits;
use crate::offline::budget::{Budget, MILLION_STEPS, Watch};
use crate::offline::incumbent::{Incumbent, Objective};
use crate::offline::instance::Instance;
use crate::offline::plan::{Plan, most_valuable, packed_by};
use crate::offline::translation::Translation;
use crate::rules::{Container, UNLIMITED};
use crate::spec::free_space::{BestFit, Splits};
use crate::spec::steering::Shares;

/// Where stock is short and of several kinds, one part in this many of the effort is for its cost, and two for the value.
const COST_SHARE: u64 = 3;
/// Unless the spec gives them a share, the preferences get a tenth of the effort, but no more than these steps.
const POLISH_STEPS_AN_ITEM: u64 = 200_000;
const POLISH_STEPS: u64 = 25 * MILLION_STEPS;
/// The most steps for work that comes after the limits: the preferences of an interrupted run, or a last bound.
const OVERTIME_STEPS: u64 = 10 * MILLION_STEPS;

/// `shares` is the part of the whole run that this search is. Where the result leaves something out, its least cost is
/// that of the items that it packs.
pub(in crate::offline) fn search<const D: usize>(
    translation: &Translation<D>,
    settings: &SearchSettings,
    shares: Range<f64>,
    budget: &mut Budget,
) -> Result<Incumbent<D>> {
    let (instance, steering) = (&translation.instance, &settings.search.steering);
    let Limits { effort, seconds, .. } = *settings.limits;
    let [patience, lead_in] =
        [steering.patience, steering.lead_in].map(|it| it.filter(|_| effort.is_none() && seconds.is_none()));
    let effort = effort.or(seconds.is_none().then_some(settings.search.effort));
    let steps = effort.map_or(u64::MAX / 4, |effort| effort * STEPS_A_UNIT);
    // The work that the time is likely to allow.
    let expected = seconds.map_or(steps, |seconds| steps.min((seconds * 1e3 * STEPS_A_UNIT as f64) as u64));
    budget.begin(steps + first::steps(instance), shares);
    if instance.items == 0 {
        return Ok(Incumbent::new(instance, Plan::new()));
    }
    let splits = if instance.rules.guillotine.is_some() { Splits::Guillotine } else { Splits::Maximal };
    let (fit, chooser) = (BestFit { splits, ..settings.search.dense }, chooser(steering.shares));
    let mut incumbent = start(instance, fit, expected, budget)?;

    let for_polish = match steering.prefer_share {
        _ if translation.wishes.is_empty() => 0,
        Some(percent) => expected / 100 * percent,
        None => (expected / 10).min(POLISH_STEPS_AN_ITEM.saturating_mul(instance.items)).min(POLISH_STEPS),
    };
    let crew = Crew::new(chooser, settings.limits, effort.map(|_| steps), expected, patience);
    // It does not follow what the first plans took, so that it is the same for any count of the stock.
    let mut searching = steps.saturating_sub(for_polish + first::reordering_steps(instance, expected));
    if let Some(effort) = lead_in {
        let (before, mut usual) = (budget.spent(), crew.clone());
        usual.chooser.shares = Shares::usual();
        usual.improve(instance, &mut incumbent, searching.min(effort * STEPS_A_UNIT), budget);
        searching = searching.saturating_sub(budget.spent() - before);
    }
    // What the time is likely to allow.
    let likely = (expected - for_polish).saturating_mul(crew.abreast(steps));
    if steering.prefer_share.is_some() && seconds.is_some() {
        // That share is one of the time too.
        searching = searching.min(likely);
    }
    let has_choice = !incumbent.is_complete() && instance.containers.len() > 1;
    let for_cost = if has_choice { searching.min(expected) / COST_SHARE } else { 0 };
    if has_choice {
        crew.improve(instance, &mut incumbent, 2 * for_cost, budget);
    } else {
        let has_values = translation.problem.items.iter().any(|kind| kind.value.is_some());
        let start = &|instance: &Instance<D>, budget: &mut Budget| start(instance, fit, expected, budget);
        Restocker { crew: &crew, start, has_values }.improve(instance, &mut incumbent, searching, likely, budget)?;
    }
    if has_choice && !incumbent.is_proved && budget.interruption().is_none() {
        // So far the search was for the most value. This one is for the cheapest stock that holds it.
        let window = Window::of_packed(instance, &incumbent.plan);
        let mut cheapest = Incumbent::new(&window.instance, window.plan.clone());
        bounds::prove(&window.instance, &mut cheapest, budget);
        crew.improve(&window.instance, &mut cheapest, searching - 2 * for_cost, budget);
        incumbent.offer(instance, window.close(instance, &cheapest.plan));
    }

    if !incumbent.is_settled() && steps > 0 && budget.interruption().is_none() {
        first::complement(instance, fit, &mut incumbent, budget)?;
    }
    if !incumbent.is_complete() && instance.opening.is_none() {
        // No bin stays in stock while something that it takes is left out.
        let plan = first::complete(instance, Plan::clone(&incumbent.plan), budget)?;
        incumbent.offer(instance, plan);
    }
    if instance.is_plain() && !incumbent.is_settled() {
        first::baseline(translation, settings, &mut incumbent, budget)?;
    }
    if for_polish > 0 {
        let zeal = steering.prefer_share.map_or(expected as f64, |_| f64::MAX);
        let polish = |budget: &mut Budget| {
            polish(translation, Plan::clone(&incumbent.plan), chooser, crew.role(0, for_polish), zeal, budget)
        };
        let plan = match budget.interruption() {
            None => budget.granting(for_polish, polish)?,
            Some(_) => {
                budget.check()?;
                Budget::silent(&Watch::new(None, false)).granting(for_polish.min(OVERTIME_STEPS), polish)?
            }
        };
        (incumbent.objective, incumbent.plan) = (Objective::of(instance, &plan), plan.into());
    }
    if !incumbent.is_complete() && !incumbent.is_proved {
        let (packed, _) = instance.with_counts(packed_by(instance, &incumbent.plan));
        incumbent.least_cost = least_cost(&packed, incumbent.objective.cost, budget);
    }
    budget.check()?;
    Ok(incumbent)
}

/// The first plan, with the bounds.
fn start<const D: usize>(
    instance: &Instance<D>,
    fit: BestFit,
    expected: u64,
    budget: &mut Budget,
) -> Result<Incumbent<D>> {
    let Some(sizes) = instance.opening.map(|opening| Sizes::new(instance, opening)) else {
        let mut incumbent = first::plan(instance, fit, budget)?;
        bounds::prove(instance, &mut incumbent, budget);
        first::shelve(instance, &mut incumbent, budget)?;
        if const { D == 3 }
            && !incumbent.is_settled()
            && budget.interruption().is_none()
            && let Some(plan) = first::towers(instance, fit, budget)?
        {
            incumbent.offer(instance, plan);
        }
        first::reorder(instance, fit, &mut incumbent, expected, budget)?;
        if let [Container { count, .. }] = instance.containers[..]
            && (2..UNLIMITED).contains(&count)
            && !incumbent.is_complete()
        {
            // Some first plans need stock without end. Their most valuable bins will do where it is short.
            let plan = start(&restocked(instance, 0, UNLIMITED), fit, expected, budget)?.plan;
            incumbent.offer(instance, most_valuable(&plan, count));
        }
        return Ok(incumbent);
    };
    let mut incumbent = open::first_plan(instance, &sizes, expected > 0, budget)?;
    let enough = if incumbent.is_complete() { incumbent.objective.cost } else { u128::MAX };
    incumbent.least_cost = budget.within(expected / 8, |budget| sizes.least_cost(instance, enough, budget));
    incumbent.least_value_left = if incumbent.is_complete() { 0 } else { bounds::value_left(instance, false) };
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
