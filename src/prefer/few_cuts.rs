//! The saw makes few cuts, and its pieces are seldom turned.

use super::preference::{Aid, Over, Preference};

pub(super) const PREFERENCE: Preference = Preference {
    name: "few-cuts",
    // The cuts and turns for each item, in sixteenths. An item has no more than six of either, one for each face.
    score: |layout, _| {
        let totals = layout.cut_totals();
        (totals.cuts + totals.turns) as f64 / (16 * layout.items.len()) as f64
    },
    over: Over::AllItems,
    aids: &[Aid::Recut],
    rank: None,
    reads_weights: false,
};
