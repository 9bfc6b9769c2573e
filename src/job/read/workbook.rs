//! A worksheet of an `.xlsx` or `.ods` file, turned into CSV with one line a row.

use std::io::{self, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use calamine::{Data, Ods, Reader, Sheet, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::cells::push_quoted;
use super::ods;
use crate::job::memory::push_str;
use crate::job::text::{listed, quoted};
use crate::units::DecimalMark;

/// The most bytes in all parts of a spreadsheet once they are unpacked, and in its worksheet as CSV.
const MAX_UNPACKED_BYTES: u64 = 128 << 20;
const MAX_PARTS: usize = 10_000;
const ADVICE: &str = "save a spreadsheet as CSV, .xlsx or .ods";

pub(super) struct Worksheet {
    pub(super) name: String,
    pub(super) table: String,
    /// The other visible worksheets that may have cells.
    pub(super) others: Vec<String>,
}

/// The worksheet with this name, or else the first visible one that is not empty. Numbers get the decimal `mark`.
pub(super) fn read(bytes: &[u8], name: Option<&str>, mark: Option<DecimalMark>) -> Result<Worksheet> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).with_context(|| format!("it is damaged; {ADVICE}"))?;
    check_size(&mut archive)?;
    if archive.index_for_name("content.xml").is_some() {
        ods::check_size(io::BufReader::new(archive.by_name("content.xml")?), MAX_UNPACKED_BYTES)?;
        let mut book = Ods::new(Cursor::new(bytes)).context(ADVICE)?;
        return choose(book.sheets_metadata().to_vec(), name, |sheet| {
            let (range, formulas) = (book.worksheet_range(sheet)?, book.worksheet_formula(sheet)?);
            let ((top, left), mut table) = (range.start().unwrap_or_default(), Table::new(mark));
            for (row, column, value) in range.cells() {
                let place = (top + row as u32, left + column as u32);
                table.add(place, value, formulas.get_value(place).map(String::as_str))?;
            }
            Ok(table.text)
        });
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).context(ADVICE)?;
    choose(book.sheets_metadata().to_vec(), name, |sheet| {
        let (mut cells, mut table) = (book.worksheet_cells_reader(sheet)?, Table::new(mark));
        while let Some(cell) = cells.next_cell_with_formula()? {
            table.add(cell.pos, &cell.value.into(), cell.formula.as_deref())?;
        }
        Ok(table.text)
    })
}

/// Unpacks every part, since the sizes that an archive states may be false.
fn check_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    ensure!(archive.len() <= MAX_PARTS, "it has more parts than the limit of {MAX_PARTS}");
    let mut bytes = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).context(ADVICE)?;
        bytes += io::copy(&mut part.take(MAX_UNPACKED_BYTES + 1 - bytes), &mut io::sink()).context("it is damaged")?;
        ensure!(bytes <= MAX_UNPACKED_BYTES, "unpacked, it is larger than the limit of {MAX_UNPACKED_BYTES} bytes");
    }
    Ok(())
}

fn choose(
    mut sheets: Vec<Sheet>,
    name: Option<&str>,
    mut read: impl FnMut(&str) -> Result<String>,
) -> Result<Worksheet> {
    sheets.retain(|sheet| {
        sheet.typ == SheetType::WorkSheet && (name.is_some() || sheet.visible == SheetVisible::Visible)
    });
    let mut names: Vec<String> = sheets.into_iter().map(|sheet| sheet.name).collect();
    if let Some(name) = name {
        let Some(name) = names.iter().find(|own| own.to_lowercase() == name.to_lowercase()) else {
            bail!("it has no worksheet {}, only {}", quoted(name), listed(&names));
        };
        return Ok(Worksheet { name: name.clone(), table: read(name)?, others: Vec::new() });
    }
    ensure!(!names.is_empty(), "it has no visible worksheet; {ADVICE}");
    loop {
        let name = names.remove(0);
        let table = read(&name)?;
        if !table.is_empty() || names.is_empty() {
            return Ok(Worksheet { name, table, others: names });
        }
    }
}

struct Table {
    text: String,
    /// The row and the column of the last cell, from 0.
    last: Option<(u32, u32)>,
    mark: Option<DecimalMark>,
}

impl Table {
    fn new(mark: Option<DecimalMark>) -> Self {
        Self { text: String::new(), last: None, mark }
    }

    fn add(&mut self, (row, column): (u32, u32), value: &Data, formula: Option<&str>) -> Result<()> {
        let cell = match (value, formula.filter(|formula| !formula.is_empty())) {
            (Data::Empty, None) => return Ok(()),
            // A program that writes formulas may leave their results to the next spreadsheet that opens the file.
            (Data::Empty, Some(formula)) => format!("={formula} (not calculated)"),
            (Data::Float(number), _) if self.mark == Some(DecimalMark::Comma) => number.to_string().replace('.', ","),
            // A spreadsheet takes 3/8 for a date, whose number is no length.
            (Data::DateTime(date), _) => format!("{date} (a date)"),
            (other, _) => other.to_string().trim().replace(['\r', '\n', '\0'], " "),
        };
        ensure!(Some((row, column)) > self.last, "it is damaged: its cells are out of order");
        let (last_row, last_column) = self.last.replace((row, column)).unwrap_or_default();
        let (lines, commas) = (row - last_row, if row == last_row { column - last_column } else { column });
        let bytes = self.text.len() as u64 + u64::from(lines) + u64::from(commas) + cell.len() as u64;
        ensure!(bytes <= MAX_UNPACKED_BYTES, "as text, it is larger than the limit of {MAX_UNPACKED_BYTES} bytes");
        (0..lines).try_for_each(|_| push_str(&mut self.text, "\n"))?;
        (0..commas).try_for_each(|_| push_str(&mut self.text, ","))?;
        let is_plain = cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        if is_plain { push_str(&mut self.text, &cell) } else { push_quoted(&mut self.text, &cell) }
    }
}
