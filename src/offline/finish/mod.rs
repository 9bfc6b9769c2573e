//! From a plan to a solution: the caller's items and coordinates, cuts, loading orders and totals.

mod cuts;
mod dealer;
mod layouts;
mod settle;
mod solution;
mod totals;

pub(super) use layouts::{LayoutDetail, add_cuts, first_axis, preview};
pub(super) use solution::solution;
pub(super) use totals::{describe, total, volume_bound};
