//! Rows that are no items: totals, hardware without sizes, and rows that are switched off.

use super::columns::Columns;
use super::table::Table;
use super::vocabulary::{folded, has};
use crate::MAX_DIMENSIONS;
use crate::job::text::quoted;
use crate::units::Length;

/// So many rows each get a note.
const NOTED_ROWS: u64 = 10;
const TOTALS: &str = "total totals totale totali totales totaux subtotal subtotals subtotale grandtotal soustotal totalgeneral \
    sum summe somme suma somma gesamt gesamtsumme insgesamt zwischensumme";

/// What the items of some rows add up to.
#[derive(Clone, Copy, Default)]
struct Sums {
    rows: u64,
    count: f64,
    /// Of each side, once a row and once a copy.
    sides: [f64; MAX_DIMENSIONS],
    copies: [f64; MAX_DIMENSIONS],
}

impl Sums {
    #[inline]
    fn add(&mut self, sides: &[Length], count: u32) {
        self.rows += 1;
        self.count += f64::from(count);
        for (axis, side) in sides.iter().enumerate() {
            self.sides[axis] += side.to_f64();
            self.copies[axis] += side.to_f64() * f64::from(count);
        }
    }

    fn plus(self, other: Self) -> Self {
        let add = |a: [f64; MAX_DIMENSIONS], b: [f64; MAX_DIMENSIONS]| std::array::from_fn(|axis| a[axis] + b[axis]);
        let (sides, copies) = (add(self.sides, other.sides), add(self.copies, other.copies));
        Self { rows: self.rows + other.rows, count: self.count + other.count, sides, copies }
    }

    /// Whether the numbers of a row are these sums: all of them, or for a row that is called a total, any.
    fn explain(&self, sides: &[Length], count: Option<u32>, is_named: bool) -> bool {
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-9 * b;
        let is_sum = |(axis, side): (usize, &Length)| {
            is_near(side.to_f64(), self.sides[axis]) || is_near(side.to_f64(), self.copies[axis])
        };
        let mut sums = sides.iter().enumerate().map(is_sum).chain(count.map(|count| f64::from(count) == self.count));
        match self.rows {
            0 => false,
            2.. if is_named => sums.any(|is_sum| is_sum),
            rows => (is_named || rows > 1 && count.is_some()) && sums.all(|is_sum| is_sum),
        }
    }
}

pub(super) struct Skips {
    /// The cells that could call a row a total: the id, and the first that is no side or count.
    labels: Vec<usize>,
    /// Of the rows since the last total, and of those before it.
    recent: Sums,
    earlier: Sums,
    disabled: Sums,
    has_blank_id: bool,
    skipped: u64,
}

impl Skips {
    pub(super) fn new(table: &Table, columns: &Columns) -> Self {
        let is_text = |column: &usize| !columns.sides.columns().contains(column) && columns.count != Some(*column);
        let mut labels: Vec<usize> = (0..table.header.len()).find(is_text).into_iter().chain(columns.id).collect();
        labels.dedup();
        let (recent, earlier, disabled) = Default::default();
        Self { labels, recent, earlier, disabled, has_blank_id: false, skipped: 0 }
    }

    /// Skips the current row, which cannot be read as an item, if it is plainly none.
    pub(super) fn skips_unreadable(&mut self, table: &Table, columns: &Columns) -> bool {
        let is_blank = |&column: &usize| matches!(table.cells.get(column), "" | "-" | "–" | "—");
        // Such a line may be a row with the wrong delimiter.
        let is_unsplit = table.cells.written() == 1 && table.cells.get(0).contains(|c: char| c.is_ascii_digit());
        let starts_with_total = |cell: &&str| is_total(cell) || cell.split([' ', ':']).next().is_some_and(is_total);
        if let Some(label) = table
            .cells
            .iter()
            .find(starts_with_total)
            .filter(|_| !self.has_numbers(table, columns) || self.label(table).is_some())
        {
            self.skip_total(table, label);
        } else if columns.sides.columns().iter().all(is_blank) && !is_unsplit {
            let name = [table.cell(columns.id)].into_iter().chain(table.cells.iter()).find(|cell| !cell.is_empty());
            self.skip(table, &format!("{} has no sizes, and is skipped", quoted(name.unwrap_or_default())));
        } else if table.cells.iter().eq(table.header.0.iter().map(|name| name.text.as_str())) {
            self.skip(table, "the header stands here again, and is skipped");
        } else {
            return false;
        }
        true
    }

