//! What a caller can choose besides the size of a page.

/// How an atlas keeps its free space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Splits {
    /// As every largest free rectangle. It never refuses an item that has room.
    #[default]
    Maximal,
    /// As a tree of edge-to-edge cuts. It is faster, and refuses an item whose only room lies across a cut.
    Guillotine,
}

/// Options of an [`Atlas`](crate::Atlas). The default has any number of pages, and no padding, margin or alignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) splits: Splits,
    pub(crate) max_pages: u32,
    pub(crate) padding: u32,
    pub(crate) margin: u32,
    pub(crate) align: u32,
    /// The crate `packing` keeps its vertical axis here, so that it is saved.
    #[doc(hidden)]
    pub is_x_up: bool,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// How free space is kept.
    pub fn splits(self, splits: Splits) -> Self {
        Self { splits, ..self }
    }

    /// The most pages to open; 0 is no limit.
    pub fn max_pages(self, max_pages: u32) -> Self {
        Self { max_pages, ..self }
    }

    /// Keeps any two items this far apart. Items may still touch the border.
    pub fn padding(self, padding: u32) -> Self {
        Self { padding, ..self }
    }

    /// Keeps every item this far from the page's border.
    pub fn margin(self, margin: u32) -> Self {
        Self { margin, ..self }
    }

    /// Makes every position a multiple of this, so that no two items share a block of a compressed texture. Padding
    /// and margin are still the least distances. 0 and 1 align nothing.
    pub fn align(self, align: u32) -> Self {
        Self { align: if align > 1 { align } else { 0 }, ..self }
    }
}
