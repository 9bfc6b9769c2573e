//! The numbers and the answers in the cells of a table's current row.

use super::cells::{Delimiter, is_spreadsheet_error};
use super::lines::Origin;
use super::measures::Converter;
use super::notes::NoteKind;
use super::table::Table;
use super::vocabulary::{Role, answer, folded, is, truth};
use crate::job::text::{flawed, quoted};
use crate::units::{Flaw, Fraction, Length, Measure, Notation, is_grouped, parse_number, to_f64};

/// The most copies of one row of a file.
const MAX_COUNT: u64 = 1_000_000_000;
/// How the text of a worksheet's cell ends if the cell has no value to use.
pub(super) const UNCALCULATED: &str = " (not calculated)";
pub(super) const DATE: &str = " (a date)";
pub(super) const ERROR: &str = " (an error)";

impl Table {
    /// A number that is short, and about which there is nothing to say.
    #[inline]
    pub(super) fn short_number(&self, text: &str) -> Option<Length> {
        let may_have_thousands = || matches!(text.as_bytes(), [b'1'..=b'9', .., b'.', _, _, _] if text.len() < 8);
        Length::parse_short(text, self.notation).filter(|_| !may_have_thousands() || self.marks[0].get().is_some())
    }

    pub(super) fn parse(&self, text: &str) -> Result<Measure, Flaw> {
        match self.is_plain {
            true => parse_number(text, self.notation).map(|value| Measure { value, unit: None, is_rounded: false }),
            false => Measure::parse(text, self.notation),
        }
    }

    /// Any number of the current row. The error calls it `what`.
    pub(super) fn measure(&self, what: &str, text: &str) -> Result<Measure, String> {
        let measure = self.parse(text).map_err(|flaw| flawed(what, text, flaw))?;
        let taken = || format!("{what} {} is taken as {}", quoted(text), to_f64(measure.value));
        if measure.is_rounded {
            self.note_once(NoteKind::Rounding, "noise", || taken() + ": the noise of floating point is rounded off");
        }
        let (number, is_text) = (text.trim_matches(|c: char| !c.is_ascii_digit()), self.lines.origin == Origin::Text);
        let is_last = |mark: char| number.matches(mark).count() == 1 && number.rfind([',', '.']) == number.find(mark);
        if self.notation == Notation::Usual && is_last(',') {
            self.marks[1].get_or_init(|| format!("{what} {}", quoted(text)));
        // Only a worksheet's text, and none of its numbers, ends in a zero.
        } else if self.notation == Notation::Usual
            && is_last('.')
            && is_grouped(number)
            && (is_text || number.ends_with('0'))
        {
            self.marks[0].get_or_init(|| format!("{what} {}", quoted(text)));
            if self.delimiter != Delimiter::COMMA {
                let cure = "; if the point groups thousands, say so with --decimal-mark comma";
                self.note_once(NoteKind::Decision, "point", || taken() + cure);
            }
        }
        Ok(measure)
    }

    /// A count, such as `4` or `4 pcs`. An empty cell is 1.
    #[inline]
    pub(super) fn count(&self, cell: &str) -> Result<u64, String> {
        match self.short_number(cell) {
            Some(Length { numerator, denominator: 1 }) => Ok(numerator.into()),
            _ if cell.is_empty() => Ok(1),
            _ => self.long_count(cell),
        }
    }

