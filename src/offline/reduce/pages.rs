//! Pages: bins of the largest size that open stock allows, and a last one that is packed again as an open bin.

use super::assembly::{assembled, is_short_of_room};
use super::{Solver, clash};
use crate::error::Result;
use crate::model::problem::Problem;
use crate::model::solution::{Solution, Stop};
use crate::model::stock::Stock;

/// The share of the time that the full pages get.
const FULL_SHARE: f64 = 0.7;

pub(super) fn solve(problem: &Problem, share: f64, solve: &mut Solver) -> Result<Solution> {
    let (stock, rules) = (&problem.stock[0], &problem.rules);
    let open = Stock { max_pages: None, ..stock.clone() };
    let page = Stock {
        size: stock.largest(rules)[..stock.size.len()].to_vec(),
        count: stock.max_pages.filter(|&pages| pages < u64::MAX),
        cost: Some(1.0),
        open: Vec::new(),
        power_of_two: false,
        max_aspect: None,
        ..open.clone()
    };
    if page.door_axis(rules.up_axis) != stock.door_axis(rules.up_axis)
        && problem.items.iter().any(|it| it.stop.is_some())
    {
        return Err(clash("pages whose open side is not their longest", "stops"));
    }
    let full = Problem { stock: vec![page], ..problem.clone() };
    let mut solution = solve(&full, 0.0)?;
    if solution.summary.bins > 1 || is_short_of_room(&solution) {
        solution = solve(&full, share * FULL_SHARE)?;
    }
    let Some(last) = solution.layouts.last_mut() else { return Ok(assembled(solution, problem, 0.0)) };

    let (number, mut rest) = (solution.summary.bins - 1, Problem { stock: vec![open], ..problem.clone() });
    rest.items.iter_mut().for_each(|kind| kind.count = 0);
    last.items.iter().for_each(|item| rest.items[item.kind].count += 1);
    rest.pins = problem.pins.iter().filter(|pin| pin.bin == number).map(|pin| pin.bin(0)).collect();
    if number > 0 {
        rest.stock[0].lift_default_aspect();
    }
    let small = solve(&rest, share)?;
    let area = stock.open_volume(&last.size);
    let bound = match solution.summary.lower_bound.unwrap_or(0.0).ceil() {
        _ if number == 0 => small.summary.lower_bound.unwrap_or(0.0),
        pages => (pages - 1.0) * area * stock.cost.unwrap_or(1.0),
    };
    // If that search fails, the page stays as it is.
    if small.left_out.is_empty() {
        last.repeats -= 1;
        solution.layouts.pop_if(|last| last.repeats == 0);
        solution.layouts.extend(small.layouts);
    }
    if number == 0 || matches!(small.stop, Stop::Cancelled | Stop::Time) || solution.stop == Stop::Optimal {
        solution.stop = small.stop;
    }
    Ok(assembled(solution, problem, bound))
}
