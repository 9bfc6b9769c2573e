//! Columns that may be a size or a count, though they are not taken for one. Each row is checked, and the first whose
//! items would depend on the answer stops the run.

use super::columns::Columns;
use super::header::Header;
use super::measures::Converter;
use super::name::Fit;
use super::sides::mismatch;
use super::table::{Remark, Table};
use super::vocabulary::{NUMBERS, Role, has};
use crate::job::text::quoted;
use crate::units::{Fraction, Length, Measure, Quantity, to_f64};

/// A thickness is at most this share of its part's longest side.
const THICKEST: f64 = 0.25;
/// Rising numbers from here on are no counts.
const LEAST_SERIAL: u32 = 100;

pub(super) enum Doubt {
    /// Its name is as good for the role as that of the column that is `taken`. No matter, while they agree.
    Rival { column: usize, taken: usize, role: Role },
    /// It may be the count, which the file lacks. No matter, while it is 1, or numbers the rows.
    Count { column: usize, may_number: bool, last: Option<u32> },
    /// Its name says nothing, and the file lacks a count. Numbers in the first row earn it a note.
    Unknown { column: usize },
    /// It may be the size, for which the weight stands. No matter, while it holds no numbers.
    Size { column: usize },
    /// It is a side too many, and taken as a thickness. That is sure while it is thin.
    Across { column: usize },
}

/// The doubts of a file whose columns are taken in these `roles`.
pub(super) fn doubts(header: &Header, roles: &[(usize, Role)], needs_weights: bool) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    for &(taken, role) in roles {
        if role.is_side() || matches!(role, Role::Count | Role::Size) || role == Role::Weight && needs_weights {
            let rivals = header.candidates(role).into_iter().filter(|&column| column != taken);
            doubts.extend(rivals.map(|column| Doubt::Rival { column, taken, role }));
        }
    }
    if roles.iter().all(|role| role.1 != Role::Count) {
        for (column, name) in header.0.iter().enumerate().filter(|(_, name)| name.hints_at_count()) {
            let is_hash = name.key.is_empty();
            if !(is_hash && column == 0) {
                doubts.push(Doubt::Count { column, may_number: is_hash || has(NUMBERS, &name.key), last: None });
            }
        }
        let is_unknown = |&column: &usize| {
            let name = &header.0[column];
            (name.role, name.fit) == (Role::Ignore, Fit::Doubtful) && name.key.len() > 1
        };
        doubts.extend((0..header.len()).filter(is_unknown).map(|column| Doubt::Unknown { column }));
    }
    doubts
}

/// The further doubts of an item file.
pub(super) fn doubts_of_sides(header: &Header, columns: &Columns) -> Vec<Doubt> {
    let is_guessed = |&&column: &&usize| header.0[column].fit != Fit::Stated;
    let mut doubts: Vec<Doubt> =
        columns.sides.across.iter().filter(is_guessed).map(|&column| Doubt::Across { column }).collect();
    if let Some(weight) = columns.weight_as_size(header) {
        // A list of bars gives itself away by its profiles, or by the unit of its weights.
        let is_of_bars = !columns.materials.is_empty() || header.0[weight].unit.is_some();
        for (column, name) in header.0.iter().enumerate().filter(|&(column, _)| columns.is_unused(header, column)) {
            let is_length = name.unit.is_some_and(|unit| unit.quantity() == Quantity::Length);
            let is_unknown = name.role == Role::Ignore && !name.key.is_empty();
            if name.role.is_side() || name.role == Role::Size || is_length || is_of_bars && is_unknown {
                doubts.push(Doubt::Size { column });
            }
        }
    }
    doubts
}

