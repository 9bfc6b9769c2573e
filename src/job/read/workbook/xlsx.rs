//! The cells of an `.xlsx` file.

use std::io::Cursor;

use anyhow::{Context, Result};
use calamine::{Data, Reader, SheetType, SheetVisible, Style, Xlsx};
use rustc_hash::FxHashMap;

use super::{ADVICE, Book, DATE, ERROR, Sheet, UNCALCULATED, number};
use crate::units::{DecimalMark, Unit};

/// `settings` is the text of the workbook's own part.
pub(super) fn open<'a>(bytes: &'a [u8], settings: &str, mark: Option<DecimalMark>) -> Result<Book<'a>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).context(ADVICE)?;
    // A program that cannot calculate stores 0 for each formula, and asks the next to do better, or to leave it to its user.
    let initial = |name: &str| settings.split_once(name).and_then(|it| it.1.get(1..2));
    let is_manual = initial("calcMode=") == Some("m") && matches!(initial("calcOnSave="), Some("0" | "f"));
    let is_stale = is_manual || matches!(initial("fullCalcOnLoad="), Some("1" | "t"));
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<(String, bool)> = sheets.map(|it| (it.name.clone(), it.visible == SheetVisible::Visible)).collect();
    let names = sheets.clone();
    let read = move |index: usize| {
        let name = &names[index].0;
        let merged = book.merge_cells_by_sheet_name(name)?;
        let ends: FxHashMap<(u32, u32), (u32, u32)> = merged.iter().map(|cells| (cells.start, cells.end)).collect();
        let (mut styled, mut shown) = (book.worksheet_cells_reader(name)?, FxHashMap::default());
        let units: Vec<Option<Unit>> = styled.styles().iter().map(unit_of).collect();
        let has_units = units.iter().any(Option::is_some);
        while has_units && let Some((row, column, style)) = styled.next_style_id()? {
            shown.extend(units[style].map(|unit| ((row, column), unit)));
        }
        drop(styled);
        let (mut cells, mut sheet) = (book.worksheet_cells_reader(name)?, Sheet::default());
        while let Some(cell) = cells.next_cell_with_formula()? {
            let text = match (Data::from(cell.value), cell.formula.filter(|formula| !formula.is_empty())) {
                (Data::Empty, Some(formula)) => format!("={formula}{UNCALCULATED}"),
                (Data::Float(0.0), Some(formula)) if is_stale => format!("={formula}{UNCALCULATED}"),
                (Data::Float(value), _) => number(value, shown.get(&cell.pos).copied(), mark),
                (Data::DateTime(date), _) => format!("{date}{DATE}"),
                (Data::DateTimeIso(date), _) => format!("{date}{DATE}"),
                (Data::Error(error), _) => format!("{error}{ERROR}"),
                (Data::String(text), _) => {
                    sheet.note_text(&text);
                    text
                }
                (other, _) => other.to_string(),
            };
            let end = ends.get(&cell.pos).unwrap_or(&cell.pos);
            let spans = [end.0.saturating_sub(cell.pos.0) as usize, end.1.saturating_sub(cell.pos.1) as usize];
            sheet.add(cell.pos.0 as usize, cell.pos.1 as usize, &text, spans)?;
        }
        sheet.finish()
    };
    Ok((sheets, Box::new(read)))
}

/// The unit that a format such as `0.0" cm"` or `0\ \m\m` shows. One that divides its number, as `0,"m"` does, has none.
fn unit_of(style: &Style) -> Option<Unit> {
    let code = style.number_format.as_ref()?.format_code.split(';').next()?.replace("General", "0");
    let (prefix, suffix) = (code.split_once(['0', '#', '?'])?.0, code.rsplit_once(['0', '#', '?'])?.1);
    // A fraction may have a fixed number below its line.
    let suffix = suffix.trim_start_matches(|c: char| c == '/' || c.is_ascii_digit()).split('_').next()?;
    let text = if suffix.is_empty() { prefix } else { suffix };
    Unit::from_name(&text.replace("\\\"", "″").replace("[$", "").replace(['"', '\\', ']'], ""))
}
