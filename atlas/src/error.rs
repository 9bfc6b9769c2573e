//! Why a call fails. A full atlas is no failure.

use core::fmt;

use crate::answers::AtlasId;

/// Why a call failed. It has then changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A page of this size has no room inside its margin.
    PageTooSmall([u32; 2]),
    /// A side of a page of this size, plus the padding, passes 32 bits.
    PageTooLarge([u32; 2]),
    /// [`grow`](crate::Atlas::grow) was given a shorter side, or [`shrink`](crate::Atlas::shrink) a longer one.
    #[non_exhaustive]
    WrongWay {
        /// The size of a page.
        old: [u32; 2],
        /// The size that was asked for.
        new: [u32; 2],
        /// Whether the call was `grow`.
        is_growing: bool,
    },
    /// No empty page could hold the item.
    #[non_exhaustive]
    ItemTooLarge {
        /// The item's size.
        size: [u32; 2],
        /// The size of a page.
        page: [u32; 2],
        /// The longest sides that a page takes.
        longest: [u32; 2],
    },
    /// The item of this id has been removed.
    Removed(AtlasId),
    /// This id was never given out.
    NeverGiven(AtlasId),
    /// No item could lie in the rectangle given to [`reserve`](crate::Atlas::reserve), for this reason.
    CannotReserve(&'static str),
    /// The bytes are not a whole saved atlas, for this reason.
    Damaged(&'static str),
    /// The atlas was saved in this format, by a later version.
    NewerFormat(u32),
}

struct Size([u32; 2]);

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.0[0], self.0[1])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::PageTooSmall(page) if page.contains(&0) => {
                write!(out, "page {}: every side must be at least 1", Size(page))
            }
            Self::PageTooSmall(page) => write!(out, "page {}: a side leaves no room inside the margin", Size(page)),
            Self::PageTooLarge(page) => {
                write!(out, "page {}: a side plus the padding is past the limit of {}", Size(page), u32::MAX)
            }
            Self::WrongWay { old, new, is_growing } => {
                let (asked, other) = if is_growing { ("grow", "shrink") } else { ("shrink", "grow") };
                write!(out, "a page of {} cannot {other} to {} in a call to {asked}", Size(old), Size(new))
            }
            Self::ItemTooLarge { size: [width, height], page, longest } => {
                write!(out, "{} does not fit in the page {}", Size([width, height]), Size(page))?;
                if longest != page {
                    write!(out, ", which has {} inside its margin", Size(longest))?;
                }
                let fits = |x: u32, y: u32| x <= longest[0] && y <= longest[1];
                let is_held = fits(width, height) || fits(height, width);
                out.write_str(if is_held { "; it would if it were allowed to rotate freely" } else { "" })
            }
            Self::Removed(AtlasId(id)) => {
                write!(out, "the atlas has no item with the id {id}: its item has been removed")
            }
            Self::NeverGiven(AtlasId(id)) => {
                write!(out, "the atlas has no item with the id {id}: it was never given out")
            }
            Self::CannotReserve(reason) => write!(out, "the rectangle cannot be reserved: {reason}"),
            Self::Damaged(reason) => write!(out, "the saved atlas cannot be restored: {reason}"),
            Self::NewerFormat(format) => {
                write!(out, "the saved atlas has format {format}, which is newer than this library")
            }
        }
    }
}

impl core::error::Error for Error {}
