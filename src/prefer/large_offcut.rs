//! Some bin leaves a large piece that can go back into stock.

use super::pieces::largest_offcut;
use super::preference::{Aid, Over, Preference};
use crate::model::item::volume;
use crate::model::problem::Problem;
use crate::model::solution::Layout;

pub(super) const PREFERENCE: Preference = Preference {
    name: "large-offcut",
    score,
    over: Over::BestBin,
    aids: &[Aid::Gather, Aid::Reserve],
    rank: None,
    reads_weights: false,
};

/// What its largest offcut lacks of the largest kind of stock.
fn score(layout: &Layout, problem: &Problem) -> f64 {
    let closed = problem.stock.iter().filter(|stock| stock.open.is_empty());
    1.0 - largest_offcut(layout, problem) / closed.map(|stock| volume(&stock.size)).fold(volume(&layout.size), f64::max)
}
