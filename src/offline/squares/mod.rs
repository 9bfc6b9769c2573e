//! The Square Scheme.

use super::{Progress, Solution};
use crate::error::Result;
use crate::frame::Frame;
use crate::item::Item;
use crate::spec::squares::SquareScheme;

/// The items are as the caller gave them, not yet admitted by the frame.
pub(super) fn solve(
    _spec: &SquareScheme,
    _frame: &Frame,
    _items: &[Item],
    _progress: &mut Progress,
) -> Result<Solution> {
    todo!()
}
