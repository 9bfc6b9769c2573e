//! The weight is near the middle of the floor.

use super::preference::{Aid, Over, Preference};
use crate::model::problem::Problem;
use crate::model::solution::Layout;

pub(super) const PREFERENCE: Preference = Preference {
    name: "centred",
    score,
    over: Over::AllBins,
    aids: &[Aid::Centre, Aid::Rebuild],
    rank: None,
    reads_weights: true,
};

/// How far the centre of gravity is on its way from the middle to a wall, on the level axis where that is furthest.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let level = (0..problem.stock[0].size.len()).filter(|&axis| axis != problem.rules.up_axis);
    level
        .map(|axis| (2.0 * layout.centre_of_gravity[axis] / f64::from(layout.size[axis]) - 1.0).abs())
        .fold(0.0, f64::max)
}
