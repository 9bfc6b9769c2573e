//! The search for the best plan of an instance: first plans, bounds, strategies in lanes, and last the leftover.

pub(super) mod bounds;
mod columns;
mod exact;
mod fill;
pub(super) mod first;
mod kits;
mod leftover;
mod open;
mod portfolio;
mod room;
mod rounds;
mod run;
mod sequence;
mod shuffle;
mod skyline;
mod split;
mod strategy;
mod window;

pub(super) use run::{Settings, least_cost, search};
