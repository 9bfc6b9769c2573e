//! The numbers and the answers in the cells of a table's current row.

use super::cells::is_spreadsheet_error;
use super::name::lone_unit;
use super::vocabulary::{answer, folded, marked, truth};
use super::{Converter, Delimiter, NoteKind, Origin, Role, Table, is};
use crate::job::text::{flawed, quoted};
use crate::units::{Flaw, Fraction, Length, Measure, Notation, Quantity, Unit, is_grouped, parse_number, to_f64};

/// The most copies of one row of a file.
const MAX_COUNT: u64 = 1_000_000_000;
/// How the text of a worksheet's cell ends if the cell has no value to use.
pub(super) const UNCALCULATED: &str = " (not calculated)";
pub(super) const DATE: &str = " (a date)";
pub(super) const ERROR: &str = " (an error)";

impl Table {
    #[inline]
    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// Whether there is a column for any of these roles.
    pub(super) fn has(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.column(role).is_some())
    }

    /// The current row's cell for a role; empty if the table has no such column.
    #[inline]
    pub(super) fn get(&self, role: Role) -> &str {
        self.column(role).map_or("", |column| self.cells.get(column))
    }

    /// The column of that cell, unless it is empty.
    #[inline]
    pub(super) fn filled(&self, role: Role) -> Option<usize> {
        self.column(role).filter(|&column| !self.cells.get(column).is_empty())
    }

    /// A number that is short, and about which there is nothing to say.
    #[inline]
    pub(super) fn short_number(&self, text: &str) -> Option<Length> {
        let may_have_thousands = matches!(text.as_bytes(), [b'1'..=b'9', .., b'.', _, _, _] if text.len() < 8);
        if may_have_thousands && self.marks[0].get().is_none() {
            None
        } else {
            Length::parse_short(text, self.notation)
        }
    }

    pub(super) fn parse(&self, text: &str) -> Result<Measure, Flaw> {
        match self.reading.plain {
            true => parse_number(text, self.notation).map(|value| Measure { value, unit: None, is_rounded: false }),
            false => Measure::parse(text, self.notation),
        }
    }

    /// Any number of the current row. The error calls it `what`.
    pub(super) fn measure(&self, what: &str, text: &str) -> Result<Measure, String> {
        let measure = self.parse(text).map_err(|flaw| flawed(what, text, flaw))?;
        let value = || Length::try_from(measure.value).map_or(to_f64(measure.value).to_string(), |it| it.to_string());
        let cell = || format!("{what} {}", quoted(text));
        let taken = |why: &str| format!("{} is taken as {}{why}", cell(), value());
        if measure.is_rounded {
            self.note_once(NoteKind::Rounding, "noise", || taken(": the noise of floating point is rounded off"));
        }
        let number = text.trim_matches(|c: char| !c.is_ascii_digit());
        let last = number.chars().rfind(|c| matches!(c, ',' | '.')).filter(|&mark| number.matches(mark).count() == 1);
        // In a list, only what was text ends in a zero.
        let origin = self.lines.origin;
        let may_be_text = origin == Origin::Text || number.ends_with('0') || self.lines.layout.texts.contains(text);
        match last.filter(|_| self.notation == Notation::Usual) {
            Some(',') => _ = self.marks[1].get_or_init(cell),
            Some(_) if may_be_text && is_grouped(number) => {
                self.marks[0].get_or_init(cell);
                let text = || taken("; if the point groups thousands, say so with --decimal-mark comma");
                (self.delimiter != Delimiter::COMMA || origin == Origin::Worksheet)
                    .then(|| self.note_once(NoteKind::Decision, "point", text));
            }
            _ => {}
        }
        Ok(measure)
    }

    /// A count, such as `4`, `x4` or `4 pcs`. An empty cell is 1.
    #[inline]
    pub(super) fn count(&self, cell: &str) -> Result<u64, String> {
        match if cell.is_empty() { Some(Length::whole(1)) } else { self.short_number(cell) } {
            Some(Length { numerator, denominator: 1 }) => Ok(numerator.into()),
            _ => self.long_count(cell),
        }
    }

    fn long_count(&self, cell: &str) -> Result<u64, String> {
        let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '×' || c == '.');
        let is_pieces = is("pieces", &folded(cell[number.len()..].trim_end_matches('.'))) && !self.reading.plain;
        let times = cell.strip_prefix(['x', 'X', '×']).map(str::trim_start).filter(|_| !self.reading.plain);
        let times = times.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let text = if is_pieces && !number.is_empty() { number } else { times.unwrap_or(cell) };
        let most = if self.lines.origin == Origin::Rows { u64::MAX } else { MAX_COUNT };
        let too_many = || format!("count {} is past the limit of {most}", quoted(cell));
        match self.measure("count", text) {
            Err(_) if self.parse(text) == Err(Flaw::TooLarge) => Err(too_many()),
            Ok(Measure { unit: Some(_), .. }) => Err(flawed("count", cell, Flaw::NotANumber)),
            Ok(Measure { value, .. }) if !value.is_integer() => Err(format!("count {} is not whole", quoted(cell))),
            read => read?.value.to_integer().try_into().ok().filter(|&count| count <= most).ok_or_else(too_many),
        }
    }

    /// The current row's weight in the column of a role, in the unit of `weights`.
    pub(super) fn weight(&self, role: Role, weights: &mut Converter) -> Result<Fraction, String> {
        let (what, Some(column)) = (role.name(), self.column(role)) else { return Ok(Fraction::ZERO) };
        let (cell, own) = (self.cells.get(column), self.get(Role::WeightUnit));
        let below = self.weight_units.borrow().iter().find(|it| it.0 == column).map(|it| it.1);
        let unit = below.or(self.header[column].unit).filter(|&unit| weights.takes(unit));
        if let Some(unit) = unit.filter(|&unit| role == Role::Weight && weight_unit(own).is_some_and(|own| own != unit))
        {
            return Err(format!("{what} is in {unit:#} by its column, and in {} by its row", quoted(own)));
        }
        let unit = unit.or(weight_unit(own));
        let unknown = |odd: &str| format!("{what} is in {}, which is not g, kg, t, oz or lb", quoted(odd));
        // A unit that is not known needs no converting, while it is the only one.
        if let Some(column) = self.filled(Role::WeightUnit).filter(|_| unit.is_none()) {
            let is_compared = self.needs_weights() || self.filled(Role::MaxWeight).is_some();
            if !is_compared || weights.unit().is_some() || *self.odd_unit.get_or_init(|| folded(own)) != folded(own) {
                return Err(unknown(own));
            }
            self.decide(column, role, "{name} {cell} is not known, so weights and limits are compared as they stand");
        }
        let unit = unit.or_else(|| weight_unit(self.cells.get(self.column(Role::Unit)?)));
        let weight = weights.convert(what, cell, self.measure(what, cell)?, unit)?;
        self.odd_unit
            .get()
            .filter(|_| weights.unit().is_some())
            .map_or(Ok(weight), |odd| Err(format!("an earlier {}", unknown(odd))))
    }

    /// Takes the units that the current row, which is no item, has in place of weights.
    pub(super) fn take_weight_units(&self) {
        let columns = [Role::Weight, Role::MaxLoad, Role::MaxWeight, Role::Tare].map(|role| self.column(role));
        let units =
            Vec::from_iter(columns.iter().flatten().filter_map(|&it| Some((it, weight_unit(self.cells.get(it))?))));
        // `screws,,,g` is a remark on a part, and no row of units.
        let has_sides = self.sides.columns().iter().any(|&column| !self.cells.get(column).is_empty());
        if !units.is_empty() && (has_sides || self.get(Role::Id).is_empty()) {
            for &(column, _) in units.iter().filter(|it| self.header[it.0].unit.is_some_and(|own| own != it.1)) {
                self.decide(column, Role::Weight, "{name} is in {cell} from here on");
            }
            self.weight_units.replace(units);
        }
    }

    /// A cost or a value, with or without a sign of currency; `None` if the cell is empty.
    pub(super) fn amount(&self, what: &str, cell: &str) -> Result<Option<f64>, String> {
        let number = cell.trim_matches(['$', '€', '£', '¥', ' ', '\u{a0}']);
        match (!cell.is_empty()).then(|| self.measure(what, number)).transpose()? {
            Some(Measure { unit: Some(_), .. }) => Err(flawed(what, cell, Flaw::NotANumber)),
            measure => Ok(measure.map(|measure| to_f64(measure.value))),
        }
    }

    /// A yes or a no; `None` if the cell is empty.
    pub(super) fn truth(&self, what: &str, cell: &str) -> Result<Option<bool>, String> {
        let fault = || format!("{what} {} is not true, false, yes, no, 1 or 0", quoted(cell));
        let said = || if self.reading.plain { truth(cell) } else { answer(cell) };
        (!cell.is_empty()).then(|| said().ok_or_else(fault)).transpose()
    }

    /// Whether a cell says the opposite of an empty one. A cross is a yes only where that is so.
    #[inline]
    pub(super) fn departs(&self, role: Role, empty: bool) -> Result<bool, String> {
        let Some(column) = self.filled(role) else { return Ok(false) };
        let said = if empty { answer(self.get(role)) } else { marked(self.get(role)) };
        let fault = "{name} {cell} is neither yes nor no; correct it, or leave the column out with {leave}";
        said.map(|said| said != empty).ok_or_else(|| self.say(column, role, fault))
    }

    /// A fault of the current row, or its cause, if that is a cell which a spreadsheet has left without a value.
    #[cold]
    pub(super) fn explain(&self, fault: String) -> String {
        let mut blamed = self.taken.iter().filter(|taken| fault.contains(&quoted(self.cells.get(taken.0))));
        blamed.find_map(|taken| self.spoilt(taken)).unwrap_or(fault)
    }

    /// What is wrong with the current row's cell, if a spreadsheet has left no value in it.
    #[inline]
    pub(super) fn spoilt(&self, &(column, role): &(usize, Role)) -> Option<String> {
        let cell = Some(self.cells.get(column)).filter(|cell| cell.len() > 4 || cell.starts_with('#'))?;
        let fault = if cell.ends_with(UNCALCULATED) {
            "a formula without its result; recalculate the file in a spreadsheet program and save it, or write the value"
        } else if cell.ends_with(DATE) || role == Role::Thickness && is_date(cell) {
            "a date, which a spreadsheet makes of 3/4 unless it is typed as 0 3/4 or 0.75"
        } else if cell.ends_with(ERROR) || cell.strip_prefix('#').is_some_and(is_spreadsheet_error) || is_code(cell) {
            "a spreadsheet's error"
        } else {
            return None;
        };
        let digits = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
        let name =
            digits.fold(self.line.to_string(), |rest, it| format!("{}{rest}", char::from(b'A' + (it % 26) as u8)));
        let place = if self.lines.origin == Origin::Worksheet { format!(" in cell {name}") } else { String::new() };
        Some(format!("{role} {}{place} is not a number or a name, but {fault}", quoted(cell)))
    }
}

/// LibreOffice's `Err:502`.
fn is_code(cell: &str) -> bool {
    cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok())
}

fn weight_unit(cell: &str) -> Option<Unit> {
    let codes = ["code-of-g", "code-of-kg", "code-of-t", "code-of-oz", "code-of-lb"];
    let coded = || Unit::from_name(codes.iter().find(|class| is(class, &folded(cell)))?.strip_prefix("code-of-")?);
    Some(cell)
        .filter(|it| !it.is_empty())
        .and_then(|it| lone_unit(it).or_else(coded))
        .filter(|it| it.quantity() == Quantity::Weight)
}

/// `04-Mar`, `2024-03-04` or `3/4/2024`.
fn is_date(cell: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let mut parts = cell.split(['-', '/', '.']).map(str::trim);
    match std::array::from_fn(|_| parts.next()) {
        [Some(a), Some(b), None, _] => {
            is_digits(a) && is("month", &folded(b)) || is_digits(b) && is("month", &folded(a))
        }
        [Some(a), Some(b), Some(c), None] => [a, b, c].into_iter().all(is_digits) && a.len().max(c.len()) == 4,
        _ => false,
    }
}
