//! The rows of an item file or a stock file that have sides.

use anyhow::Result;

use super::columns::Columns;
use super::doubts::{Doubt, demote_flags, doubts};
use super::mapping::Reading;
use super::measures::Lengths;
use super::notes::NoteKind;
use super::side_reader::SideReader;
use super::sides::Sides;
use super::skips::Skips;
use super::table::Table;
use super::vocabulary::{Role, folded, is};
use crate::job::text::quoted;

pub(super) struct Rows {
    pub(super) table: Table,
    pub(super) reading: Reading,
    pub(super) columns: Columns,
    pub(super) sides: SideReader,
    pub(super) skips: Skips,
    doubts: Vec<(usize, Doubt)>,
    /// The columns that take any text, in which a spreadsheet's error would pass for a name.
    texts: Vec<(usize, Role)>,
}

impl Rows {
    pub(super) fn new(mut table: Table, reading: Reading) -> Result<Self> {
        let sides = Sides::find(&table.header, &reading).ok().flatten();
        table.size_columns = sides.map(|sides| sides.columns().to_vec()).unwrap_or_default();
        if !reading.mapping.is_of_stock {
            demote_flags(&mut table)?;
        }
        let columns = Columns::new(&table, &reading).map_err(|fault| table.fault(fault))?;
        let is_text = |role: Role| matches!(role, Role::Unit | Role::Set | Role::Rotate | Role::Oriented | Role::Grain);
        Ok(Self {
            sides: SideReader::new(&table, &columns.sides, columns[Role::Unit], reading.lengths)?,
            skips: Skips::new(&table, &columns),
            doubts: doubts(&mut table, &columns, &reading)?,
            texts: columns.taken.iter().copied().filter(|it| is_text(it.1) || columns.materials.contains(it)).collect(),
            table,
            reading,
            columns,
        })
    }

    /// The sides and the count of the table's current row, unless it is skipped. Unlimited stock has no count.
    #[inline]
    pub(super) fn read(&mut self) -> Result<Option<(Lengths, Option<u64>)>, String> {
        let Self { table, columns, skips, reading, .. } = self;
        if !table.lines.unmerged.is_empty()
            && let Some(own) = table.lines.unmerged.get(&table.line)
        {
            // A row that fills none of the columns itself only makes the one above it taller.
            if columns.taken.iter().all(|it| own >> it.0.min(63) & 1 == 0) {
                return Ok(None);
            }
            table
                .note_once(NoteKind::Decision, "merged", || "a merged cell counts in full for each of its rows".into());
        }
        let (cell, is_of_stock) = (table.cell(columns[Role::Count]), reading.mapping.is_of_stock);
        let is_counted = !is_of_stock || !cell.is_empty() && !is("unlimited", &folded(cell));
        let read =
            self.sides.read(table).and_then(|sides| Ok((sides, if is_counted { table.count(cell)? } else { 1 })));
        if read.is_err() && !table.is_plain && (skips.skips_unreadable(table, columns) || self.sides.takes_units(table))
        {
            return Ok(None);
        }
        for (column, empty) in [(columns[Role::Enabled], true), (columns[Role::Disabled], false)] {
            if let (Some(column), true) = (column, table.departs(column, empty)?) {
                read.iter().for_each(|(sides, count)| skips.add_disabled(&sides[..reading.dimensions], *count));
                let name = quoted(table.cells.get(columns[Role::Id].unwrap_or(0)));
                skips.skip(
                    table,
                    &format!("by {}", table.header.name(column)),
                    &format!("{name} is disabled, and is skipped"),
                );
                return Ok(None);
            }
        }
        let (sides, count) = read?;
        let own = &sides[..reading.dimensions];
        if skips.skips_total(table, columns, own, count) {
            return Ok(None);
        }
        if !self.doubts.is_empty() {
            self.doubts
                .iter()
                .try_for_each(|&(column, it)| it.check(column, table, own, &self.sides.lengths, is_of_stock))?;
            self.doubts.retain(|it| it.1 != Doubt::Unknown || is_of_stock);
        }
        if count == 0 && !is_of_stock {
            skips.skip(table, "for a count of 0", "the count is 0, so the row is skipped");
            return Ok(None);
        }
        self.texts
            .iter()
            .find_map(|column| table.spoilt(column))
            .map_or(Ok(Some((sides, is_counted.then_some(count)))), Err)
    }

    /// A fault of the current row, or its cause, if that is a cell which a spreadsheet has left without a value.
    #[cold]
    pub(super) fn explain(&self, fault: String) -> String {
        let mut blamed = self.columns.taken.iter().filter(|it| fault.contains(&quoted(self.table.cells.get(it.0))));
        blamed.find_map(|column| self.table.spoilt(column)).unwrap_or(fault)
    }
}
