//! From a job to its plan.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ptr;
use std::sync::{Mutex, PoisonError};

use libc::{c_char, size_t};

use super::boundary::{create, free, guard, input, optional_output, output, string, utf8};
use super::growable::{read_optional_struct, write_struct};
use super::job::packing_job;
use super::options::report;
use super::outcome::stop_number;
use super::solution_data::packing_totals;
use super::solve::packing_limits;
use super::status::{packing_error, packing_status};
use crate::error::Error;
use crate::{Format, Plan};

/// What came of a job, in the job's own names and units.
///
/// It never changes, threads may share it, and it may outlive its job.
pub struct packing_plan {
    plan: Plan,
    /// Each text that has been asked for, with a NUL at its end. None is ever changed or removed.
    texts: Mutex<HashMap<Format, String>>,
}

impl packing_plan {
    fn new(plan: Plan) -> Self {
        Self { plan, texts: Mutex::default() }
    }
}

/// Solves a job. `limits` may be NULL, for the job's own; so is each field that it leaves at its default.
///
/// At a limit, or on a cancel by the limits' `progress`, the call succeeds with the best plan so far. It also
/// succeeds if the stock runs out: look at `left_out_count` in its totals. An item that fits no stock is an error,
/// and packing_error_item is its index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_job_solve(
    job: *const packing_job,
    limits: *const packing_limits,
    plan: *mut *mut packing_plan,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(plan, "plan", error, || {
            let (job, limits) = (&input(job, "job")?.job, read_optional_struct(limits, "limits")?);
            let progress = |done| report(limits.progress, limits.progress_data, done);
            job.solve_with_progress(&limits.to_limits()?, progress).map(packing_plan::new)
        })
    }
}

/// Reads a plan from `length` bytes of JSON or CSV, this library's or another tool's, and verifies it against the
/// job. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_job_read_plan(
    job: *const packing_job,
    text: *const c_char,
    length: size_t,
    plan: *mut *mut packing_plan,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(plan, "plan", error, || {
            input(job, "job")?.job.read_plan(utf8(text, length, "text")?).map(packing_plan::new)
        })
    }
}

/// Gives the plan as UTF-8, in the same bytes as the command. `format` is one of:
///
///   "json"      everything: each placement, the totals, what is left out, what to buy, and the layouts
///   "layouts"   the same without a placement for each copy
///   "csv"       a row for each placement
///   "svg"       a picture
///   "html"      the report, to print
///   "labels"    a label for each part, in HTML, to print
///   "dxf"       the layouts of sheets, for CAD
///   "offcuts"   the offcuts in CSV, as stock for the next job
///   "summary"   the totals in words, with what is left out
///   "notes"     a line for each number that was rounded, and for all else that was noted of the job
///
/// The plan owns the text, which lives as long as it does, and has a NUL after its `length` bytes. `length` may be
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_plan_text(
    plan: *const packing_plan,
    format: *const c_char,
    text: *mut *const c_char,
    length: *mut size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let text = output(text, "text")?.write(ptr::null());
            let length = optional_output(length, "length")?.map(|length| length.write(0));
            let (handle, format) = (input(plan, "plan")?, string(format, "format")?.to_string_lossy().parse()?);
            let mut texts = handle.texts.lock().unwrap_or_else(PoisonError::into_inner);
            let kept: &String = match texts.entry(format) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(slot) => {
                    let mut new = handle.plan.text(format)?;
                    new.try_reserve_exact(1).map_err(Error::out_of_memory)?;
                    slot.insert(new + "\0")
                }
            };
            *text = kept.as_ptr().cast();
            length.into_iter().for_each(|length| *length = kept.len() - 1);
            Ok(())
        })
    }
}

/// Gives the totals of all materials together, in the job's units. `has_scheme` is 0: the JSON has that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_plan_totals(
    plan: *const packing_plan,
    totals: *mut packing_totals,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |plan: &Plan| {
        let summary = plan.summary();
        packing_totals {
            stop: stop_number(plan.stop),
            items: summary.items,
            bins: summary.bins,
            cost: summary.cost,
            lower_bound: summary.lower_bound.unwrap_or(0.0),
            utilisation: summary.utilisation,
            value: plan.value,
            value_bound: plan.value_bound.unwrap_or(f64::INFINITY),
            layout_count: plan.sheets().count(),
            left_out_count: plan.left_out().count(),
            left_out_copies: plan.left_out_copies(),
            optimal: plan.is_optimal().into(),
            ..packing_totals::default()
        }
    };
    unsafe { guard(error, || write_struct(totals, "totals", get(&input(plan, "plan")?.plan))) }
}

/// Frees a plan, and its texts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_plan_free(plan: *mut packing_plan) {
    unsafe { free(plan) }
}
