//! Jobs and plans, which cross as their documents.

use std::ops::ControlFlow;

use packing::{Job, Limits, Plan, Result};

use crate::host::{Buffer, answer_all, told};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Whether to go on.
    safe fn progress(done: f64) -> bool;
}

fn read(document: &Buffer, is_toml: bool) -> Result<Job> {
    if is_toml { Job::from_toml(document.text()) } else { Job::from_json(document.text()) }
}

/// NaN stands for a limit that is not given.
#[unsafe(no_mangle)]
extern "C" fn job_solve(job: Box<Buffer>, is_toml: bool, effort: f64, seconds: f64, seed: u64) -> Option<Box<Plan>> {
    let (given, mut limits) = (|limit: f64| Some(limit).filter(|limit| !limit.is_nan()), Limits::new());
    (limits.effort, limits.seconds) = (given(effort).map(|effort| effort as u64), given(seconds));
    (limits.seed, limits.threads) = (seed, 1);
    let report = |done: f64| if progress(done) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    told(read(&job, is_toml).and_then(|job| job.solve_with_progress(&limits, report))).map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn job_read_plan(job: Box<Buffer>, is_toml: bool, plan: Box<Buffer>) -> Option<Box<Plan>> {
    told(read(&job, is_toml).and_then(|job| job.read_json_plan(plan.text()))).map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn plan_text(plan: &Plan, format: Box<Buffer>) {
    if let Some(text) = told(format.text().parse().and_then(|format| plan.text(format))) {
        answer_all(text.as_bytes());
    }
}

#[unsafe(no_mangle)]
extern "C" fn plan_free(_: Option<Box<Plan>>) {}
