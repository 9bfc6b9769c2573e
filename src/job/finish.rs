//! What is done to a part after the saw: its edge bands, and the size that it ends with.

use crate::MAX_DIMENSIONS;
use crate::units::Length;

/// A value for each edge of a rectangle: left and right, at the ends of x, and then top and bottom, at those of y.
pub(crate) type Edges<T> = [T; 4];

/// The fields and the columns of a part's bands and of a sheet's trims, as the edges of one whose length lies along x.
pub(crate) const BAND_FIELDS: Edges<&str> = ["band_w1", "band_w2", "band_l1", "band_l2"];
pub(crate) const TRIM_FIELDS: Edges<&str> = ["trim_left", "trim_right", "trim_top", "trim_bottom"];

/// The edges after a quarter turn, which takes the left one to the top.
pub(crate) fn turned<T>([left, right, top, bottom]: Edges<T>) -> Edges<T> {
    [bottom, top, left, right]
}

/// A kind of edge band.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Band {
    pub(crate) name: String,
    pub(crate) thickness: Option<Length>,
}

/// Names of bands that give the same here are one.
pub(crate) fn band_key(name: &str) -> String {
    name.to_lowercase().replace(char::is_whitespace, "")
}

/// What a row says of this.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Finish {
    /// Indices into the kinds of band.
    pub(crate) bands: Edges<Option<usize>>,
    /// In place of the job's.
    pub(crate) oversize: Option<[Length; MAX_DIMENSIONS]>,
    /// The finished size, once the row's sides are the cut size.
    pub(crate) size: Option<[Length; MAX_DIMENSIONS]>,
    /// Whether the cut size was given, so that nothing is added to it or taken off.
    pub(crate) is_given: bool,
}

impl Finish {
    pub(crate) fn turn(&mut self) {
        self.bands = turned(self.bands);
        self.oversize.iter_mut().chain(&mut self.size).for_each(|sides| sides.swap(0, 1));
    }
}
