//! Rows that are no items: totals, hardware without sizes, and rows that are switched off.

use super::vocabulary::{key_of, words};
use super::{Lengths, NoteKind, Role, Table, is};
use crate::MAX_DIMENSIONS;
use crate::job::text::quoted;
use crate::units::Length;

/// So many rows each get a note.
const NOTED_ROWS: u64 = 10;

/// What some rows add up to: first their number and their counts, and then each side, once a row and once a copy.
type Sums = [[f64; 2]; 1 + MAX_DIMENSIONS];

#[inline]
fn add(sums: &mut Sums, sides: &[Length], count: u64) {
    for ([once, all], term) in sums.iter_mut().zip([1.0].into_iter().chain(sides.iter().map(|side| side.to_f64()))) {
        (*once, *all) = (*once + term, *all + term * count as f64);
    }
}

#[derive(Default)]
pub(super) struct Skips {
    /// The cells that could call a row a total: the id, and the first that is no side or count.
    labels: Vec<usize>,
    /// For each [`start`], whether such a label has it. Nearly all ids fail this test, which costs little.
    starts: Vec<bool>,
    /// Of all items, of those before the last total, and of the disabled rows, which a spreadsheet's sums count too.
    all: Sums,
    earlier: Sums,
    disabled: Sums,
    has_blank_id: bool,
    has_counts: bool,
    /// The last item's line, sides and count, if it states one.
    last: (u64, Lengths, Option<u64>),
    /// How many rows are skipped for each reason.
    reasons: Vec<(String, u64)>,
}

impl Skips {
    pub(super) fn new(table: &Table) -> Self {
        let (sides, count, id) = (table.sides.columns(), table.column(Role::Count), table.column(Role::Id));
        let first = (0..table.header.len()).find(|column| !sides.contains(column) && count != Some(*column));
        let mut starts = vec![false; 1 << 15];
        words("total").chain(words("subtotal")).filter_map(start).for_each(|start| starts[start] = true);
        Self { labels: first.filter(|_| first != id).into_iter().chain(id).collect(), starts, ..Self::default() }
    }

    #[inline(always)]
    fn is_total(&self, cell: &str) -> bool {
        start(cell).is_some_and(|start| self.starts[start]) && cell.len() <= 20 && is_label(cell)
    }

    /// The same, or a name such as `Total length`.
    #[inline(always)]
    fn may_be_total(&self, cell: &str) -> bool {
        start(cell).is_some_and(|start| self.starts[start]) && cell.len() <= 40 && (is_label(cell) || is_phrase(cell))
    }

