//! The rows of a table, between its comments and blank lines.

use std::cell::{OnceCell, RefCell};
use std::fmt::Display;

use anyhow::{Result, ensure};

use super::cells::{Cells, Delimiter, Split, comment};
use super::dialect::{Dialect, sides_in};
use super::header::Header;
use super::lines::{Lines, MAX_LINE_BYTES, Origin};
use super::mapping::Mapping;
use super::notes::NoteKind;
use super::preamble::find_dialect;
use super::vocabulary::{Fit, Role};
use crate::job::text::quoted;
use crate::units::{DecimalMark, Notation};

/// A sample is of so many rows, or of fewer with [`MAX_LINE_BYTES`] in all.
const SAMPLE_ROWS: usize = 1000;

pub(super) struct Table {
    pub(super) lines: Lines,
    pub(super) header: Header,
    pub(super) cells: Cells,
    /// The line on which the current row starts; at first, the header's.
    pub(super) line: u64,
    /// The layout, without its header.
    pub(super) dialect: Dialect,
    pub(super) delimiter: Delimiter,
    pub(super) notation: Notation,
    pub(super) is_plain: bool,
    /// The columns of the sides, which tell a row from a comment.
    pub(super) size_columns: Vec<usize>,
    /// The first number such as `2.100`, and the first such as `764,5`. A file cannot have decimals in both.
    pub(super) marks: [OnceCell<String>; 2],
    /// The topics of the notes that are made once, however many rows give cause.
    told: RefCell<Vec<&'static str>>,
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
        let mut dialect =
            find_dialect(&mut lines, dimensions, mapping)?.unwrap_or(Dialect { skip: u64::MAX, ..Dialect::default() });
        let (mut header, line, is_plain) = (std::mem::take(&mut dialect.header), dialect.line, mapping.is_plain);
        for (column, role) in mapping.roles.iter().take(if header.len() > 0 { usize::MAX } else { 0 }) {
            header.assign(header.named_by("--column", column).map_err(|it| lines.fault(line, it))?, *role, Fit::Stated);
        }
        // In a single column, `12,5` may as well be two cells, unless the user says otherwise.
        let delimiter =
            dialect.delimiter.unwrap_or(if mark.is_some() { Delimiter::SEMICOLON } else { Delimiter::COMMA });
        let unstated = if delimiter == Delimiter::SEMICOLON { Notation::Continental } else { Notation::Usual };
        let (notation, (cells, size_columns, marks, told)) =
            (mark.map_or(unstated, Notation::Stated), Default::default());
        let mut table =
            Self { lines, header, cells, line, dialect, delimiter, notation, is_plain, size_columns, marks, told };
        table.restart().map(|()| table)
    }

    fn restart(&mut self) -> Result<()> {
        self.lines.rewind();
        while self.lines.number < self.dialect.skip && self.lines.advance()? {}
        (self.line, self.lines.number) = (self.dialect.line, if self.lines.is_list() { 0 } else { self.lines.number });
        Ok(())
    }

    /// The cells of a column in the first items, but for empty ones. It works only before the first row is read.
    pub(super) fn sample(&mut self, column: usize) -> Result<Vec<String>> {
        let (mut cells, mut rows, mut bytes) = (Vec::new(), 0, 0);
        self.lines.holding = true;
        // A fault is told when its row is reached.
        while rows < SAMPLE_ROWS && bytes < MAX_LINE_BYTES && self.next_row().unwrap_or(false) {
            (rows, bytes) = (rows + 1, bytes + self.lines.text.len());
            cells.extend(Some(self.cells.get(column)).filter(|it| !it.is_empty() && self.has_size()).map(String::from));
        }
        self.restart().map(|()| cells)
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
        if let (Some(point), Some(comma), false) = (self.marks[0].get(), self.marks[1].get(), self.is_plain) {
            return Err(self.fault(format!(
                "{point} is ambiguous beside {comma}; if its point groups thousands, say so with --decimal-mark comma"
            )));
        }
        if !self.lines.advance()? {
            return Ok(Step::End);
        }
        self.line = self.lines.number;
        let mut split = self.cells.split(&self.lines.text, self.delimiter);
        if let Some(text) = comment(&self.lines.text) {
            let is_item = split == Split::Complete && !text.starts_with([' ', '\t', '#']) && self.has_size();
            let rule: &str = "may be an item or a comment; put an id in quotes, or a space before a comment's text";
            ensure!(
                !is_item || self.size_columns.is_empty(),
                self.fault(format!("{} {rule}", quoted(&self.lines.text)))
            );
            return Ok(Step::Nothing);
        }
        let mut bytes = self.lines.text.len();
        while split == Split::Open {
            ensure!(self.lines.advance()?, self.fault("a quote is never closed"));
            bytes += self.lines.text.len() + 1;
            self.lines.number -= u64::from(self.lines.is_list());
            ensure!(
                bytes <= MAX_LINE_BYTES,
                self.fault(format!("a quote is not closed within the limit of {MAX_LINE_BYTES} bytes"))
            );
            split = self.cells.resume(self.lines.previous_ending, &self.lines.text, self.delimiter);
        }
        ensure!(split != Split::Malformed, self.fault("text follows a closing quote; write a quote in quotes as \"\""));
        match self.cells.len() {
            0 => Ok(Step::Nothing),
            // A spreadsheet puts a comment in quotes if it has a comma.
            1 if self.cells.get(0).starts_with("# ") && !self.lines.is_list() => Ok(Step::Nothing),
            cells if cells > self.header.len() => self.surplus().map(|()| Step::Row),
            _ => Ok(Step::Row),
        }
    }

    /// Cells past the last name are notes in a worksheet, and words are in a text that one was saved as.
    #[cold]
    fn surplus(&self) -> Result<()> {
        let (cells, columns) = (self.cells.len(), self.header.len());
        let first = self.cells.iter().skip(columns).find(|cell| !cell.is_empty()).unwrap_or_default();
        let (is_number, is_padded) = (sides_in(first, true) > 0, self.cells.written == self.dialect.width);
        if self.lines.origin == Origin::Worksheet || is_padded && !is_number && !self.is_plain {
            if self
                .header
                .0
                .last()
                .is_none_or(|name| name.role != Role::Size || sides_in(self.cells.get(columns - 1), true) > 1)
            {
                let kind = if is_number { NoteKind::Decision } else { NoteKind::Remark };
                self.note_once(kind, "surplus", || {
                    format!("{} is in a column without a name; such cells are not used", quoted(first))
                });
            }
            return Ok(());
        }
        let hint: &str = match self.delimiter {
            _ if self.lines.is_list() => "",
            Delimiter::COMMA if columns == 1 => "; a comma in a number is ambiguous without --decimal-mark",
            Delimiter::COMMA => "; a comma in a number is ambiguous, so write 1200 or 12.5, and put text in quotes",
            _ => "; put text with a delimiter in quotes",
        };
        Err(self.fault(format!("{} has {cells} cells, and the table only {columns}{hint}", quoted(&self.lines.text))))
    }

    fn has_size(&self) -> bool {
        self.size_columns.iter().all(|&column| sides_in(self.cells.get(column), !self.is_plain) > 0)
    }

    /// The current row's cell in a column that the table may lack.
    #[inline]
    pub(super) fn cell(&self, column: Option<usize>) -> &str {
        column.map_or("", |column| self.cells.get(column))
    }

    /// A column's name and its current cell, for a message.
    pub(super) fn holds(&self, column: usize) -> String {
        format!("{} {}", self.header.name(column), quoted(self.cells.get(column)))
    }

    pub(super) fn fault(&self, message: impl Display) -> anyhow::Error {
        self.lines.fault(self.line, message)
    }

    pub(super) fn note(&self, kind: NoteKind, message: impl Display) {
        self.lines.note(kind, self.line, message);
    }

    pub(super) fn note_once(&self, kind: NoteKind, topic: &'static str, message: impl FnOnce() -> String) {
        if !self.told.borrow().contains(&topic) {
            self.told.borrow_mut().push(topic);
            self.note(kind, message());
        }
    }
}
