//! An independent check of any packing or solution. It shares no code with the packers.

mod balance;
mod blocked;
mod claim;
mod cuts;
mod figures;
mod guillotine;
mod layout;
mod left_out;
mod load;
mod margins;
mod max_load;
mod overlap;
mod pins;
mod placement;
mod sets;
mod solution;
mod stock;
mod stops;
mod verifier;
mod wording;

pub use solution::verify;
pub(crate) use solution::verify_bins;
pub use verifier::Verifier;
pub(crate) use {
    claim::collect,
    figures::{figures, largest_volume},
    solution::verify_layouts,
    wording::{Plain, Wording},
};
