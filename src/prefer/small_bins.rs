//! Of bins that cost the same, the small ones are used.

use super::preference::{Aid, Over, Preference};
use crate::model::item::volume;

pub(super) const PREFERENCE: Preference = Preference {
    name: "small-bins",
    // The bin's volume, over that of the largest kind.
    score: |layout, problem| {
        let own = volume(&layout.size);
        own / problem.stock.iter().map(|stock| volume(&stock.size)).fold(own, f64::max)
    },
    over: Over::AllBins,
    aids: &[Aid::Downsize],
    rank: None,
    reads_weights: false,
};
