//! What layouts weigh, cost and add up to.

use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Solution};
use crate::model::stock::closed_costs;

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

/// What the plain volume of the layouts' items costs, in the stock that is cheapest for its size.
pub(in crate::offline) fn volume_bound(layouts: &[Layout], problem: &Problem) -> f64 {
    let filled = |layout: &Layout| layout.repeats as f64 * layout.items.iter().map(|it| volume(&it.size)).sum::<f64>();
    let filled: f64 = layouts.iter().map(filled).sum();
    let costs = problem.stock.iter().zip(closed_costs(&problem.stock)).map(|(stock, cost)| {
        let closed = (0..stock.size.len()).filter(|&axis| !stock.is_open(axis)).map(|axis| f64::from(stock.size[axis]));
        filled * if stock.open.is_empty() { cost } else { stock.cost.unwrap_or(1.0) } / closed.product::<f64>()
    });
    costs.fold(f64::INFINITY, f64::min)
}
