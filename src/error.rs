//! The library's one error type.

use std::collections::TryReserveError;

/// The result of any fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A bin, an option or another argument makes no sense.
    InvalidArgument,
    /// A spec breaks a rule of the format, or no shipped spec has the name.
    InvalidSpec,
    /// An item is empty, too large, or not of a shape that the spec packs.
    InvalidItem,
    /// The spec cannot do what was asked, such as packing online with an offline spec.
    Unsupported,
    /// A file could not be read.
    Io,
    /// The input is past one of the documented limits.
    Limit,
    /// Memory for the input could not be had.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
    /// The verifier found a fault in a packing.
    InvalidPacking,
    /// A bug in the library.
    Internal,
}

/// An error, with a message that names the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{}", .0.item.filter(|_| !self.0.names_item).map(|index| format!("item {index}: ")).unwrap_or_default(), .0.message)]
pub struct Error(Box<Details>);

/// Boxed, so that a `Result` costs the packing loops no more than a pointer.
#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    item: Option<usize>,
    /// Whether the message says which item it is.
    names_item: bool,
    message: String,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, item: None, names_item: false, message: message.into() }))
    }

    /// Blames the item at `index` of the caller's slice.
    pub(crate) fn at_item(mut self, index: usize) -> Self {
        self.0.item = Some(index);
        self
    }

    /// The same, for a message that names the item in the user's own words.
    pub(crate) fn naming_item(mut self, index: usize) -> Self {
        self.0.names_item = true;
        self.at_item(index)
    }

    #[cold]
    pub(crate) fn out_of_memory(_: TryReserveError) -> Self {
        Self::new(ErrorKind::OutOfMemory, "there is not enough memory for this input")
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The index of the item at fault, in the slice given to the call that failed, or among a job's items.
    pub fn item(&self) -> Option<usize> {
        self.0.item
    }

    /// The message without the item's index, for callers who have their own names for items.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// An empty buffer whose size comes from the input, so that running out of memory is an error.
pub(crate) fn with_room_for<T>(count: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(count).map_err(Error::out_of_memory)?;
    Ok(buffer)
}
