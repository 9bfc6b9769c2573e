//! Lower bounds: for a list of items, and for all online algorithms, with the inputs that force them.

#[cfg(feature = "cli")]
mod commands;
mod of_items;
mod online;
