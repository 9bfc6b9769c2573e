//! The last bin is as empty as it can be, with its free space in one piece.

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

/// The mean of the share that is filled, and the least share of a side that is in use.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let filled = filled(&layout.items) / volume(&layout.size);
    let used = (0..problem.stock[0].size.len()).map(|axis| reach(layout, axis)).fold(1.0, f64::min);
    filled.midpoint(used).min(1.0)
}
