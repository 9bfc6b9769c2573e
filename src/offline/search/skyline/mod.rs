//! Searches for one sheet without further rules. They fill it from the bottom up, and are fast because they keep
//! nothing of it but its upper outline.

pub(super) mod backtrack;
mod best_fit;
mod outline;
mod parts;
pub(super) mod swaps;

pub(super) use best_fit::best_fit;
