//! The rows of an item file or a stock file that have sides.

use anyhow::Result;

use super::doubts::{Doubt, doubts, rule_out_counts};
use super::skips::Skips;
use super::vocabulary::folded;
use super::{Converter, Lengths, NoteKind, Role, SideReader, Sides, Table, is};

#[derive(Default)]
pub(super) struct Rows {
    pub(super) sides: SideReader,
    pub(super) weights: Converter,
    pub(super) skips: Skips,
    doubts: Vec<(usize, Doubt)>,
    /// The columns that take any text, in which a spreadsheet's error would pass for a name.
    texts: Vec<(usize, Role)>,
}

impl Rows {
    pub(super) fn new(table: &mut Table) -> Result<Self> {
        table.sides = Sides::find(&table.header, &table.reading).map_err(|fault| table.fault(fault))?;
        rule_out_counts(table)?;
        table.choose_columns().map_err(|fault| table.fault(fault))?;
        let is_text = |role: Role| matches!(role, Role::Unit | Role::Set | Role::Rotate | Role::Oriented | Role::Grain);
        let texts = table.taken.iter().copied().filter(|it| is_text(it.1) || table.materials.contains(it)).collect();
        let (sides, weights) = (SideReader::new(table)?, table.reading.weights);
        Ok(Self { sides, weights, skips: Skips::new(table), doubts: doubts(table), texts })
    }

    /// The sides and the count of the table's current row, unless it is skipped. Unlimited stock has no count.
    #[inline]
    pub(super) fn read(&mut self, table: &Table) -> Result<Option<(Lengths, Option<u64>)>, String> {
        if let Some(own) = table.lines.unmerged.get(&table.line) {
            // A row that fills none of the columns itself only makes the one above it taller.
            if table.taken.iter().all(|taken| own >> taken.0.min(63) & 1 == 0) {
                return Ok(None);
            }
            table
                .note_once(NoteKind::Decision, "merged", || "a merged cell counts in full for each of its rows".into());
        }
        let (cell, is_of_stock) = (table.get(Role::Count), table.reading.mapping.is_of_stock);
        let is_counted = !is_of_stock || !cell.is_empty() && !is("unlimited", &folded(cell));
        let read =
            self.sides.read(table).and_then(|sides| Ok((sides, table.count(if is_counted { cell } else { "" })?)));
        let may_skip = read.is_err() && !table.reading.plain;
        if may_skip && (self.skips.skips_unreadable(table) || self.sides.takes_units(table))
            || self.skips.skips_disabled(table, read.as_ref().ok())?
        {
            return Ok(None);
        }
        let (sides, count) = read?;
        let own = &sides[..table.reading.dimensions];
        if self.skips.skips_total(table, own, count) {
            return Ok(None);
        }
        if !self.doubts.is_empty() {
            self.doubts.iter().try_for_each(|&(column, doubt)| doubt.check(column, table, own, &self.sides.lengths))?;
            self.doubts.retain(|(_, doubt)| *doubt != Doubt::Unknown || is_of_stock);
        }
        if count == 0 && !is_of_stock {
            self.skips.skip(table, "for a count of 0", || "the count is 0, so the row is skipped".into());
            return Ok(None);
        }
        self.texts
            .iter()
            .find_map(|taken| table.spoilt(taken))
            .map_or(Ok(Some((sides, is_counted.then_some(count)))), Err)
    }
}
