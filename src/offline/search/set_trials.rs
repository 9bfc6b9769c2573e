//! Before the search, finds a layout for each set alone, so that the first plan can place it however tight it is.

use std::collections::BTreeMap;

use super::portfolio::chooser;
use super::settings::{STEPS_A_UNIT, SearchSettings};
use super::strategy::LaneRole;
use super::{bounds, first};
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::grid::{Grid, volume};
use crate::model::solution::Reason;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::Plan;
use crate::offline::translation::{Translation, any_bin};
use crate::ranking::{falling, sort_by};
use crate::rules::UNLIMITED;

/// A set gets the effort of the whole search, and at least this much.
const LEAST_EFFORT: u64 = 30;

/// The sets that are left out as unfit. Without that rule, the first of them is an error.
pub(in crate::offline) fn try_out_sets<const D: usize>(
    translation: &mut Translation<D>,
    settings: &SearchSettings,
    budget: &mut Budget,
) -> Result<BTreeMap<u32, Reason>> {
    let (instance, problem) = (&translation.instance, translation.problem);
    let (Some(mut sets), mut unfit) = (instance.rules.sets.clone(), BTreeMap::new()) else {
        return Ok(BTreeMap::new());
    };
    let mut containers = Vec::from_iter(instance.containers.iter().enumerate());
    // Stock that cannot run out comes first, and then the largest.
    sort_by(&mut containers, |(_, it)| u128::from(it.count < UNLIMITED) << 64 | falling(volume(&it.capacity)));
    let steps = settings.limits.effort.unwrap_or(settings.search.effort).max(LEAST_EFFORT) * STEPS_A_UNIT;

    'sets: for (&number, set) in sets.all.clone().iter() {
        let (alone, shapes) = instance.with_counts(set.members.iter().copied());
        let alone = alone.without_sets().valued_by_volume();
        let weight: u128 = alone.shapes.iter().map(|shape| u128::from(shape.weight) * u128::from(shape.count)).sum();
        let can_carry = |most: u64| most == UNLIMITED || weight <= most.into();
        let (mut is_proved, mut steps) = (true, steps);
        for &(place, container) in containers.iter().filter(|(_, it)| can_carry(it.max_weight)) {
            if alone.shapes.iter().all(|shape| alone.takes(place, shape)) {
                let (bin, before) = (alone.in_one_bin(place, container.capacity), budget.spent());
                let found = budget.granting(steps / 2, |budget| fit(&bin, settings, budget))?;
                steps = steps.saturating_sub(budget.spent() - before);
                if found.is_complete() {
                    let named = |grid: &Grid<D>| Grid { shape: shapes[grid.shape as usize], ..*grid };
                    let grids: Vec<Grid<D>> = found.plan[0].pattern.grids.iter().map(named).collect();
                    sets.remember(number, instance.contents(container, &grids));
                    continue 'sets;
                }
                is_proved &= found.least_value_left > 0;
            }
        }

        let (is_heavy, bin) = (!containers.iter().any(|(_, it)| can_carry(it.max_weight)), any_bin(problem));
        if !problem.rules.skip_unfit {
            let flaw = match () {
                () if is_heavy => format!("that is too heavy for {bin}"),
                () if is_proved => format!("that does not fit in {bin}"),
                () => format!("that the search could not fit in {bin}; more effort or time may"),
            };
            let first = alone.shapes.iter().map(|shape| shape.kind as usize).min().unwrap_or(0);
            return Err(
                Error::new(ErrorKind::InvalidItem, format!("is in a set of {} items {flaw}", set.items)).at_item(first)
            );
        }
        unfit.insert(number, if is_heavy { Reason::TooHeavy } else { Reason::TooLarge });
    }
    translation.instance.rules.sets = Some(sets);
    Ok(unfit)
}

/// Searches until everything is in the one bin, or that is proved impossible.
fn fit<const D: usize>(bin: &Instance<D>, settings: &SearchSettings, budget: &mut Budget) -> Result<Incumbent<D>> {
    let mut incumbent = Incumbent::new(bin, first::complete(bin, Plan::new(), budget)?);
    if !incumbent.is_complete() {
        bounds::prove(bin, &mut incumbent, budget);
        incumbent.least_cost = 1;
        let role = LaneRole { lane: 0, seed: settings.limits.seed, horizon: budget.left(), needs_all: true };
        let mut lane = chooser(settings.search.steering.shares).lane(bin, &incumbent, role);
        while incumbent.least_value_left == 0 && !incumbent.is_complete() && budget.left() > 0 && !lane.is_finished() {
            lane.run(bin, &mut incumbent, STEPS_A_UNIT, budget);
        }
    }
    Ok(incumbent)
}
