//! Searches for one sheet without further rules. They fill it from the bottom up, and are fast because they keep
//! nothing of it but its upper outline.

pub(super) mod backtrack;
mod outline;
mod parts;
pub(super) mod swaps;
mod tallest_first;

pub(super) use tallest_first::tallest_first;
