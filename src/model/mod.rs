//! What a caller states, and what comes back: plain data, and no algorithm.

pub(crate) mod cut_totals;
pub(crate) mod item;
pub(crate) mod kind;
pub(crate) mod limits;
pub(crate) mod options;
pub(crate) mod pin;
pub(crate) mod problem;
pub(crate) mod rules;
pub(crate) mod solution;
pub(crate) mod stock;
pub(crate) mod summary;
