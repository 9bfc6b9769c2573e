//! The structs in which a solution is read.

use std::ffi::c_char;

use libc::size_t;

use super::axis::packing_axis;
use super::data::{PACKING_MAX_DIMENSIONS, packing_placement};
use super::growable::first_released_up_to;
use super::outcome::{packing_reason, packing_stop};
use crate::model::item::Sides;

/// The totals of a solution.
#[repr(C)]
#[derive(Default)]
pub struct packing_totals {
    /// sizeof(packing_totals).
    pub struct_size: u32,
    /// Why the search stopped.
    pub stop: packing_stop,
    /// How many copies of items are packed.
    pub items: u64,
    /// How many bins are in use.
    pub bins: u64,
    /// The sum of the bins' costs.
    pub cost: f64,
    /// No solution packs the same items for less.
    pub lower_bound: f64,
    /// The share of the bins' volume that items fill, from 0 to 1. Padding and margins are waste.
    pub utilisation: f64,
    /// The value of the items that are packed.
    pub value: f64,
    /// No solution packs more value.
    pub value_bound: f64,
    /// How many layouts there are. Bins are numbered from 0 through the layouts and their repeats. From a
    /// search the emptiest comes last, and from any other spec the last that it opened.
    pub layout_count: size_t,
    /// How many entries there are of what is left out; 0 if everything is packed.
    pub left_out_count: size_t,
    /// 1 if the value and the cost are both proved to meet their bounds; else 0.
    pub optimal: u32,
    /// 1 if the spec is a Square Scheme, so that packing_solution_scheme succeeds; else 0.
    pub has_scheme: u32,
    /// How many of the spec's preferences apply, each with a score.
    pub score_count: size_t,
    /// How many copies the entries of what is left out have together.
    pub left_out_copies: u64,
}

/// How a solution does by one of the spec's preferences.
#[repr(C)]
#[derive(Default)]
pub struct packing_score {
    /// sizeof(packing_score).
    pub struct_size: u32,
    /// The preference, as the spec names it. The solution owns the text.
    pub name: *const c_char,
    /// From 0 to 1, without a unit. Less is better.
    pub value: f64,
}

/// What the Square Scheme chose and showed.
#[repr(C)]
#[derive(Default)]
pub struct packing_scheme {
    /// sizeof(packing_scheme).
    pub struct_size: u32,
    /// What gave the packing: one of the PACKING_METHOD_ numbers.
    pub method: u32,
    /// Epsilon, from the spec.
    pub epsilon: f64,
    /// Delta: squares above this share of the bin's side counted as big. Gap filling makes no use of it.
    pub delta: f64,
    /// m: how many sizes the big squares were rounded to. Gap filling makes no use of it.
    pub groups: u64,
    /// 1 if bins <= (14/9 + epsilon) * lower bound + 2; else 0.
    pub certified: u32,
    /// Set to 0 today. Ignore it.
    pub reserved: u32,
}

/// The contents of one bin, and how many bins have them.
#[repr(C)]
#[derive(Default)]
pub struct packing_layout {
    /// sizeof(packing_layout).
    pub struct_size: u32,
    /// The bin's sides, with open ones as they came out.
    pub size: [u32; PACKING_MAX_DIMENSIONS],
    /// The index of its kind of stock.
    pub stock: size_t,
    /// How many bins are packed so.
    pub repeats: u64,
    /// What one of them costs.
    pub cost: f64,
    /// The weight of the items of one bin.
    pub weight: u64,
    /// Their centre of gravity, each item's being its middle. If none has a weight, their volumes stand in.
    pub centre_of_gravity: [f64; PACKING_MAX_DIMENSIONS],
    /// How many items one bin holds.
    pub item_count: size_t,
    /// How many cuts take it apart. They are listed for guillotine layouts, and always in one dimension.
    pub cut_count: size_t,
    /// How many offcuts they leave that are at least the rules' `min_offcut`.
    pub offcut_count: size_t,
}

/// One item in a layout.
#[repr(C)]
#[derive(Default)]
pub struct packing_placed {
    /// sizeof(packing_placed).
    pub struct_size: u32,
    /// 1 if `size` differs from the item's own order of sides, else 0.
    pub rotated: u32,
    /// The index of its kind.
    pub kind: size_t,
    /// Its corner nearest to the bin's origin.
    pub position: [u32; PACKING_MAX_DIMENSIONS],
    /// Its sides as placed.
    pub size: [u32; PACKING_MAX_DIMENSIONS],
}

/// One edge-to-edge cut. The piece that it divides is the whole bin, or one that earlier cuts made.
#[repr(C)]
#[derive(Default)]
pub struct packing_cut {
    /// sizeof(packing_cut).
    pub struct_size: u32,
    /// The axis that it divides. A cut of PACKING_AXIS_X runs along y.
    pub axis: packing_axis,
    /// Where on that axis the blade starts, from the bin's origin.
    pub position: u32,
    /// How much it takes from there on: the padding, or less where the blade runs over the piece's edge.
    pub kerf: u32,
    /// Its stage, from 1. Cuts that take off the margin have 0, and trims can be one past the limit on stages.
    pub stage: u32,
    /// The piece's corner nearest to the bin's origin.
    pub region_position: [u32; PACKING_MAX_DIMENSIONS],
    /// The piece's sides.
    pub region_size: [u32; PACKING_MAX_DIMENSIONS],
}

/// An empty piece that edge-to-edge cuts leave.
#[repr(C)]
#[derive(Default)]
pub struct packing_offcut {
    /// sizeof(packing_offcut).
    pub struct_size: u32,
    /// Its corner nearest to the bin's origin.
    pub position: [u32; PACKING_MAX_DIMENSIONS],
    /// Its sides.
    pub size: [u32; PACKING_MAX_DIMENSIONS],
}

/// Copies of one kind of item that are in no bin.
#[repr(C)]
#[derive(Default)]
pub struct packing_left_out {
    /// sizeof(packing_left_out).
    pub struct_size: u32,
    /// Why.
    pub reason: packing_reason,
    /// How many copies.
    pub count: u64,
    /// The index of the kind.
    pub kind: size_t,
}

/// One copy of an item, and where it went.
#[repr(C)]
#[derive(Default)]
pub struct packing_assignment {
    /// sizeof(packing_assignment).
    pub struct_size: u32,
    /// The index of its kind.
    pub kind: size_t,
    /// The index of its bin's layout.
    pub layout: size_t,
    /// Its index among that layout's items, which is its turn in the loading order.
    pub order: size_t,
    /// Its bin, position and size.
    pub placement: packing_placement,
}

first_released_up_to! {
    packing_totals.has_scheme: u32,
    packing_scheme.reserved: u32,
    packing_score.value: f64,
    packing_layout.offcut_count: size_t,
    packing_placed.size: Sides,
    packing_cut.region_size: Sides,
    packing_offcut.size: Sides,
    packing_left_out.kind: size_t,
    packing_assignment.placement: packing_placement,
}
