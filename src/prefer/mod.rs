//! What makes one plan better than another of the same value and cost: one file a preference.

mod centred;
mod contacts;
mod even_weights;
mod few_cuts;
mod heavy_below;
mod large_offcut;
mod low;
mod low_weight;
mod pieces;
mod preference;
mod short_last_bin;
mod side_by_side;
mod small_bins;
mod tight;
mod together;

pub(crate) use preference::{Aid, Over, Preference};

/// Every preference that a spec can name.
pub(crate) const ALL: [&Preference; 12] = [
    &short_last_bin::PREFERENCE,
    &low::PREFERENCE,
    &heavy_below::PREFERENCE,
    &together::PREFERENCE,
    &centred::PREFERENCE,
    &low_weight::PREFERENCE,
    &tight::PREFERENCE,
    &small_bins::PREFERENCE,
    &even_weights::PREFERENCE,
    &large_offcut::PREFERENCE,
    &few_cuts::PREFERENCE,
    &side_by_side::PREFERENCE,
];

/// What a spec prefers if it does not say.
pub(crate) const DEFAULT: &Preference = &short_last_bin::PREFERENCE;
