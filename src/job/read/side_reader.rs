//! A row's sides, in the bin's unit.

use anyhow::{Result, ensure};

use super::name::lone_unit;
use super::vocabulary::key_of;
use super::{Converter, Lengths, NoteKind, Role, Table, is};
use crate::MAX_DIMENSIONS;
use crate::job::text::{flawed, quoted};
use crate::units::{Length, Measure, Unit, split_sides};

#[derive(Clone, Default)]
pub(super) struct SideReader {
    pub(super) lengths: Converter,
    /// For each axis, the unit that its column gives.
    units: Vec<Option<Unit>>,
    /// Whether a number without a unit needs nothing but to be read.
    is_direct: bool,
}

impl SideReader {
    pub(super) fn new(table: &Table) -> Result<Self> {
        let mut reader = Self { lengths: table.reading.lengths, ..Self::default() };
        reader.set_units(table, |column| table.header.get(column).and_then(|name| name.unit));
        for (axis, &unit) in reader.units.iter().enumerate().filter(|(_, unit)| unit.is_some()) {
            let (column, measure) = (table.sides.column(axis), Measure { value: 0.into(), unit, is_rounded: false });
            let checked = reader.lengths.convert("the column", &table.header[column].text, measure, None);
            checked.map_err(|fault| table.fault(fault))?;
            let fault = table.say(column, Role::Unit, "{name} is not in the bin's unit, and --plain converts none");
            ensure!(!table.reading.plain || reader.lengths.unit() == unit, table.fault(fault));
        }
        let riddles =
            table.sides.columns().iter().filter(|&&column| table.header.get(column).is_some_and(|it| it.has_riddle));
        for &column in riddles.filter(|_| reader.lengths.unit().is_some()) {
            table.decide(
                column,
                Role::Unit,
                "the brackets of {name} are not understood; check the unit of its numbers",
            );
        }
        if table.reading.plain {
            (reader.lengths, reader.units) = (table.reading.lengths, vec![None; reader.units.len()]);
        }
        Ok(reader)
    }

    /// A side whose column names no unit has that of the others, if they agree.
    fn set_units(&mut self, table: &Table, unit_of: impl Fn(usize) -> Option<Unit>) {
        let own = (0..table.sides.places.len()).map(|axis| unit_of(table.sides.column(axis)));
        let own: Vec<Option<Unit>> = own.map(|unit| unit.filter(|&unit| self.lengths.takes(unit))).collect();
        let shared = own.iter().flatten().next().filter(|first| own.iter().flatten().all(|unit| unit == *first));
        (self.units, self.is_direct) = (own.iter().map(|own| own.or(shared.copied())).collect(), false);
    }

    /// Takes the current row as the units of the columns, if it is nothing else.
    pub(super) fn takes_units(&mut self, table: &Table) -> bool {
        let unit_of = |column: usize| lone_unit(table.cells.get(column));
        let is_unit = |&column: &usize| unit_of(column).is_some_and(|unit| self.lengths.takes(unit));
        table.sides.columns().iter().all(is_unit).then(|| self.set_units(table, unit_of)).is_some()
    }

    #[inline(always)]
    pub(super) fn read(&mut self, table: &Table, sides: &mut Lengths) -> Result<(), String> {
        let together = table.sides.together.map(|column| parts(table, column));
        let together = together.as_ref().map(|parts| parts.as_ref()).transpose()?;
        for (axis, (side, &place)) in sides.iter_mut().zip(&table.sides.places).enumerate() {
            let (text, unit) = together.map_or_else(|| (table.cells.get(place), None), |it| (it.0[place], it.1));
            *side = match table.short_number(text).filter(|_| self.is_direct && unit.is_none()) {
                Some(length) => length,
                None => self.convert(table, axis, text, unit)?,
            };
        }
        Ok(())
    }

    /// The unit of the current row's numbers along an axis, where they have none of their own.
    pub(super) fn unit(&self, table: &Table, axis: usize) -> Option<Unit> {
        let of_row = || Unit::from_name(table.cells.get(table.column(Role::Unit)?));
        self.units[axis].or_else(|| of_row().filter(|&unit| self.lengths.takes(unit)))
    }

    /// Another length along an axis: the `text` in a column of the current row.
    pub(super) fn length(&mut self, table: &Table, axis: usize, column: usize, text: &str) -> Result<Length, String> {
        let (what, unit) = (table.header[column].role.name(), table.header[column].unit.or(self.unit(table, axis)));
        let measure = table.parse(text).map_err(|flaw| flawed(what, text, flaw))?;
        self.lengths.length(what, text, measure, unit)
    }

    #[inline(never)]
    fn convert(&mut self, table: &Table, axis: usize, text: &str, unit: Option<Unit>) -> Result<Length, String> {
        let (what, unit) = (table.sides.axes.0[axis].name(), unit.or(self.unit(table, axis)));
        let measure = table.measure(what, text)?;
        let length = self.lengths.length(what, text, measure, unit)?;
        if let Some(column) = table.filled(Role::Unit).filter(|_| unit.or(measure.unit).is_none()) {
            let cell = table.cells.get(column);
            let is_known = Unit::from_name(cell).is_some() || is("pieces", &key_of(cell)) || table.parse(cell).is_ok();
            if !is_known && self.lengths.unit().is_some() {
                table.decide(column, Role::Unit, "{name} {cell} is no unit that is known, and has no effect");
            }
        }
        if let Some(unit) = self.lengths.implied().filter(|_| table.reading.lengths.unit().is_none()) {
            let text = || format!("the bin has no unit, and is taken to be in {unit:#}");
            table.note_once(NoteKind::Decision, "unit", text);
        }
        self.is_direct = !table.has(&[Role::Unit]) && self.units.iter().all(|&unit| self.lengths.keeps(unit));
        Ok(length)
    }
}

/// The sides in a cell such as `600x400 mm`, and the unit that they share.
fn parts(table: &Table, column: usize) -> Result<([&str; MAX_DIMENSIONS], Option<Unit>), String> {
    let (cell, dimensions) = (table.cells.get(column), table.reading.dimensions);
    let (mut parts, mut count) = ([""; MAX_DIMENSIONS], 0);
    split_sides(cell).for_each(|part| (parts[count.min(MAX_DIMENSIONS - 1)], count) = (part, count + 1));
    // A sheet may spread `700 x 500` over the cells below one name.
    let is_unnamed = |&next: &usize| table.header.get(next).is_none_or(|name| name.text.is_empty());
    let rest = (column + 1..table.cells.len()).take_while(is_unnamed).map(|next| table.cells.get(next));
    if count == 1 && !table.reading.plain {
        let rest = rest.filter(|part| split_sides(part).any(|side| !side.is_empty()));
        rest.take(dimensions - 1).for_each(|part| (parts[count], count) = (part, count + 1));
    }
    if count != dimensions {
        return Err(format!("the size {} is not {dimensions}D, as the bin is", quoted(cell)));
    }
    let last = Some(parts[count - 1]).filter(|last| !last.ends_with(|c: char| c.is_ascii_digit()));
    Ok((parts, last.and_then(|last| table.parse(last).ok()?.unit)))
}
