//! Once the value and the cost are settled, changes the plan for the spec's preferences. That never costs a bin.

mod downsize;
mod gather;
mod judge;
mod rebuild;
mod recut;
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

/// Gathering has one part in this many of the work where it only prepares for reserving.
const HEAD_START: u64 = 16;
/// An offcut soon stops growing, while fewer cuts keep coming with more work.
const RESERVING_SHARE: u64 = 4;

/// Shortening the last bin by a share of its length is worth `zeal` steps times the square of that share.
pub(super) fn polish<const D: usize>(
    translation: &Translation<D>,
    mut plan: Plan<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    zeal: f64,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let (instance, mut judge) = (&translation.instance, Judge::new(translation));
    let (objective, before) =
        (Objective::of(instance, &plan), if cfg!(debug_assertions) { plan.clone() } else { Plan::new() });
    let aids: BTreeSet<Aid> = translation.wishes.iter().flat_map(|wish| wish.preference.aids).copied().collect();
    for (turn, &aid) in aids.iter().enumerate() {
        // Rebuilding comes last, and gains most from more work.
        let steps = if aid == Aid::Rebuild {
            budget.left()
        } else if aid == Aid::Gather && aids.contains(&Aid::Reserve) && recut::suits(instance) {
            budget.left() / HEAD_START
        } else if aid == Aid::Reserve && aids.contains(&Aid::Recut) {
            budget.left() / RESERVING_SHARE
        } else {
            budget.left() / (aids.len() - turn + usize::from(aids.contains(&Aid::Rebuild))) as u64
        };
        plan = budget.within(steps, |budget| {
            let other = match aid {
                Aid::Downsize => downsize::downsize(instance, &plan, chooser, role, budget),
                Aid::Gather | Aid::Reserve if objective.items_left > 0 || instance.opening.is_some() => None,
                Aid::Gather => gather::gather(instance, &plan, chooser, role, zeal, budget)?,
                Aid::Reserve => return recut::reserve(plan, &mut judge, role, budget),
                Aid::Recut => return recut::recut(plan, &mut judge, role, budget),
                Aid::Centre => return judge.offer_each(distinct(&plan)?, budget),
                Aid::Flatten => return squeeze::flatten(distinct(&plan)?, &mut judge, chooser, role, budget),
                Aid::Rebuild => return rebuild::rebuild(distinct(&plan)?, &mut judge, role, budget),
            };
            // It may even take less stock.
            let is_cheaper =
                other.as_ref().is_some_and(|it| Objective::of(instance, it) < Objective::of(instance, &plan));
            match other {
                Some(other) if is_cheaper || (aid == Aid::Gather && judge.compare(&other, &plan, budget)?.is_le()) => {
                    Ok(other)
                }
                _ => Ok(plan),
            }
        })?;
    }
    debug_assert!(Objective::of(instance, &plan) <= objective);
    audit::check(instance, &plan, &before);
    Ok(plan)
}