impl Doubt {
    /// The doubtful column, if the current row of a stock file stops the run. Stock without a count is unlimited, so
    /// any number that may be one does.
    pub(super) fn raised_by_stock(&mut self, table: &Table, sides: &[Length], lengths: &Converter) -> Option<usize> {
        match *self {
            Self::Unknown { column } | Self::Count { column, may_number: false, .. } => {
                (!table.cells.get(column).is_empty() && table.count(column).is_ok()).then_some(column)
            }
            Self::Rival { column, .. }
            | Self::Count { column, .. }
            | Self::Size { column }
            | Self::Across { column } => self.check(table, sides, lengths).err().map(|_| column),
        }
    }

    /// Checks the table's current row, whose sides are these.
    pub(super) fn check(&mut self, table: &Table, sides: &[Length], lengths: &Converter) -> anyhow::Result<()> {
        let header = &table.header;
        let measure = |column: usize| Measure::parse(table.cells.get(column), table.notation).ok();
        let value = |column: usize| -> Option<Fraction> {
            let Measure { value, unit, .. } = measure(column)?;
            let converted =
                unit.or(header.0[column].unit).zip(lengths.unit()).and_then(|(from, to)| from.convert(value, to));
            converted.or(Some(value))
        };
        let holds = |column: usize| {
            format!(
                "{} ({} in {} {})",
                header.name(column),
                quoted(table.cells.get(column)),
                table.lines.noun(),
                table.line
            )
        };
        let either = |column: usize, role: Role| {
            format!(
                "say so with {}, or leave it out with {}",
                header.flag(column, role),
                header.flag(column, Role::Ignore)
            )
        };
        let message = match *self {
            Self::Rival { column, taken, role } => {
                let cell = table.cells.get(column);
                if cell == table.cells.get(taken) || value(column).is_none_or(|rival| Some(rival) == value(taken)) {
                    return Ok(());
                }
                let (first, second) = (header.flag(taken, role), header.flag(column, role));
                format!(
                    "{} and {} may each be the {role}; choose with {first} or {second}",
                    holds(taken),
                    holds(column)
                )
            }
            Self::Count { column, may_number, ref mut last } => {
                let Ok(count) = table.count(column) else { return Ok(()) };
                let follows = match last.replace(count) {
                    None => count == 0 || count >= LEAST_SERIAL,
                    Some(last) => count == last + 1 || count > last && last >= LEAST_SERIAL,
                };
                if count == 1 || may_number && follows && (column == 0 || count < LEAST_SERIAL) {
                    return Ok(());
                }
                format!("{} may be the count; {}", holds(column), either(column, Role::Count))
            }
            Self::Unknown { column } => {
                if measure(column).is_some_and(|it| it.unit.is_none() && it.value.is_integer() && *it.value.numer() > 0)
                {
                    let (name, flag) = (header.name(column), header.flag(column, Role::Count));
                    table.remark_once(Remark::Count, || {
                        format!("each row is one item; if {name} is the count, say so with {flag}")
                    });
                }
                return Ok(());
            }
            Self::Size { column } if measure(column).is_some() => {
                format!("{} may be the size, and not the weight; {}", holds(column), either(column, Role::Length))
            }
            Self::Size { .. } => return Ok(()),
            Self::Across { column } => {
                let (shortest, longest) = (sides.iter().min(), sides.iter().max());
                let most =
                    shortest.zip(longest).map_or(0.0, |(short, long)| short.to_f64().min(THICKEST * long.to_f64()));
                if most == 0.0 || value(column).is_none_or(|across| to_f64(across) <= most) {
                    return Ok(());
                }
                let all: Vec<usize> = (0..header.len())
                    .filter(|&it| header.0[it].role.is_side() && header.0[it].fit > Fit::Weak)
                    .collect();
                let (rule, role) = (
                    mismatch(header, &all, sides.len()),
                    if sides.len() == 1 { Role::Profile } else { Role::Thickness },
                );
                format!("{rule}; {} is thick for a {role}; if it is one, {}", holds(column), either(column, role))
            }
        };
        Err(table.lines.fault(table.header_line, message))
    }
}
