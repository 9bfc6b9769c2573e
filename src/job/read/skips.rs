//! Rows that are no items: totals, hardware without sizes, and rows that are switched off.

use super::columns::Columns;
use super::notes::NoteKind;
use super::table::Table;
use super::vocabulary::{Role, is, key_of, words};
use crate::MAX_DIMENSIONS;
use crate::job::text::quoted;
use crate::units::Length;

/// So many rows each get a note.
const NOTED_ROWS: u64 = 10;

/// What some rows add up to: their number, their counts, each side once a row, and each side once a copy.
#[derive(Clone, Copy, Default)]
struct Sums {
    rows: f64,
    count: f64,
    sides: [[f64; 2]; MAX_DIMENSIONS],
}

impl Sums {
    #[inline]
    fn add(&mut self, sides: &[Length], count: u64) {
        (self.rows, self.count) = (self.rows + 1.0, self.count + count as f64);
        for ([once, all], side) in self.sides.iter_mut().zip(sides.iter().map(|side| side.to_f64())) {
            (*once, *all) = (*once + side, *all + side * count as f64);
        }
    }

    /// These, and `sign` times the others.
    fn plus(self, other: Self, sign: f64) -> Self {
        let sides = std::array::from_fn(|axis| [0, 1].map(|it| self.sides[axis][it] + sign * other.sides[axis][it]));
        Self { rows: self.rows + sign * other.rows, count: self.count + sign * other.count, sides }
    }

    fn has_sides(&self, sides: &[Length]) -> bool {
        let is_sum =
            |(side, sums): (&Length, &[f64; 2])| sums.iter().any(|sum| (side.to_f64() - sum).abs() <= 1e-9 * sum);
        sides.iter().zip(&self.sides).all(is_sum)
    }
}

#[derive(Default)]
pub(super) struct Skips {
    /// The cells that could call a row a total: the id, and the first that is no side or count.
    labels: Vec<usize>,
    /// How such labels start. Nearly all ids fail this test, which costs little.
    starts: Vec<[u8; 3]>,
    /// Of all items, of those before the last total, and of the disabled rows, which a spreadsheet's sums count too.
    all: Sums,
    earlier: Sums,
    disabled: Sums,
    has_blank_id: bool,
    /// How many rows are skipped for each reason.
    reasons: Vec<(String, u64)>,
}

impl Skips {
    pub(super) fn new(table: &Table, columns: &Columns) -> Self {
        let is_text =
            |column: &usize| !columns.sides.columns().contains(column) && columns[Role::Count] != Some(*column);
        let mut labels: Vec<usize> =
            (0..table.header.len()).find(is_text).into_iter().chain(columns[Role::Id]).collect();
        let mut starts: Vec<[u8; 3]> =
            words("total").chain(words("subtotal")).filter_map(|it| it.as_bytes().first_chunk().copied()).collect();
        starts.sort_unstable();
        starts.dedup();
        labels.dedup();
        Self { labels, starts, ..Self::default() }
    }

    #[inline]
    fn is_total(&self, cell: &str) -> bool {
        let may_be = |start: &[u8; 3]| {
            !start.is_ascii() || start[0] >= b'A' && self.starts.contains(&start.map(|byte| byte | 0x20))
        };
        cell.as_bytes().first_chunk().is_some_and(may_be) && cell.len() <= 20 && {
            let key = key_of(cell.trim_end_matches([':', ' ']));
            is("total", &key) || is("subtotal", &key)
        }
    }

