//! The ways in which one line can be read: as a header, or as an item.

use std::cmp::Reverse;

use super::cells::{Cells, Delimiter, Split};
use super::header::Header;
use super::mapping::Mapping;
use crate::units::{Flaw, Measure, Notation, split_sides};

/// A line with more cells is no header.
pub(super) const MAX_COLUMNS: usize = 16_384;

/// How a table is laid out.
pub(super) struct Dialect {
    pub(super) header: Header,
    /// `None` if there is one column.
    pub(super) delimiter: Option<Delimiter>,
    /// The header's line, or that of the first row if there is none.
    pub(super) line: u64,
    /// How many lines come before the rows.
    pub(super) skip: u64,
}

impl Dialect {
    /// Whether this may be a title that mentions a size.
    pub(super) fn is_prose(&self) -> bool {
        self.delimiter == Some(Delimiter::Blanks) && self.header.likeness() < self.header.len()
    }

    /// The same header as one name, such as `Part Length`, if that is one and the `row` below it is one size.
    pub(super) fn as_one_column(&self, row: &str, dimensions: usize, mapping: &Mapping) -> Option<Self> {
        let name = self.header.0.iter().map(|name| name.text.as_str()).collect::<Vec<&str>>().join(" ");
        let header = Header::new([name.as_str()].into_iter(), mapping);
        let is_size = content(row) != Content::Text && split_sides(row).count() == dimensions;
        (is_size && header.likeness() > 0).then_some(Self { header, delimiter: None, ..*self })
    }

    /// Whether the header is rather the line `below`.
    pub(super) fn yields_to(&self, below: &Self) -> bool {
        self.is_prose() || below.header.likeness() > self.header.likeness()
    }
}

/// A line's number and text.
pub(super) type Line = (u64, String);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Number,
    /// `600x400`.
    Size,
    Text,
}

/// The ways to split a line into several cells, and then the line as one cell.
pub(super) fn readings(line: &str) -> impl Iterator<Item = (Option<Delimiter>, Cells)> {
    Delimiter::ALL.map(Some).into_iter().chain([None]).filter_map(move |delimiter| {
        let mut cells = Cells::default();
        let is_whole = cells.split(line, delimiter.unwrap_or(Delimiter::Mark(b'\n'))) == Split::Complete;
        let line_has_mark = matches!(delimiter, Some(Delimiter::Mark(mark)) if line.contains(char::from(mark)));
        let is_split = delimiter.is_none() || line_has_mark || cells.len() > 1;
        (is_whole && is_split && cells.len() <= MAX_COLUMNS).then_some((delimiter, cells))
    })
}

pub(super) fn as_header(line: &str, number: u64, mapping: &Mapping) -> Option<Dialect> {
    readings(line)
        .map(|(delimiter, cells)| Dialect {
            header: Header::new(cells.iter(), mapping),
            delimiter,
            line: number,
            skip: number,
        })
        .filter(|dialect| dialect.header.likeness() > 0)
        .min_by_key(|dialect| {
            // Names may have blanks in them, as "Width (mm)" and "Edge Length 1" do.
            let has_mark = matches!(dialect.delimiter, Some(Delimiter::Mark(_)));
            (!has_mark, Reverse(dialect.header.likeness()), dialect.delimiter == Some(Delimiter::Blanks))
        })
}

pub(super) fn content(cell: &str) -> Content {
    let is_number = |text: &str| Measure::parse(text, Notation::Usual) != Err(Flaw::NotANumber);
    match cell {
        _ if is_number(cell) => Content::Number,
        _ if split_sides(cell).all(is_number) => Content::Size,
        _ => Content::Text,
    }
}

pub(super) fn sides_in(cells: &Cells, dimensions: usize) -> usize {
    let sides = |cell: &str| -> usize {
        match content(cell) {
            Content::Number => 1,
            Content::Size => dimensions,
            Content::Text => 0,
        }
    };
    cells.iter().map(sides).sum()
}
