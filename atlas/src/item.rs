//! What goes into an atlas.

/// Whether an item gets a quarter turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Rotation {
    /// It lies as it is given.
    #[default]
    Never,
    /// It is turned if it then fits better.
    Allowed,
    /// It lies turned.
    Always,
}

/// A rectangle to place. A plain `[width, height]` converts to one that is never turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Item {
    /// Its width and height.
    pub size: [u32; 2],
    /// Whether it is turned.
    pub rotation: Rotation,
}

impl Item {
    /// An item that is never turned.
    #[inline]
    pub const fn new(size: [u32; 2]) -> Self {
        Self { size, rotation: Rotation::Never }
    }

    /// Allows or forbids a quarter turn.
    #[inline]
    #[must_use]
    pub const fn rotate(self, allowed: bool) -> Self {
        Self { rotation: if allowed { Rotation::Allowed } else { Rotation::Never }, ..self }
    }
}

impl From<[u32; 2]> for Item {
    #[inline]
    fn from(size: [u32; 2]) -> Self {
        Self::new(size)
    }
}
