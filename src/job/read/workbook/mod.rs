//! A worksheet of an `.xlsx` or `.ods` file, turned into CSV with one line a row.

mod ods;
mod xlsx;

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use zip::ZipArchive;

use super::cells::push_row;
use super::dialect::MAX_COLUMNS;
use super::layout::Layout;
use super::lines::Reader;
use super::values::{DATE, ERROR, UNCALCULATED};
use super::{Lines, NoteKind, Notes, Origin};
use crate::job::memory::read_rest;
use crate::job::text::{listed, quoted};
use crate::units::{DecimalMark, Unit, is_grouped};

const MAX_FILE_BYTES: usize = 64 << 20;
/// The most bytes in all parts of a spreadsheet once they are unpacked, and in its worksheets as CSV.
const MAX_BYTES: usize = 128 << 20;
const MAX_PARTS: usize = 10_000;
/// So many texts that look like numbers are remembered. One is enough for a note.
const MAX_TEXTS: usize = 10_000;
const ADVICE: &str = "save a spreadsheet as CSV, .xlsx or .ods";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The `wanted` worksheet, or else the first visible one that is not empty. Numbers get the decimal `mark`.
pub(super) fn read(
    name: &str,
    file: Reader,
    wanted: Option<&str>,
    mark: Option<DecimalMark>,
    notes: Notes,
) -> Result<Lines> {
    let mut bytes = Vec::new();
    read_rest(file, &mut bytes, MAX_FILE_BYTES)?;
    let mut archive = Archive::new(Cursor::new(&bytes)).with_context(|| format!("it is damaged; {ADVICE}"))?;
    check_size(&mut archive)?;
    let (sheets, mut read) = match part(&mut archive, "content.xml")? {
        Some(content) => ods::open(&content, mark)?,
        None => xlsx::open(&bytes, &part(&mut archive, "xl/workbook.xml")?.unwrap_or_default(), mark)?,
    };
    let titles = |indices: &[usize]| listed(&Vec::from_iter(indices.iter().map(|&index| &sheets[index].0)));
    let is_wanted =
        |(own, is_visible): &(String, bool)| wanted.map_or(*is_visible, |it| it.to_lowercase() == own.to_lowercase());
    let all: Vec<usize> = (0..sheets.len()).collect();
    let mut rest: Vec<usize> = all.iter().copied().filter(|&index| is_wanted(&sheets[index])).collect();
    let (index, sheet) = loop {
        let index = match wanted {
            _ if !rest.is_empty() => rest.remove(0),
            Some(wanted) => bail!("it has no worksheet {}, only {}", quoted(wanted), titles(&all)),
            None => bail!("it has no visible worksheet; {ADVICE}"),
        };
        if let Some(sheet) = Some(read(index)?).filter(|sheet| !sheet.text.is_empty() || rest.is_empty()) {
            break (index, sheet);
        }
    };
    if !rest.is_empty() {
        let (own, others, cure) = (titles(&[index]), titles(&rest), "--worksheet or --stock-worksheet chooses");
        notes.add(NoteKind::Decision, format!("{name}: the worksheet {own} is read, and not {others}; {cure}"));
    }
    let mut lines = Lines::new(name, Origin::Worksheet, Box::new(Cursor::new(sheet.text)), notes);
    lines.layout = sheet.layout;
    Ok(lines)
}

/// Each worksheet's name and whether it is visible, and what reads the one with an index.
type Book<'a> = (Vec<(String, bool)>, Box<dyn FnMut(usize) -> Result<Sheet> + 'a>);

/// Unpacks every part, since the sizes that an archive states may be false.
fn check_size(archive: &mut Archive) -> Result<()> {
    ensure!(archive.len() <= MAX_PARTS, "it has more parts than the limit of {MAX_PARTS}");
    let mut left = MAX_BYTES as u64 + 1;
    for index in 0..archive.len() {
        let part = archive.by_index(index).context(ADVICE)?;
        left -= io::copy(&mut part.take(left), &mut io::sink()).context("it is damaged")?;
        ensure!(left > 0, "unpacked, it is larger than the limit of {MAX_BYTES} bytes");
    }
    Ok(())
}

