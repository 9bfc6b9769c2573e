//! The guarantee of a spec.

use std::ffi::CString;
use std::ptr;

use libc::{c_char, size_t};

use super::boundary::{create, free, input, read};
use super::spec::packing_spec;
use super::status::{c_string, packing_error, packing_status};
use crate::{Analysis, analyze};

/// What a spec guarantees: cost <= ratio * OPT + additive on every input, under its conditions.
///
/// Figures are exact rationals rounded up, and NaN where nothing is proved or the handle is NULL. It never
/// changes, threads may share it, and it may outlive its spec. Its strings live as long as it does.
pub struct packing_analysis {
    analysis: Analysis,
    base_ratio_exact: CString,
    conditions: Vec<CString>,
    worst_bins: Vec<CString>,
    text: CString,
    json: CString,
}

impl packing_analysis {
    fn new(analysis: Analysis) -> Self {
        let lines = |lines: &[String]| -> Vec<CString> { lines.iter().map(|line| c_string(line)).collect() };
        Self {
            base_ratio_exact: c_string(analysis.base_ratio_exact().unwrap_or_default()),
            conditions: lines(analysis.conditions()),
            worst_bins: lines(analysis.worst_bins()),
            text: c_string(&analysis.to_string()),
            json: c_string(&analysis.to_json()),
            analysis,
        }
    }
}

unsafe fn figure(analysis: *const packing_analysis, get: fn(&Analysis) -> Option<f64>) -> f64 {
    unsafe { read(analysis, None, |handle| get(&handle.analysis)) }.unwrap_or(f64::NAN)
}

fn line(lines: &[CString], index: usize) -> *const c_char {
    lines.get(index).map_or(ptr::null(), |line| line.as_ptr())
}

/// Proves a spec's guarantee. `dimensions` picks among those that the spec packs in; 0 means the only one,
/// or 2 where there are several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_new(
    spec: *const packing_spec,
    dimensions: size_t,
    analysis: *mut *mut packing_analysis,
    error: *mut *mut packing_error,
) -> packing_status {
    let dimensions = Some(dimensions).filter(|&count| count > 0);
    unsafe {
        create(analysis, "analysis", error, || {
            analyze(&input(spec, "spec")?.spec()?, dimensions).map(packing_analysis::new)
        })
    }
}

/// Returns the number of dimensions that the analysis is for; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_dimensions(analysis: *const packing_analysis) -> size_t {
    unsafe { read(analysis, 0, |handle| handle.analysis.dimensions()) }
}

/// Returns the ratio of the guarantee.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_ratio(analysis: *const packing_analysis) -> f64 {
    unsafe { figure(analysis, Analysis::ratio) }
}

/// Returns the additive constant of the guarantee, in bins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_additive(analysis: *const packing_analysis) -> f64 {
    unsafe { figure(analysis, Analysis::additive) }
}

/// Returns the ratio before small sides are rounded up: its limit as the spec's class_step goes to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_base_ratio(analysis: *const packing_analysis) -> f64 {
    unsafe { figure(analysis, Analysis::base_ratio) }
}

/// Returns a better ratio for square items in a square bin, where one is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_squares_ratio(analysis: *const packing_analysis) -> f64 {
    unsafe { figure(analysis, Analysis::squares_ratio) }
}

/// For a spec that tosses a coin, returns the ratio that holds whatever the seed. Exactly when this is
/// not NaN, packing_analysis_ratio holds only in expectation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_single_run_ratio(analysis: *const packing_analysis) -> f64 {
    unsafe { figure(analysis, Analysis::single_run_ratio) }
}

/// Returns the base ratio as "p/q", or "" where nothing is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_base_ratio_exact(analysis: *const packing_analysis) -> *const c_char {
    unsafe { read(analysis, c"".as_ptr(), |handle| handle.base_ratio_exact.as_ptr()) }
}

/// Returns whether a search ran out of work. The bound is then valid, but may be loose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_is_cut_short(analysis: *const packing_analysis) -> bool {
    unsafe { read(analysis, false, |handle| handle.analysis.is_cut_short()) }
}

/// Returns a sentence on what holds and when, or on why nothing does; NULL past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_condition(analysis: *const packing_analysis, index: size_t) -> *const c_char {
    unsafe { read(analysis, ptr::null(), |handle| line(&handle.conditions, index)) }
}

/// Returns a line with the heaviest bin under one weighting of the proof; NULL past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_worst_bin(analysis: *const packing_analysis, index: size_t) -> *const c_char {
    unsafe { read(analysis, ptr::null(), |handle| line(&handle.worst_bins, index)) }
}

/// Returns the report that `packing analyze` prints; "" for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_text(analysis: *const packing_analysis) -> *const c_char {
    unsafe { read(analysis, c"".as_ptr(), |handle| handle.text.as_ptr()) }
}

/// Returns the report that `packing analyze --format json` prints; "" for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_json(analysis: *const packing_analysis) -> *const c_char {
    unsafe { read(analysis, c"".as_ptr(), |handle| handle.json.as_ptr()) }
}

/// Frees an analysis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_analysis_free(analysis: *mut packing_analysis) {
    unsafe { free(analysis) }
}
