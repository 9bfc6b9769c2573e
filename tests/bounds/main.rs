//! Lower bounds: for a list of items, and for all online algorithms.

mod of_items;
