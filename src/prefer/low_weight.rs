//! The weight is low.

use super::preference::{Aid, Over, Preference};

pub(super) const PREFERENCE: Preference = Preference {
    name: "low-weight",
    // The height of the centre of gravity, as a share of the bin's.
    score: |layout, problem| {
        layout.centre_of_gravity[problem.rules.up_axis] / f64::from(layout.size[problem.rules.up_axis].max(1))
    },
    over: Over::AllBins,
    aids: &[Aid::Flatten, Aid::Rebuild],
    rank: Some(|kind| kind.weight as f64 / crate::model::item::volume(&kind.item.size)),
    reads_weights: true,
};
