//! The derandomised coin of A⊗B.

use std::hint::select_unpredictable;

use super::ruler::Ruler;
use super::steps::Steps;

/// Shares rectangles between a packer and its transpose, so that both get the same weight under every
/// weighting, up to one item a cell.
#[derive(Debug)]
pub(super) struct Balance {
    /// For x and y, the common refinement of both algorithms' types. Step 0 is small for both.
    cells: [Steps; 2],
    /// For each cell, how much more the packer has had than its transpose.
    lead: Vec<i128>,
}

impl Balance {
    /// The two rulers of x, and the two of y.
    pub(super) fn new(rulers: [[&Ruler; 2]; 2]) -> Self {
        let cells: [Steps; 2] = rulers.map(|[a, b]| Steps::refine(a.types.ends(), b.types.ends()));
        Self { lead: vec![0; cells[0].ends().len() * cells[1].ends().len()], cells }
    }

    /// Whether this rectangle goes to the transpose.
    #[inline(always)]
    pub(super) fn transposes(&mut self, width: u32, height: u32) -> bool {
        let (column, row): (usize, usize) = (self.cells[0].index(width), self.cells[1].index(height));
        // Within a cell, weight is constant in a large side and proportional to a small one.
        let factor = |step: usize, side: u32| -> u64 { select_unpredictable(step == 0, side, 1).into() };
        let amount: i128 = (factor(column, width) * factor(row, height)).into();
        let lead: &mut i128 = &mut self.lead[column * self.cells[1].ends().len() + row];
        let transposes: bool = *lead > 0;
        *lead += select_unpredictable(transposes, -amount, amount);
        transposes
    }

    pub(super) fn clear(&mut self) {
        self.lead.fill(0);
    }
}
