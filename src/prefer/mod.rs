//! What makes one plan better than another of the same value and cost: one file a preference.

mod contacts;
mod heavy_below;
mod low;
mod preference;
mod short_last_bin;
mod together;

pub(crate) use preference::{Aid, Over, Preference};

/// Every preference that a spec can name.
pub(crate) const ALL: [&Preference; 4] =
    [&short_last_bin::PREFERENCE, &low::PREFERENCE, &heavy_below::PREFERENCE, &together::PREFERENCE];

/// What a spec prefers if it does not say.
pub(crate) const DEFAULT: &Preference = &short_last_bin::PREFERENCE;
