//! The search for the best plan of an instance: first plans, bounds, strategies in lanes, and last the preferences.

mod annealing;
mod bin_by_bin;
pub(super) mod bounds;
mod column_generation;
mod crew;
mod cut_tree;
mod deepest_first;
mod exhaustive;
mod fill;
mod filling;
mod first;
mod kits;
mod mason;
mod open;
mod overloads;
mod polish;
mod portfolio;
mod restock;
mod rounds;
mod ruin_recreate;
mod run;
mod sawyer;
mod set_trials;
mod settings;
mod skyline;
mod split;
mod strategy;
mod sublists;
mod two_stages;
mod value_correction;
mod window;

pub(super) use run::{least_cost, search};
pub(super) use set_trials::try_out_sets;
pub(super) use settings::SearchSettings;
