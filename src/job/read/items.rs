//! Item files.

use anyhow::Result;

use super::batch::{Batch, Detail, Row};
use super::columns::Columns;
use super::doubts::{Doubt, doubts, doubts_of_sides};
use super::material::{Materials, read_material};
use super::name::Fit;
use super::reading::Reading;
use super::room::Room;
use super::side_reader::SideReader;
use super::sides::Axes;
use super::skips::Skips;
use super::source::Source;
use super::table::{Remark, Step, Table};
use super::turning::turning;
use super::vocabulary::{Role, answer};
use crate::job::memory::push;
use crate::job::text::quoted;
use crate::units::{Fraction, Unit, WeightScale, join_sides};

/// One call reads this many rows, or ids of this many bytes.
const BATCH_ROWS: usize = 4096;
const BATCH_BYTES: usize = 1 << 18;

pub(crate) struct ItemReader {
    table: Table,
    reading: Reading,
    columns: Columns,
    sides: SideReader,
    doubts: Vec<Doubt>,
    skips: Skips,
    materials: Materials,
    /// `None` if an item that fits no bin is no error.
    room: Option<Room>,
    wants_details: bool,
    wants_numbers: bool,
    /// How many rows have been read, which is the id of the next if it has none.
    rows: u64,
}

impl ItemReader {
    /// Reads up to the first row.
    pub(crate) fn open(source: &mut Source, reading: &Reading) -> Result<Self> {
        let mut table = Table::open(
            source.table(reading.decimal_mark)?,
            reading.dimensions,
            reading.decimal_mark,
            &reading.mapping,
        )?;
        let columns = Columns::new(&table.header, reading).map_err(|fault| table.fault(fault))?;
        columns.remarks(&table.header, reading).into_iter().for_each(|remark| table.remark(remark));
        table.size_columns = columns.sides.columns().to_vec();
        let mut doubts = doubts(&table.header, &columns.roles(), reading.needs_weights);
        doubts.extend(doubts_of_sides(&table.header, &columns));
        Ok(Self {
            sides: SideReader::new(&table, &columns.sides, columns.unit, reading.lengths)?,
            skips: Skips::new(&table, &columns),
            reading: reading.clone(),
            materials: Materials::default(),
            room: None,
            wants_details: false,
            wants_numbers: false,
            rows: 0,
            table,
            columns,
            doubts,
        })
    }

    /// Makes an item that does not fit an error.
    pub(crate) fn require(&mut self, room: Option<Room>) {
        self.room = room;
    }

    pub(crate) fn axes(&self) -> &Axes {
        &self.columns.sides.axes
    }

    pub(crate) fn has_ids(&self) -> bool {
        self.columns.id.is_some()
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.columns.materials.is_empty()
    }

    /// Whether a column says on which items nothing may rest.
    pub(crate) fn has_fragile(&self) -> bool {
        self.columns.fragile.or(self.columns.stackable).is_some()
    }

    /// The units of the lengths and of the weights that have been read.
    pub(crate) fn units(&self) -> (Option<Unit>, Option<Unit>) {
        (self.sides.lengths.unit(), self.reading.weights.unit())
    }

    /// All rows, with their details. `check` sees the batch after each part of it, with that part's first row.
    pub(crate) fn read_all(&mut self, mut check: impl FnMut(&Batch, usize) -> Result<()>) -> Result<Batch> {
        self.wants_details = self.has_fragile() || self.columns.weight.or(self.columns.value).is_some();
        self.wants_numbers = self.columns.id.is_some_and(|column| self.table.header.0[column].fit != Fit::Exact);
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
        batch.place = self.table.lines.place();
        let (most_rows, most_bytes) = (batch.rows.len() + BATCH_ROWS, batch.ids.bytes() + BATCH_BYTES);
        loop {
            match self.table.step()? {
                Step::End => {
                    self.skips.finish(&self.table);
                    return Ok(false);
                }
                Step::Nothing => {}
                Step::Row => self.append(batch)?,
            }
            if !self.table.lines.has_line_ready() || batch.rows.len() >= most_rows || batch.ids.bytes() >= most_bytes {
                return Ok(true);
            }
        }
    }

