//! From the errors of the readers and writers, which gather their context as they rise, to the library's own.

use std::io;

use super::read::Fault;
use crate::error::{Error, ErrorKind};

pub(crate) fn failure(error: anyhow::Error) -> Error {
    failure_or(ErrorKind::InvalidArgument, error)
}

/// `usual` is the kind of an error that has none.
pub(super) fn failure_or(usual: ErrorKind, error: anyhow::Error) -> Error {
    let message = format!("{error:#}");
    let (kind, item) = if let Some(own) = error.downcast_ref::<Error>() {
        (own.kind(), own.item())
    } else if let Some(cause) = error.downcast_ref::<io::Error>() {
        (if cause.kind() == io::ErrorKind::OutOfMemory { ErrorKind::OutOfMemory } else { ErrorKind::Io }, None)
    } else {
        (usual, None)
    };
    item.into_iter().fold(Error::new(kind, message), Error::naming_item)
}

/// An error of the reader of a table of items, with the index of its row among the lines.
pub(super) fn of_table(error: anyhow::Error) -> anyhow::Error {
    let Some(line) = error.downcast_ref::<Fault>().map(|fault| fault.line as usize) else { return error };
    let own = Error::new(ErrorKind::InvalidItem, format!("{error:#}"));
    line.checked_sub(1).into_iter().fold(own, Error::naming_item).into()
}
