//! Columns that may be a size or a count, though they are not taken for one. Each row is checked, and the first whose
//! items would depend on the answer stops the run.

use anyhow::Result;

use super::columns::Columns;
use super::mapping::Reading;
use super::measures::Converter;
use super::notes::NoteKind::Decision;
use super::sides::mismatch;
use super::table::Table;
use super::vocabulary::{Fit, Role, is};
use crate::units::{Fraction, Length, Quantity, to_f64};

/// A thickness is at most this share of its part's longest side.
const THICKEST: f64 = 0.25;
/// So many columns that may be the count are judged by a sample.
const MAX_SAMPLES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// Its name fits the role of the column that is `taken`. No matter, while they agree.
    Rival { taken: usize, role: Role },
    /// It may be the count, which the file lacks. No matter, while it is 0 or 1.
    Count,
    /// Its name says nothing, and the file lacks a count. A number in the first row earns it a note.
    Unknown,
    /// It may be the size, for which the weight stands. No matter, while it holds no numbers.
    Size,
    /// It is a side too many, and taken as a thickness. That is sure while it is thin.
    Across,
}

/// A column of 0 and 1 under a name such as `repeat` is no count.
pub(super) fn demote_flags(table: &mut Table) -> Result<()> {
    if let Some(column) = table.header.best(Role::Count).filter(|&column| table.header.0[column].fit == Fit::Weak) {
        let counts: Vec<Option<u64>> = table.sample(column)?.iter().map(|cell| whole(table, cell)).collect();
        let are_flags = counts.contains(&Some(0)) && counts.iter().flatten().all(|&count| count <= 1);
        if are_flags || counts.iter().any(Option::is_none) && is_no_count(table, column)? {
            table.header.0[column].fit = Fit::Doubtful;
        }
    }
    Ok(())
}

fn whole(table: &Table, cell: &str) -> Option<u64> {
    table.parse(cell).ok().filter(|it| it.unit.is_none() && it.value.is_integer())?.value.to_integer().try_into().ok()
}

/// Whether a column has fractions, or no numbers at all, or only numbers the rows.
fn is_no_count(table: &mut Table, column: usize) -> Result<bool> {
    let (cells, name) = (table.sample(column)?, &table.header.0[column]);
    let numbers: Vec<u64> = cells.iter().filter_map(|cell| whole(table, cell)).collect();
    let is_amount =
        |cell: &String| table.parse(cell.trim_matches(['$', '€', '£', ' '])).is_ok() && whole(table, cell).is_none();
    let has_counts =
        cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()) || cell.starts_with(['=', '#']));
    if cells.iter().any(is_amount) || !cells.is_empty() && !has_counts {
        return Ok(true);
    }
    let (rises, mut sorted) = (numbers.is_sorted_by(|a, b| a < b), numbers.clone());
    sorted.sort_unstable();
    let is_run = sorted.first().is_some_and(|&first| {
        (first <= 1 || rises && sorted.len() > 2) && sorted.iter().zip(first..).all(|(a, b)| *a == b)
    });
    let is_led = column == 0
        && rises
        && (numbers.first() <= Some(&1) || table.header.best(Role::Id).is_some() && numbers.len() > 1);
    let are_round = rises && numbers.iter().all(|it| it % 10 == 0 || *it >= 100) && (column == 0 || numbers.len() > 2);
    let may_number = name.key.is_empty() || is("number", &name.key);
    Ok(may_number && (is_run && (rises || column == 0 && numbers.len() > 2) || is_led || are_round))
}

