//! Buffers whose size comes from the input, so that running out of memory is an error.

use std::io::{ErrorKind, Read};

use anyhow::{Result, ensure};

use crate::error::Error;

#[inline]
pub(crate) fn push<T>(buffer: &mut Vec<T>, value: T) -> Result<()> {
    buffer.try_reserve(1).map_err(Error::out_of_memory)?;
    buffer.push(value);
    Ok(())
}

#[inline]
pub(crate) fn push_str(buffer: &mut String, text: &str) -> Result<()> {
    buffer.try_reserve(text.len()).map_err(Error::out_of_memory)?;
    buffer.push_str(text);
    Ok(())
}

pub(crate) fn collect<T>(values: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    try_collect(values.into_iter().map(Ok))
}

pub(crate) fn try_collect<T>(values: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut buffer) = (values.into_iter(), Vec::new());
    buffer.try_reserve_exact(values.size_hint().0).map_err(Error::out_of_memory)?;
    values.try_for_each(|value| push(&mut buffer, value?))?;
    Ok(buffer)
}

/// Appends all that is left to read, if the buffer then has at most `limit` bytes.
pub(crate) fn read_rest(mut reader: impl Read, buffer: &mut Vec<u8>, limit: usize) -> Result<()> {
    let mut chunk = [0; 1 << 15];
    loop {
        let count = match reader.read(&mut chunk) {
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Ok(0) => return Ok(()),
            count => count?,
        };
        ensure!(buffer.len() + count <= limit, "it is larger than the limit of {limit} bytes");
        buffer.try_reserve(count).map_err(Error::out_of_memory)?;
        buffer.extend_from_slice(&chunk[..count]);
    }
}

/// Many short texts in one buffer.
#[derive(Default)]
pub(crate) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    #[inline]
    pub(crate) fn push(&mut self, text: &str) -> Result<()> {
        push_str(&mut self.text, text)?;
        push(&mut self.ends, self.text.len())
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[index]]
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len()
    }
}
