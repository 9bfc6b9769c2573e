//! The rows of a table, between its comments and blank lines.

use std::cell::Cell;
use std::fmt::Display;

use anyhow::Result;

use super::cells::{Cells, Delimiter, Split, comment};
use super::dialect::Dialect;
use super::header::Header;
use super::lines::{Lines, MAX_LINE_BYTES, Origin};
use super::mapping::Mapping;
use super::preamble::find_dialect;
use crate::job::text::quoted;
use crate::units::{DecimalMark, Flaw, Measure, Notation, split_sides};

pub(super) struct Table {
    pub(super) lines: Lines,
    pub(super) header: Header,
    /// Whether the file itself names its columns.
    pub(super) has_header: bool,
    pub(super) header_line: u64,
    /// The columns of the sides, which tell a row from a comment.
    pub(super) size_columns: Vec<usize>,
    pub(super) cells: Cells,
    /// The line on which the current row starts; at first, the header's.
    pub(super) line: u64,
    pub(super) notation: Notation,
    pub(super) delimiter: Delimiter,
    /// Whether nothing in the file shows that `2.400` has decimals, and no thousands.
    pub(super) doubts_points: bool,
    /// One bit for each [`Remark`] that has been made.
    remarks: Cell<u16>,
}

/// What the user is told once, however many rows give cause.
#[derive(Clone, Copy)]
pub(super) enum Remark {
    Count,
    Point,
    Noise,
    Unit,
    Rotation,
    Grain,
    Weight,
    WeightUnit,
    Value,
}

/// What a line held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Row,
    Nothing,
    End,
}

impl Table {
    /// Reads up to the first row. A table without any text has no columns.
    pub(super) fn open(
        mut lines: Lines,
        dimensions: usize,
        mark: Option<DecimalMark>,
        mapping: &Mapping,
    ) -> Result<Self> {
        let empty = || Dialect { header: Header::default(), delimiter: None, line: 1, skip: u64::MAX };
        let Dialect { mut header, delimiter, mut line, skip } =
            find_dialect(&mut lines, dimensions, mapping)?.unwrap_or_else(empty);
        let has_header = line <= skip;
        lines.rewind();
        while lines.number < skip && lines.advance()? {}
        if lines.origin == Origin::Json {
            (line, lines.number) = (0, 0);
        }
        if header.len() > 0 {
            header.apply(mapping).map_err(|fault| lines.fault(line, fault))?;
        }
        let doubts_points = mark.is_none() && delimiter != Some(Delimiter::COMMA) && lines.origin == Origin::Text;
        // In a single column, `12,5` may as well be two cells, unless the user says otherwise.
        let delimiter = delimiter.unwrap_or(if mark.is_some() { Delimiter::SEMICOLON } else { Delimiter::COMMA });
        let unstated = if delimiter == Delimiter::SEMICOLON { Notation::Continental } else { Notation::Usual };
        let notation = mark.map_or(unstated, Notation::Stated);
        let (size_columns, cells, remarks) = Default::default();
        Ok(Self {
            lines,
            header,
            has_header,
            header_line: line,
            size_columns,
            cells,
            line,
            notation,
            delimiter,
            doubts_points,
            remarks,
        })
    }

    /// Moves to the next row, if there is one.
    pub(super) fn next_row(&mut self) -> Result<bool> {
        loop {
            match self.step()? {
                Step::Nothing => {}
                step => return Ok(step == Step::Row),
            }
        }
    }

    /// Reads one line, or the several lines of one row.
    pub(super) fn step(&mut self) -> Result<Step> {
        if !self.lines.advance()? {
            return Ok(Step::End);
        }
        self.line = self.lines.number;
        let mut split = self.cells.split(&self.lines.text, self.delimiter);
        if let Some(text) = comment(&self.lines.text) {
            if split == Split::Complete && !text.starts_with([' ', '\t', '#']) && self.has_size() {
                let rule: &str = "may be an item or a comment; put an id in quotes, or a space before a comment's text";
                return Err(self.fault(format!("{} {rule}", quoted(&self.lines.text))));
            }
            return Ok(Step::Nothing);
        }
        let mut bytes = self.lines.text.len();
        while split == Split::Open {
            if !self.lines.advance()? {
                return Err(self.fault("a quote is never closed"));
            }
            bytes += self.lines.text.len() + 1;
            self.lines.number -= u64::from(self.lines.origin == Origin::Json);
            if bytes > MAX_LINE_BYTES {
                return Err(self.fault(format!("a quote is not closed within the limit of {MAX_LINE_BYTES} bytes")));
            }
            split = self.cells.resume(self.lines.previous_ending, &self.lines.text, self.delimiter);
        }
        let (cells, columns) = (self.cells.len(), self.header.len());
        match cells {
            _ if split == Split::Malformed => {
                Err(self.fault("text follows a closing quote; write a quote in quotes as \"\""))
            }
            0 => Ok(Step::Nothing),
            // A spreadsheet puts a comment in quotes if it has a comma.
            1 if self.cells.get(0).starts_with("# ") && self.lines.origin != Origin::Json => Ok(Step::Nothing),
            _ if cells > columns => Err(self.surplus(cells, columns)),
            _ => Ok(Step::Row),
        }
    }

    #[cold]
    fn surplus(&self, cells: usize, columns: usize) -> anyhow::Error {
        let hint: &str = match self.delimiter {
            Delimiter::COMMA if columns == 1 => "; a comma in a number is ambiguous without --decimal-mark",
            Delimiter::COMMA => "; a comma in a number is ambiguous, so write 1200 or 12.5, and put text in quotes",
            _ => "; put text with a delimiter in quotes",
        };
        self.fault(format!("{} has {cells} cells, and the table only {columns}{hint}", quoted(&self.lines.text)))
    }

    fn has_size(&self) -> bool {
        let is_number = |text: &str| Measure::parse(text, self.notation) != Err(Flaw::NotANumber);
        let is_size = |&column: &usize| split_sides(self.cells.get(column)).all(is_number);
        !self.size_columns.is_empty() && self.size_columns.iter().all(is_size)
    }

    /// The current row's cell in a column that the table may lack.
    #[inline]
    pub(super) fn cell(&self, column: Option<usize>) -> &str {
        column.map_or("", |column| self.cells.get(column))
    }

    pub(super) fn fault(&self, message: impl Display) -> anyhow::Error {
        self.lines.fault(self.line, message)
    }

    pub(super) fn remark(&self, message: impl Display) {
        self.lines.remark(self.line, message);
    }

    pub(super) fn remark_once(&self, remark: Remark, message: impl FnOnce() -> String) {
        let bit = 1 << remark as u8;
        if self.remarks.replace(self.remarks.get() | bit) & bit == 0 {
            self.remark(message());
        }
    }
}
