//! The search for the best plan of an instance: first plans, bounds, strategies in lanes, and last the leftover.

pub(super) mod bounds;
mod column_generation;
mod exhaustive;
mod fill;
mod filling;
pub(super) mod first;
mod kits;
mod leftover;
mod open;
mod portfolio;
mod rounds;
mod ruin_recreate;
mod run;
mod skyline;
mod split;
mod strategy;
mod value_correction;
mod window;

pub(super) use run::{SearchSettings, least_cost, search};
