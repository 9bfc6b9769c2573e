//! Columns that may be a size or a count, though they are not taken for one. Each row is checked, and the first whose
//! items would depend on the answer stops the run.

use anyhow::Result;

use super::sides::mismatch;
use super::values::UNCALCULATED;
use super::vocabulary::meaning;
use super::{Converter, Fit, Lengths, Name, Role, SideReader, Sides, Table, is};
use crate::job::text::POSITION_NAMES;
use crate::units::{Length, Quantity, Unit, to_f64};

/// A thickness is at most this share of its part's longest side.
const THICKEST: f64 = 0.25;
/// So many columns that may be the count are judged by a sample.
const MAX_SAMPLES: usize = 16;
const UNLIMITED: &str = "the stock is taken as unlimited; if {name} is its count, call that column count";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// Its name fits the role of the column that is `taken`. No matter, while they agree.
    Rival { taken: usize },
    /// It may be the count, which the file lacks. No matter, while it is 0 or 1.
    Count,
    /// Its name says nothing, and the file lacks a count. A number in its first cell earns it a note.
    Unknown,
    /// It may be the size, for which the weight stands. No matter, while it holds no numbers.
    Size,
    /// It is a side too many, and taken as a thickness. That is sure while it is thin.
    Across,
}

/// Where no name is surely that of the count, forgets those whose cells cannot be one.
pub(super) fn rule_out_counts(table: &mut Table) -> Result<()> {
    let (columns, is_of_stock) = (table.header.all(|name| name.role == Role::Count), table.reading.mapping.is_of_stock);
    if columns.iter().any(|&column| table.header[column].fit > Fit::Weak) {
        return Ok(());
    }
    for column in columns.into_iter().take(MAX_SAMPLES) {
        let cells = table.sample(column)?;
        if cells.iter().any(|cell| cell.ends_with(UNCALCULATED)) {
            continue;
        }
        let counts: Vec<u64> = cells.iter().filter_map(|cell| table.count(cell).ok()).collect();
        let is_fraction = |cell: &String| table.count(cell).is_err() && table.amount("", cell).is_ok();
        let is_doubtful = table.header[column].fit == Fit::Doubtful;
        let is_word =
            |cell: &String| cell.starts_with(char::is_alphabetic) && (is_doubtful || table.count(cell).is_err());
        let are_words = !cells.is_empty() && cells.iter().all(is_word);
        let is_index = column == 0 && counts.len() > 2 && counts.iter().copied().eq((1..).take(counts.len()));
        let are_flags = counts.contains(&0) && counts.iter().all(|&count| count <= 1);
        if is_doubtful && numbers_rows(table, column, counts)
            || !is_of_stock && (are_words || are_flags || cells.iter().any(is_fraction))
        {
            (is_of_stock && !is_index).then(|| table.decide(column, Role::Count, UNLIMITED));
            // An unknown column of numbers would stop a stock file, and be told of elsewhere.
            let fit = if is_of_stock || is_index { Fit::Stated } else { Fit::Doubtful };
            table.header.assign(column, Role::Ignore, fit);
        }
    }
    Ok(())
}

/// Beside sides with exact names, forgets one under another name that is too thick for a thickness.
pub(super) fn rule_out_thickness(table: &mut Table) -> Result<()> {
    let is_exact = |&column: &usize| table.header[column].fit >= Fit::Exact;
    let are_outranked = |column: &usize| !is_exact(column) && table.sides.columns().iter().all(is_exact);
    for column in Vec::from_iter(table.sides.across.iter().copied().filter(are_outranked)) {
        let (mut reader, mut sides) = (SideReader::new(table)?, Lengths::default());
        let fault = |table: &Table| {
            reader.read(table, &mut sides).ok()?;
            Doubt::Across.check(column, table, &sides[..table.reading.dimensions], &reader.lengths).err()
        };
        if !table.sample_by(fault)?.is_empty() {
            table.decide(column, Sides::role_across(&table.reading), "{name} is thick for a {role}, and is not used");
            table.header.assign(column, Role::Ignore, Fit::Stated);
            table.sides.across.retain(|&other| other != column);
        }
    }
    Ok(())
}

/// Whether a column such as `No.` goes 1, 2, 3 or 10, 20, 30. Less will do for the first column.
fn numbers_rows(table: &Table, column: usize, mut numbers: Vec<u64>) -> bool {
    let (key, rises, is_first) = (&table.header[column].key, numbers.is_sorted_by(|a, b| a < b), column == 0);
    numbers.sort_unstable();
    let (least, are_many) = (numbers.first().copied().unwrap_or(0), numbers.len() > 2);
    let is_run = numbers.iter().copied().eq((least..).take(numbers.len())) && (least <= 1 || rises && are_many);
    let are_round = numbers.iter().all(|&number| number % 10 == 0 || number >= 100) && (is_first || are_many);
    let leads = is_first && (least <= 1 || numbers.len() > 1 && table.header.best(Role::Id).is_some());
    let is_serial = if rises { is_run || are_round || leads } else { is_run && is_first && are_many };
    is_serial && (key.is_empty() || is("number", key)) || is_first && key.is_empty()
}

