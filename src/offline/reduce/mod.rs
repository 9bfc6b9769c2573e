//! Pages, limits on open sides, pins and alignment. Each turns a problem into simpler ones, so that the search knows none of them.

mod aligned;
mod assembly;
mod limits;
mod packed;
mod pages;
mod pinned;

pub(crate) use pinned::pinned_layouts;

use crate::error::{Error, ErrorKind, Result};
use crate::model::problem::Problem;
use crate::model::solution::Solution;

/// Solves a problem in a share of the time that is left. With a share of 0 it makes only the first plan.
pub(super) type Solver<'a> = dyn FnMut(&Problem, f64) -> Result<Solution> + 'a;

/// The problem is checked, and has the spec's default rules.
pub(super) fn solve(problem: &Problem, share: f64, plain: &mut Solver) -> Result<Solution> {
    let simpler: &mut Solver = &mut |simpler, share| solve(simpler, share, plain);
    if problem.stock[0].max_pages.is_some() {
        pages::solve(problem, share, simpler)
    } else if !problem.pins.is_empty() {
        pinned::solve(problem, share, simpler)
    } else if problem.rules.align > 1 {
        aligned::solve(problem, share, simpler)
    } else if let Some(solution) = limits::solve_without(problem, share, plain)? {
        Ok(solution)
    } else {
        let solution = plain(problem, share)?;
        packed::fitted(problem, solution, share, plain)
    }
}

/// Pins and alignment decide where an item lies, whatever is or is not under it.
fn refuse_loads(problem: &Problem, what: &str) -> Result<()> {
    let is_load = problem.needs_footing() || problem.items.iter().any(|kind| kind.fragile);
    if is_load { Err(clash(what, "support, a balance, stops or limits on what an item carries")) } else { Ok(()) }
}

fn clash(what: &str, other: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("{what} cannot be combined with {other}"))
}
