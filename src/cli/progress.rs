//! A progress bar on standard error.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: u64 = 1000;

/// Shown only in a terminal, and cleared when dropped.
pub(crate) struct Bar(ProgressBar);

impl Bar {
    /// `activity` stands before the bar, such as "packing".
    pub(crate) fn new(activity: &'static str) -> Self {
        let style = ProgressStyle::with_template("{prefix} {bar:30} {percent:>3}% {elapsed} {msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self(ProgressBar::new(STEPS).with_style(style).with_prefix(activity).with_finish(ProgressFinish::AndClear))
    }

    /// Shows the share of the work done, from 0 to 1.
    pub(crate) fn set(&self, share: f64) {
        self.0.set_position((share * STEPS as f64) as u64);
    }

    /// Shows a few words after the bar.
    pub(crate) fn say(&self, text: String) {
        self.0.set_message(text);
    }
}
