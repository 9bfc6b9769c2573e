//! From a plan to a solution: the caller's items and coordinates, cuts, loading orders and totals.

mod cuts;
mod layouts;
mod settle;
mod totals;

pub(super) use layouts::{LayoutDetail, add_cuts, layouts};
pub(super) use totals::{describe, total};
