//! The library's errors, as the host gets them.

use packing::{Error, ErrorKind};

use crate::host::Failure;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::InvalidArgument => "invalid_argument",
            ErrorKind::InvalidSpec => "invalid_spec",
            ErrorKind::InvalidItem => "invalid_item",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Limit => "limit",
            ErrorKind::OutOfMemory => "out_of_memory",
            ErrorKind::InvalidPacking => "invalid_packing",
            _ => "internal",
        };
        Self { kind, item: error.item(), message: error.to_string() }
    }
}
