//! Specs, and the product packers that they describe.

mod figure_1;
mod packer;
mod properties;
mod random;
mod red_sand;
mod shapes;
mod specs;
