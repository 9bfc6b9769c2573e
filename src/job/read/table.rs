//! The rows of a table, between its comments and blank lines.

use std::cell::{OnceCell, RefCell};
use std::fmt::Display;

use anyhow::{Result, ensure};

use super::cells::{Split, comment};
use super::dialect::sides_in;
use super::lines::MAX_LINE_BYTES;
use super::preamble::find_dialect;
use super::{Cells, Delimiter, Dialect, Fit, Header, Lines, NoteKind, Origin, Reading, Role, Sides};
use crate::job::text::quoted;
use crate::units::{Notation, Unit};

/// A sample is of so many rows, or of fewer with [`MAX_LINE_BYTES`] in all.
pub(super) const SAMPLE_ROWS: usize = 1000;
/// The same is told of so many columns.
const MAX_ALIKE: usize = 3;

#[derive(Default)]
pub(super) struct Table {
    pub(super) reading: Reading,
    pub(super) lines: Lines,
    pub(super) header: Header,
    /// The layout, whose header has been taken out.
    pub(super) dialect: Dialect,
    pub(super) delimiter: Delimiter,
    pub(super) notation: Notation,
    /// The current row, and the line on which it starts; at first, the header's.
    pub(super) cells: Cells,
    pub(super) line: u64,
    /// The columns that are used: the sides, those of the material, that of each other role, and all in their order.
    pub(super) sides: Sides,
    pub(super) materials: Vec<(usize, Role)>,
    pub(super) columns: Vec<Option<usize>>,
    pub(super) taken: Vec<(usize, Role)>,
    /// The first number such as `2.100`, and the first such as `764,5`. A file cannot have decimals in both.
    pub(super) marks: [OnceCell<String>; 2],
    /// The columns of weights that a row of units has given one.
    pub(super) weight_units: RefCell<Vec<(usize, Unit)>>,
    /// The unit of all weights so far, if it is not known.
    pub(super) odd_unit: OnceCell<String>,
    /// The topics of the notes that are made once, however many rows give cause.
    told: RefCell<Vec<(&'static str, Role, usize)>>,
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
    pub(super) fn open(mut lines: Lines, reading: Reading) -> Result<Self> {
        let (mut dialect, mark) = (find_dialect(&mut lines, &reading)?, reading.decimal_mark);
        let mut header = std::mem::take(&mut dialect.header);
        for (column, role) in if header.is_empty() { &[][..] } else { &reading.mapping.roles } {
            let column = header.named_by("--column", column).map_err(|fault| lines.fault(dialect.line, fault))?;
            header.assign(column, *role, Fit::Stated);
        }
        // In a single column, `12,5` may as well be two cells, unless the user says otherwise.
        let delimiter = dialect.delimiter.or(mark.map(|_| Delimiter::SEMICOLON)).unwrap_or(Delimiter::COMMA);
        let unstated = if delimiter == Delimiter::SEMICOLON { Notation::Continental } else { Notation::Usual };
        let (notation, columns) = (mark.map_or(unstated, Notation::Stated), vec![None; Role::COUNT]);
        let mut table = Self { reading, lines, header, dialect, delimiter, notation, columns, ..Self::default() };
        table.restart().map(|()| table)
    }

    fn restart(&mut self) -> Result<()> {
        self.lines.rewind();
        while self.lines.number < self.dialect.skip && self.lines.advance()? {}
        (self.line, self.lines.number) = (self.dialect.line, if self.lines.is_list() { 0 } else { self.lines.number });
        Ok(())
    }

    /// The cells of a column in the first items, but for empty ones.
    pub(super) fn sample(&mut self, column: usize) -> Result<Vec<String>> {
        self.sample_by(|table| Some(table.cells.get(column)).filter(|cell| !cell.is_empty()).map(String::from))
    }

    /// What `look` finds in the first items. It works only before the first row is read.
    pub(super) fn sample_by<T>(&mut self, mut look: impl FnMut(&Self) -> Option<T>) -> Result<Vec<T>> {
        let (mut found, mut rows, mut bytes) = (Vec::new(), 0, 0);
        self.lines.holding = true;
        // A fault is told when its row is reached.
        while rows < SAMPLE_ROWS && bytes < MAX_LINE_BYTES && self.next_row().unwrap_or(false) {
            (rows, bytes) = (rows + 1, bytes + self.lines.text.len());
            found.extend(self.has_size().then(|| look(self)).flatten());
        }
        self.marks = Default::default();
        self.restart().map(|()| found)
    }

    /// Moves to the next row, if there is one.
    pub(super) fn next_row(&mut self) -> Result<bool> {
        let step = std::iter::repeat_with(|| self.step()).find(|step| !matches!(step, Ok(Step::Nothing)));
        Ok(step.transpose()? == Some(Step::Row))
    }

    /// Reads one line, or the several lines of one row.
    pub(super) fn step(&mut self) -> Result<Step> {
        if let (Some(point), Some(comma), false) = (self.marks[0].get(), self.marks[1].get(), self.reading.plain) {
            let cure = "if its point groups thousands, say so with --decimal-mark comma";
            return Err(self.fault(format!("{point} is ambiguous beside {comma}; {cure}")));
        }
        if !self.lines.advance()? {
            return Ok(Step::End);
        }
        self.line = self.lines.number;
        let (mut split, mut bytes) = (self.cells.split(&self.lines.text, self.delimiter), self.lines.text.len());
        if let Some(text) = comment(&self.lines.text) {
            let is_item = split == Split::Complete && !text.starts_with([' ', '\t', '#']) && self.has_size();
            let rule = "may be an item or a comment; put an id in quotes, or a space before a comment's text";
            ensure!(!is_item || self.sides.places.is_empty(), self.fault(quoted(&self.lines.text) + " " + rule));
            return Ok(Step::Nothing);
        }
        while split == Split::Open {
            ensure!(self.lines.advance()?, self.fault("a quote is never closed"));
            bytes += self.lines.text.len() + 1;
            self.lines.number -= u64::from(self.lines.is_list());
            let too_long = || format!("a quote is not closed within the limit of {MAX_LINE_BYTES} bytes");
            ensure!(bytes <= MAX_LINE_BYTES, self.fault(too_long()));
            split = self.cells.resume(self.lines.previous_ending, &self.lines.text, self.delimiter);
        }
        ensure!(split != Split::Malformed, self.fault("text follows a closing quote; write a quote in quotes as \"\""));
        match self.cells.len() {
            0 => Ok(Step::Nothing),
            // A spreadsheet puts a comment in quotes if it has a comma.
            1 if self.cells.get(0).starts_with("# ") && !self.lines.is_list() => Ok(Step::Nothing),
            cells if cells > self.header.len() => self.surplus(cells, self.header.len()).map(|()| Step::Row),
            _ => Ok(Step::Row),
        }
    }

    /// Cells past the last name are notes in a worksheet, and words are in a text that one was saved as.
    #[cold]
    fn surplus(&self, cells: usize, columns: usize) -> Result<()> {
        let first = (columns..cells).find(|&column| !self.cells.get(column).is_empty()).unwrap_or(columns);
        let is_number = sides_in(self.cells.get(first), true) > 0;
        let is_padded = self.cells.written == self.dialect.width && !self.reading.plain;
        let hint = match self.delimiter {
            _ if self.lines.origin == Origin::Worksheet || is_padded && !is_number => {
                let kind = if is_number { NoteKind::Decision } else { NoteKind::Remark };
                let text =
                    || format!("{} is in a column without a name, which is not used", quoted(self.cells.get(first)));
                // The sides of a size may go on there.
                self.sides.together.is_none_or(|it| it + 1 < columns).then(|| self.note_once(kind, "surplus", text));
                return Ok(());
            }
            _ if self.lines.is_list() => "",
            Delimiter::COMMA if columns == 1 => "; a comma in a number is ambiguous without --decimal-mark",
            Delimiter::COMMA => "; a comma in a number is ambiguous, so write 1200 or 12.5, and put text in quotes",
            _ => "; put text with a delimiter in quotes",
        };
        Err(self.fault(format!("{} has {cells} cells, and the table only {columns}{hint}", quoted(&self.lines.text))))
    }

    fn has_size(&self) -> bool {
        self.sides.columns().iter().all(|&column| sides_in(self.cells.get(column), !self.reading.plain) > 0)
    }

    pub(super) fn fault(&self, message: impl Display) -> anyhow::Error {
        self.lines.fault(self.line, message)
    }

    pub(super) fn note(&self, kind: NoteKind, message: impl Display) {
        self.lines.note(kind, self.line, message);
    }

    pub(super) fn note_once(&self, kind: NoteKind, topic: &'static str, message: impl FnOnce() -> String) {
        self.is_new(topic, Role::Ignore, 0).then(|| self.note(kind, message()));
    }

    fn is_new(&self, topic: &'static str, role: Role, column: usize) -> bool {
        let mut told = self.told.borrow_mut();
        let is_known = told.contains(&(topic, role, column))
            || told.iter().filter(|it| (it.0, it.1) == (topic, role)).count() >= MAX_ALIKE;
        (!is_known).then(|| told.push((topic, role, column))).is_some()
    }

    /// Tells once of a decision about a column, as [`Self::say`] words it.
    pub(super) fn decide(&self, column: usize, role: Role, text: &'static str) {
        self.is_new(text, role, column).then(|| self.note(NoteKind::Decision, self.say(column, role, text)));
    }

    /// Fills in a message about a column that has a role, or may have it.
    pub(super) fn say(&self, column: usize, role: Role, text: &str) -> String {
        let filled = text.split(['{', '}']).enumerate().map(|(index, part)| match (index % 2, part) {
            (1, "name") => quoted(&self.header[column].text),
            (1, "cell") => quoted(self.cells.get(column)),
            (1, "role") => role.to_string(),
            (1, "take") => self.header.flag(column, role),
            (1, "leave") => self.header.flag(column, Role::Ignore),
            (1, "either") => self.say(column, role, "say so with {take}, or leave it out with {leave}"),
            _ => part.into(),
        });
        filled.collect()
    }
}
