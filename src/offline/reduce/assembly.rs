//! A problem's solution, from layouts that were found for simpler problems.

use super::Solver;
use crate::error::Result;
use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{Layout, Placed, Reason, Solution, Stop};
use crate::model::stock::{DEFAULT_ASPECT, closed_costs};
use crate::model::summary::Summary;
use crate::offline::finish::{add_cuts, describe, total, volume_bound};
use crate::prefer;
use crate::ranking::sort_by;

/// A bound that is this near to the cost differs from it only by rounding.
const ROUNDING: f64 = 1e-12;

/// The first plan of a problem that has lost its pins or its alignment, whose bound holds with them too.
pub(super) fn relaxed(mut free: Problem, solve: &mut Solver) -> Result<Solution> {
    // Both can make the default aspect give way.
    free.stock[0].lift_default_aspect();
    solve(&free, 0.0)
}

/// The problem without what a solution leaves out.
pub(super) fn of_packed(problem: &Problem, solution: &Solution) -> Problem {
    let mut packed = problem.clone();
    solution.left_out.iter().for_each(|entry| packed.items[entry.kind].count -= entry.count);
    packed
}

pub(super) fn is_short_of_room(solution: &Solution) -> bool {
    solution.left_out.iter().any(|entry| entry.reason == Reason::NoRoom)
}

/// Gives a layout whose items have changed its order, its open sides, and its cuts and offcuts.
pub(super) fn refit(layout: &mut Layout, problem: &Problem) {
    let (stock, rules) = (&problem.stock[layout.stock], &problem.rules);
    sort_by(&mut layout.items, |item| item.position[rules.up_axis].into());
    let largest = stock.largest(rules);
    let allowed = |axis: usize, length: u64| {
        let length = length.next_multiple_of(rules.align.into());
        (if stock.power_of_two { length.next_power_of_two() } else { length }).min(largest[axis].into()) as u32
    };
    let reach = |axis: usize, start: &dyn Fn(&Placed) -> u32| {
        let end = layout.items.iter().map(|item| start(item) + item.size[axis]).max().unwrap_or(0);
        allowed(axis, u64::from(end) + u64::from(stock.border(rules, axis)[1]))
    };
    let mut pinned: Vec<usize> = problem.pins.iter().map(|pin| pin.kind).collect();
    pinned.sort_unstable();
    let (mut size, mut long) = (largest, 0);
    for &axis in &stock.open {
        let near = stock.border(rules, axis)[0].next_multiple_of(rules.align);
        let earliest =
            |item: &Placed| if pinned.binary_search(&item.kind).is_ok() { item.position[axis] } else { near };
        let least = allowed(axis, stock.least[axis].into());
        size[axis] = reach(axis, &|item| item.position[axis]).max(least);
        if stock.max_aspect.is_some() || size[axis] > reach(axis, &earliest).max(least) {
            long = long.max(size[axis]);
        }
    }
    let aspect = stock.max_aspect.unwrap_or(DEFAULT_ASPECT);
    let short = (f64::from(long) / aspect) as u64;
    let short = short + u64::from(aspect * (short as f64) < long.into());
    stock.open.iter().for_each(|&axis| size[axis] = size[axis].max(allowed(axis, short)));
    layout.size = size;
    add_cuts(layout, stock, rules);
}

/// Works out all figures from the layouts and what is left out. `bound` is a cost that packing the same items takes.
pub(super) fn assembled(mut solution: Solution, problem: &Problem, bound: f64) -> Solution {
    let (costs, mut cost) = (closed_costs(&problem.stock), 0.0);
    for layout in &mut solution.layouts {
        describe(layout, problem);
        layout.cost = match &problem.stock[layout.stock] {
            stock if stock.open.is_empty() => costs[layout.stock],
            stock => stock.cost.unwrap_or(1.0) * stock.open_volume(&layout.size),
        };
        cost += layout.repeats as f64 * layout.cost;
    }
    let bound = bound.max(volume_bound(&solution.layouts, problem));
    let lower_bound = Some(if bound >= cost * (1.0 - ROUNDING) { cost } else { bound });
    (solution.summary, solution.value) = (Summary { cost, lower_bound, ..Summary::default() }, 0.0);
    total(&mut solution, problem);

    for entry in solution.left_out.iter().filter(|entry| entry.reason == Reason::NoRoom) {
        let kind = &problem.items[entry.kind];
        solution.value_bound += entry.count as f64 * kind.value.unwrap_or(volume(&kind.item.size));
    }
    let preferences = solution.scores.iter().filter_map(|score| prefer::ALL.iter().find(|it| it.name == score.name));
    solution.scores = preferences.map(|preference| preference.report(&solution.layouts, problem)).collect();
    concluded(solution)
}

/// Says whether it meets its bounds.
pub(super) fn concluded(mut solution: Solution) -> Solution {
    solution.optimal =
        solution.summary.lower_bound == Some(solution.summary.cost) && solution.value_bound == solution.value;
    solution.stop = match solution.stop {
        _ if solution.optimal => Stop::Optimal,
        Stop::Optimal => Stop::Finished,
        stop => stop,
    };
    solution
}
