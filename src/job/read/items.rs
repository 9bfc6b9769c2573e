//! Item files.

use anyhow::Result;

use super::bands::Bands;
use super::pairing::pair;
use super::rows::{applying, is_unlimited};
use super::table::Step;
use super::turning::Turning;
use super::{
    Axes, Batch, Detail, Fit, Lengths, Material, Materials, NoteKind, Pinned, Reading, Role, Row, Rows, Source, Supply,
    Table,
};
use crate::job::memory::push;
use crate::job::text::quoted;
use crate::units::{Unit, WeightScale};

/// One call reads this many rows, or ids of this many bytes.
const BATCH_ROWS: usize = 4096;
const BATCH_BYTES: usize = 1 << 18;
/// The columns of a [`Detail`].
const DETAILS: [Role; 7] =
    [Role::Weight, Role::Value, Role::Fragile, Role::Stackable, Role::MaxLoad, Role::Stop, Role::Set];

#[derive(Default)]
pub(crate) struct ItemReader {
    table: Table,
    rows: Rows,
    turning: Turning,
    materials: Materials,
    /// What only [`Self::read_all`] gives.
    is_whole: bool,
    label: Option<usize>,
    bands: Option<Bands>,
    wants_details: bool,
    /// Whether a row so far has a `max_load`, and the first weight that could not be read.
    has_limit: bool,
    unweighed: Option<String>,
    wants_numbers: bool,
    /// How many rows have been read, which is the id of the next if it has none.
    number: u64,
}

impl ItemReader {
    /// Reads up to the first row.
    pub(crate) fn open(source: &mut Source, reading: &Reading) -> Result<Self> {
        let mut table = Table::open(source.table(reading.decimal_mark)?, reading.clone())?;
        Ok(Self { rows: Rows::new(&mut table)?, turning: Turning::new(&mut table)?, table, ..Self::default() })
    }

    pub(crate) fn axes(&self) -> &Axes {
        &self.table.sides.axes
    }

    pub(crate) fn has_ids(&self) -> bool {
        self.table.has(&[Role::Id])
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.table.materials.is_empty()
    }

    /// Whether a column says what no stream can keep to.
    pub(crate) fn needs_list(&self) -> bool {
        self.table.has(&[Role::Fragile, Role::Stackable, Role::MaxLoad, Role::Stop, Role::Set, Role::Oversize, Role::X])
    }

    pub(crate) fn has_bands(&self) -> bool {
        self.table.has_bands()
    }

    /// The axis of a grain that is called `along`, and of one that is called `horizontal`.
    pub(crate) fn grain_axes(&self) -> [usize; 2] {
        [self.turning.grain.axis, self.turning.grain.horizontal]
    }

    /// Settles which columns of both files tell their materials apart.
    pub(crate) fn pair(&mut self, stock: &mut [&mut Supply]) -> Result<()> {
        pair(&mut self.table, stock)
    }

    /// The units of the lengths and of the weights that have been read.
    pub(crate) fn units(&self) -> (Option<Unit>, Option<Unit>) {
        (self.rows.sides.lengths.unit(), self.rows.weights.unit())
    }

    /// The unit in which the file gave its weights, if they were converted.
    pub(crate) fn own_weight_unit(&self) -> Option<Unit> {
        let named = self.table.column(Role::Weight).and_then(|column| self.table.header[column].unit);
        named
            .or(self.rows.weights.own().filter(|_| !self.table.has(&[Role::MaxLoad])))
            .filter(|&own| Some(own) != self.rows.weights.unit())
    }

