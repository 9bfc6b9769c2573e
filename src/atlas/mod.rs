//! Texture atlases. The crate `packing-atlas` does the work; this gives it the library's specs, items and errors.

mod convert;
mod handle;

pub use convert::AtlasMove;
pub use handle::Atlas;
pub use packing_atlas::{AtlasId, AtlasPage};