    #[inline]
    fn label<'a>(&self, table: &'a Table) -> Option<&'a str> {
        self.labels.iter().map(|&column| table.cells.get(column)).find(|cell| self.is_total(cell))
    }

    /// Skips the current row, which cannot be read as an item, if it is plainly none.
    pub(super) fn skips_unreadable(&mut self, table: &Table, columns: &Columns) -> bool {
        let sides = || columns.sides.columns().iter().map(|&column| table.cells.get(column));
        // Such a line may be a row with the wrong delimiter, and sides that start like numbers a mistyped item's.
        let is_unsplit = table.cells.written == 1 && table.cells.get(0).contains(|c: char| c.is_ascii_digit());
        let has_numbers = sides().all(|side| side.starts_with(|c: char| c.is_ascii_digit()));
        let starts_with_total =
            |cell: &&str| self.is_total(cell) || cell.split([' ', ':']).next().is_some_and(|it| self.is_total(it));
        let label = if has_numbers {
            self.label(table).filter(|it| !it.starts_with(char::is_lowercase))
        } else {
            table.cells.iter().find(starts_with_total)
        };
        if let Some(label) = label {
            self.skip_total(table, label);
        } else if sides().all(|side| matches!(side, "" | "-" | "–" | "—")) && !is_unsplit {
            let name =
                [table.cell(columns[Role::Id])].into_iter().chain(table.cells.iter()).find(|cell| !cell.is_empty());
            self.skip(
                table,
                "without sizes",
                &format!("{} has no sizes, and is skipped", quoted(name.unwrap_or_default())),
            );
        } else if table.cells.iter().eq(table.header.0.iter().map(|name| name.text.as_str())) {
            self.skip(table, "for repeating the header", "the header stands here again, and is skipped");
        } else {
            return false;
        }
        true
    }

    /// Skips the current row, which has these sides and this count, if it is a total. Otherwise adds it to the sums.
    #[inline]
    pub(super) fn skips_total(&mut self, table: &Table, columns: &Columns, sides: &[Length], count: u64) -> bool {
        if self.labels.is_empty() {
            return false;
        }
        let (label, id) = (self.label(table), columns[Role::Id]);
        let is_unnamed = !self.has_blank_id && id.is_some() && table.cell(id).is_empty();
        if (label.is_some() || is_unnamed) && self.is_sum(table, label, sides, columns[Role::Count].map(|_| count)) {
            return true;
        }
        self.has_blank_id |= is_unnamed;
        self.all.add(sides, count);
        false
    }

    /// A sprite may be called `sum` or `totals`, so the numbers must bear the label out, unless it is `Total:` or
    /// `Subtotal`. A capital letter lets the count or a single row above do so.
    #[cold]
    fn is_sum(&mut self, table: &Table, label: Option<&str>, sides: &[Length], count: Option<u64>) -> bool {
        let is_capital = label.is_some_and(|label| !label.starts_with(char::is_lowercase));
        let explains = |sums: &Sums| {
            let (has_sides, has_count) = (sums.has_sides(sides), count.map(|count| count as f64 == sums.count));
            match label {
                None => sums.rows > 1.0 && has_sides && has_count == Some(true),
                Some(_) if sums.rows > 1.0 => has_sides || is_capital && has_count == Some(true),
                Some(_) => sums.rows > 0.0 && is_capital && has_sides && has_count != Some(false),
            }
        };
        let is_sure = |label: &str| {
            label.ends_with(':') || is_capital && is("subtotal", &key_of(label)) || sides.contains(&Length::ZERO)
        };
        let adds_up =
            [self.all.plus(self.earlier, -1.0), self.all, self.all.plus(self.disabled, 1.0)].iter().any(explains);
        let is_sum = (adds_up || label.is_some_and(is_sure)) && !table.is_plain;
        if is_sum {
            self.skip_total(table, label.unwrap_or(&table.lines.text));
        } else if let Some(label) = label {
            table.note_once(NoteKind::Decision, "total", || {
                format!("{} counts as an item; remove it if it is a total", quoted(label))
            });
        }
        is_sum
    }

    fn skip_total(&mut self, table: &Table, label: &str) {
        self.earlier = self.all;
        self.skip(table, "as a total", &format!("{} is skipped as a total", quoted(label)));
    }

    pub(super) fn add_disabled(&mut self, sides: &[Length], count: u64) {
        self.disabled.add(sides, count);
    }

    pub(super) fn skip(&mut self, table: &Table, reason: &str, message: &str) {
        match self.reasons.iter_mut().find(|known| known.0 == reason) {
            Some(known) => known.1 += 1,
            None => self.reasons.push((reason.into(), 1)),
        }
        table.lines.notes.log().skipped += 1;
        if table.lines.notes.skipped() <= NOTED_ROWS {
            table.note(NoteKind::Remark, message);
        }
    }

    /// Tells of all the rows that were skipped.
    pub(super) fn finish(&mut self, table: &Table) {
        let reasons: Vec<String> = self.reasons.drain(..).map(|(reason, rows)| format!("{rows} {reason}")).collect();
        let rows = table.lines.notes.skipped();
        if !reasons.is_empty() {
            let noun = if rows == 1 { "row is" } else { "rows are" };
            table.lines.note(NoteKind::Decision, 0, format!("{rows} {noun} skipped in all: {}", reasons.join(", ")));
        }
    }
}
