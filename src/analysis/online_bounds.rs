//! Lower bounds on the ratio of every online algorithm for squares and cubes.

use crate::error::Result;

/// Ratios that no online algorithm for cubes can beat.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OnlineBounds {
    /// For algorithms that keep a bounded number of bins open.
    pub bounded_space: f64,
    /// `bounded_space` as `p/q`.
    pub bounded_space_exact: String,
    /// For all algorithms.
    pub unbounded_space: f64,
    /// `unbounded_space` as `p/q`.
    pub unbounded_space_exact: String,
}

/// The bounds that Liang's sequence gives with this many phases.
pub fn online_bounds(_dimensions: usize, _phases: usize) -> Result<OnlineBounds> {
    todo!()
}