    fn long_count(&self, cell: &str) -> Result<u64, String> {
        let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '×' || c == '.');
        let is_pieces = is("pieces", &folded(cell[number.len()..].trim_end_matches('.'))) && !self.is_plain;
        let text = if is_pieces && !number.is_empty() { number } else { cell };
        let most = if self.lines.origin == Origin::Rows { u64::MAX } else { MAX_COUNT };
        let too_many = || format!("count {} is past the limit of {most}", quoted(cell));
        match self.measure("count", text) {
            Err(_) if self.parse(text) == Err(Flaw::TooLarge) => Err(too_many()),
            Ok(Measure { unit: Some(_), .. }) => Err(flawed("count", cell, Flaw::NotANumber)),
            Ok(Measure { value, .. }) if !value.is_integer() => Err(format!("count {} is not whole", quoted(cell))),
            read => read?.value.to_integer().try_into().ok().filter(|&count| count <= most).ok_or_else(too_many),
        }
    }

    /// The current row's weight in a column, in the unit of `weights`.
    pub(super) fn weight(&self, what: &str, column: usize, weights: &mut Converter) -> Result<Fraction, String> {
        let (cell, unit) = (self.cells.get(column), self.header.0[column].unit);
        weights.convert(what, cell, self.measure(what, cell)?, unit.filter(|&unit| weights.takes(unit)))
    }

    /// The current row's cost or value in a column, with or without a sign of currency; `None` if the cell is empty.
    pub(super) fn amount(&self, what: &str, column: Option<usize>) -> Result<Option<f64>, String> {
        match self.cell(column) {
            "" => Ok(None),
            cell => match self.measure(what, cell.trim_matches(['$', '€', '£', '¥', ' ', '\u{a0}']))? {
                Measure { unit: None, value, .. } => Ok(Some(to_f64(value))),
                _ => Err(flawed(what, cell, Flaw::NotANumber)),
            },
        }
    }

    /// The current row's yes or no in a column called `what`; `None` if the cell is empty.
    #[inline]
    pub(super) fn truth(&self, what: &str, column: Option<usize>) -> Result<Option<bool>, String> {
        let cell = self.cell(column);
        let fault = || format!("{what} {} is not true, false, yes, no, 1 or 0", quoted(cell));
        (!cell.is_empty()).then(|| if self.is_plain { truth(cell) } else { answer(cell) }.ok_or_else(fault)).transpose()
    }

    /// Whether a cell says the opposite of an empty one. A cross is a yes only where that is so.
    #[inline]
    pub(super) fn departs(&self, column: Option<usize>, empty: bool) -> Result<bool, String> {
        let Some(column) = column.filter(|&column| !self.cells.get(column).is_empty()) else { return Ok(false) };
        let cell = self.cells.get(column);
        answer(cell).or((!empty && cell.eq_ignore_ascii_case("x")).then_some(true)).map(|it| it != empty).ok_or_else(
            || {
                let (cell, flag) = (self.holds(column), self.header.flag(column, Role::Ignore));
                format!("{cell} is neither yes nor no; correct it, or leave the column out with {flag}")
            },
        )
    }

    /// What is wrong with the current row's cell, if a spreadsheet has left no value in it.
    pub(super) fn spoilt(&self, &(column, role): &(usize, Role)) -> Option<String> {
        let cell = self.cells.get(column);
        let fault = if cell.ends_with(UNCALCULATED) {
            "a formula without its result; recalculate the file in a spreadsheet program and save it, or write the value"
        } else if cell.ends_with(DATE) || role == Role::Thickness && is_date(cell) {
            "a date, which a spreadsheet makes of 3/4 unless it is typed as 0 3/4 or 0.75"
        } else if cell.ends_with(ERROR) || cell.strip_prefix('#').is_some_and(is_spreadsheet_error) {
            "a spreadsheet's error"
        } else {
            return None;
        };
        let digits = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
        let letters =
            digits.fold(String::new(), |rest, digit| format!("{}{rest}", char::from(b'A' + (digit % 26) as u8)));
        let place = if self.lines.origin == Origin::Worksheet {
            format!(" in cell {letters}{}", self.line)
        } else {
            String::new()
        };
        Some(format!("{role} {}{place} is not a number or a name, but {fault}", quoted(cell)))
    }
}

/// `04-Mar`, `2024-03-04` or `3/4/2024`.
fn is_date(cell: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match cell.split(['-', '/', '.']).map(str::trim).collect::<Vec<&str>>()[..] {
        [a, b] => is_digits(a) && is("month", &folded(b)) || is_digits(b) && is("month", &folded(a)),
        [a, b, c] => [a, b, c].into_iter().all(is_digits) && a.len().max(c.len()) == 4,
        _ => false,
    }
}