    #[inline]
    fn append(&mut self, batch: &mut Batch) -> Result<()> {
        let Self { table, columns, reading, .. } = self;
        let (mut digits, number) = (itoa::Buffer::new(), self.rows);
        let id = match table.cell(columns.id) {
            "" => digits.format(number),
            id => id,
        };
        self.rows += 1;
        let blame = |fault: String| table.fault(format!("item {}: {fault}", quoted(id)));
        let read =
            self.sides.read(table).and_then(|sides| Ok((sides, columns.count.map_or(Ok(1), |it| table.count(it))?)));
        if read.is_err() && (self.skips.skips_unreadable(table, columns) || self.sides.takes_units(table)) {
            return Ok(());
        }
        if columns.enabled.or(columns.disabled).is_some() && is_disabled(table, columns).map_err(blame)? {
            read.iter().for_each(|(sides, count)| self.skips.add_disabled(&sides[..reading.dimensions], *count));
            self.skips.skip(table, &format!("{} is disabled, and is skipped", quoted(id)));
            return Ok(());
        }
        let (sides, count) = read.map_err(blame)?;
        let own = &sides[..reading.dimensions];
        if self.skips.skips_total(table, columns, own, count) {
            return Ok(());
        }
        if !self.doubts.is_empty() {
            self.doubts.iter_mut().try_for_each(|doubt| doubt.check(table, own, &self.sides.lengths))?;
            self.doubts.retain(|doubt| !matches!(doubt, Doubt::Unknown { .. }));
        }
        if count == 0 {
            return Ok(());
        }
        let (rotate, up) = turning(table, columns, reading).map_err(blame)?;
        let mut row = Row { line: table.line, sides, count, rotate, up, material: 0 };
        if let Some(misfit) = self.room.as_ref().and_then(|room| room.misfit(&row)) {
            return Err(blame(format!("{} {misfit}", join_sides(own))));
        }
        if !columns.materials.is_empty() {
            let cells = columns.materials.iter().map(|column| table.cells.get(column.0));
            let read = || read_material(&columns.materials, &table.header, &table.cells, table.notation);
            let (number, new) = self.materials.number(cells, read).map_err(blame)?;
            row.material = number;
            batch.materials.extend(new);
        }
        if self.wants_details {
            push(&mut batch.details, detail(table, columns, reading).map_err(blame)?)?;
        }
        if self.wants_numbers {
            push(&mut batch.numbers, number)?;
        }
        batch.ids.push(id)?;
        push(&mut batch.rows, row)
    }
}

fn is_disabled(table: &Table, columns: &Columns) -> Result<bool, String> {
    Ok(switch(table, columns.enabled, false)? == Some(false) || switch(table, columns.disabled, true)? == Some(true))
}

/// A cell's yes or no. A cross is a yes only where `empty_is_no`, for otherwise it would turn the empty cells' meaning.
fn switch(table: &Table, column: Option<usize>, empty_is_no: bool) -> Result<Option<bool>, String> {
    let Some((column, cell)) = column.map(|column| (column, table.cells.get(column))).filter(|it| !it.1.is_empty())
    else {
        return Ok(None);
    };
    answer(cell).or((empty_is_no && cell.eq_ignore_ascii_case("x")).then_some(true)).map(Some).ok_or_else(|| {
        let (name, flag) = (table.header.name(column), table.header.flag(column, Role::Ignore));
        format!("{name} {} is neither yes nor no; correct it, or leave the column out with {flag}", quoted(cell))
    })
}

fn detail(table: &Table, columns: &Columns, reading: &mut Reading) -> Result<Detail, String> {
    // A cell that cannot change the packing is no reason to refuse the file.
    let excuse = |is_needed: bool, remark: Remark, fault: String| {
        if is_needed {
            return Err(fault);
        }
        table.remark_once(remark, || format!("{fault}; such cells are not used"));
        Ok(())
    };
    let within_limit = |weight: Fraction| match WeightScale::MAX_STEPS {
        most if weight > most.into() => {
            Err(format!("weight {} is past the limit of {most}", quoted(table.cell(columns.weight))))
        }
        _ => Ok(weight),
    };
    let weight = match columns
        .weight
        .map(|column| table.weight("weight", column, &mut reading.weights).and_then(within_limit))
    {
        Some(Err(fault)) => excuse(reading.needs_weights, Remark::Weight, fault).map(|()| Fraction::ZERO)?,
        weight => weight.unwrap_or(Ok(Fraction::ZERO))?,
    };
    if let Some(unit) = reading.weights.implied().filter(|_| reading.needs_weights) {
        table.remark_once(Remark::WeightUnit, || format!("max-weight has no unit, and is taken to be in {unit:#}"));
    }
    let value = match columns.value.map_or(Ok(None), |column| table.amount("value", column)) {
        Err(fault) => excuse(reading.needs_values, Remark::Value, fault).map(|()| None)?,
        Ok(value) => value,
    };
    let fragile =
        switch(table, columns.fragile, true)? == Some(true) || switch(table, columns.stackable, false)? == Some(false);
    Ok(Detail { weight, value, fragile })
}
