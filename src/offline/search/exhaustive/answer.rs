//! What a search for one bin's layout can come to.

use crate::geometry::grid::Grid;

pub(super) enum Answer<const D: usize> {
    Layout(Vec<Grid<D>>),
    Impossible,
    /// The work ran out first.
    Unsettled,
}
