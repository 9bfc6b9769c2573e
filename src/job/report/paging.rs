//! Lists in columns, so that a layout fits a printed page. What runs over goes on in order, under a heading of its own.
//!
//! Lengths are in the pixels of `style.css` in print. Text is measured by a wide font, and a block that a browser
//! finds too tall all the same moves to the next page whole.

use super::html::{Table, clipped};

/// What A4 and Letter both have within their margins, less a reserve.
pub(super) const PAGE_WIDTH: f64 = 700.0;
pub(super) const PAGE_HEIGHT: f64 = 945.0;
const LINE: f64 = 15.0;
/// A list's heading with the names of its columns.
const HEAD: f64 = 40.0;
const CELL_GAP: f64 = 10.0;
const COLUMN_GAP: f64 = 16.0;
/// Longer text wraps.
const WIDEST_CELL: f64 = 240.0;
/// So many rows are not worth another column, and no fewer start at the foot of a page.
const FEW_ROWS: usize = 8;

pub(super) fn text_width(text: &str) -> f64 {
    let width = |character: char| match character {
        ' ' | '.' | ',' | '/' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 4.0,
        'm' | 'w' | 'M' | 'W' | '×' | '≈' | '\u{1100}'.. => 10.5,
        _ => 7.0,
    };
    text.chars().map(width).sum()
}

/// The height of a paragraph across the page.
pub(super) fn paragraph_height(html: &str) -> f64 {
    let words = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    (1.1 * words.map(text_width).sum::<f64>() / PAGE_WIDTH).ceil() * (LINE + 5.0)
}

/// A table that has rows, measured.
pub(super) struct List {
    table: Table,
    width: f64,
    /// How many times it fits across the page.
    columns: usize,
    /// The mean.
    row_height: f64,
}

impl List {
    pub(super) fn new(table: Table) -> Self {
        let own = |row: &Vec<String>, column: usize| text_width(clipped(&row[column]));
        let widest = |&(column, name): &(usize, &str)| {
            table.rows.iter().map(|row| own(row, column)).fold(text_width(name), f64::max).min(WIDEST_CELL) + CELL_GAP
        };
        let width: f64 = table.columns.iter().map(widest).sum();
        let wrap = WIDEST_CELL - (width - PAGE_WIDTH).clamp(0.0, WIDEST_CELL / 2.0);
        let lines =
            |row: &Vec<String>| table.columns.iter().map(|it| (own(row, it.0) / wrap).ceil()).fold(1.0, f64::max);
        let row_height = LINE * table.rows.iter().map(lines).sum::<f64>() / table.rows.len() as f64;
        Self { columns: (((PAGE_WIDTH + COLUMN_GAP) / (width + COLUMN_GAP)) as usize).max(1), width, row_height, table }
    }

    /// Appends it in blocks that each stay on one page.
    pub(super) fn write(&self, title: &str, page: &mut Page, html: &mut String) {
        let (Table { class, heading, rows, more, .. }, mut rest) = (&self.table, &self.table.rows[..]);
        while !rest.is_empty() {
            let fits = |rows: usize| page.with(self.size(rows)).room > -1e-6;
            let is_whole = fits(rest.len());
            let is_over = !is_whole && !fits(rest.len().min(FEW_ROWS));
            *page = if is_over { Page::new(PAGE_HEIGHT) } else { *page };
            let most =
                if is_whole { rest.len() } else { ((page.room - HEAD) / self.row_height) as usize * self.columns };
            let (block, later) = rest.split_at(most.clamp(FEW_ROWS.min(rest.len()), rest.len()));
            let (title, over) = if is_over { (format!("{title}: "), " over") } else { (String::new(), "") };
            let continued = if rest.len() < rows.len() { ", continued" } else { "" };
            let tables: String = block.chunks(self.depth(block.len())).map(|rows| self.table.element(rows)).collect();
            *html += &format!("<div class=\"list {class}{over}\"><h3>{title}{heading}{continued}</h3>{tables}</div>\n");
            *page = page.with(self.size(block.len()));
            (rest, page.free) = (later, if is_over || !later.is_empty() { 0.0 } else { page.free });
        }
        *html += more;
    }

    /// How many of so many rows stand in the first column.
    fn depth(&self, rows: usize) -> usize {
        rows.div_ceil(self.columns.min(rows.div_ceil(FEW_ROWS)).max(1))
    }

    /// The width and the height of a block of so many rows.
    fn size(&self, rows: usize) -> (f64, f64) {
        let depth = self.depth(rows);
        (rows.div_ceil(depth) as f64 * (self.width + COLUMN_GAP), HEAD + self.row_height * depth as f64)
    }
}

/// What is left of a page. Blocks stand side by side while they can.
#[derive(Clone, Copy)]
pub(super) struct Page {
    /// The height below the last line of blocks.
    pub(super) room: f64,
    /// The width beside that line, and its height.
    free: f64,
    line: f64,
}

impl Page {
    pub(super) fn new(room: f64) -> Self {
        Self { room, free: 0.0, line: 0.0 }
    }

    /// With all of these lists on it.
    pub(super) fn with_all(self, lists: &[List]) -> Self {
        lists.iter().fold(self, |page, list| page.with(list.size(list.table.rows.len())))
    }

    fn with(self, (width, height): (f64, f64)) -> Self {
        let (free, line) = if width <= self.free { (self.free, self.line) } else { (PAGE_WIDTH, 0.0) };
        Self { room: self.room - (height - line).max(0.0), free: free - width, line: line.max(height) }
    }
}
