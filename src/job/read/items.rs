//! Item files.

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::batch::{Batch, Detail, Row};
use super::mapping::{Mapping, Reading};
use super::material::{Material, Materials};
use super::notes::NoteKind::{Decision, Remark};
use super::room::Room;
use super::rows::Rows;
use super::sides::Axes;
use super::source::Source;
use super::stock::Supply;
use super::table::{Step, Table};
use super::turning::Turning;
use super::vocabulary::{Fit, Role};
use crate::job::memory::push;
use crate::job::text::quoted;
use crate::units::{Fraction, Unit, WeightScale, join_sides};

/// One call reads this many rows, or ids of this many bytes.
const BATCH_ROWS: usize = 4096;
const BATCH_BYTES: usize = 1 << 18;
/// The columns of a [`Detail`].
const DETAILS: [Role; 5] = [Role::Weight, Role::Value, Role::Fragile, Role::Stackable, Role::Set];

pub(crate) struct ItemReader {
    rows: Rows,
    turning: Turning,
    materials: Materials,
    sets: FxHashMap<String, u32>,
    /// `None` if an item that fits no bin is no error.
    room: Option<Room>,
    /// What only [`Self::read_all`] gives.
    label: Option<usize>,
    wants_details: bool,
    wants_numbers: bool,
    /// How many rows have been read, which is the id of the next if it has none.
    number: u64,
}

impl ItemReader {
    /// Reads up to the first row.
    pub(crate) fn open(source: &mut Source, reading: &Reading) -> Result<Self> {
        let mapping = Mapping { is_plain: reading.plain, ..reading.mapping.clone() };
        let table =
            Table::open(source.table(reading.decimal_mark)?, reading.dimensions, reading.decimal_mark, &mapping)?;
        let mut rows = Rows::new(table, reading.clone())?;
        let (materials, sets, label, wants_details, wants_numbers, number) = Default::default();
        Ok(Self {
            turning: Turning::new(&mut rows)?,
            rows,
            materials,
            sets,
            room: None,
            label,
            wants_details,
            wants_numbers,
            number,
        })
    }

    /// Makes an item that does not fit an error.
    pub(crate) fn require(&mut self, room: Option<Room>) {
        self.room = room;
    }

    pub(crate) fn axes(&self) -> &Axes {
        &self.rows.columns.sides.axes
    }