    #[inline(always)]
    fn label<'a>(&self, table: &'a Table) -> Option<&'a str> {
        self.labels.iter().map(|&column| table.cells.get(column)).find(|cell| self.may_be_total(cell))
    }

    /// Skips the current row, which cannot be read as an item, if it is plainly none.
    pub(super) fn skips_unreadable(&mut self, table: &Table) -> bool {
        let sides = || table.sides.columns().iter().map(|&column| table.cells.get(column));
        // Such a line may be a row with the wrong delimiter, and sides that start like numbers a mistyped item's.
        let is_unsplit = table.cells.written == 1 && table.cells.get(0).contains(|c: char| c.is_ascii_digit());
        let numbers = sides().filter(|side| side.starts_with(|c: char| c.is_ascii_digit())).count();
        let starts_so = |cell: &&str| self.is_total(cell) || self.is_total(cell.split([' ', ':']).next().unwrap_or(""));
        // The note of a row with an id is no label.
        let is_own = |column: &usize| self.labels.contains(column) || table.sides.columns().contains(column);
        let columns = (0..table.cells.len()).filter(|column| table.filled(Role::Id).is_none() || is_own(column));
        let label = match numbers == sides().count() {
            true => self.label(table).filter(|label| self.is_total(label)),
            false => columns.map(|column| table.cells.get(column)).find(starts_so),
        };
        if let Some(label) = label.filter(|label| numbers == 0 || is_capital(label) || label.ends_with(':')) {
            self.skip_total(table, label);
        } else if sides().all(|side| matches!(side, "" | "-" | "–" | "—")) && !is_unsplit {
            self.skip(table, "without sizes", || format!("{} has no sizes, and is skipped", name(table)));
        } else if table.cells.iter().eq(table.header.iter().map(|name| name.text.as_str())) {
            self.skip(table, "for repeating the header", || "the header stands here again, and is skipped".into());
        } else {
            return false;
        }
        true
    }

    /// Skips the current row if it is switched off. It has these sides, if it has a count that can be read.
    #[inline]
    pub(super) fn skips_disabled(
        &mut self,
        table: &Table,
        sides: &Lengths,
        count: Option<&u64>,
    ) -> Result<bool, String> {
        for (role, empty) in [(Role::Enabled, true), (Role::Disabled, false)] {
            if let Some(column) = table.column(role)
                && table.departs(role, empty)?
            {
                count.inspect(|&&count| add(&mut self.disabled, sides, count));
                let reason = table.say(column, role, "as switched off by {name}");
                self.skip(table, &reason, || format!("{} is disabled, and is skipped", name(table)));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Skips the current row, which has these sides and this count, if it is a total. Otherwise adds it to the sums.
    #[inline(always)]
    pub(super) fn skips_total(&mut self, table: &Table, sides: &[Length], count: u64) -> bool {
        if self.labels.is_empty() {
            return false;
        }
        let is_unnamed = !self.has_blank_id && table.has(&[Role::Id]) && table.get(Role::Id).is_empty();
        let (label, counted) = (self.label(table), table.filled(Role::Count).map(|_| count));
        if (label.is_some() || is_unnamed) && !table.reading.plain && self.is_sum(label, sides, counted) {
            self.skip_total(table, label.unwrap_or(&table.lines.text));
            return true;
        } else if let Some(label) = label {
            let text = || format!("{} counts as an item; remove it if it is a total", quoted(label));
            table.note_once(NoteKind::Decision, "total", text);
        }
        self.has_blank_id |= is_unnamed;
        self.has_counts |= counted.is_some();
        // An item with a label has been told of.
        (self.last.0, self.last.2) = (if label.is_some() { 0 } else { table.line }, counted);
        self.last.1.iter_mut().zip(sides).for_each(|(last, side)| *last = *side);
        add(&mut self.all, sides, count);
        false
    }

    /// A sprite may be called `sum` or `totals`, so the numbers must bear the label out, unless it is `Total:` or
    /// `Subtotal`. After a capital letter, the count alone or a single row above may do so.
    #[cold]
    fn is_sum(&self, label: Option<&str>, sides: &[Length], count: Option<u64>) -> bool {
        let is_capital = label.is_some_and(is_capital);
        let adds_up = |(other, sign): (Sums, f64)| {
            let (rows, has_sides, has_count) = self.compare(&other, sign, sides, count);
            match label {
                None => rows > 1.0 && has_sides && has_count.unwrap_or(self.has_counts),
                Some(label) if !is_label(label) => rows > 1.0 && has_sides && has_count != Some(false),
                Some(_) if rows > 1.0 => has_sides || is_capital && has_count == Some(true),
                Some(_) => rows > 0.0 && is_capital && has_sides && has_count != Some(false),
            }
        };
        let is_sure = |label: &str| label.ends_with(':') || is_capital && is("subtotal", &key_of(label));
        label.is_some_and(|label| is_sure(label) || sides.contains(&Length::ZERO))
            || [(self.earlier, -1.0), (self.all, 0.0), (self.disabled, 1.0)].into_iter().any(adds_up)
    }

    /// How many items there are with the `other` rows added or taken off, and whether these are their sums.
    fn compare(&self, other: &Sums, sign: f64, sides: &[Length], count: Option<u64>) -> (f64, bool, Option<bool>) {
        let sums = |index: usize| [0, 1].map(|it| self.all[index][it] + sign * other[index][it]);
        let is_sum =
            |(side, axis): (&Length, usize)| sums(axis).iter().any(|it| (side.to_f64() - it).abs() <= 1e-9 * it);
        (sums(0)[0], sides.iter().zip(1..).all(is_sum), count.map(|count| count as f64 == sums(0)[1]))
    }

    fn skip_total(&mut self, table: &Table, label: &str) {
        self.earlier = self.all;
        self.skip(table, "as a total", || format!("{} is skipped as a total", quoted(label)));
    }

    pub(super) fn skip(&mut self, table: &Table, reason: &str, message: impl FnOnce() -> String) {
        match self.reasons.iter_mut().find(|known| known.0 == reason) {
            Some(known) => known.1 += 1,
            None => self.reasons.push((reason.into(), 1)),
        }
        table.lines.notes.log().skipped += 1;
        if table.lines.notes.skipped() <= NOTED_ROWS {
            table.note(NoteKind::Remark, message());
        }
    }

    /// Tells of all the rows that were skipped, and of a last one that may be a total under any name.
    pub(super) fn finish(&mut self, table: &Table) {
        let ((line, sides, count), mut own) = (std::mem::take(&mut self.last), Sums::default());
        let sides = &sides[..table.reading.dimensions];
        add(&mut own, sides, count.unwrap_or(1));
        let (rows, has_sides, has_count) = self.compare(&own, -1.0, sides, count);
        if line > 0 && rows > 1.0 && has_sides && has_count != Some(false) && !table.reading.plain {
            let text = "this row has the sums of those above, and counts as an item; remove it if it is a total";
            table.lines.note(NoteKind::Decision, line, text);
        }
        let text = match (&std::mem::take(&mut self.reasons)[..], table.lines.notes.skipped()) {
            ([], _) => return,
            ([(reason, 1)], _) => format!("1 row is skipped {reason}"),
            (all, rows) => {
                let all: Vec<String> = all.iter().map(|(reason, rows)| format!("{rows} {reason}")).collect();
                format!("{rows} rows are skipped in all: {}", all.join(", "))
            }
        };
        table.lines.note(NoteKind::Decision, 0, text);
    }
}

/// A number for a word's first three letters in any case, and 0 for all that are not ASCII.
#[inline]
fn start(word: &str) -> Option<usize> {
    let bytes: &[u8; 3] = word.as_bytes().first_chunk()?;
    Some(if bytes.is_ascii() { bytes.iter().fold(0, |bits, byte| bits << 5 | usize::from(byte & 31)) } else { 0 })
}

#[cold]
fn is_label(cell: &str) -> bool {
    ["total", "subtotal"].iter().any(|class| is(class, key_of(cell).trim_end_matches(':')))
}

/// `Total length`, `Sum (mm)` or `Gesamtlänge`.
#[cold]
fn is_phrase(cell: &str) -> bool {
    let first = cell.split([' ', ':', '(']).next().unwrap_or(cell);
    is_capital(cell) && (is_label(first) || words("total-start").any(|start| key_of(first).starts_with(start)))
}

/// What a note calls the current row.
fn name(table: &Table) -> String {
    let mut cells = [table.get(Role::Id)].into_iter().chain(table.cells.iter());
    quoted(cells.find(|cell| !cell.is_empty()).unwrap_or_default())
}

fn is_capital(label: &str) -> bool {
    !label.starts_with(char::is_lowercase)
}
