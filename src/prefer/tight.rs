//! A load has no loose gaps.

use super::preference::{Aid, Over, Preference, filled, hull_volume};

pub(super) const PREFERENCE: Preference = Preference {
    name: "tight",
    // The share of the smallest box around the load that is air.
    score: |layout, _| (1.0 - filled(&layout.items) / hull_volume(&layout.items)).max(0.0),
    over: Over::AllBins,
    aids: &[Aid::Rebuild],
    rank: None,
    reads_weights: false,
};
