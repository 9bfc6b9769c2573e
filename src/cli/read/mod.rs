//! Item files and packings, read as people and other tools save them.

mod cells;
mod columns;
mod items;
mod json;
mod lines;
mod packing;
mod preamble;
mod source;
mod table;

pub(super) use items::{Batch, ItemReader, Row};
pub(super) use packing::{Entry, Listing, Totals};
pub(super) use source::Source;

use super::number::{Flaw, Length, Notation};
use crate::MAX_DIMENSIONS;

/// One length an axis; zero on the axes that the bin does not have.
pub(super) type Lengths = [Length; MAX_DIMENSIONS];

/// How much of the user's text a message repeats.
const QUOTED_CHARACTERS: usize = 60;

/// The user's text for a message: in quotes, short, and with nothing that a terminal would obey.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The error calls the value `what`.
#[inline]
pub(super) fn length(what: &str, text: &str, notation: Notation) -> Result<Length, String> {
    Length::parse(text, notation).map_err(|flaw: Flaw| match text {
        "" => format!("{what} is missing"),
        _ => format!("{what} {} {flaw}", quoted(text)),
    })
}

/// Appends to a buffer whose size comes from the input, so that running out of memory is an error.
pub(super) fn push<T>(buffer: &mut Vec<T>, value: T) -> anyhow::Result<()> {
    buffer.try_reserve(1)?;
    buffer.push(value);
    Ok(())
}

/// Many ids in one buffer.
#[derive(Default)]
pub(super) struct Ids {
    text: String,
    ends: Vec<usize>,
}

impl Ids {
    fn push(&mut self, id: &str) -> anyhow::Result<()> {
        self.text.try_reserve(id.len())?;
        self.text.push_str(id);
        push(&mut self.ends, self.text.len())
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[index]]
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }
}
