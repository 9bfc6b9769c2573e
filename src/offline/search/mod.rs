//! Sorted best fit, then a seeded search for fewer bins.

use super::{Progress, Solution};
use crate::error::Result;
use crate::frame::{Frame, Piece};
use crate::options::Options;
use crate::spec::free_space::Search;

pub(super) fn solve(
    _spec: &Search,
    _frame: &Frame,
    _pieces: &[Piece],
    _options: &Options,
    _progress: &mut Progress,
) -> Result<Solution> {
    todo!()
}
