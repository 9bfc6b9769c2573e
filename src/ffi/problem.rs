//! A whole job.

use libc::size_t;

use super::boundary::{create, element, exclusive, free, guard, invalid};
use super::data::check_dimensions;
use super::growable::{read_optional_struct, read_struct, read_structs};
use super::problem_data::{packing_blocked, packing_item_kind, packing_rules, packing_stock};
use super::status::{packing_error, packing_status};
use crate::{Error, ItemKind, Problem, Region};

/// A whole job: kinds of stock, kinds of item, and rules. It asks for the most value, and then the least cost.
///
/// Kinds are numbered from 0, in the order in which they are added. A call that fails adds nothing. Whether the
/// whole makes sense is checked by packing_solve. Threads may share it while none changes it.
pub struct packing_problem {
    pub(super) problem: Problem,
    dimensions: usize,
}

/// Makes a problem with no stock, no items and no rules. Its bins and items will have `dimensions` sides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_new(
    dimensions: size_t,
    problem: *mut *mut packing_problem,
    error: *mut *mut packing_error,
) -> packing_status {
    let empty = |()| packing_problem { problem: Problem::new(), dimensions };
    unsafe { create(problem, "problem", error, || check_dimensions(dimensions).map(empty)) }
}

/// Adds a kind of stock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_add_stock(
    problem: *mut packing_problem,
    stock: *const packing_stock,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let handle = exclusive(problem, "problem")?;
            handle.problem.stock.push(read_struct(stock, "stock")?.to_stock(handle.dimensions)?);
            Ok(())
        })
    }
}

/// Adds a blocked box to the last kind of stock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_add_blocked(
    problem: *mut packing_problem,
    blocked: *const packing_blocked,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let stock = exclusive(problem, "problem")?.problem.stock.last_mut();
            let packing_blocked { position, size, .. } = read_struct(blocked, "blocked")?;
            stock.ok_or_else(|| invalid("the problem has no stock yet"))?.blocked.push(Region { position, size });
            Ok(())
        })
    }
}

/// Adds `count` kinds of item. Each of them has its `struct_size` set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_add_items(
    problem: *mut packing_problem,
    kinds: *const packing_item_kind,
    count: size_t,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let items = &mut exclusive(problem, "problem")?.problem.items;
            let kinds = read_structs(kinds, count, "kinds", |kind| kind.to_kind())?;
            items.try_reserve(count).map_err(Error::out_of_memory)?;
            items.extend(kinds);
            Ok(())
        })
    }
}

/// Puts a kind of item into the set with this number. All copies in a set share a bin, or are left out together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_put_in_set(
    problem: *mut packing_problem,
    kind: size_t,
    set: u32,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { change_kind(problem, kind, error, |kind| kind.set(set)) }
}

/// Sets the most weight that may rest on a copy of a kind. A box passes its own weight and its load to the boxes
/// under it, in proportion to the areas that touch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_set_max_load(
    problem: *mut packing_problem,
    kind: size_t,
    weight: u64,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { change_kind(problem, kind, error, |kind| kind.max_load(weight)) }
}

/// Sets when a kind is unloaded, from 1. No item of a later stop lies above it, or between it and the door at the
/// far end of the longest level side. A kind without a stop is unloaded last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_set_stop(
    problem: *mut packing_problem,
    kind: size_t,
    stop: u32,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe { change_kind(problem, kind, error, |kind| kind.stop(stop)) }
}

unsafe fn change_kind(
    problem: *mut packing_problem,
    kind: usize,
    error: *mut *mut packing_error,
    change: impl FnOnce(ItemKind) -> ItemKind,
) -> packing_status {
    unsafe {
        guard(error, || {
            let items = &mut exclusive(problem, "problem")?.problem.items;
            items[kind] = change(*element(items, kind, "kind")?);
            Ok(())
        })
    }
}

/// Replaces the rules. NULL means none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_set_rules(
    problem: *mut packing_problem,
    rules: *const packing_rules,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let handle = exclusive(problem, "problem")?;
            handle.problem.rules = read_optional_struct(rules, "rules")?.to_rules(handle.dimensions)?;
            Ok(())
        })
    }
}

/// Frees a problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_problem_free(problem: *mut packing_problem) {
    unsafe { free(problem) }
}
