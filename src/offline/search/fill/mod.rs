//! The most worth that one bin can be given.

pub(super) mod beam;
mod block;
mod blocks;
mod catalogue;
pub(super) mod knapsack;
mod node;
mod pairs;
mod pile;
mod seating;
mod sieve;
pub(super) mod stages;
pub(super) mod strips;
mod suitability;

pub(super) use blocks::{Goal, Style};
pub(super) use catalogue::Catalogue;
pub(super) use pile::Pile;
pub(super) use seating::Seating;
