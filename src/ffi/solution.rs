//! Reading a solution.

use std::ffi::CString;
use std::sync::OnceLock;

use libc::size_t;

use super::boundary::{element, free, guard, input, invalid};
use super::growable::{Growable, write_struct};
use super::outcome::{method_number, reason_number, stop_number};
use super::solution_data::{
    packing_assignment, packing_cut, packing_layout, packing_left_out, packing_offcut, packing_placed, packing_scheme,
    packing_score, packing_totals,
};
use super::status::{packing_error, packing_status};
use crate::error::Result;
use crate::{Assignment, Cut, Layout, LeftOut, Placed, Region, SchemeReport, Solution};

/// The answer to a problem. Every copy of every item is in a layout, or is left out.
///
/// Each getter fills in a struct whose `struct_size` the caller has set. An index past the last is an error.
/// Threads may share it while none adds to it, and it may outlive its spec and its problem.
pub struct packing_solution {
    pub(super) solution: Solution,
    /// Made when they are first asked for.
    assignments: OnceLock<Vec<Assignment>>,
    score_names: Vec<CString>,
}

impl packing_solution {
    pub(super) fn new(solution: Solution) -> Self {
        let score_names = solution.scores.iter().map(|score| CString::new(&*score.name).unwrap_or_default()).collect();
        Self { solution, assignments: OnceLock::new(), score_names }
    }

    pub(super) fn edit(&mut self) -> &mut Solution {
        self.assignments.take();
        &mut self.solution
    }

    fn layout(&self, index: usize) -> Result<&Layout> {
        element(&self.solution.layouts, index, "layout")
    }

    fn assignments(&self) -> Result<&[Assignment]> {
        match self.assignments.get() {
            Some(assignments) => Ok(assignments),
            None => self.solution.assignments().map(|made| self.assignments.get_or_init(|| made).as_slice()),
        }
    }
}

/// Runs a getter.
unsafe fn give<T: Growable>(
    solution: *const packing_solution,
    output: *mut T,
    name: &str,
    error: *mut *mut packing_error,
    get: impl FnOnce(&packing_solution) -> Result<T>,
) -> packing_status {
    unsafe { guard(error, || write_struct(output, name, get(input(solution, "solution")?)?)) }
}

/// Gives the totals, the bounds, and why the search stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_totals(
    solution: *const packing_solution,
    totals: *mut packing_totals,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let Solution { layouts, left_out, summary, value, value_bound, optimal, stop, scheme, .. } = &handle.solution;
        Ok(packing_totals {
            struct_size: 0,
            stop: stop_number(*stop),
            items: summary.items,
            bins: summary.bins,
            cost: summary.cost,
            lower_bound: summary.lower_bound.unwrap_or(0.0),
            utilisation: summary.utilisation,
            value: *value,
            value_bound: *value_bound,
            layout_count: layouts.len(),
            left_out_count: left_out.len(),
            left_out_copies: left_out.iter().fold(0, |sum, entry| entry.count.saturating_add(sum)),
            optimal: (*optimal).into(),
            has_scheme: scheme.is_some().into(),
            score_count: handle.solution.scores.len(),
        })
    };
    unsafe { give(solution, totals, "totals", error, get) }
}

/// Gives one score, for an `index` below the totals' `score_count`. They come in the spec's order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_score(
    solution: *const packing_solution,
    index: size_t,
    score: *mut packing_score,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let value = element(&handle.solution.scores, index, "score")?.value;
        Ok(packing_score { struct_size: 0, name: handle.score_names[index].as_ptr(), value })
    };
    unsafe { give(solution, score, "score", error, get) }
}

/// Gives one packed copy, for an `index` below the totals' `items`.
///
/// Copies come in the order of the problem's kinds, and then of the bins: in input order, less those left out.
/// The first call lists them all, which takes 72 bytes a copy. Layouts take nothing for their repeats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_assignment(
    solution: *const packing_solution,
    index: size_t,
    assignment: *mut packing_assignment,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let Assignment { kind, layout, order, placement } = *element(handle.assignments()?, index, "assignment")?;
        Ok(packing_assignment { struct_size: 0, kind, layout, order, placement: placement.into() })
    };
    unsafe { give(solution, assignment, "assignment", error, get) }
}

/// Gives one entry of what is left out. They come in the order of the problem's kinds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_left_out(
    solution: *const packing_solution,
    index: size_t,
    left_out: *mut packing_left_out,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let LeftOut { kind, count, reason } = *element(&handle.solution.left_out, index, "entry")?;
        Ok(packing_left_out { struct_size: 0, reason: reason_number(reason), count, kind })
    };
    unsafe { give(solution, left_out, "left_out", error, get) }
}

/// Gives one layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_layout(
    solution: *const packing_solution,
    index: size_t,
    layout: *mut packing_layout,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let layout = handle.layout(index)?;
        let Layout { stock, size, repeats, cost, weight, centre_of_gravity, .. } = *layout;
        Ok(packing_layout {
            struct_size: 0,
            size,
            stock,
            repeats,
            cost,
            weight,
            centre_of_gravity,
            item_count: layout.items.len(),
            cut_count: layout.cuts.len(),
            offcut_count: layout.offcuts.len(),
        })
    };
    unsafe { give(solution, layout, "layout", error, get) }
}

/// Gives one item of a layout. They come in a loading order: each after those that carry it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_item(
    solution: *const packing_solution,
    layout: size_t,
    index: size_t,
    item: *mut packing_placed,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let Placed { kind, position, size, rotated } = *element(&handle.layout(layout)?.items, index, "item")?;
        Ok(packing_placed { struct_size: 0, rotated: rotated.into(), kind, position, size })
    };
    unsafe { give(solution, item, "item", error, get) }
}

/// Gives one cut of a layout. They come in an order in which they can be made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_cut(
    solution: *const packing_solution,
    layout: size_t,
    index: size_t,
    cut: *mut packing_cut,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let Cut { region, axis, position, kerf, stage } = *element(&handle.layout(layout)?.cuts, index, "cut")?;
        let Region { position: region_position, size: region_size } = region;
        Ok(packing_cut { struct_size: 0, axis: 1 << axis, position, kerf, stage, region_position, region_size })
    };
    unsafe { give(solution, cut, "cut", error, get) }
}

/// Gives one offcut of a layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_offcut(
    solution: *const packing_solution,
    layout: size_t,
    index: size_t,
    offcut: *mut packing_offcut,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let Region { position, size } = *element(&handle.layout(layout)?.offcuts, index, "offcut")?;
        Ok(packing_offcut { struct_size: 0, position, size })
    };
    unsafe { give(solution, offcut, "offcut", error, get) }
}

/// Gives what the Square Scheme chose and showed. It is an error for the solution of another spec.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_scheme(
    solution: *const packing_solution,
    scheme: *mut packing_scheme,
    error: *mut *mut packing_error,
) -> packing_status {
    let get = |handle: &packing_solution| {
        let SchemeReport { epsilon, delta, groups, certified, method } =
            handle.solution.scheme.ok_or_else(|| invalid("the solution is not that of a Square Scheme"))?;
        let (method, certified) = (method_number(method).into(), certified.into());
        Ok(packing_scheme { struct_size: 0, method, epsilon, delta, groups, certified, reserved: 0 })
    };
    unsafe { give(solution, scheme, "scheme", error, get) }
}

/// Frees a solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_free(solution: *mut packing_solution) {
    unsafe { free(solution) }
}
