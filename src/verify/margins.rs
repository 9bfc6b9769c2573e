//! How far items stay from each side of a bin.

use crate::model::item::MAX_DIMENSIONS;
use crate::model::rules::Rules;

/// At the near and the far end of each axis.
pub(super) type Margins = [[u32; 2]; MAX_DIMENSIONS];

/// The stock's trim, or else the margin, and on level axes the clearance too.
pub(super) fn margins(trim: &[[u32; 2]], rules: &Rules) -> Margins {
    std::array::from_fn(|axis| {
        let [near, far] = if axis < trim.len() { trim[axis] } else { [rules.margin, rules.margin] };
        let clearance = if axis == rules.up_axis { 0 } else { rules.clearance };
        [near.saturating_add(clearance), far.saturating_add(clearance)]
    })
}
