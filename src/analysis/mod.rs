//! What can be proved: the ratio of a spec, and lower bounds for all online algorithms.

mod additive;
mod conditions;
mod cubes;
mod grid;
mod heaviest;
mod json;
mod knapsack;
mod linear;
mod numbers;
pub(crate) mod online_bounds;
mod pairs;
pub(crate) mod product_weights;
mod proof;
mod pseudo_weights;
pub(crate) mod report;
mod rotating;
mod shares;
mod square_items;
mod text;
#[cfg(feature = "cli")]
pub(crate) mod tune;
pub(crate) mod weighting;
#[cfg(feature = "cli")]
pub(crate) mod worst;
