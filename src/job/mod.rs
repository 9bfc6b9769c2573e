//! A job in the user's own names and units.

pub(crate) mod memory;
pub(crate) mod read;
pub(crate) mod text;
