//! Heavy bins, of lengths or of cubes, in one form.

use crate::analysis::cubes::CubeBin;
use crate::analysis::grid::Grid;
use crate::analysis::knapsack::{Pattern, Work};

/// How much of each cell a bin holds: counts, and last the room for sand, or the small cubes that fill it.
pub(super) type Bin = Vec<(usize, f64)>;

#[derive(Clone, Copy)]
pub(super) struct Bins<'a> {
    pub(super) grid: &'a Grid,
    pub(super) cubes: Option<&'a CubeBin>,
}

impl Bins<'_> {
    /// The heaviest bin that the work finds, for a weight of each cell.
    pub(super) fn heavy(self, weights: &[f64], work: &mut Work) -> Option<Bin> {
        let (pattern, filler) = match self.cubes {
            Some(cubes) => cubes.heavy_counts(weights, work),
            None => (self.grid.solve_roughly(weights, work).patterns.pop().unwrap_or_default(), 0),
        };
        self.bin(pattern, filler)
    }

    /// A pattern, filled with sand or with cubes of the type `filler`; `None` if it does not fit.
    pub(super) fn bin(self, mut pattern: Pattern, filler: usize) -> Option<Bin> {
        pattern.sort_unstable();
        let rest: (usize, f64) = match self.cubes {
            Some(cubes) => (filler, cubes.room_for(filler, &pattern)?),
            None => {
                let sand = self.grid.room(&pattern);
                (sand >= 1e-11 * self.grid.room(&[])).then_some((self.grid.lower_ends.len(), sand))?
            }
        };
        Some(pattern.iter().map(|&(cell, count)| (cell, count.into())).chain([rest]).collect())
    }
}
