//! The rows of an item file or a stock file that have sides.

use anyhow::Result;

use super::doubts::{Doubt, doubts, rule_out_counts, rule_out_thickness};
use super::skips::Skips;
use super::unused::Unused;
use super::vocabulary::{answer, folded};
use super::{Converter, Lengths, NoteKind, Role, SideReader, Sides, Table, is};

/// A column with an unknown name that is empty up to here is taken to stay so.
const LAST_LINE: u64 = 1000;

#[derive(Default)]
pub(super) struct Rows {
    pub(super) sides: SideReader,
    pub(super) weights: Converter,
    skips: Skips,
    doubts: Vec<(usize, Doubt)>,
    unused: Unused,
    /// The columns that take any text, in which a spreadsheet's error would pass for a name.
    texts: Vec<(usize, Role)>,
    /// Whether a row whose sides and count can be read is an item, unless it is a total or raises a doubt.
    is_simple: bool,
}

impl Rows {
    pub(super) fn new(table: &mut Table) -> Result<Self> {
        table.sides = Sides::find(&table.header, &table.reading).map_err(|fault| table.fault(fault))?;
        rule_out_counts(table)?;
        if !table.reading.mapping.is_of_stock {
            rule_out_thickness(table)?;
        }
        table.choose_columns().map_err(|fault| table.fault(fault))?;
        let is_text = |role: Role| {
            matches!(role, Role::Unit | Role::Set | Role::Rotate | Role::Oriented)
                || role.is_band() && table.reading.deducts_bands
                || role == Role::Grain && !table.reading.mapping.is_of_stock
        };
        let texts: Vec<(usize, Role)> =
            table.taken.iter().copied().filter(|it| is_text(it.1) || table.materials.contains(it)).collect();
        let is_special = table.reading.mapping.is_of_stock || table.has(&[Role::Enabled, Role::Disabled]);
        let is_simple = !is_special && texts.is_empty() && table.lines.layout.is_plain();
        let (sides, mut weights) = (SideReader::new(table)?, table.reading.weights);
        // Loads are only compared with weights, so where no bin has a limit, any unit serves.
        if table.has(&[Role::MaxLoad]) && !table.reading.needs_weights {
            weights = weights.stating(true);
        }
        let (skips, unused) = (Skips::new(table), Unused::new(table));
        Ok(Self { sides, weights, skips, doubts: doubts(table), unused, texts, is_simple })
    }

    /// Tells what only all rows together show.
    pub(super) fn finish(&mut self, table: &Table) {
        self.unused.finish(table);
        self.skips.finish(table);
    }

    /// Reads the sides of the table's current row, and gives its count, unless it is skipped.
    #[inline(always)]
    pub(super) fn read(&mut self, table: &Table, sides: &mut Lengths) -> Result<Option<u64>, String> {
        if self.is_simple
            && self.doubts.is_empty()
            && self.unused.is_done()
            && self.sides.read(table, sides).is_ok()
            && let Ok(count @ 1..) = table.count(table.get(Role::Count))
        {
            return Ok((!self.skips.skips_total(table, &sides[..table.reading.dimensions], count)).then_some(count));
        }
        self.read_with_care(table, sides)
    }

    fn read_with_care(&mut self, table: &Table, sides: &mut Lengths) -> Result<Option<u64>, String> {
        if let Some(own) = table.lines.layout.unmerged.get(&table.line) {
            // A row that fills none of the columns itself only makes the one above it taller.
            if table.taken.iter().all(|taken| taken.1.is_band() || own >> taken.0.min(63) & 1 == 0) {
                return Ok(None);
            }
            table
                .note_once(NoteKind::Decision, "merged", || "a merged cell counts in full for each of its rows".into());
        }
        let is_of_stock = table.reading.mapping.is_of_stock;
        let cell = if is_of_stock && is_unlimited(table, Role::Count) { "" } else { table.get(Role::Count) };
        let read = self.sides.read(table, sides).and_then(|()| table.count(cell));
        let may_skip = read.is_err() && !table.reading.plain;
        may_skip.then(|| table.take_weight_units());
        if may_skip && (self.skips.skips_unreadable(table) || self.sides.takes_units(table))
            || self.skips.skips_disabled(table, sides, read.as_ref().ok())?
        {
            return Ok(None);
        }
        let (count, own) = (read?, &sides[..table.reading.dimensions]);
        if self.skips.skips_total(table, own, count) {
            return Ok(None);
        }
        if !self.doubts.is_empty() {
            self.doubts.iter().try_for_each(|&(column, doubt)| doubt.check(column, table, own, &self.sides.lengths))?;
            let is_open = |column: usize| is_of_stock || table.cells.get(column).is_empty() && table.line < LAST_LINE;
            self.doubts.retain(|&(column, doubt)| doubt != Doubt::Unknown || is_open(column));
        }
        self.unused.watch(table);
        if let Some(covered) = table.lines.layout.covered.get(&table.line) {
            for &(column, role) in table.taken.iter().filter(|taken| taken.0 < 64 && covered >> taken.0 & 1 == 1) {
                table.decide(column, role, "{name} is merged into the cell on its left, and is read as empty");
            }
        }
        if count == 0 && !is_of_stock {
            self.skips.skip(table, "for a count of 0", || "the count is 0, so the row is skipped".into());
            return Ok(None);
        }
        self.texts.iter().find_map(|taken| table.spoilt(taken)).map_or(Ok(Some(count)), Err)
    }
}

/// The column of a role, unless the current row's cell is empty or says that it does not apply.
pub(super) fn applying(table: &Table, role: Role) -> Option<usize> {
    table.filled(role).filter(|_| !is("not-applicable", &folded(table.get(role))))
}

/// The same, unless it says no.
pub(super) fn affirmed(table: &Table, role: Role) -> Option<usize> {
    applying(table, role).filter(|_| answer(table.get(role)) != Some(false))
}

/// Whether the current row sets no limit in this column.
pub(super) fn is_unlimited(table: &Table, role: Role) -> bool {
    table.filled(role).is_none() || is("unlimited", &folded(table.get(role)))
}