/// Each doubtful column, and its doubt.
pub(super) fn doubts(table: &Table) -> Vec<(usize, Doubt)> {
    let (header, unused, mut doubts) = (&table.header, table.unused(), Vec::new());
    for &(taken, role) in &table.taken {
        if role.is_side() || matches!(role, Role::Count | Role::Size) || role == Role::Weight && table.needs_weights() {
            let rivals = header.candidates(role).into_iter().filter(|&column| column != taken);
            doubts.extend(rivals.map(|column| (column, Doubt::Rival { taken })));
        }
    }
    // A lone letter may be a count too, but for those of a position. In a stock file it would stop the run.
    let is_of_stock = table.reading.mapping.is_of_stock;
    let is_letter = |name: &Name| !name.text.is_empty() && !POSITION_NAMES[..3].contains(&&*name.key) && !is_of_stock;
    // A list of bars gives itself away by its profiles, or by the unit of its weights.
    let is_of_bars = table.weight_as_size().map(|weight| !table.materials.is_empty() || header[weight].unit.is_some());
    for column in header.all(|name| name.fit != Fit::Stated && !table.reading.plain) {
        let (name, role) = (&header[column], header[column].role);
        let is_length = role.is_side() || role == Role::Size || name.unit.map(Unit::quantity) == Some(Quantity::Length);
        let is_unknown = role == Role::Ignore && meaning(&name.key, false).is_none();
        let may_be_size = is_of_bars.is_some_and(|is_sure| is_length || is_sure && is_unknown);
        let doubt = match table.column(Role::Count) {
            _ if table.sides.across.contains(&column) => Doubt::Across,
            _ if may_be_size && unused.binary_search(&column).is_ok() => Doubt::Size,
            None if matches!(role, Role::Count | Role::Unit) => Doubt::Count,
            None if is("french-count", &name.key) && is_of_stock => Doubt::Count,
            None if is("french-count", &name.key) => Doubt::Unknown,
            None if unused.binary_search(&column).is_err() && !name.key.is_empty() => continue,
            None if role == Role::Ignore && (name.key.len() > 1 || is_letter(name)) => Doubt::Unknown,
            _ => continue,
        };
        doubts.push((column, doubt));
    }
    doubts
}

impl Doubt {
    /// Checks a column in the table's current row, whose sides are these.
    pub(super) fn check(
        self,
        column: usize,
        table: &Table,
        sides: &[Length],
        lengths: &Converter,
    ) -> Result<(), String> {
        let (header, cell, is_of_stock) = (&table.header, table.cells.get(column), table.reading.mapping.is_of_stock);
        let value = |column: usize| {
            let measure = table.parse(table.cells.get(column)).ok()?;
            let units = measure.unit.or(header[column].unit).zip(lengths.unit());
            units.and_then(|(from, to)| from.convert(measure.value, to)).or(Some(measure.value))
        };
        let may_count = matches!(self, Self::Count | Self::Unknown) && !cell.is_empty();
        // A formula without its result may be any number.
        let is_hidden = cell.ends_with(UNCALCULATED) && (self == Self::Count || !is_of_stock);
        let is_number = cell.starts_with(|c: char| c.is_ascii_digit()) || !is_of_stock;
        let count = || if is_hidden { Some(u64::MAX) } else { table.count(cell).ok().filter(|_| is_number) };
        let fault = match (self, may_count.then(count).flatten()) {
            (Self::Rival { taken }, _) if value(column).is_some_and(|own| Some(own) != value(taken)) => {
                let (role, fit) = (header[column].role, header[taken].fit);
                if fit >= Fit::Known && fit > header[column].fit && role != Role::Weight && !is_of_stock {
                    table.decide(column, role, "{name} differs from the {role}, and is not used; {take} chooses it");
                    return Ok(());
                }
                table.say(taken, role, "{name} {cell} and ")
                    + &table.say(column, role, "{name} {cell} may each be the {role}; choose with {take} or ")
                    + &table.say(taken, role, "{take}")
            }
            // Stock without a count is unlimited, so there even 1 matters.
            (Self::Count, Some(0 | 1)) if is_of_stock => {
                table.decide(column, Role::Count, UNLIMITED);
                return Ok(());
            }
            (_, Some(count)) if is_of_stock || self == Self::Count && count > 1 => {
                table.say(column, Role::Count, "{name} {cell} may be the count; {either}")
            }
            (_, Some(count)) if self == Self::Unknown || count == 0 => {
                table.decide(column, Role::Count, "each row is one item; if {name} is the count, say so with {take}");
                return Ok(());
            }
            (Self::Size, _) if value(column).is_some() => {
                table.say(column, Role::Length, "{name} {cell} may be the size, and not the weight; {either}")
            }
            (Self::Across, _) if value(column).is_some_and(|across| is_thick(to_f64(across), sides)) => {
                let (all, role) =
                    (header.all(|it| it.role.is_side() && it.fit > Fit::Weak), Sides::role_across(&table.reading));
                let fault = table.say(column, role, "; {name} {cell} is thick for a {role}; if it is one, {either}");
                mismatch(header, &all, sides.len()) + &fault
            }
            _ => return Ok(()),
        };
        let of_stock = "{name} may be a side or the count; rename or remove the column";
        Err(if is_of_stock { table.say(column, Role::Count, of_stock) } else { fault })
    }
}

fn is_thick(across: f64, sides: &[Length]) -> bool {
    let (shortest, longest) = (sides.iter().min(), sides.iter().max());
    let most = shortest.zip(longest).map_or(0.0, |(short, long)| short.to_f64().min(THICKEST * long.to_f64()));
    most > 0.0 && across > most
}
