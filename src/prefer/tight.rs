//! A load has no loose gaps.

use super::preference::{Aid, Over, Preference, looseness};

pub(super) const PREFERENCE: Preference = Preference {
    name: "tight",
    score: |layout, _| looseness(&layout.items),
    over: Over::AllBins,
    aids: &[Aid::Rebuild],
    rank: None,
    reads_weights: false,
};
