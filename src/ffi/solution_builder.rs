//! Stating a solution that comes from elsewhere, so that it can be verified.

use super::axis::axis_index;
use super::boundary::{create, exclusive, guard, invalid};
use super::growable::{Growable, read_struct};
use super::outcome::{to_reason, to_stop};
use super::solution::packing_solution;
use super::solution_data::{
    packing_cut, packing_layout, packing_left_out, packing_offcut, packing_placed, packing_totals,
};
use super::status::{packing_error, packing_status};
use crate::error::{Error, Result};
use crate::{Cut, Layout, LeftOut, Placed, Region, Solution, Summary};

/// Runs an export that adds a part.
unsafe fn add<T: Growable>(
    solution: *mut packing_solution,
    part: *const T,
    name: &str,
    error: *mut *mut packing_error,
    body: impl FnOnce(&mut Solution, T) -> Result<()>,
) -> packing_status {
    unsafe { guard(error, || body(exclusive(solution, "solution")?.edit(), read_struct(part, name)?)) }
}

fn last_layout(solution: &mut Solution) -> Result<&mut Layout> {
    solution.layouts.last_mut().ok_or_else(|| invalid("the solution has no layout yet"))
}

fn push<T>(list: &mut Vec<T>, value: T) -> Result<()> {
    list.try_reserve(1).map_err(Error::out_of_memory).map(|()| list.push(value))
}

/// Starts a solution that was stored, edited or made elsewhere, for packing_verify_solution to judge.
///
/// It claims these totals, and has no layouts yet. `has_scheme` and the three counts of parts are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_new(
    totals: *const packing_totals,
    solution: *mut *mut packing_solution,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        create(solution, "solution", error, || {
            let packing_totals {
                stop, items, bins, cost, lower_bound, utilisation, value, value_bound, optimal, ..
            } = read_struct(totals, "totals")?;
            let summary = Summary { items, bins, cost, utilisation, lower_bound: Some(lower_bound) };
            let (optimal, stop) = (optimal != 0, to_stop(stop)?);
            Ok(packing_solution::new(Solution { summary, value, value_bound, optimal, stop, ..Solution::default() }))
        })
    }
}

/// Adds an empty layout. `item_count`, `cut_count` and `offcut_count` are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_add_layout(
    solution: *mut packing_solution,
    layout: *const packing_layout,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        add(solution, layout, "layout", error, |solution, layout| {
            let packing_layout { size, stock, repeats, cost, weight, centre_of_gravity, .. } = layout;
            let layout = Layout { stock, size, repeats, cost, weight, centre_of_gravity, ..Layout::default() };
            push(&mut solution.layouts, layout)
        })
    }
}

/// Adds an item to the last layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_add_item(
    solution: *mut packing_solution,
    item: *const packing_placed,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        add(solution, item, "item", error, |solution, item| {
            let packing_placed { rotated, kind, position, size, .. } = item;
            push(&mut last_layout(solution)?.items, Placed { kind, position, size, rotated: rotated != 0 })
        })
    }
}

/// Adds a cut to the last layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_add_cut(
    solution: *mut packing_solution,
    cut: *const packing_cut,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        add(solution, cut, "cut", error, |solution, cut| {
            let packing_cut { position, kerf, stage, .. } = cut;
            let axis = axis_index(cut.axis, "cut.axis")?.ok_or_else(|| invalid("cut.axis is not set"))?;
            let region = Region { position: cut.region_position, size: cut.region_size };
            push(&mut last_layout(solution)?.cuts, Cut { region, axis, position, kerf, stage })
        })
    }
}

/// Adds an offcut to the last layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_add_offcut(
    solution: *mut packing_solution,
    offcut: *const packing_offcut,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        add(solution, offcut, "offcut", error, |solution, offcut| {
            push(&mut last_layout(solution)?.offcuts, Region { position: offcut.position, size: offcut.size })
        })
    }
}

/// Adds an entry to what is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_solution_add_left_out(
    solution: *mut packing_solution,
    left_out: *const packing_left_out,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        add(solution, left_out, "left_out", error, |solution, left_out| {
            let packing_left_out { reason, count, kind, .. } = left_out;
            push(&mut solution.left_out, LeftOut { kind, count, reason: to_reason(reason)? })
        })
    }
}
