//! What the flags say of how to read an item file.

use super::mapping::Mapping;
use super::measures::Converter;
use crate::units::DecimalMark;

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) dimensions: usize,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) mapping: Mapping,
    /// `--plain`.
    pub(crate) plain: bool,
    pub(crate) lengths: Converter,
    pub(crate) weights: Converter,
    /// `--rotate` and `--upright`.
    pub(crate) rotate: bool,
    pub(crate) upright: bool,
    /// Whether weights, and values, can change the packing. If so, a cell that cannot be read is an error.
    pub(crate) needs_weights: bool,
    pub(crate) needs_values: bool,
    /// Whether items rest on each other.
    pub(crate) is_load: bool,
    /// Whether items are cut from their bins, so that their material matters.
    pub(crate) is_cut: bool,
}
