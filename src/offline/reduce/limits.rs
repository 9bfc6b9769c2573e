//! Limits on open sides. The search first goes without them, so that one that does not bind changes nothing.

use super::Solver;
use crate::error::Result;
use crate::geometry::cuboid::fits;
use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::{LeftOut, Reason, Solution};

/// The share of the time that the search without limits gets.
const FREE_SHARE: f64 = 0.75;

/// The solution without the limits, if there are any and it keeps to them.
pub(super) fn solve_without(problem: &Problem, share: f64, plain: &mut Solver) -> Result<Option<Solution>> {
    let (stock, mut free) = (&problem.stock[0], problem.stock[0].clone());
    stock.open.iter().for_each(|&axis| free.size[axis] = 0);
    let (largest, volumes) =
        (stock.largest(&problem.rules), problem.items.iter().map(|it| it.count as f64 * volume(&it.item.size)));
    if free.size == stock.size || volumes.sum::<f64>() > volume(&largest) {
        return Ok(None);
    }
    let solution = super::solve(&Problem { stock: vec![free], ..problem.clone() }, share * FREE_SHARE, plain)?;
    if solution.layouts.is_empty() || !fits(&solution.layouts[0].size, &largest) {
        return Ok(None);
    }
    // What is left out may be too large for the limits, which the first plan within them tells.
    let is_true = solution.left_out.is_empty() || unfit(&solution).eq(unfit(&plain(problem, 0.0)?));
    Ok(is_true.then_some(solution))
}

fn unfit(solution: &Solution) -> impl Iterator<Item = &LeftOut> {
    solution.left_out.iter().filter(|it| it.reason != Reason::NoRoom)
}