    /// All rows, with their details. `check` sees the batch after each part of it, with that part's first row.
    pub(crate) fn read_all(&mut self, mut check: impl FnMut(&Batch, usize) -> Result<()>) -> Result<Batch> {
        let id = self.table.column(Role::Id).map(|column| &self.table.header[column]);
        let label = self.table.header.iter().position(|name| name.is(Role::Id) && name.has("label"));
        self.label = label.filter(|_| id.is_some_and(|name| !name.has("label")) && !self.table.reading.plain);
        (self.wants_details, self.wants_numbers) =
            (self.table.has(&DETAILS), id.is_some_and(|it| it.fit != Fit::Exact));
        (self.is_whole, self.bands) = (true, Bands::new(&self.table).map_err(|fault| self.table.fault(fault))?);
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
                Step::End => break,
                Step::Nothing => {}
                Step::Row => self.append(batch)?,
            }
            if !self.table.lines.has_line_ready() || batch.rows.len() >= most_rows || batch.ids.bytes() >= most_bytes {
                return Ok(true);
            }
        }
        self.rows.finish(&self.table);
        Ok(false)
    }

    #[inline]
    fn append(&mut self, batch: &mut Batch) -> Result<()> {
        let (mut digits, number) = (itoa::Buffer::new(), self.number);
        self.number += 1;
        let mut row = Row { line: self.table.line, ..Row::default() };
        if !self.fill(&mut row, batch).map_err(|fault| self.blame(fault))? {
            return Ok(());
        }
        if self.wants_details {
            let detail = self.detail(batch).map_err(|fault| self.blame(fault))?;
            push(&mut batch.details, detail)?;
        }
        if let Some(bands) = &self.bands {
            let finish = bands.read(&self.table, &mut self.rows.sides, row.sides, batch);
            batch.set_finish(batch.rows.len(), finish.map_err(|fault| self.blame(fault))?)?;
        }
        if self.is_whole && self.table.has(&[Role::X]) {
            let pin = self.pin(batch.rows.len()).map_err(|fault| self.blame(fault))?;
            pin.map(|pin| push(&mut batch.pins, pin)).transpose()?;
        }
        let (table, id) = (&self.table, self.table.get(Role::Id));
        self.label.map(|column| batch.labels.get_or_insert_default().push(table.cells.get(column))).transpose()?;
        self.wants_numbers.then(|| push(&mut batch.numbers, number)).transpose()?;
        batch.ids.push(if id.is_empty() { digits.format(number) } else { id })?;
        push(&mut batch.rows, row)
    }

    #[cold]
    fn blame(&self, fault: String) -> anyhow::Error {
        let id =
            self.table.filled(Role::Id).map_or((self.number - 1).to_string(), |it| self.table.cells.get(it).into());
        self.table.fault(format!("item {}: {}", quoted(&id), self.table.explain(fault)))
    }

    /// Reads the current row, and says whether it is an item. The batch gets any material that is new.
    #[inline(always)]
    fn fill(&mut self, row: &mut Row, batch: &mut Batch) -> Result<bool, String> {
        let Some(count) = self.rows.read(&self.table, &mut row.sides)? else { return Ok(false) };
        (row.count, (row.rotate, row.up)) = (count, self.turning.read(&self.table, row)?);
        // In a whole list, the task turns a part, as it knows the grain of each material's stock.
        if row.grain.is_some_and(|axis| !self.is_whole && !row.rotate && usize::from(axis) != self.turning.grain.axis) {
            row.sides.swap(0, 1);
        }
        row.material = if self.has_materials() { self.material(batch)? } else { 0 };
        Ok(true)
    }

    /// The place of the current row, unless its cells for that are empty.
    fn pin(&mut self, row: usize) -> Result<Option<Pinned>, String> {
        let (table, mut position) = (&self.table, Lengths::default());
        let roles = &Role::POSITIONS[..table.reading.dimensions];
        if roles.iter().all(|&role| table.filled(role).is_none()) {
            return Ok(None);
        }
        for (axis, column) in roles.iter().filter_map(|&role| table.column(role)).enumerate() {
            position[axis] = self.rows.sides.length(table, axis, column, table.cells.get(column))?;
        }
        let fault = |_| format!("bin {} is no whole number", quoted(table.get(Role::Bin)));
        let bin = table.filled(Role::Bin).map_or(Ok(0), |_| table.count(table.get(Role::Bin))).map_err(fault)?;
        Ok(Some(Pinned { row, bin, position }))
    }

    fn material(&mut self, batch: &mut Batch) -> Result<u16, String> {
        let (table, columns) = (&self.table, &self.table.materials);
        let cells = columns.iter().map(|taken| table.cells.get(taken.0));
        let (number, new) = self.materials.number(cells, || Material::read(table))?;
        if let Some(new) = new.as_ref().filter(|_| table.reading.mapping.group_by.is_none()) {
            self.materials.tell_of(new, table);
        }
        batch.materials.extend(new);
        Ok(number)
    }

    fn detail(&mut self, batch: &mut Batch) -> Result<Detail, String> {
        let (table, weights, most) = (&self.table, &mut self.rows.weights, WeightScale::MAX_STEPS);
        let weight = match table.weight(Role::Weight, weights) {
            Ok(weight) if weight > most.into() => Err(format!("weight {weight} is past the limit of {most}")),
            weight => weight,
        };
        if let Some(unit) = weights.implied().filter(|_| table.reading.needs_weights) {
            let text = || format!("max-weight has no unit, and is taken to be in {unit:#}");
            table.note_once(NoteKind::Decision, "weight unit", text);
        }
        let limit = applying(table, Role::MaxLoad).filter(|_| !is_unlimited(table, Role::MaxLoad));
        // A weight that cannot be read matters from the first limit on, also if it came before.
        self.has_limit |= limit.is_some();
        if let Err(fault) = weight.as_ref().map_err(|fault| format!("on line {}, {fault}", table.line)) {
            self.unweighed.get_or_insert(fault);
        }
        if let Some(fault) = self.unweighed.as_ref().filter(|_| self.has_limit && weight.is_ok()) {
            return Err(format!("max_load needs every weight, and {fault}"));
        }
        Ok(Detail {
            weight: excused(table, "weight", table.reading.needs_weights || self.has_limit, weight)?,
            max_load: limit.map(|_| table.weight(Role::MaxLoad, weights)).transpose()?,
            stop: table.filled(Role::Stop).map(|column| stop(table, column)).transpose()?,
            value: excused(table, "value", table.reading.needs_values, table.amount("value", table.get(Role::Value)))?,
            fragile: table.departs(Role::Fragile, false)? | table.departs(Role::Stackable, true)?,
            set: Some(table.get(Role::Set).trim()).filter(|name| !name.is_empty()).map(|name| batch.set_number(name)),
        })
    }
}

fn stop(table: &Table, column: usize) -> Result<u32, String> {
    let number = table.count(table.cells.get(column)).ok().and_then(|number| number.try_into().ok());
    let fault = "{role} {cell} is no whole number from 1; number the stops, or leave the column out with {leave}";
    number.filter(|&number| number > 0).ok_or_else(|| table.say(column, Role::Stop, fault))
}

/// A cell that cannot change the packing is no reason to refuse the file.
fn excused<T: Default>(table: &Table, what: &'static str, matters: bool, read: Result<T, String>) -> Result<T, String> {
    let Some(fault) = read.as_ref().err().filter(|_| !matters) else { return read };
    table.note_once(NoteKind::Remark, what, || format!("{fault}; such cells are not used"));
    Ok(T::default())
}
