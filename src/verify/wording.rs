//! How a fault is put into words.

use crate::error::{Error, ErrorKind};

pub(super) const AXES: [&str; 4] = ["x", "y", "z", "the fourth axis"];

/// How a message writes items, lengths and weights.
pub(crate) trait Wording {
    fn item(&self, index: usize) -> String {
        format!("item {index}")
    }

    fn length(&self, length: u32) -> String {
        length.to_string()
    }

    fn lengths(&self, lengths: &[u32], separator: &str) -> String {
        lengths.iter().map(|&length| self.length(length)).collect::<Vec<String>>().join(separator)
    }

    fn weight(&self, weight: u64) -> String {
        weight.to_string()
    }
}

/// Items by their index, and numbers as they are.
pub(crate) struct Plain;

impl Wording for Plain {}

pub(super) fn fault(message: String) -> Error {
    Error::new(ErrorKind::InvalidPacking, message)
}
