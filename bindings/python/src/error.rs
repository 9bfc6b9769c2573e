//! The library's errors as the package's exceptions.

use std::sync::LockResult;

use packing::{Error, ErrorKind};
use pyo3::prelude::*;

pub fn exception(kind: ErrorKind, message: &str, item: Option<usize>) -> PyErr {
    let class = match kind {
        ErrorKind::InvalidArgument => "InvalidArgumentError",
        ErrorKind::InvalidSpec => "InvalidSpecError",
        ErrorKind::InvalidItem => "InvalidItemError",
        ErrorKind::Unsupported => "UnsupportedError",
        ErrorKind::Io => "FileError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::OutOfMemory => "OutOfMemoryError",
        ErrorKind::InvalidPacking => "InvalidPackingError",
        _ => "InternalError",
    };
    Python::attach(|py| {
        let made = py.import("libpacking._errors").and_then(|errors| errors.call_method1(class, (message, item)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn raise(error: Error) -> PyErr {
    let raised = exception(error.kind(), error.message(), error.item());
    if error.item().is_none() || error.to_string() != error.message() {
        return raised;
    }
    Python::attach(|py| raised.value(py).setattr("_names_item", true)).err().unwrap_or(raised)
}

/// A panic poisons the lock, after which what it guards cannot be trusted.
pub fn unbroken<T>(lock: LockResult<T>) -> PyResult<T> {
    lock.map_err(|_| exception(ErrorKind::Internal, "an earlier call on this object met a bug", None))
}
