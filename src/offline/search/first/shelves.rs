//! First fit by decreasing height (Coffman, Garey, Johnson and Tarjan, 1980): shelves from wall to wall, each of items of
//! about one height. For many small items it wastes next to nothing.

use super::greedy::greedy_with;
use super::is_varied;
use crate::error::Result;
use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Objective;
use crate::offline::instance::Instance;
use crate::offline::plan::Plan;
use crate::offline::search::skyline::best_fit;
use crate::offline::search::split::Splitter;
use crate::rules::RuleSet;

/// The lengths of a varied list without rules for which an outline is tried too.
const OUTLINED: std::ops::RangeInclusive<u64> = 1000..=200_000;

/// A rank by the side along `axis`, and among equals by the others.
pub(super) fn by_height<const D: usize>(size: &[u32; D], axis: usize) -> f64 {
    let across = volume(size) / f64::from(size[axis]);
    f64::from(size[axis]) + across / (across + 1000.0)
}

/// The shelves follow each other along `axis`, unless the rules fix the first cut.
pub(in crate::offline::search) fn shelves<const D: usize>(
    instance: &Instance<D>,
    axis: usize,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let room = std::array::from_fn(|axis| instance.containers.iter().map(|it| it.capacity[axis]).max().unwrap_or(0));
    // An item that may turn lies flat, which makes the shelves low.
    let rank = |shape: usize, size: &[u32; D]| {
        let is_flat = instance.shapes[shape].orientations(&room).iter().all(|other| other[axis] >= size[axis]);
        if is_flat { by_height(size, axis) } else { 0.0 }
    };
    let splitter = Splitter::new(instance).in_shelves(axis);
    let mut plans = vec![greedy_with(instance, Plan::new(), splitter, &rank, &instance.shares(), budget)?];
    let is_outlined = OUTLINED.contains(&instance.items) && is_varied(instance);
    if const { D == 2 } && is_outlined && instance.containers.len() == 1 && instance.rules.are_among(RuleSet::NONE) {
        // The tallest first suits even lists, and the widest first those with a few tall items.
        plans.push(best_fit(instance, axis, &rank, budget)?);
        plans.push(best_fit(instance, axis, &|_, size| by_height(size, 1 - axis), budget)?);
    }
    let reach = |plan: &Plan<D>| plan.last().map(|last| last.pattern.extent()[axis]);
    Ok(plans.into_iter().min_by_key(|plan| (Objective::of(instance, plan), reach(plan))).unwrap_or_default())
}
