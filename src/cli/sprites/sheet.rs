//! What a data file says, in either format. Positions are from the top left.

/// What a data file names as its maker.
pub(super) const APP: &str = "libpacking";

#[derive(Default)]
pub(super) struct Page {
    /// The name of its PNG file.
    pub(super) image: String,
    pub(super) size: [u32; 2],
    pub(super) frames: Vec<Frame>,
    /// Whether it was read from a data file that names [`APP`].
    pub(super) is_ours: bool,
}

/// What a loader knows a sprite by.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Key {
    pub(super) name: String,
    /// Only libGDX has one.
    pub(super) index: Option<u32>,
}

#[derive(Default)]
pub(super) struct Frame {
    pub(super) key: Key,
    /// On the page, inside any extrusion.
    pub(super) position: [u32; 2],
    /// After trimming, and before turning.
    pub(super) size: [u32; 2],
    pub(super) is_turned: bool,
    /// Where it lies in its source.
    pub(super) offset: [u32; 2],
    pub(super) source_size: [u32; 2],
}

impl Frame {
    pub(super) fn is_trimmed(&self) -> bool {
        self.size != self.source_size
    }
}

/// A name without its `.png`.
pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// What stands before the number that a file's name ends in, and that number, if it fits Java's `int`.
pub(super) fn numbered(name: &str) -> Option<(&str, u32)> {
    let start = stem(name).trim_end_matches(|sign: char| sign.is_ascii_digit());
    Some((start, stem(name)[start.len()..].parse::<i32>().ok()?.unsigned_abs()))
}
