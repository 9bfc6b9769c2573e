//! What layouts weigh, cost and add up to.

use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Solution};

/// Sets a layout's weight and centre of gravity.
pub(in crate::offline) fn describe(layout: &mut Layout, problem: &Problem) {
    layout.weight = layout.items.iter().map(|item| problem.items[item.kind].weight).sum();
    let (mut mass, mut moments) = (0.0, [0.0; 4]);
    for item in &layout.items {
        let own = if layout.weight > 0 { problem.items[item.kind].weight as f64 } else { volume(&item.size) };
        mass += own;
        for (axis, moment) in moments.iter_mut().enumerate() {
            *moment += own * (f64::from(item.position[axis]) + f64::from(item.size[axis]) / 2.0);
        }
    }
    layout.centre_of_gravity = moments.map(|moment| moment / mass);
}

/// Sets a solution's items, bins, utilisation and value from its layouts.
pub(in crate::offline) fn total(solution: &mut Solution, problem: &Problem) {
    let (mut filled, mut available) = (0.0, 0.0);
    for layout in &solution.layouts {
        let repeats = layout.repeats as f64;
        solution.summary.items += layout.repeats * layout.items.len() as u64;
        solution.summary.bins += layout.repeats;
        available += repeats * volume(&layout.size);
        for item in &layout.items {
            filled += repeats * volume(&item.size);
            solution.value += repeats * problem.items[item.kind].value.unwrap_or(volume(&item.size));
        }
    }
    solution.summary.utilisation = if solution.layouts.is_empty() { 0.0 } else { (filled / available).min(1.0) };
    solution.value_bound = solution.value;
}
