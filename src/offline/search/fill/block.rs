//! One or two grids that a beam places as one.

/// A grid of a block, by its place among all grids, and the copies of its shape that must be left for the block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) grid: u32,
    pub(super) shape: u32,
    pub(super) needed: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Block<const D: usize> {
    pub(super) size: [u32; D],
    pub(super) rank: f32,
    pub(super) first: Part,
    /// With the axis along which it follows the first.
    pub(super) second: Option<(Part, u8)>,
}
