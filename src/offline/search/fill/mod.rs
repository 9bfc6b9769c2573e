//! The most worth that one bin can be given.

pub(super) mod beam;
mod blocks;
pub(super) mod knapsack;
mod node;
pub(super) mod strips;

pub(super) use blocks::{Goal, Style};
