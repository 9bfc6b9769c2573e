//! What an atlas's calls return.

use crate::model::item::Placement;

/// Names an item of one [`Atlas`](crate::Atlas), which counts its ids from 1 and never gives one out twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct AtlasId(pub u64);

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

/// An item that [`Atlas::repack`](crate::Atlas::repack) has moved, and perhaps turned.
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
