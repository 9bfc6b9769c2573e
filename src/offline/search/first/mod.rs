//! The plans that need no search, and are made whatever the limits.

mod baseline;
mod best_fit;
mod complements;
mod greedy;
mod orders;
mod shelves;
mod towers;

pub(super) use baseline::baseline;
use best_fit::{Online, PIECE_STEPS, Placings};
use greedy::greedy;
use orders::SortOrder;
use shelves::by_height;
pub(super) use shelves::shelves;
pub(super) use towers::towers;

use crate::error::Result;
use crate::frame::{Frame, Piece};
use crate::geometry::cuboid::widen;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::Plan;
use crate::spec::Method;
use crate::spec::free_space::BestFit;

/// With more shapes than this, best fit makes the first plan if it can.
const MAX_GREEDY_SHAPES: usize = 2000;
/// With this many copies of a shape on average, patterns beat placing item after item.
const MANY_COPIES: u64 = 16;
/// The fewest items a bin for which shelves are tried.
const MIN_SHELVED: u64 = 100;
/// So many shapes are tried in no order too.
const MIXED_SHAPES: std::ops::RangeInclusive<usize> = 200..=200_000;
const MAX_COMPLEMENTED: u64 = 200_000;
/// The work of setting up the search of a part: its instance, its bounds and its strategies.
const PART_STEPS: usize = 25_000;
const PART_STEPS_A_SHAPE: usize = 400;
/// Further sorted packings may take one part in this many of the effort.
const SORTING_SHARE: u64 = 4;

/// The greedy plan that goes on from `plan`, with the largest shapes first.
pub(super) fn complete<const D: usize>(instance: &Instance<D>, plan: Plan<D>, budget: &mut Budget) -> Result<Plan<D>> {
    let shares = instance.shares();
    greedy(instance, plan, &|shape, _| shares[shape], &shares, budget)
}

/// Offers shelves along each axis, where bins hold so many items that a search cannot move them all.
pub(super) fn shelve<const D: usize>(
    instance: &Instance<D>,
    incumbent: &mut Incumbent<D>,
    budget: &mut Budget,
) -> Result<()> {
    let (packed, bins) = (instance.items - incumbent.objective.items_left, incumbent.objective.bins);
    for axis in (0..D).rev().filter(|&axis| D > 1 && instance.rules.up != Some(axis) && packed > MIN_SHELVED * bins) {
        if !incumbent.is_settled() && budget.interruption().is_none() {
            incumbent.offer(instance, shelves(instance, axis, budget)?);
        }
    }
    Ok(())
}

/// A first plan for a part of a problem, with the bound on the value that it must leave out.
pub(super) fn for_short_stock<const D: usize>(instance: &Instance<D>, budget: &mut Budget) -> Result<Incumbent<D>> {
    budget.spend(PART_STEPS + PART_STEPS_A_SHAPE * instance.shapes.len());
    let mut incumbent = Incumbent::new(instance, complete(instance, Plan::new(), budget)?);
    (incumbent.least_cost, incumbent.least_value_left) = (u128::MAX, super::bounds::value_left(instance, false));
    shelve(instance, &mut incumbent, budget)?;
    Ok(incumbent)
}

/// The work that the first plan is likely to take.
pub(super) fn steps<const D: usize>(instance: &Instance<D>) -> u64 {
    2 * PIECE_STEPS as u64 * instance.items.min(MANY_COPIES * instance.shapes.len() as u64)
}

/// The work that [`reorder`] is likely to take of the effort.
pub(super) fn reordering_steps<const D: usize>(instance: &Instance<D>, effort: u64) -> u64 {
    let orders = if is_varied(instance) { SortOrder::others(D).count() as u64 } else { 0 };
    (effort / SORTING_SHARE).min((orders * PIECE_STEPS as u64).saturating_mul(instance.items))
}

pub(super) fn plan<const D: usize>(instance: &Instance<D>, fit: BestFit, budget: &mut Budget) -> Result<Incumbent<D>> {
    if is_long(instance)
        && let Some(placed) = sorted(instance, fit, SortOrder::Volume, None, budget)?
    {
        return Ok(Incumbent::new(instance, placed.plan(instance)?));
    }
    greedy_plan(instance, budget)
}

