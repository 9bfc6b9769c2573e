//! Loads are low.

use super::preference::{Aid, Over, Preference, reach};

pub(super) const PREFERENCE: Preference = Preference {
    name: "low",
    // The height of the load, as a share of the bin's.
    score: |layout, problem| reach(layout, problem.rules.up_axis),
    over: Over::AllBins,
    aids: &[Aid::Flatten, Aid::Rebuild],
    rank: None,
    reads_weights: false,
};
