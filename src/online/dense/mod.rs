//! Best fit over free space, and the guard that bounds it.

use super::Engine;
use crate::error::Result;
use crate::frame::Frame;
use crate::options::Options;
use crate::spec::free_space::{BestFit, Guard};

pub(super) fn best_fit_engine(_spec: &BestFit, _frame: &Frame, _options: &Options) -> Result<Box<dyn Engine>> {
    todo!()
}

pub(super) fn guard_engine(_spec: &Guard, _frame: &Frame, _options: &Options) -> Result<Box<dyn Engine>> {
    todo!()
}