pub(super) fn greedy_plan<const D: usize>(instance: &Instance<D>, budget: &mut Budget) -> Result<Incumbent<D>> {
    let mut incumbent = Incumbent::new(instance, complete(instance, Plan::new(), budget)?);
    if let Some(rule) = instance.rules.guillotine.filter(|rule| rule.is_staged() && budget.interruption().is_none()) {
        // With few stages the waste above an item is lost, so a strip wants items of one height.
        let shares = instance.shares();
        for axis in rule.first_axes(D) {
            incumbent
                .offer(instance, greedy(instance, Plan::new(), &|_, size| by_height(size, axis), &shares, budget)?);
        }
    }
    if !incumbent.is_complete() {
        // Where stock is short, what is worth most for its size goes first, or else what is worth most.
        let values: Vec<f64> = instance.shapes.iter().map(|shape| shape.value as f64).collect();
        let shares = instance.shares();
        let most = values.iter().fold(1.0, |most: f64, &value| most.max(value));
        for by_density in [true, false] {
            let rank = |shape: usize, _: &[u32; D]| values[shape] / most / if by_density { shares[shape] } else { 1.0 };
            incumbent.offer(instance, greedy(instance, Plan::new(), &rank, &values, budget)?);
        }
    }
    Ok(incumbent)
}

/// Tries further orders, as far as the effort goes. However long the list, any effort at all buys one.
pub(super) fn reorder<const D: usize>(
    instance: &Instance<D>,
    fit: BestFit,
    incumbent: &mut Incumbent<D>,
    effort: u64,
    budget: &mut Budget,
) -> Result<()> {
    let is_wanted =
        |incumbent: &Incumbent<D>, budget: &Budget| !incumbent.is_settled() && budget.interruption().is_none();
    if D > 1 && MIXED_SHAPES.contains(&instance.shapes.len()) && effort >= (PIECE_STEPS * instance.shapes.len()) as u64
    {
        if is_long(instance) && is_wanted(incumbent, budget) {
            incumbent.offer(instance, complete(instance, Plan::new(), budget)?);
        }
        if is_wanted(incumbent, budget) {
            // With no rank, large and small shapes run out together.
            incumbent.offer(instance, greedy(instance, Plan::new(), &|_, _| 1.0, &instance.shares(), budget)?);
        }
    }
    if !suits_best_fit(instance) {
        return Ok(());
    }
    let affordable = effort.min(1) + effort / SORTING_SHARE / (PIECE_STEPS as u64 * instance.items).max(1);
    let by_volume = (!is_long(instance)).then_some(SortOrder::Volume);
    for order in by_volume.into_iter().chain(SortOrder::others(D).take(affordable as usize)) {
        if !is_wanted(incumbent, budget) {
            break;
        }
        if let Some(placed) = sorted(instance, fit, order, Some(incumbent.objective.bins), budget)? {
            placed.replace(instance, incumbent)?;
        }
    }
    Ok(())
}

/// Segments in many copies are left to the linear program. If that had too little effort, this order makes up for it.
pub(super) fn complement<const D: usize>(
    instance: &Instance<D>,
    fit: BestFit,
    incumbent: &mut Incumbent<D>,
    budget: &mut Budget,
) -> Result<()> {
    if const { D == 1 }
        && instance.is_plain()
        && !suits_best_fit(instance)
        && instance.items <= MAX_COMPLEMENTED
        && let Some(placed) = sorted(instance, fit, SortOrder::Complements, Some(incumbent.objective.bins), budget)?
    {
        placed.replace(instance, incumbent)?;
    }
    Ok(())
}

fn suits_best_fit<const D: usize>(instance: &Instance<D>) -> bool {
    instance.is_plain() && is_varied(instance)
}

fn is_varied<const D: usize>(instance: &Instance<D>) -> bool {
    instance.items <= MANY_COPIES * instance.shapes.len() as u64
}

fn is_long<const D: usize>(instance: &Instance<D>) -> bool {
    instance.shapes.len() > MAX_GREEDY_SHAPES && suits_best_fit(instance)
}

fn sorted<const D: usize>(
    instance: &Instance<D>,
    fit: BestFit,
    order: SortOrder,
    rival: Option<u64>,
    budget: &mut Budget,
) -> Result<Option<Placings<D>>> {
    let capacity = instance.containers[0].capacity;
    let piece = |index: u32| {
        let shape = &instance.shapes[index as usize];
        let (size, turns) = shape.turns.first_within(shape.size, &capacity);
        (index, Piece { size: widen(size, 1), turns })
    };
    let items = order.arrange(instance, budget)?;
    let online = Online { method: &Method::BestFit(fit), frame: &Frame::plain(&capacity), seed: 0 };
    online.pack(instance, items.into_iter().map(piece), rival, budget)
}
