//! A row's sides, in the bin's unit.

use anyhow::{Result, ensure};

use super::measures::{Converter, Lengths};
use super::notes::NoteKind;
use super::sides::Sides;
use super::table::Table;
use crate::MAX_DIMENSIONS;
use crate::job::text::quoted;
use crate::units::{Length, Measure, Unit, split_sides};

pub(super) struct SideReader {
    sides: Sides,
    pub(super) lengths: Converter,
    /// For each axis, the unit that its column's name gives.
    units: [Option<Unit>; MAX_DIMENSIONS],
    /// The column that gives each row's unit.
    unit_column: Option<usize>,
    /// Whether a number without a unit needs nothing but to be read.
    is_direct: bool,
    /// Whether the user has yet to hear what unit the bin is taken to be in.
    owes_remark: bool,
}

impl SideReader {
    pub(super) fn new(table: &Table, sides: &Sides, unit_column: Option<usize>, lengths: Converter) -> Result<Self> {
        let (owes_remark, units) = (lengths.unit().is_none(), [None; MAX_DIMENSIONS]);
        let mut reader = Self { sides: sides.clone(), lengths, units, unit_column, is_direct: false, owes_remark };
        reader.set_units(|column| table.header.0.get(column).and_then(|name| name.unit));
        for (axis, unit) in reader.units.into_iter().enumerate().filter_map(|(axis, unit)| Some((axis, unit?))) {
            let (name, measure) = (
                &table.header.0[reader.column(axis)].text,
                Measure { value: 0.into(), unit: Some(unit), is_rounded: false },
            );
            reader.lengths.convert("the column", name, measure, None).map_err(|fault| table.fault(fault))?;
            ensure!(
                !table.is_plain || reader.lengths.unit() == Some(unit),
                table.fault(format!("{} is not in the bin's unit, and --plain converts none", quoted(name)))
            );
        }
        if table.is_plain {
            (reader.lengths, reader.units) = (lengths, units);
        }
        Ok(reader)
    }

    /// A side whose column names no unit has that of the others, if they agree.
    fn set_units(&mut self, unit_of: impl Fn(usize) -> Option<Unit>) {
        let axes = 0..self.sides.places.len();
        let own: Vec<Option<Unit>> =
            axes.map(|axis| unit_of(self.column(axis)).filter(|&unit| self.lengths.takes(unit))).collect();
        let shared = own.iter().flatten().next().filter(|first| own.iter().flatten().all(|unit| unit == *first));
        own.iter().zip(&mut self.units).for_each(|(own, unit)| *unit = own.or(shared.copied()));
        self.is_direct = false;
    }

    fn column(&self, axis: usize) -> usize {
        self.sides.together.unwrap_or(self.sides.places[axis])
    }

    /// Takes the current row as the units of the columns, if it is nothing else.
    pub(super) fn takes_units(&mut self, table: &Table) -> bool {
        let unit_of = |column: usize| Unit::from_name(table.cells.get(column).trim_matches(['(', ')', '[', ']']));
        let is_units =
            self.sides.columns().iter().all(|&column| unit_of(column).is_some_and(|unit| self.lengths.takes(unit)));
        if is_units {
            self.set_units(unit_of);
        }
        is_units
    }

    #[inline]
    pub(super) fn read(&mut self, table: &Table) -> Result<Lengths, String> {
        let mut sides = [Length::ZERO; MAX_DIMENSIONS];
        let Some(column) = self.sides.together else {
            for (axis, side) in sides.iter_mut().enumerate().take(self.sides.places.len()) {
                *side = self.side(table, axis, table.cells.get(self.sides.places[axis]), None)?;
            }
            return Ok(sides);
        };
        let (cell, dimensions) = (table.cells.get(column), self.sides.places.len());
        let (mut parts, mut count) = ([""; MAX_DIMENSIONS], 0);
        for part in split_sides(cell) {
            parts[count.min(MAX_DIMENSIONS - 1)] = part;
            count += 1;
        }
        // A sheet may spread `700 x 500` over the cells below one name.
        if count == 1 && !table.is_plain {
            let rest = (column + 1..table.cells.len())
                .take_while(|&next| table.header.0.get(next).is_none_or(|it| it.text.is_empty()));
            for part in rest
                .map(|next| table.cells.get(next))
                .filter(|part| split_sides(part).any(|it| !it.is_empty()))
                .take(dimensions - 1)
            {
                (parts[count], count) = (part, count + 1);
            }
        }
        if count != dimensions {
            return Err(format!("the size {} is not {dimensions}D, as the bin is", quoted(cell)));
        }
        // In `600x400 mm`, the unit is that of both.
        let last = Some(parts[count - 1]).filter(|last| !last.ends_with(|c: char| c.is_ascii_digit()));
        let shared = last.and_then(|last| table.parse(last).ok()?.unit);
        for (axis, side) in sides.iter_mut().enumerate().take(dimensions) {
            *side = self.side(table, axis, parts[self.sides.places[axis]], shared)?;
        }
        Ok(sides)
    }

    #[inline(always)]
    fn side(&mut self, table: &Table, axis: usize, text: &str, unit: Option<Unit>) -> Result<Length, String> {
        match table.short_number(text).filter(|_| self.is_direct && unit.is_none()) {
            Some(length) => Ok(length),
            None => self.convert(table, axis, text, unit),
        }
    }

    /// The unit of the current row's numbers along an axis, where they have none of their own.
    pub(super) fn unit(&self, table: &Table, axis: usize) -> Option<Unit> {
        let of_row = || Unit::from_name(table.cells.get(self.unit_column?)).filter(|&unit| self.lengths.takes(unit));
        self.units[axis].or_else(of_row)
    }

    #[inline(never)]
    fn convert(&mut self, table: &Table, axis: usize, text: &str, unit: Option<Unit>) -> Result<Length, String> {
        let (what, unit) = (self.sides.axes.0[axis].name(), unit.or(self.unit(table, axis)));
        let length = self.lengths.length(what, text, table.measure(what, text)?, unit)?;
        if let Some(unit) = self.lengths.implied().filter(|_| self.owes_remark) {
            table.note_once(NoteKind::Decision, "unit", || {
                format!("the bin has no unit, and is taken to be in {unit:#}")
            });
        }
        let units = &self.units[..self.sides.places.len()];
        self.is_direct = self.unit_column.is_none() && units.iter().all(|&unit| self.lengths.keeps(unit));
        Ok(length)
    }
}
