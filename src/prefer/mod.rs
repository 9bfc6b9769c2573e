//! What makes one plan better than another of the same value and cost: one file a preference.

mod centred;
mod contacts;
mod even_weights;
mod heavy_below;
mod low;
mod low_weight;
mod preference;
mod short_last_bin;
mod small_bins;
mod tight;
mod together;

pub(crate) use preference::{Aid, Over, Preference};

/// Every preference that a spec can name.
pub(crate) const ALL: [&Preference; 9] = [
    &short_last_bin::PREFERENCE,
    &low::PREFERENCE,
    &heavy_below::PREFERENCE,
    &together::PREFERENCE,
    &centred::PREFERENCE,
    &low_weight::PREFERENCE,
    &tight::PREFERENCE,
    &small_bins::PREFERENCE,
    &even_weights::PREFERENCE,
];

/// What a spec prefers if it does not say.
pub(crate) const DEFAULT: &Preference = &short_last_bin::PREFERENCE;