/// Each doubtful column, and its doubt.
pub(super) fn doubts(table: &mut Table, columns: &Columns, reading: &Reading) -> Result<Vec<(usize, Doubt)>> {
    let (header, mut doubts) = (&table.header, Vec::new());
    let is_of_bars =
        columns.weight_as_size(header).map(|it| !columns.materials.is_empty() || header.0[it].unit.is_some());
    for &(taken, role) in &columns.taken {
        if role.is_side() || matches!(role, Role::Count | Role::Size) || role == Role::Weight && reading.needs_weights {
            let rivals = header.candidates(role).into_iter().filter(|&column| column != taken);
            doubts.extend(rivals.map(|column| (column, Doubt::Rival { taken, role })));
        }
    }
    for (column, name) in header.0.iter().enumerate().filter(|(_, name)| name.fit != Fit::Stated && !reading.plain) {
        let (is_unused, is_unknown) = (columns.unused.binary_search(&column).is_ok(), name.role == Role::Ignore);
        // A list of bars gives itself away by its profiles, or by the unit of its weights.
        let is_length = name.role.is_side()
            || name.role == Role::Size
            || name.unit.is_some_and(|it| it.quantity() == Quantity::Length);
        let may_count = matches!(name.role, Role::Count | Role::Unit) && (column > 0 || !name.key.is_empty())
            || name.key == "nombre";
        doubts.extend(match columns[Role::Count] {
            _ if columns.sides.across.contains(&column) => Some((column, Doubt::Across)),
            _ if is_unused && is_of_bars.is_some_and(|is_sure| is_length || is_sure && is_unknown) => {
                Some((column, Doubt::Size))
            }
            None if may_count => Some((column, Doubt::Count)),
            None if is_unknown && name.key.len() > 1 => Some((column, Doubt::Unknown)),
            _ => None,
        });
    }
    // The column of units holds words in nearly every file, and a stream need not wait for a sample of it.
    let samples = doubts.iter_mut().filter(|it| it.1 == Doubt::Count && columns[Role::Unit] != Some(it.0));
    let mut cleared = Vec::new();
    for &mut (column, _) in samples.take(MAX_SAMPLES) {
        cleared.extend(is_no_count(table, column)?.then_some(column));
    }
    doubts.retain(|it| !cleared.contains(&it.0));
    Ok(doubts)
}

impl Doubt {
    /// Checks a column in the table's current row, whose sides are these. Stock without a count is unlimited, so there
    /// any number that may be one stops the run.
    pub(super) fn check(
        self,
        column: usize,
        table: &Table,
        sides: &[Length],
        lengths: &Converter,
        is_of_stock: bool,
    ) -> Result<(), String> {
        let (header, cell) = (&table.header, table.cells.get(column));
        let value = |column: usize| -> Option<Fraction> {
            let measure = table.parse(table.cells.get(column)).ok()?;
            let units = measure.unit.or(header.0[column].unit).zip(lengths.unit());
            units.and_then(|(from, to)| from.convert(measure.value, to)).or(Some(measure.value))
        };
        let count = || (cell.starts_with(|c: char| c.is_ascii_digit())).then(|| table.count(cell).ok()).flatten();
        let fault = match self {
            Self::Rival { taken, role }
                if cell != table.cells.get(taken) && value(column).is_some_and(|it| Some(it) != value(taken)) =>
            {
                let (own, flag) = (header.0[taken].fit, header.flag(column, role));
                if own >= Fit::Known && own > header.0[column].fit && role != Role::Weight && !is_of_stock {
                    let text = || {
                        format!(
                            "{} is the {role}, and not {}; {flag} chooses that",
                            table.holds(taken),
                            table.holds(column)
                        )
                    };
                    table.note_once(Decision, role.name(), text);
                    return Ok(());
                }
                format!(
                    "{} and {} may each be the {role}; choose with {} or {flag}",
                    table.holds(taken),
                    table.holds(column),
                    header.flag(taken, role)
                )
            }
            Self::Count | Self::Unknown
                if count().is_some_and(|count| is_of_stock || self == Self::Count && count > 1) =>
            {
                format!("{} may be the count; {}", table.holds(column), header.either(column, Role::Count))
            }
            Self::Count | Self::Unknown
                if whole(table, cell).is_some_and(|count| (count == 0) == (self == Self::Count)) =>
            {
                let text = || {
                    format!(
                        "each row is one item; if {} is the count, say so with {}",
                        header.name(column),
                        header.flag(column, Role::Count)
                    )
                };
                table.note_once(Decision, "count", text);
                return Ok(());
            }
            Self::Size if value(column).is_some() => {
                format!(
                    "{} may be the size, and not the weight; {}",
                    table.holds(column),
                    header.either(column, Role::Length)
                )
            }
            Self::Across if value(column).is_some_and(|across| is_thick(to_f64(across), sides)) => {
                let role = if sides.len() == 1 { Role::Profile } else { Role::Thickness };
                let rule =
                    mismatch(header, &header.all(|name| name.role.is_side() && name.fit > Fit::Weak), sides.len());
                format!(
                    "{rule}; {} is thick for a {role}; if it is one, {}",
                    table.holds(column),
                    header.either(column, role)
                )
            }
            _ => return Ok(()),
        };
        Err(if is_of_stock {
            format!("{} may be a side or the count; rename or remove the column", header.name(column))
        } else {
            fault
        })
    }
}

fn is_thick(across: f64, sides: &[Length]) -> bool {
    let most = sides
        .iter()
        .min()
        .zip(sides.iter().max())
        .map_or(0.0, |(short, long)| short.to_f64().min(THICKEST * long.to_f64()));
    most > 0.0 && across > most
}
