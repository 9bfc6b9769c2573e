//! An open bin that cannot take the whole list. What it does take is packed again as a list of its own, so that the bin
//! fits that.

use super::Solver;
use super::assembly::{assembled, concluded, is_short_of_room, of_packed};
use crate::error::Result;
use crate::model::problem::Problem;
use crate::model::solution::Solution;

pub(super) fn fitted(problem: &Problem, solution: Solution, share: f64, solve: &mut Solver) -> Result<Solution> {
    if problem.stock[0].open.is_empty() || solution.optimal || !is_short_of_room(&solution) {
        return Ok(solution);
    }
    let again = solve(&of_packed(problem, &solution), share)?;
    if !again.left_out.is_empty() || again.summary.cost >= solution.summary.cost {
        return Ok(solution);
    }
    let (value_bound, bound) = (solution.value_bound, again.summary.lower_bound.unwrap_or(0.0));
    let is_fullest = value_bound == solution.value;
    let mut fitted = assembled(Solution { layouts: again.layouts, ..solution }, problem, bound);
    fitted.value_bound = if is_fullest { fitted.value } else { value_bound.max(fitted.value) };
    Ok(concluded(fitted))
}