    fn has(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.rows.columns[role].is_some())
    }

    pub(crate) fn has_ids(&self) -> bool {
        self.has(&[Role::Id])
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.rows.columns.materials.is_empty()
    }

    /// Whether a column says on which items nothing may rest.
    pub(crate) fn has_fragile(&self) -> bool {
        self.has(&[Role::Fragile, Role::Stackable])
    }

    pub(crate) fn has_sets(&self) -> bool {
        self.has(&[Role::Set])
    }

    /// Lets a stock file's `Colour` or `Board` tell its materials apart, if the items have such a column too.
    pub(crate) fn complete(&self, supply: &mut Supply) {
        let is_variety = |it: &(usize, Role)| self.rows.table.header.0[it.0].role == Role::Variety;
        if let Some(material) = supply.variety.take().filter(|_| self.rows.columns.materials.iter().any(is_variety)) {
            supply.material = material;
        }
    }

    /// The units of the lengths and of the weights that have been read.
    pub(crate) fn units(&self) -> (Option<Unit>, Option<Unit>) {
        (self.rows.sides.lengths.unit(), self.rows.reading.weights.unit())
    }

    /// All rows, with their details. `check` sees the batch after each part of it, with that part's first row.
    pub(crate) fn read_all(&mut self, mut check: impl FnMut(&Batch, usize) -> Result<()>) -> Result<Batch> {
        let (header, id) =
            (&self.rows.table.header, self.rows.columns[Role::Id].map(|it| &self.rows.table.header.0[it]));
        self.wants_details = self.has(&DETAILS);
        self.wants_numbers = id.is_some_and(|name| name.fit != Fit::Exact);
        let label = header.0.iter().position(|name| name.is(Role::Id) && name.has("label"));
        self.label = label.filter(|_| id.is_some_and(|name| !name.has("label")) && !self.rows.reading.plain);
        let (mut batch, mut more) = (Batch::default(), true);
        while more {
            let first = batch.rows.len();
            more = self.read(&mut batch)?;
            check(&batch, first)?;
        }
        Ok(batch)
    }

    /// Appends the rows that have arrived, up to a batch's worth, and says whether more may follow.
    /// After an error the batch has the rows before the faulty one.
    pub(crate) fn read(&mut self, batch: &mut Batch) -> Result<bool> {
        batch.place = self.rows.table.lines.place();
        let (most_rows, most_bytes) = (batch.rows.len() + BATCH_ROWS, batch.ids.bytes() + BATCH_BYTES);
        loop {
            match self.rows.table.step()? {
                Step::End => {
                    self.rows.skips.finish(&self.rows.table);
                    return Ok(false);
                }
                Step::Nothing => {}
                Step::Row => self.append(batch)?,
            }
            if !self.rows.table.lines.has_line_ready()
                || batch.rows.len() >= most_rows
                || batch.ids.bytes() >= most_bytes
            {
                return Ok(true);
            }
        }
    }

    #[inline]
    fn append(&mut self, batch: &mut Batch) -> Result<()> {
        let (mut digits, number, read) = (itoa::Buffer::new(), self.number, self.row(batch));
        let Rows { table, columns, .. } = &self.rows;
        let id =
            Some(table.cell(columns[Role::Id])).filter(|id| !id.is_empty()).unwrap_or_else(|| digits.format(number));
        self.number += 1;
        let blame = |fault: String| table.fault(format!("item {}: {}", quoted(id), self.rows.explain(fault)));
        let Some((row, detail)) = read.map_err(blame)? else { return Ok(()) };
        detail.map_or(Ok(()), |detail| push(&mut batch.details, detail))?;
        self.label.map_or(Ok(()), |column| batch.labels.get_or_insert_default().push(table.cells.get(column)))?;
        if self.wants_numbers {
            push(&mut batch.numbers, number)?;
        }
        batch.ids.push(id)?;
        push(&mut batch.rows, row)
    }

    /// The current row, unless it is skipped. The batch gets any material or set that is new.
    #[inline]
    fn row(&mut self, batch: &mut Batch) -> Result<Option<(Row, Option<Detail>)>, String> {
        let Some((mut sides, count)) = self.rows.read()? else { return Ok(None) };
        let (rotate, up) = self.turning.read(&self.rows, &mut sides)?;
        let material = if self.has_materials() { self.material(batch)? } else { 0 };
        let row = Row { line: self.rows.table.line, sides, count: count.unwrap_or(1), rotate, up, material };
        if let Some(misfit) = self.room.as_ref().and_then(|room| room.misfit(&row)) {
            return Err(format!("{} {misfit}", join_sides(&sides[..self.rows.reading.dimensions])));
        }
        Ok(Some((row, self.wants_details.then(|| self.detail(batch)).transpose()?)))
    }

    fn material(&mut self, batch: &mut Batch) -> Result<u16, String> {
        let (table, columns) = (&self.rows.table, &self.rows.columns.materials);
        let cells = columns.iter().map(|column| table.cells.get(column.0));
        let (number, new) = self.materials.number(cells, || Material::read(columns, table))?;
        let is_evident = |it: &(usize, Role)| table.header.0[it.0].fit >= Fit::Exact && it.1 != Role::Profile;
        if number == 1
            && new.is_some()
            && self.rows.reading.mapping.group_by.is_none()
            && !columns.iter().all(is_evident)
        {
            let names = table.header.list(&columns.iter().map(|column| column.0).collect::<Vec<usize>>());
            table.note(
                Decision,
                format!("items that differ in {names} never share a bin; --group-by none or --plain mixes them"),
            );
        }
        batch.materials.extend(new);
        Ok(number)
    }

    fn detail(&mut self, batch: &mut Batch) -> Result<Detail, String> {
        let Rows { table, columns, reading, .. } = &mut self.rows;
        // A cell that cannot change the packing is no reason to refuse the file.
        let excuse = |is_needed: bool, topic: &'static str, fault: String| match is_needed {
            true => Err(fault),
            false => {
                table.note_once(Remark, topic, || format!("{fault}; such cells are not used"));
                Ok(())
            }
        };
        let (cell, most) = (table.cell(columns[Role::Weight]), WeightScale::MAX_STEPS);
        let weight = match columns[Role::Weight]
            .map_or(Ok(Fraction::ZERO), |it| table.weight("weight", it, &mut reading.weights))
        {
            Ok(weight) if weight > most.into() => Err(format!("weight {} is past the limit of {most}", quoted(cell))),
            weight => weight,
        };
        if let Some(unit) = reading.weights.implied().filter(|_| reading.needs_weights) {
            table.note_once(Decision, "weight unit", || {
                format!("max-weight has no unit, and is taken to be in {unit:#}")
            });
        }
        let set = Some(table.cell(columns[Role::Set]).trim()).filter(|name| !name.is_empty());
        let mut number = |name: &str| {
            *self.sets.entry(name.into()).or_insert_with(|| (batch.sets.len() as u32, batch.sets.push(name.into())).0)
        };
        Ok(Detail {
            weight: weight
                .or_else(|fault| excuse(reading.needs_weights, "no weight", fault).map(|()| Fraction::ZERO))?,
            value: table
                .amount("value", columns[Role::Value])
                .or_else(|fault| excuse(reading.needs_values, "no value", fault).map(|()| None))?,
            fragile: table.departs(columns[Role::Fragile], false)? | table.departs(columns[Role::Stackable], true)?,
            set: set.map(&mut number),
        })
    }
}
