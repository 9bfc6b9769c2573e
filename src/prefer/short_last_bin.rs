//! The last bin is as empty as it can be, with its free space in one piece.

use super::pieces::empty_pieces;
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
/// how a sheet is cut, the cuts may part its free end, so the share outside its largest empty piece stands in for that.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let filled = filled(&layout.items) / volume(&layout.size);
    let (dimensions, rules) = (problem.stock[0].size.len(), &problem.rules);
    let used = if dimensions == 2 && (rules.stages.is_some() || rules.first_cut.is_some()) {
        let areas = empty_pieces(layout, problem).map(|piece| volume(&piece.size));
        1.0 - areas.fold(0.0, f64::max) / volume(&layout.size)
    } else {
        (0..dimensions).map(|axis| reach(layout, axis)).fold(1.0, f64::min)
    };
    filled.midpoint(used).min(1.0)
}
