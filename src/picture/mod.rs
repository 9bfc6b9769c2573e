//! Packings as SVG.
//!
//! It is not part of the library's API.

mod area;
mod elevation;
mod flat;
mod marks;
mod page;
mod scene;
mod solid;
mod view;
mod words;

pub use elevation::{elevations, step_from_above};
pub use marks::band_sample;
pub use page::{MAX_DIMENSIONS, Picture, RIM, figure};
pub use scene::{Finish, Palette, Scene};
pub use view::View;
pub use words::{Text, bin_numbers, counted, describe, rounded};
