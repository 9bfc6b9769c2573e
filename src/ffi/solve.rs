//! From a problem to its solution.

use libc::{c_void, size_t};

use super::boundary::{create, guard, input};
use super::given::{Given, PACKING_GIVEN_EFFORT, PACKING_GIVEN_SECONDS};
use super::growable::{first_released_up_to, read_optional_struct};
use super::options::{packing_progress_fn, report};
use super::problem::packing_problem;
use super::solution::packing_solution;
use super::spec::packing_spec;
use super::status::{packing_error, packing_status};
use crate::error::Result;
use crate::{Limits, solve_with_progress, verify};

/// How long a search may take. A NULL pointer to it means the spec's effort, on the calling thread.
///
/// Without a time limit or a cancel, the solution depends on neither the machine nor the number of threads.
#[repr(C)]
#[derive(Default)]
pub struct packing_limits {
    /// sizeof(packing_limits).
    pub struct_size: u32,
    /// PACKING_GIVEN_EFFORT and _SECONDS, joined by |, for the fields whose 0 is not the default.
    pub given: u32,
    /// The work to spend: 1000 is about a second of one core. The default is the spec's own, or no limit if
    /// there is one on `seconds`.
    pub effort: u64,
    /// The time after which the search stops. It always finishes its first packing. The default is no limit.
    pub seconds: f64,
    /// Seeds the search, or the coin of a randomised spec.
    pub seed: u64,
    /// The most threads to search on. With 0 or 1 no thread is started.
    pub threads: size_t,
    /// May be NULL.
    pub progress: packing_progress_fn,
    /// Passed to `progress`.
    pub progress_data: *mut c_void,
}

first_released_up_to! {
    packing_limits.progress_data: *mut c_void,
}

impl packing_limits {
    pub(super) fn to_limits(&self) -> Result<Limits> {
        let given = Given::new(self.given, PACKING_GIVEN_EFFORT | PACKING_GIVEN_SECONDS, "limits")?;
        let mut limits = Limits::new().seed(self.seed).threads(self.threads);
        limits.effort = given.field(PACKING_GIVEN_EFFORT, self.effort);
        limits.seconds = given.field(PACKING_GIVEN_SECONDS, self.seconds);
        Ok(limits)
    }
}

/// Solves a problem. The spec "offline" keeps every rule; another refuses by name a rule that it cannot keep.
///
/// At a limit, or on a cancel by the limits' `progress`, the call succeeds with the best solution so far, whose
/// totals say why it stopped. It also succeeds if the stock runs out: look at what is left out.
/// packing_error_item is the kind of item at fault, if one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solve(
    spec: *const packing_spec,
    problem: *const packing_problem,
    limits: *const packing_limits,
    solution: *mut *mut packing_solution,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(solution, "solution", error, || {
            let (spec, problem) = (&input(spec, "spec")?.spec()?, &input(problem, "problem")?.problem);
            let limits = read_optional_struct(limits, "limits")?;
            let progress = |done| report(limits.progress, limits.progress_data, done);
            solve_with_progress(spec, problem, &limits.to_limits()?, progress).map(packing_solution::new)
        })
    }
}

/// Checks that a solution keeps every rule of a problem, and that its totals are true, with code that the
/// packers do not share. It replays the cuts. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_verify_solution(
    problem: *const packing_problem,
    solution: *const packing_solution,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { guard(error, || verify(&input(problem, "problem")?.problem, &input(solution, "solution")?.solution)) }
}
