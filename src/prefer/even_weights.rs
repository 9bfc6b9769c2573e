//! The bins weigh alike.

use super::preference::{Aid, Over, Preference};

pub(super) const PREFERENCE: Preference = Preference {
    name: "even-weights",
    // The square of a bin's share of the weight. Their sum is least where the shares are equal.
    score: |layout, problem| {
        let total: f64 = problem.items.iter().map(|kind| kind.weight as f64 * kind.count as f64).sum();
        let share = layout.weight as f64 / total.max(1.0);
        share * share
    },
    over: Over::AllBins,
    aids: &[Aid::Rebuild],
    rank: None,
    reads_weights: true,
};
