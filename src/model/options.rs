//! What a caller can choose besides the spec and the bin.

use crate::error::{Error, ErrorKind, Result};

/// y, which the second side, the height, lies along.
pub(crate) const DEFAULT_UP_AXIS: usize = 1;

/// Options for a packing. The default has no padding, no margin, no alignment, seed 0 and tracks nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) seed: u64,
    pub(crate) padding: u32,
    pub(crate) margin: u32,
    /// 0 for none.
    pub(crate) align: u32,
    up_axis: Option<usize>,
    pub(crate) track_closed_bins: bool,
    pub(crate) track_lower_bound: bool,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Seeds the coin of a randomised spec, and the search of an offline one.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Keeps any two items this far apart (a saw's kerf). Items may still touch the border.
    pub fn padding(mut self, padding: u32) -> Self {
        self.padding = padding;
        self
    }

    /// Keeps every item this far from the bin's border.
    pub fn margin(mut self, margin: u32) -> Self {
        self.margin = margin;
        self
    }

    /// Makes every position a multiple of this, so that no two items share a block of a compressed texture. Padding
    /// and margin are still the least distances. 0 and 1 align nothing.
    pub fn align(mut self, align: u32) -> Self {
        self.align = if align > 1 { align } else { 0 };
        self
    }

    /// The vertical axis, for items that say which sides may [point up](crate::Item::point_up): 0 for x, 1 for y,
    /// which is the default, or 2 for z.
    pub fn up_axis(mut self, axis: usize) -> Self {
        self.up_axis = Some(axis);
        self
    }

    pub(crate) fn checked_up_axis(&self, dimensions: usize) -> Result<usize> {
        check_up_axis(self.up_axis.unwrap_or(DEFAULT_UP_AXIS), dimensions)
    }

    /// Makes an online packer record bins as they close, for [`Packer::take_closed_bins`].
    ///
    /// [`Packer::take_closed_bins`]: crate::Packer::take_closed_bins
    pub fn track_closed_bins(mut self, track: bool) -> Self {
        self.track_closed_bins = track;
        self
    }

    /// Makes an online packer keep a lower bound for its [`Summary`](crate::Summary). The result of
    /// [`pack`](crate::pack) always has one.
    pub fn track_lower_bound(mut self, track: bool) -> Self {
        self.track_lower_bound = track;
        self
    }
}

/// The default passes in one dimension too, where nothing asks for it.
pub(crate) fn check_up_axis(axis: usize, dimensions: usize) -> Result<usize> {
    if axis == DEFAULT_UP_AXIS || axis < dimensions.min(3) {
        return Ok(axis);
    }
    let message = format!("the vertical axis is {axis}, but must be one of the first {}, from 0", dimensions.min(3));
    Err(Error::new(ErrorKind::InvalidArgument, message))
}
