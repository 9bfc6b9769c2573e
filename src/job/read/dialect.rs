//! The ways in which one line can be read: as a header, or as an item.

use std::cmp::Reverse;

use super::cells::Split;
use super::vocabulary::truth;
use super::{Cells, Delimiter, Header, Reading};
use crate::job::text::SIDE_NAMES;
use crate::units::{Flaw, Length, Measure, Notation, split_sides};

/// A line with more cells is no header.
pub(super) const MAX_COLUMNS: usize = 16_384;

/// How a table is laid out.
#[derive(Default)]
pub(super) struct Dialect {
    pub(super) header: Header,
    /// `None` if there is one column.
    pub(super) delimiter: Option<Delimiter>,
    /// The header's line, or that of the first row if there is none.
    pub(super) line: u64,
    /// How many lines come before the rows.
    pub(super) skip: u64,
    /// The header's cells, with the empty ones at its end.
    pub(super) width: usize,
}

impl Dialect {
    /// The best way to read a line as a header, if there is any.
    pub(super) fn of_header(line: &str, number: u64, reading: &Reading) -> Option<Self> {
        let dialects = readings(line).map(|(delimiter, cells)| {
            let (header, width) = (Header::new(cells.iter(), reading), cells.written);
            Self { header, delimiter, line: number, skip: number, width }
        });
        // Names may have blanks in them, as "Width (mm)" and "Edge Length 1" do.
        let rank = |it: &Self| (!it.has_mark() && !reading.plain, Reverse(it.header.likeness()), it.has_blanks());
        dialects.filter(|it| it.header.likeness() > 0).min_by_key(rank)
    }

    fn has_blanks(&self) -> bool {
        self.delimiter == Some(Delimiter::Blanks)
    }

    pub(super) fn has_mark(&self) -> bool {
        matches!(self.delimiter, Some(Delimiter::Mark(_)))
    }

    /// Whether this may be a title that mentions a size.
    pub(super) fn is_prose(&self) -> bool {
        self.has_blanks() && self.header.likeness() < self.header.len()
    }

    /// The same header as one name, such as `Part Length`, if that is one and the `row` below it is one size.
    pub(super) fn as_one_column(&self, row: &str, reading: &Reading) -> Option<Self> {
        let is_size = self.has_blanks() && sides_in(row, true) == reading.dimensions && !reading.plain;
        let name = || self.header.iter().map(|name| name.text.as_str()).collect::<Vec<&str>>().join(" ");
        let header = is_size.then(|| Header::new([name()].into_iter(), reading)).filter(|it| it.likeness() > 0)?;
        Some(Self { header, delimiter: None, width: 1, ..*self })
    }
}

/// The ways to split a line into several cells, and then the line as one cell.
pub(super) fn readings(line: &str) -> impl Iterator<Item = (Option<Delimiter>, Cells)> {
    Delimiter::ALL.map(Some).into_iter().chain([None]).filter_map(move |delimiter| {
        let mut cells = Cells::default();
        let is_whole = cells.split(line, delimiter.unwrap_or(Delimiter::Mark(b'\n'))) == Split::Complete;
        let is_split = delimiter.is_none_or(|it| if it == Delimiter::Blanks { cells.len() } else { cells.written } > 1);
        (is_whole && is_split && cells.len() <= MAX_COLUMNS).then_some((delimiter, cells))
    })
}

/// 1 for a number, more for a size such as `600x400`, and 0 for text.
pub(super) fn sides_in(cell: &str, with_units: bool) -> usize {
    let flaw = |text| match with_units {
        true => Measure::parse(text, Notation::Usual).err(),
        false => Length::parse(text, Notation::Usual).err(),
    };
    if split_sides(cell).all(|side| flaw(side) != Some(Flaw::NotANumber)) { split_sides(cell).count() } else { 0 }
}

/// Whether these cells hold an item's sides.
pub(super) fn is_item(cells: &Cells, reading: &Reading) -> bool {
    let sides = cells.iter().map(|cell| sides_in(cell, !reading.plain));
    sides.map(|sides| if sides > 1 { reading.dimensions } else { sides }).sum::<usize>() >= reading.dimensions
}

/// The columns of a row that has no header, unless a number could be an id, a side or a count.
pub(super) fn implied_names(cells: &Cells, reading: &Reading) -> Option<Vec<&'static str>> {
    let dimensions = reading.dimensions;
    let names = |with_units: bool| {
        let sides: Vec<usize> = cells.iter().map(|cell| sides_in(cell, with_units && !reading.plain)).collect();
        let has_id = *sides.first()? == 0;
        let mut names: Vec<&'static str> = Vec::from_iter(has_id.then_some("id"));
        match &sides[names.len()..] {
            [2..=usize::MAX, ..] => names.push("size"),
            rest if rest.starts_with(&vec![1; dimensions]) => names.extend(&SIDE_NAMES[..dimensions]),
            _ => return None,
        }
        names.extend((has_id && sides.get(names.len()) == Some(&1)).then_some("count"));
        if sides.get(names.len()) == Some(&0) {
            let is_truth = cells.get(names.len()).len() > 1 && truth(cells.get(names.len())).is_some();
            names.extend(if is_truth { Some("rotate") } else { (!has_id).then_some("id") });
        }
        (names.len() == sides.len()).then_some(names)
    };
    // An id such as `8ft` or `16x16px` stays one, where the row can be read so.
    let has_units = sides_in(cells.get(1), true) > sides_in(cells.get(1), false);
    names(has_units).or_else(|| names(!has_units))
}
