//! Finds a table's header and delimiter among its first lines.

use anyhow::Result;

use super::cells::{Cells, Delimiter, Split, comment};
use super::dialect::{Dialect, Line, as_header, readings, sides_in};
use super::header::Header;
use super::headerless::{numbered, without_header};
use super::lines::{Lines, Origin};
use super::mapping::Mapping;
use crate::job::text::quoted;

/// The most lines of titles, besides blank lines and comments.
const MAX_TITLES: usize = 100;
/// A title such as `Order,17,2024` looks like an item. So many such lines show that there is no header.
const ROWS_WITHOUT_HEADER: usize = 5;
/// The most bytes in a header of several lines.
const MAX_BROKEN_BYTES: usize = 4096;

/// `None` if there is nothing but blank lines and comments.
pub(super) fn find_dialect(lines: &mut Lines, dimensions: usize, mapping: &Mapping) -> Result<Option<Dialect>> {
    if lines.origin == Origin::Json {
        return header_of_json(lines, mapping);
    }
    let (mut header, mut commented): (Option<Dialect>, Option<Dialect>) = (None, None);
    let (mut titles, mut rows): (Vec<Line>, Vec<Line>) = (Vec::new(), Vec::new());
    // The start of a header that has line breaks in its names.
    let mut broken: Option<String> = None;
    while titles.len() < MAX_TITLES && rows.len() < ROWS_WITHOUT_HEADER && lines.advance()? {
        let joined = broken.take().map(|start| format!("{start} {}", lines.text));
        let line = &lines.text;
        if line.trim_matches(is_filler).is_empty() {
            continue;
        }
        if let Some(dialect) =
            joined.as_deref().filter(|text| !is_open(text)).and_then(|text| as_header(text, lines.number, mapping))
        {
            header = Some(dialect);
            continue;
        }
        let is_row = readings(line).any(|(_, cells)| sides_in(&cells, dimensions) >= dimensions);
        if let Some(text) = comment(line).filter(|text| !is_row || text.starts_with([' ', '\t', '#'])) {
            // Numerical tools write the header as a comment.
            commented = as_header(text, lines.number, mapping).filter(|_| rows.is_empty()).or(commented);
        } else if let Some(above) = header.as_mut().filter(|header| header.delimiter == Some(Delimiter::Blanks))
            && let Some(single) = above.as_one_column(line, dimensions, mapping)
        {
            *above = single;
            break;
        } else if header.as_ref().is_some_and(|header| !header.is_prose())
            && (is_row || line.matches('"').count() % 2 == 1)
        {
            break;
        } else if is_row {
            rows.push((lines.number, line.into()));
            if titles.is_empty() && !line.contains(|c: char| c.is_alphabetic() && !matches!(c, 'x' | 'X')) {
                break;
            }
        } else if let Some(start) =
            Some(joined.unwrap_or(line.clone())).filter(|text| is_open(text) && text.len() < MAX_BROKEN_BYTES)
        {
            titles.push((lines.number, line.into()));
            broken = Some(start);
        } else {
            match as_header(line, lines.number, mapping) {
                Some(dialect) if header.as_ref().is_none_or(|above| above.yields_to(&dialect)) => {
                    header = Some(dialect)
                }
                _ => titles.push((lines.number, line.trim_end_matches(is_filler).into())),
            }
        }
    }
    for (line, row) in rows.iter().filter(|row| header.as_ref().is_some_and(|header| row.0 < header.line)) {
        lines.remark(*line, format!("{} is above the header, and is skipped as a title", quoted(row)));
    }
    if header.is_some() || titles.is_empty() && rows.is_empty() {
        return Ok(header);
    }
    let is_hash_column = |dialect: &Dialect| dialect.delimiter.is_some() && dialect.header.0[0].text.is_empty();
    match (mapping.last_number(), rows.first()) {
        // The first name is `#`, so this is no comment.
        _ if commented.as_ref().is_some_and(is_hash_column) => Ok(commented),
        (Some(last), Some(row)) if commented.is_none() => numbered(lines, &titles, row, last).map(Some),
        (_, row) => without_header(lines, &titles, row, commented, dimensions).map(Some),
    }
}

/// The first line is the header, and has a name for every column.
fn header_of_json(lines: &mut Lines, mapping: &Mapping) -> Result<Option<Dialect>> {
    let mut cells = Cells::default();
    if !lines.advance()? {
        return Ok(None);
    }
    cells.split(&lines.text, Delimiter::COMMA);
    Ok(Some(Dialect {
        header: Header::new(cells.iter(), mapping),
        delimiter: Some(Delimiter::COMMA),
        line: 1,
        skip: 1,
    }))
}

/// Whether the line ends inside a quoted cell.
fn is_open(line: &str) -> bool {
    let split = |&delimiter: &Delimiter| Cells::default().split(line, delimiter);
    line.matches('"').count() % 2 == 1 && Delimiter::ALL[..4].iter().any(|delimiter| split(delimiter) == Split::Open)
}

/// What an empty row is made of.
fn is_filler(character: char) -> bool {
    character.is_whitespace() || ",;|\"".contains(character)
}
