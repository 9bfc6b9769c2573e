//! A plan in each of its forms but those in HTML.

mod dxf;
mod offcuts;
mod packing;
mod picture;
mod plan;
mod words;

pub(crate) use dxf::write_dxf;
pub(crate) use offcuts::write_offcuts;
pub(crate) use packing::PackingFormat;
#[cfg(feature = "cli")]
pub(crate) use packing::{Extra, PackingWriter, material_fields, write_fields};
pub(crate) use picture::{scene, write_picture};
pub(crate) use plan::{write_layouts, write_plan};
pub(crate) use words::write_summary;
