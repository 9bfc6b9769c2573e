//! The last bin is as empty as it can be, with its free space in one piece.

use super::pieces::largest_offcut;
use super::preference::{Aid, Over, Preference, filled, reach};
use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::Layout;

pub(super) const PREFERENCE: Preference = Preference {
    name: "short-last-bin",
    score,
    over: Over::LastBin,
    aids: &[Aid::Gather],
    rank: None,
    reads_weights: false,
};

/// The mean of the share that is filled, and the least share of a side that is in use. Where the rules say
/// how a sheet is cut, the cuts may part its free end, so the share outside its largest offcut stands in for that.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let filled = filled(&layout.items) / volume(&layout.size);
    let (dimensions, rules) = (problem.stock[0].size.len(), &problem.rules);
    let used = if dimensions == 2 && (rules.stages.is_some() || rules.first_cut.is_some()) {
        1.0 - largest_offcut(layout, problem) / volume(&layout.size)
    } else {
        (0..dimensions).map(|axis| reach(layout, axis)).fold(1.0, f64::min)
    };
    filled.midpoint(used).min(1.0)
}
