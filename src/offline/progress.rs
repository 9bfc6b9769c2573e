//! The caller's view of a long run, and the way to stop it.

use std::ops::ControlFlow;

use crate::error::{Error, ErrorKind, Result};

pub(crate) struct Progress<'a> {
    callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    done: f64,
}

impl<'a> Progress<'a> {
    pub(crate) fn new(callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>) -> Self {
        Self { callback, done: 0.0 }
    }

    /// Tells the caller the share of the work done, which never falls. A call may cross into another
    /// language, so make one every few milliseconds of work and no more.
    pub(crate) fn report(&mut self, done: f64) -> Result<()> {
        self.done = self.done.max(done).min(1.0);
        match (self.callback)(self.done) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::new(ErrorKind::Cancelled, "the caller cancelled the run")),
        }
    }
}
