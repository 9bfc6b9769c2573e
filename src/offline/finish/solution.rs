//! The incumbent as a solution, with its totals, bounds and scores.

use std::sync::Arc;

use super::layouts::{self, LayoutDetail};
use super::totals::{describe, total, volume_bound};
use crate::error::Result;
use crate::model::solution::{Solution, Stop};
use crate::model::stock::closed_costs;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::plan::distinct;
use crate::offline::translation::Translation;

pub(in crate::offline) fn solution<const D: usize>(
    translation: &Translation<D>,
    mut incumbent: Incumbent<D>,
    detail: LayoutDetail,
    budget: &mut Budget,
) -> Result<Solution> {
    let (instance, problem, unit) = (&translation.instance, translation.problem, &translation.cost_unit);
    let (interruption, objective) = (budget.interruption(), incumbent.objective);
    // Each pattern makes room for its layout.
    let patterns = distinct(&incumbent.plan)?;
    incumbent.plan = Arc::default();
    let (layouts, left_out) = layouts::of_plan(translation, patterns, detail, budget)?;
    let mut solution = Solution { layouts, left_out, ..Solution::default() };
    if detail == LayoutDetail::Everything {
        let costs = closed_costs(&problem.stock);
        for layout in &mut solution.layouts {
            describe(layout, problem);
            layout.cost = if instance.opening.is_some() { unit.times(objective.cost) } else { costs[layout.stock] };
        }
        for preference in translation.wishes.iter().map(|wish| wish.preference) {
            if solution.scores.iter().all(|score| score.name != preference.name) {
                solution.scores.push(preference.report(&solution.layouts, problem));
            }
        }
    }
    total(&mut solution, problem);

    let least = if incumbent.is_proved { objective.cost } else { incumbent.least_cost };
    let rounded = || solution.layouts.iter().map(|layout| layout.cost * layout.repeats as f64).sum();
    solution.summary.cost = if unit.is_exact { unit.times(objective.cost) } else { rounded() };
    let plain = instance.opening.map_or(0.0, |_| volume_bound(&solution.layouts, problem));
    solution.summary.lower_bound = Some(unit.times(least).max(plain).min(solution.summary.cost));
    if let Some(unit) = translation.value_unit.as_ref().filter(|_| !incumbent.is_complete()) {
        let least_left = if incumbent.is_proved { objective.value_left } else { incumbent.least_value_left };
        if !unit.is_exact || least_left < objective.value_left {
            solution.value_bound = unit.times(instance.value - least_left).max(solution.value);
        }
    }
    solution.optimal =
        solution.summary.lower_bound == Some(solution.summary.cost) && solution.value_bound == solution.value;
    solution.stop = match interruption {
        _ if solution.optimal => Stop::Optimal,
        Some(stop) => stop,
        None if incumbent.is_settled() || incumbent.is_abandoned => Stop::Finished,
        None => Stop::Effort,
    };
    Ok(solution)
}
