//! Columns that are not used, and whose cells suggest that they should be.

use super::table::SAMPLE_ROWS;
use super::vocabulary::{answer, meaning};
use super::{Fit, Name, NoteKind, Role, Table};

/// So many columns are watched, and so many are told of.
const MAX_WATCHED: usize = 64;
const MAX_TOLD: usize = 5;

/// What a column has held so far, but for empty cells.
#[derive(Default)]
struct Seen {
    column: usize,
    first: String,
    differs: bool,
    /// Whether a cell is no word for yes or no, and whether one is not its row's number from 0 or 1.
    has_other: bool,
    is_irregular: bool,
}

/// Watches the first items.
#[derive(Default)]
pub(super) struct Unused {
    columns: Vec<Seen>,
    rows: usize,
}

impl Unused {
    pub(super) fn new(table: &Table) -> Self {
        // The sides of a size may go on in the nameless columns after it.
        let after = table.sides.together.map_or(0, |column| column + 1);
        let spread = table.header.iter().skip(after).take_while(|name| after > 0 && name.text.is_empty()).count();
        let is_unknown = |name: &Name| match name.role {
            Role::Id => name.has("holder"),
            Role::Variety => name.fit == Fit::Doubtful && !table.is_sawn(),
            role => role == Role::Ignore,
        };
        let is_idle = |name: &Name| name.fit == Fit::Stated || name.has("other") || name.has("remark");
        let mut all = table.header.all(|name| is_unknown(name) && !is_idle(name) && !table.reading.plain);
        all.retain(|column| !(after..after + spread).contains(column) && table.taken.iter().all(|it| it.0 != *column));
        let columns = all.into_iter().take(MAX_WATCHED).map(|column| Seen { column, ..Seen::default() }).collect();
        Self { columns, rows: 0 }
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.columns.is_empty()
    }

    /// Looks at the table's current row.
    pub(super) fn watch(&mut self, table: &Table) {
        for seen in self.columns.iter_mut().filter(|seen| !table.cells.get(seen.column).is_empty()) {
            let cell = table.cells.get(seen.column);
            if seen.first.is_empty() {
                seen.first = cell.into();
            }
            seen.differs |= !cell.eq_ignore_ascii_case(&seen.first);
            seen.has_other |= answer(cell).is_none() || cell.starts_with(|c: char| c.is_ascii_digit());
            seen.is_irregular |= !cell.parse().is_ok_and(|number: usize| number.wrapping_sub(self.rows) <= 1);
        }
        self.rows += 1;
        if self.rows >= SAMPLE_ROWS {
            self.finish(table);
        }
    }

    /// Tells of the columns that may matter.
    pub(super) fn finish(&mut self, table: &Table) {
        let columns = std::mem::take(&mut self.columns);
        for text in columns.iter().filter_map(|seen| seen.verdict(table)).take(MAX_TOLD) {
            table.lines.note(NoteKind::Decision, table.dialect.line, text);
        }
    }
}

impl Seen {
    fn verdict(&self, table: &Table) -> Option<String> {
        let (reading, is_of_stock) = (&table.reading, table.reading.mapping.is_of_stock);
        let name = &table.header[self.column];
        // A name that has been ruled out as the count is none for a material.
        let is_free = name.role != Role::Ignore || meaning(&name.key, false).is_none() && !name.key.is_empty();
        let lacks_one = table.materials.iter().all(|taken| taken.1 != Role::Material) || name.has("shape");
        let may_mix = table.is_sawn() && is_free && lacks_one;
        let cure = if is_of_stock { "rename it" } else { "give it a role with --column" };
        let text = if self.first.is_empty() || self.column == 0 && !self.is_irregular {
            return None;
        } else if name.text.is_empty() {
            format!("column {} has no name, and is not used; if it should be, {cure}", self.column + 1)
        } else if !self.has_other && (self.differs || reading.rotate || reading.is_load) {
            format!("{{name}} says yes or no, and has no effect on the plan; if it should, {cure}")
        } else if self.differs && may_mix && !is_of_stock && reading.mapping.group_by.is_none() {
            "parts that differ in {name} may share a bin; if it is their material, say so with {take}".into()
        } else {
            return None;
        };
        Some(table.say(self.column, Role::Material, &text))
    }
}
