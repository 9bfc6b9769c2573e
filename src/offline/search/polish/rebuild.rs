//! Ruin and recreate for the preferences: keeps each rebuilding of one or two bins that is no worse.

use rand::RngExt;

use super::judge::Judge;
use crate::error::Result;
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::plan::{Pattern, Plan};
use crate::offline::search::mason::Mason;
use crate::offline::search::strategy::LaneRole;
use crate::offline::search::window::most_layouts;

/// It stops after this many moves without a gain, for each grid of the plan, and for so many more.
const PATIENCE: usize = 300;
const MORE_GRIDS: usize = 8;

pub(super) fn rebuild<const D: usize>(
    mut plan: Plan<D>,
    judge: &mut Judge<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let translation = judge.translation;
    let (instance, up) = (&translation.instance, translation.problem.rules.up_axis % D);
    let mut mason = Mason::new(instance, up, role.random());
    let ranks = translation.wishes.iter().filter_map(|wish| wish.preference.rank).collect::<Vec<_>>();
    let (patience, mut idle) =
        (PATIENCE * plan.iter().map(|entry| entry.pattern.grids.len()).fold(MORE_GRIDS, usize::saturating_add), 0);
    while idle < patience && budget.spend(200) {
        idle += 1;
        let mut places: Vec<usize> = (0..2).map(|_| mason.random.random_range(0..plan.len() as u32) as usize).collect();
        let repeats = plan[places[0]].repeats.min(plan[places[1]].repeats);
        let may_part =
            plan.len() < most_layouts(instance) as usize || plan[places[0]].repeats == plan[places[1]].repeats;
        places.truncate(if places[0] != places[1] && may_part && mason.random.random_ratio(1, 2) { 2 } else { 1 });
        let repeats = if places.len() > 1 { repeats } else { plan[places[0]].repeats };

        let by = ranks.get(mason.random.random_range(0..=2 * ranks.len() as u32) as usize / 2);
        let rank = |shape: u32| {
            let shape = &instance.shapes[shape as usize];
            by.map_or(volume(&shape.size), |rank| rank(&translation.problem.items[shape.kind as usize]))
        };
        let old: Vec<&Pattern<D>> = places.iter().map(|&place| &*plan[place].pattern).collect();
        let Some(patterns) = mason.attempt(&old, &rank, budget) else { continue };
        let mut new: Plan<D> = patterns.into_iter().map(|pattern| pattern.times(repeats)).collect();
        for mut rest in places.iter().map(|&place| plan[place].clone()).filter(|entry| entry.repeats > repeats) {
            rest.repeats -= repeats;
            new.push(rest);
        }
        if judge.offer(&mut plan, &places, new, budget)?.is_lt() {
            idle = 0;
        }
    }
    Ok(plan)
}
