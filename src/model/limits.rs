//! How long a search may take.

use crate::error::{Error, ErrorKind, Result};

pub(crate) const MAX_EFFORT: u64 = 1_000_000_000;
const MAX_THREADS: usize = 256;

/// The limits of one [`solve`](crate::solve). The default is the spec's effort on one thread.
///
/// Without a time limit or a cancel, the solution depends on neither the machine nor the number of threads.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[must_use]
pub struct Limits {
    /// The work to spend: 1000 is about a second of one core. `None` is the spec's own, or no limit if `seconds` is set.
    pub effort: Option<u64>,
    /// The time after which the search stops. It always finishes its first packing.
    pub seconds: Option<f64>,
    /// The most threads to search on. With 0 or 1 no thread is started.
    pub threads: usize,
    /// Seeds the search, or the coin of a randomised spec.
    pub seed: u64,
}

impl Limits {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the work to spend.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Sets the time limit.
    pub fn seconds(self, seconds: f64) -> Self {
        Self { seconds: Some(seconds), ..self }
    }

    /// Sets the most threads.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets the seed.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let (kind, message) = if let Some(seconds) = self.seconds.filter(|time| !(0.0..f64::INFINITY).contains(time)) {
            (
                ErrorKind::InvalidArgument,
                format!("the time limit is {seconds} seconds, but must be finite, and 0 or more"),
            )
        } else if let Some(effort) = self.effort.filter(|&effort| effort > MAX_EFFORT) {
            (ErrorKind::Limit, format!("an effort of {effort} is past the limit of {MAX_EFFORT}"))
        } else if self.threads > MAX_THREADS {
            (ErrorKind::Limit, format!("{} threads are past the limit of {MAX_THREADS}", self.threads))
        } else {
            return Ok(());
        };
        Err(Error::new(kind, message))
    }
}
