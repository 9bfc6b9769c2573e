//! Work, counted in steps of about a nanosecond, so that the result does not depend on a clock.

use crate::error::Result;

/// The steps in one unit of a spec's `effort`.
pub(super) const STEPS_A_UNIT: u64 = 1_000_000;
const STEPS_A_REPORT: u64 = 4 * STEPS_A_UNIT;

pub(super) struct Effort<'a> {
    spent: u64,
    limit: u64,
    next_report: u64,
    report: &'a mut dyn FnMut(f64) -> Result<()>,
}

impl<'a> Effort<'a> {
    pub(super) fn new(limit: u64, report: &'a mut dyn FnMut(f64) -> Result<()>) -> Self {
        Self { spent: 0, limit, next_report: STEPS_A_REPORT, report }
    }

    /// Fails if the caller cancels.
    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Result<()> {
        self.spent += steps;
        if self.spent < self.next_report { Ok(()) } else { self.report() }
    }

    pub(super) fn report(&mut self) -> Result<()> {
        self.next_report = self.spent + STEPS_A_REPORT;
        (self.report)(self.spent as f64 / self.limit as f64)
    }

    pub(super) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.spent >= self.limit
    }
}
