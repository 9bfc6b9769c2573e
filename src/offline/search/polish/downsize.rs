//! Searches again, with each bin's volume as a small part of its cost.

use crate::geometry::grid::volume;
use crate::offline::budget::Budget;
use crate::offline::incumbent::Incumbent;
use crate::offline::instance::Instance;
use crate::offline::plan::Plan;
use crate::offline::search::strategy::{Chooser, LaneRole};
use crate::offline::search::window::{Subproblem, Window};

/// What the largest bin's volume adds to its cost.
const VOLUME_COST: u64 = 1 << 16;

/// The same items for no more cost in bins of less volume, as far as the search finds that.
pub(super) fn downsize<const D: usize>(
    instance: &Instance<D>,
    plan: &Plan<D>,
    chooser: Chooser<D>,
    role: LaneRole,
    budget: &mut Budget,
) -> Option<Plan<D>> {
    let mut window = Window::of_packed(instance, plan);
    let containers = Some(&mut window.instance.containers).filter(|containers| containers.len() > 1)?;
    // One unit of the real cost outweighs the volume of all bins.
    let unit = plan.iter().map(|entry| entry.repeats).sum::<u64>().checked_mul(VOLUME_COST)?;
    let largest = containers.iter().map(|container| volume(&container.capacity)).fold(0.0, f64::max);
    for container in containers {
        let part = (volume(&container.capacity) / largest * VOLUME_COST as f64) as u64;
        container.cost = container.cost.checked_mul(unit).filter(|&cost| cost < 1 << 61)? + part;
    }
    let incumbent = Incumbent::new(&window.instance, window.plan.clone());
    let mut search = Subproblem::new(window, incumbent, chooser, LaneRole { lane: 1, ..role }, budget);
    search.run(budget.left(), budget);
    Some(search.window.close(instance, &search.incumbent.plan))
}
