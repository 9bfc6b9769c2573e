//! A job in the user's own names and units.

pub(crate) mod check;
pub(crate) mod listing;
pub(crate) mod memory;
pub(crate) mod plan;
pub(crate) mod read;
pub(crate) mod report;
pub(crate) mod setting;
pub(crate) mod summary;
pub(crate) mod task;
pub(crate) mod text;
pub(crate) mod write;
