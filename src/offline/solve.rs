//! The one road for a whole problem.

use std::ops::ControlFlow;

use super::budget::{Budget, Watch};
use super::finish::LayoutDetail;
use super::{by_list_packer, by_search, reduce};
use crate::error::Result;
use crate::model::limits::Limits;
use crate::model::problem::Problem;
use crate::model::solution::Solution;
use crate::spec::{Method, Spec};

/// Packs the most value of the problem's items that its stock can take, at the least cost.
///
/// The spec `offline` takes every problem in one to three dimensions. Any other refuses a rule that it cannot keep, and
/// names it. [`Error::item`](crate::Error::item) is the kind at fault, if one is.
///
/// ```
/// use packing::{Item, ItemKind, Limits, Problem, Rules, Spec, Stock, solve, verify};
///
/// let problem = Problem::new()
///     .stock(Stock::new(&[6000]))
///     .stock(Stock::new(&[2400]).count(5))
///     .items([ItemKind::new(Item::new([5900])), ItemKind::new(Item::new([2300])).count(3)])
///     .rules(Rules::new().padding(3));
/// let solution = solve(&Spec::from_name("offline")?, &problem, &Limits::new().seconds(1.0))?;
/// assert!(solution.optimal && solution.summary.bins == 4);
/// verify(&problem, &solution)?;
/// # Ok::<(), packing::Error>(())
/// ```
pub fn solve(spec: &Spec, problem: &Problem, limits: &Limits) -> Result<Solution> {
    solve_with_progress(spec, problem, limits, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], and calls `progress` on this thread now and then with the share of the work done, from 0 to 1.
///
/// If `progress` breaks, it is not called again, and the best solution so far is returned. The first packing is always
/// finished.
pub fn solve_with_progress(
    spec: &Spec,
    problem: &Problem,
    limits: &Limits,
    mut progress: impl FnMut(f64) -> ControlFlow<()>,
) -> Result<Solution> {
    limits.check()?;
    spec.check_dimensions(problem.check()?)?;
    let Method::Search(search) = spec.method() else {
        let watch = Watch::new(limits.seconds, false);
        let budget = &mut Budget::new(&watch, &mut progress);
        budget.report(0.0);
        return by_list_packer::solve(spec, problem, limits, budget);
    };
    // The searches of one problem share its time and its progress. Once that breaks, each makes only its first plan.
    let (whole, mut done, mut answer) = (Watch::new(limits.seconds, false), 0.0, ControlFlow::Continue(()));
    let problem = by_search::with_defaults(search, problem)?;
    let solution = reduce::solve(&problem, 1.0, &mut |plain, share| {
        let seconds = whole.seconds_left().map(|left| left * share);
        let limits = if share > 0.0 { Limits { seconds, ..limits.clone() } } else { Limits::new().effort(0) };
        let (start, watch) = (done, Watch::new(limits.seconds, false));
        done += share * (1.0 - done);
        let mut report = |part: f64| {
            if answer.is_continue() {
                answer = progress(start + part * (done - start));
            }
            answer
        };
        let budget = &mut Budget::new(&watch, &mut report);
        budget.report(0.0);
        by_search::solve(spec, search, plain, &limits, LayoutDetail::Everything, budget)
    })?;
    if done < 1.0 && answer.is_continue() {
        _ = progress(1.0);
    }
    Ok(solution)
}
