//! Best fit (after Burke, Kendall and Whitwell, 2004): the lowest valley takes the part of the highest rank that fits it.
//! With the widest first, it wastes less than shelves do where a few parts are far higher than most.

use super::outline::Outline;
use super::parts::{Facing, Part};
use crate::error::Result;
use crate::offline::budget::Budget;
use crate::offline::instance::Instance;
use crate::offline::plan::Plan;
use crate::offline::search::fill::Catalogue;

/// The instance has two dimensions, one container and no rules. Its sheets fill along `up`.
pub(in crate::offline::search) fn best_fit<const D: usize>(
    instance: &Instance<D>,
    up: usize,
    rank: &dyn Fn(usize, &[u32; D]) -> f64,
    budget: &mut Budget,
) -> Result<Plan<D>> {
    let (view, mut demand, mut plan, mut outline) = (Facing { up }, instance.demand(), Plan::new(), Outline::default());
    let mut catalogue = Catalogue::new(&instance.shapes, &demand, rank);
    for _ in 0..instance.containers[0].count {
        let mut placed = Vec::new();
        outline.reset(view.sheet(instance));
        while let Some(valley) = outline.lowest() {
            budget.spend(100 + outline.ledges() + 8 * std::mem::take(&mut catalogue.visits));
            budget.check()?;
            let Some(stance) = catalogue.best(&view.real([valley.width, valley.room]), u64::MAX) else {
                outline.give_up(&valley);
                continue;
            };
            let part = Part { size: view.seen(&stance.size), shape: stance.shape };
            placed.push((part, [outline.put(&valley, part.size, valley.leans_right(part.size[1])), valley.level]));
            demand[part.shape as usize] -= 1;
            catalogue.set_left(part.shape, demand[part.shape as usize] > 0);
        }
        if placed.is_empty() {
            break;
        }
        plan.extend(view.plan(instance, placed.into_iter()));
    }
    Ok(plan)
}
