//! The numbers and the answers in the cells of a table's current row.

use super::measures::Converter;
use super::table::{Remark, Table};
use super::vocabulary::{answer, folded, has};
use crate::job::text::{flawed, quoted};
use crate::units::{Flaw, Fraction, Length, Measure, is_grouped, to_f64};

/// The most copies of one row.
const MAX_COUNT: u32 = 1_000_000_000;

impl Table {
    /// A number that is short, and about which there is nothing to say.
    #[inline]
    pub(super) fn short_number(&self, text: &str) -> Option<Length> {
        let may_have_thousands = || text.len() > 4 && text.as_bytes()[text.len() - 4] == b'.';
        Length::parse_short(text, self.notation).filter(|_| !(self.doubts_points && may_have_thousands()))
    }

    /// Any number of the current row. The error calls it `what`.
    pub(super) fn measure(&self, what: &str, text: &str) -> Result<Measure, String> {
        let measure = Measure::parse(text, self.notation).map_err(|flaw| flawed(what, text, flaw))?;
        let taken = || format!("{what} {} is taken as {}", quoted(text), to_f64(measure.value));
        if measure.is_rounded {
            self.remark_once(Remark::Noise, || format!("{}: the noise of floating point is rounded off", taken()));
        }
        let number = text.trim_matches(|c: char| !c.is_ascii_digit());
        if self.doubts_points && number.matches('.').count() == 1 && is_grouped(number) {
            let cure = "if the point groups thousands, say so with --decimal-mark comma";
            self.remark_once(Remark::Point, || format!("{}; {cure}", taken()));
        }
        Ok(measure)
    }

    /// The current row's count, such as `4` or `4 pcs`. An empty cell is 1.
    #[inline]
    pub(super) fn count(&self, column: usize) -> Result<u32, String> {
        let cell = self.cells.get(column);
        match self.short_number(cell) {
            Some(Length { numerator, denominator: 1 }) => Ok(numerator),
            _ if cell.is_empty() => Ok(1),
            _ => self.long_count(cell),
        }
    }

    fn long_count(&self, cell: &str) -> Result<u32, String> {
        let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '×' || c == '.');
        let is_pieces = has(
            "x pc pcs piece pieces ea off nos st stk stck stuck pz ud uds",
            &folded(cell[number.len()..].trim_end_matches('.')),
        );
        let too_many = || format!("count {} is past the limit of {MAX_COUNT}", quoted(cell));
        let text = if is_pieces && !number.is_empty() { number } else { cell };
        if Measure::parse(text, self.notation) == Err(Flaw::TooLarge) {
            return Err(too_many());
        }
        match self.measure("count", text)? {
            Measure { unit: Some(_), .. } => Err(flawed("count", cell, Flaw::NotANumber)),
            Measure { value, .. } if !value.is_integer() => Err(format!("count {} is not whole", quoted(cell))),
            Measure { value, .. } => {
                value.to_integer().try_into().ok().filter(|&count| count <= MAX_COUNT).ok_or_else(too_many)
            }
        }
    }

    /// The current row's weight in a column, in the unit of `weights`.
    pub(super) fn weight(&self, what: &str, column: usize, weights: &mut Converter) -> Result<Fraction, String> {
        let (cell, unit) = (self.cells.get(column), self.header.0[column].unit);
        weights.convert(what, cell, self.measure(what, cell)?, unit.filter(|&unit| weights.takes(unit)))
    }

    /// The current row's cost or value in a column, with or without a sign of currency; `None` if the cell is empty.
    pub(super) fn amount(&self, what: &str, column: usize) -> Result<Option<f64>, String> {
        match self.cells.get(column) {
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
        match self.cell(column) {
            "" => Ok(None),
            cell => answer(cell)
                .map(Some)
                .ok_or_else(|| format!("{what} {} is not true, false, yes, no, 1 or 0", quoted(cell))),
        }
    }
}