/// The text of a part, if there is one with this name.
fn part(archive: &mut Archive, name: &str) -> Result<Option<String>> {
    let (Ok(file), mut bytes) = (archive.by_name(name), Vec::new()) else { return Ok(None) };
    read_rest(file, &mut bytes, MAX_BYTES)?;
    Ok(Some(String::from_utf8(bytes).unwrap_or_else(|other| String::from_utf8_lossy(other.as_bytes()).into())))
}

fn check_text(bytes: usize) -> Result<()> {
    ensure!(bytes <= MAX_BYTES, "as text, it is larger than the limit of {MAX_BYTES} bytes");
    Ok(())
}

/// A number, with the unit that its cell shows.
fn number(value: f64, unit: Option<Unit>, mark: Option<DecimalMark>) -> String {
    let text = unit.map_or_else(|| value.to_string(), |unit| format!("{value} {unit}"));
    if mark == Some(DecimalMark::Comma) { text.replace('.', ",") } else { text }
}

/// A worksheet, as its cells arrive.
#[derive(Default)]
struct Sheet {
    text: String,
    /// The number of the current row, from 0, its cells, and their bytes.
    row: usize,
    cells: Vec<String>,
    bytes: usize,
    /// For each column in which cells are merged downwards, their first and last row, and their text.
    merged: BTreeMap<usize, (usize, usize, String)>,
    layout: Layout,
}

impl Sheet {
    /// Adds a cell that is merged with so many rows `below` it, and columns `beside` it.
    fn add(&mut self, row: usize, column: usize, text: &str, [below, beside]: [usize; 2]) -> Result<()> {
        let text = text.trim().replace(['\r', '\n', '\0'], " ");
        if text.is_empty() {
            return Ok(());
        }
        ensure!((row, column) >= (self.row, self.cells.len()), "it is damaged: its cells are out of order");
        ensure!(column < MAX_COLUMNS, "it has more columns than the limit of {MAX_COLUMNS}");
        while self.row < row {
            self.end_row()?;
        }
        self.bytes += text.len();
        check_text(self.text.len() + self.bytes)?;
        if below > 0 {
            self.merged.insert(column, (row, row.saturating_add(below), text.clone()));
        }
        for covered in (column + 1..64).take(beside) {
            *self.layout.covered.entry(row as u64 + 1).or_default() |= 1 << covered;
        }
        self.cells.resize(column, String::new());
        self.cells.push(text);
        Ok(())
    }

    /// Remembers that a cell is text, if it may pass for a number with three decimals.
    fn note_text(&mut self, text: &str) {
        if is_grouped(text.trim_matches(|c: char| !c.is_ascii_digit())) && self.layout.texts.len() < MAX_TEXTS {
            self.layout.texts.insert(text.trim().into());
        }
    }

    /// A merged cell stands in each of its rows that has a cell of its own.
    fn end_row(&mut self) -> Result<()> {
        let bit = |column: usize| 1_u64 << column.min(63);
        if !self.cells.is_empty() && !self.merged.is_empty() {
            self.merged.retain(|_, merged| merged.1 >= self.row);
            let filled = self.cells.iter().enumerate().filter(|cell| !cell.1.is_empty());
            let mut own = filled.fold(0, |bits, cell| bits | bit(cell.0));
            for (&column, (.., text)) in self.merged.iter().filter(|(_, merged)| merged.0 < self.row) {
                self.cells.resize(self.cells.len().max(column + 1), String::new());
                (self.cells[column], own) = (text.clone(), own & !bit(column));
                self.layout.unmerged.insert(self.row as u64 + 1, own);
            }
        }
        push_row(&mut self.text, self.cells.drain(..))?;
        (self.row, self.bytes) = (self.row + 1, 0);
        check_text(self.text.len())
    }

    fn finish(mut self) -> Result<Self> {
        if !self.cells.is_empty() {
            self.end_row()?;
        }
        Ok(self)
    }
}
