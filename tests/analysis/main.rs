//! The analyser: its figures, its tie to the packers, and the record.

mod checker;
#[cfg(feature = "cli")]
mod command;
mod hints;
mod properties;
#[allow(dead_code)]
#[path = "../online/random.rs"]
mod random;
mod record;
mod reference;
mod report;
mod shapes;
mod support;
#[cfg(feature = "cli")]
mod worst;
