//! Packings and stock files.

mod offcuts;
mod packing;
mod plan;

pub(crate) use offcuts::write_offcuts;
pub(crate) use packing::{Extra, PackingFormat, PackingWriter, material_fields, write_fields};
pub(crate) use plan::write_plan;
