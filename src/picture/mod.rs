//! Packings as SVG.
//!
//! It is not part of the library's API.

mod elevation;
mod flat;
mod page;
mod scene;
mod solid;
mod words;

pub use elevation::{elevations, step_from_above};
pub use page::{MAX_DIMENSIONS, Picture, figure};
pub use scene::{Palette, Scene, View};
pub use words::{Text, bin_numbers, counted, describe, rounded};
