//! Once the value and the cost are settled, changes the plan for the spec's preferences. That never costs a bin.

mod gather;
mod judge;
mod rebuild;
mod squeeze;

use std::collections::BTreeSet;

use super::strategy::{Chooser, LaneRole};
use crate::error::Result;
use crate::offline::audit;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Objective;
use crate::offline::plan::{Plan, distinct};
use crate::offline::translation::Translation;
use crate::prefer::Aid;
use judge::Judge;

pub(super) fn polish<const D: usize>(
    translation: &Translation<D>,
    mut plan: Plan<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let (instance, mut judge) = (&translation.instance, Judge::new(translation));
    let (objective, before) =
        (Objective::of(instance, &plan), if cfg!(debug_assertions) { plan.clone() } else { Plan::new() });
    let aids: BTreeSet<Aid> = translation.preferences.iter().flat_map(|preference| preference.aids).copied().collect();
    for (turn, &aid) in aids.iter().enumerate() {
        plan = budget.within(budget.left() / (aids.len() - turn) as u64, |budget| match aid {
            Aid::Gather if objective.items_left > 0 || instance.opening.is_some() => Ok(plan),
            Aid::Gather => {
                let gathered = gather::gather(instance, &plan, chooser, role, budget)?;
                // It may even empty the last bin.
                let is_cheaper =
                    gathered.as_ref().is_some_and(|it| Objective::of(instance, it) < Objective::of(instance, &plan));
                match gathered {
                    Some(gathered) if is_cheaper || judge.compare(&gathered, &plan, budget)?.is_le() => Ok(gathered),
                    _ => Ok(plan),
                }
            }
            Aid::Flatten => squeeze::flatten(distinct(&plan)?, &mut judge, chooser, role, budget),
            Aid::Rebuild => rebuild::rebuild(distinct(&plan)?, &mut judge, role, budget),
        })?;
    }
    debug_assert!(Objective::of(instance, &plan) <= objective);
    audit::check(instance, &plan, &before);
    Ok(plan)
}
