//! What an atlas's calls return.

/// Names an item of one atlas, which counts its ids from 1 and never gives one out twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct AtlasId(pub u64);

/// Where an item lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement {
    /// Its page, from 0.
    pub bin: u32,
    /// The item's corner nearest to the page's origin.
    pub position: [u32; 2],
    /// The item's sides as placed.
    pub size: [u32; 2],
    /// Whether `size` differs from the item's own order of sides.
    pub rotated: bool,
}

/// How much of a page is in use.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AtlasPage {
    /// How many items lie on it.
    pub items: u64,
    /// The share of its area that they fill, from 0 to 1. Padding and margins are waste.
    pub fill: f64,
    /// The size to which it could be cropped, margin included; 0 by 0 if it is empty.
    pub extent: [u32; 2],
}

/// An item that has been moved, and perhaps turned.
///
/// The moves of one call happen all at once, and one may end where another starts: copy from the old textures to new ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtlasMove {
    /// The item, which keeps its id.
    pub id: AtlasId,
    /// Where it was.
    pub from: Placement,
    /// Where it is now.
    pub to: Placement,
}
