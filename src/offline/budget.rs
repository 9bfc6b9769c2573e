//! The one count of work that every search spends from. It also watches the clock and the caller's cancel.
//!
//! A step is a little under a nanosecond. Searches decide by steps alone, so only a time limit or a cancel can make two runs
//! differ.

use std::ops::{ControlFlow, Range};
use std::sync::OnceLock;

use web_time::Instant;

use crate::error::{Error, ErrorKind, Result};
use crate::model::solution::Stop;

pub(super) const MILLION_STEPS: u64 = 1_000_000;
/// The steps between two looks at the clock.
const STEPS_A_LOOK: u64 = 1 << 17;
/// A report may cross into another language, so there is one every few milliseconds and no more. A short stage
/// has a few more.
const LEAST_STEPS_A_REPORT: u64 = MILLION_STEPS / 2;
const STEPS_A_REPORT: u64 = 4 * MILLION_STEPS;
const REPORTS_A_STAGE: u64 = 24;

/// What the threads of one run share.
pub(super) struct Watch {
    started: Instant,
    seconds: Option<f64>,
    /// Whether a cancel fails the run, where otherwise it ends the search.
    is_all_or_nothing: bool,
    stop: OnceLock<Stop>,
}

impl Watch {
    pub(super) fn new(seconds: Option<f64>, is_all_or_nothing: bool) -> Self {
        Self { started: Instant::now(), seconds, is_all_or_nothing, stop: OnceLock::new() }
    }

    pub(super) fn seconds_left(&self) -> Option<f64> {
        self.seconds.map(|seconds| (seconds - self.started.elapsed().as_secs_f64()).max(0.0))
    }

    /// The share of the time that has passed.
    fn look(&self) -> f64 {
        let Some(seconds) = self.seconds else { return 0.0 };
        let elapsed = self.started.elapsed().as_secs_f64();
        if elapsed < seconds {
            return elapsed / seconds;
        }
        self.stop.get_or_init(|| Stop::Time);
        1.0
    }
}

struct Reporter<'a> {
    callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    /// The last share reported. It never falls.
    done: f64,
    last_report: u64,
    stride: u64,
    /// The steps of the present stage, and the shares of the whole run that they stand for.
    steps: Range<u64>,
    shares: Range<f64>,
}

/// Once the time is up or the caller cancels, nothing is left, so every search unwinds as it does when its effort ends.
pub(super) struct Budget<'a> {
    watch: &'a Watch,
    spent: u64,
    /// Where the innermost search must stop.
    limit: u64,
    next_look: u64,
    is_stopped: bool,
    /// Only on the caller's thread, and only until the caller cancels.
    reporter: Option<Reporter<'a>>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(watch: &'a Watch, callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>) -> Self {
        let reporter =
            Reporter { callback, done: 0.0, last_report: 0, stride: STEPS_A_REPORT, steps: 0..1, shares: 0.0..0.0 };
        Self { reporter: Some(reporter), ..Self::silent(watch) }
    }

    /// A budget for another thread.
    pub(super) fn silent(watch: &'a Watch) -> Self {
        Self { watch, spent: 0, limit: u64::MAX, next_look: 0, is_stopped: false, reporter: None }
    }

    pub(super) fn watch(&self) -> &'a Watch {
        self.watch
    }

    /// Grants `steps` from now on, which stand for these shares of the whole run.
    pub(super) fn begin(&mut self, steps: u64, shares: Range<f64>) {
        self.limit = self.spent.saturating_add(steps);
        if let Some(reporter) = &mut self.reporter {
            (reporter.steps, reporter.shares) = (self.spent..self.limit, shares);
            reporter.stride = (steps / REPORTS_A_STAGE).clamp(LEAST_STEPS_A_REPORT, STEPS_A_REPORT);
        }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn left(&self) -> u64 {
        if self.is_stopped { 0 } else { self.limit.saturating_sub(self.spent) }
    }

    /// Whether anything is left afterwards.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.spent += steps as u64;
        if self.spent >= self.next_look {
            self.look();
        }
        self.left() > 0
    }

    pub(super) fn refund(&mut self, steps: u64) {
        self.spent -= steps;
    }

    #[cold]
    fn look(&mut self) {
        self.next_look = self.spent + STEPS_A_LOOK;
        let time = self.watch.look();
        if let Some(Reporter { steps, shares, .. }) =
            self.reporter.as_ref().filter(|it| self.spent >= it.last_report + it.stride)
        {
            let work = ((self.spent - steps.start) as f64 / (steps.end - steps.start).max(1) as f64).min(1.0);
            self.report(time.max(shares.start + work * (shares.end - shares.start)));
        }
        self.is_stopped = self.watch.stop.get().is_some();
    }

    /// Tells the caller the share of the run that is done, unless the caller has cancelled.
    pub(super) fn report(&mut self, done: f64) {
        if let Some(reporter) = &mut self.reporter {
            reporter.last_report = self.spent;
            reporter.done = reporter.done.max(done).min(1.0);
            if (reporter.callback)(reporter.done).is_break() {
                self.watch.stop.get_or_init(|| Stop::Cancelled);
                (self.is_stopped, self.reporter) = (true, None);
            }
        }
    }

    /// Runs a search that may spend at most `steps` of what is left.
    pub(super) fn within<T>(&mut self, steps: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        self.granting(steps.min(self.left()), search)
    }

    /// Runs a search that may spend `steps`, whatever is left.
    pub(super) fn granting<T>(&mut self, steps: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.limit, self.spent.saturating_add(steps));
        let result = search(self);
        self.limit = outer;
        result
    }

    /// Whether the clock or the caller has stopped the run.
    pub(super) fn interruption(&self) -> Option<Stop> {
        self.watch.stop.get().copied()
    }

    /// Fails if the caller wants no result any more. Work that must finish for there to be one asks this.
    pub(super) fn check(&self) -> Result<()> {
        if self.is_stopped && self.watch.is_all_or_nothing {
            return Err(Error::new(ErrorKind::Cancelled, "the caller cancelled the run"));
        }
        Ok(())
    }
}

/// Sorts in parts, between which the caller can cancel.
pub(super) fn sort<T: Ord>(keys: &mut [T], budget: &mut Budget) -> Result<()> {
    const PART: usize = 1 << 16;
    const STEPS_A_KEY: usize = 30;
    if keys.len() <= PART {
        keys.sort_unstable();
        budget.spend(STEPS_A_KEY * keys.len());
        return budget.check();
    }
    let (below, _, above) = keys.select_nth_unstable(keys.len() / 2);
    sort(below, budget)?;
    sort(above, budget)
}
