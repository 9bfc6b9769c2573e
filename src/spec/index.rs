//! What is known of the shipped specs without their texts. A program that needs no more links no reader.

use super::best_fit::Splits;
use crate::error::{Error, ErrorKind, Result};

/// A file of `specs/`.
pub(crate) struct Heading {
    pub(crate) name: &'static str,
    pub(crate) description: &'static str,
    /// If it is of kind `atlas`.
    pub(crate) atlas_splits: Option<Splits>,
}

/// In alphabetical order. `build.rs` writes them.
pub(crate) const HEADINGS: &[Heading] = include!(concat!(env!("OUT_DIR"), "/spec_headings.rs"));
pub(crate) const DEFAULT: &str = "dense";

/// Where a spec is in [`HEADINGS`].
pub(crate) fn position(name: &str) -> Result<usize> {
    HEADINGS.iter().position(|heading| heading.name == name).ok_or_else(|| {
        let names: String = HEADINGS.iter().map(|heading| heading.name).collect::<Vec<&str>>().join(", ");
        Error::new(ErrorKind::InvalidSpec, format!("no shipped spec is named {name:?}; the names are {names}"))
    })
}