    /// Whether every side of the row at least starts like a number, as a mistyped item's would.
    fn has_numbers(&self, table: &Table, columns: &Columns) -> bool {
        columns.sides.columns().iter().all(|&column| table.cells.get(column).starts_with(|c: char| c.is_ascii_digit()))
    }

    /// Skips the current row, which has these sides and this count, if it is a total. Otherwise adds it to the sums.
    #[inline]
    pub(super) fn skips_total(&mut self, table: &Table, columns: &Columns, sides: &[Length], count: u32) -> bool {
        if self.labels.is_empty() {
            return false;
        }
        let label = self.label(table);
        let is_unnamed = !self.has_blank_id && columns.id.is_some() && table.cell(columns.id).is_empty();
        if (label.is_some() || is_unnamed) && self.is_sum(table, label, sides, columns.count.map(|_| count)) {
            return true;
        }
        self.has_blank_id |= is_unnamed;
        self.recent.add(sides, count);
        false
    }

    /// A spreadsheet's sums count disabled rows too.
    pub(super) fn add_disabled(&mut self, sides: &[Length], count: u32) {
        self.disabled.add(sides, count);
    }

    #[inline]
    fn label<'a>(&self, table: &'a Table) -> Option<&'a str> {
        self.labels.iter().map(|&column| table.cells.get(column)).find(|cell| is_total(cell))
    }

    #[cold]
    fn is_sum(&mut self, table: &Table, label: Option<&str>, sides: &[Length], count: Option<u32>) -> bool {
        // A sprite may be called `sum`, but no item `Total:` or `Subtotal`.
        let is_plain = |label: &str| label.eq_ignore_ascii_case("total") || label.eq_ignore_ascii_case("sum");
        let all = self.earlier.plus(self.recent);
        let adds_up =
            [self.recent, all, all.plus(self.disabled)].iter().any(|sums| sums.explain(sides, count, label.is_some()));
        let is_sum = adds_up || label.is_some_and(|label| !is_plain(label));
        if is_sum {
            self.skip_total(table, label.unwrap_or(&table.lines.text));
        } else if let Some(label) = label {
            table.remark(format!(
                "{} is no sum of the rows above, and counts as an item; remove it if it is a total",
                quoted(label)
            ));
        }
        is_sum
    }

    fn skip_total(&mut self, table: &Table, label: &str) {
        self.earlier = self.earlier.plus(std::mem::take(&mut self.recent));
        self.skip(table, &format!("{} is skipped as a total", quoted(label)));
    }

    pub(super) fn skip(&mut self, table: &Table, message: &str) {
        self.skipped += 1;
        if self.skipped <= NOTED_ROWS {
            table.remark(message);
        }
    }

    /// Tells of the rows that got no note of their own.
    pub(super) fn finish(&mut self, table: &Table) {
        if self.skipped > NOTED_ROWS {
            table
                .lines
                .remark(table.header_line, format!("{} rows are skipped in all", std::mem::take(&mut self.skipped)));
        }
    }
}

#[inline]
pub(super) fn is_total(cell: &str) -> bool {
    // Nearly all ids fail this test, which costs little.
    let start = cell.as_bytes().first_chunk().map(|start: &[u8; 3]| start.map(|byte| byte | 0x20));
    matches!(start.as_ref(), Some(b"tot" | b"sub" | b"gra" | b"sou" | b"sum" | b"som" | b"ges" | b"ins" | b"zwi"))
        && cell.len() <= 20
        && has(TOTALS, &folded(cell.trim_end_matches([':', ' '])).replace([' ', '-'], ""))
}
