//! Finds a table's header and delimiter among its first lines.

use anyhow::Result;

use super::cells::{Cells, Delimiter, Split, comment};
use super::dialect::{Dialect, MAX_COLUMNS, implied_names, is_item, readings};
use super::header::Header;
use super::lines::Lines;
use super::mapping::Mapping;
use super::notes::NoteKind;
use crate::job::text::{SIDE_NAMES, quoted};

/// The most lines of titles, besides blank lines and comments.
const MAX_TITLES: usize = 100;
/// A title such as `Order,17,2024` looks like an item. So many such lines show that there is no header.
const ROWS_WITHOUT_HEADER: usize = 5;
/// The most bytes in a header of several lines.
const MAX_BROKEN_BYTES: usize = 4096;

/// A line's number and text.
type Line = (u64, String);

/// `None` if there is nothing but blank lines and comments.
pub(super) fn find_dialect(lines: &mut Lines, dimensions: usize, mapping: &Mapping) -> Result<Option<Dialect>> {
    if lines.is_list() && lines.advance()? {
        let (mut cells, delimiter) = (Cells::default(), Some(Delimiter::COMMA));
        cells.split(&lines.text, Delimiter::COMMA);
        return Ok(Some(Dialect { header: Header::new(cells.iter(), mapping), delimiter, line: 0, skip: 1, width: 0 }));
    }
    let (mut header, mut commented): (Option<Dialect>, Option<Dialect>) = (None, None);
    let (mut titles, mut rows): (Vec<Line>, Vec<Line>) = (Vec::new(), Vec::new());
    // The start of a header that has line breaks in its names.
    let mut broken: Option<String> = None;
    while titles.len() < MAX_TITLES && rows.len() < ROWS_WITHOUT_HEADER && lines.advance()? {
        let (line, number) = (&lines.text, lines.number);
        let (joined, as_header) =
            (broken.take().map(|start| format!("{start} {line}")), |text| Dialect::of_header(text, number, mapping));
        if line.trim_matches(is_filler).is_empty() {
            continue;
        }
        if let Some(dialect) = joined.as_deref().filter(|text| !is_open(text)).and_then(as_header) {
            header = Some(dialect);
            continue;
        }
        // The numbers in `Edge 1` and `Edge 2` make no item of a header.
        let is_named =
            || !mapping.is_plain && as_header(line).is_some_and(|it| it.has_mark() && it.header.likeness() > 1);
        let is_row = readings(line).any(|(delimiter, cells)| {
            is_item(&cells, dimensions, mapping) && !(delimiter == Some(Delimiter::Blanks) && is_named())
        });
        let whole = joined.as_deref().unwrap_or(line);
        if let Some(text) = comment(line).filter(|text| !is_row || text.starts_with([' ', '\t', '#'])) {
            // Numerical tools write the header as a comment.
            commented = as_header(text).filter(|_| rows.is_empty()).or(commented);
        } else if let Some(single) = header.as_ref().and_then(|above| above.as_one_column(line, dimensions, mapping)) {
            header = Some(single);
            break;
        } else if header.as_ref().is_some_and(|it| !it.is_prose()) && (is_row || line.matches('"').count() % 2 == 1) {
            break;
        } else if is_row {
            rows.push((number, line.into()));
            if titles.is_empty() && !line.contains(|c: char| c.is_alphabetic() && !matches!(c, 'x' | 'X')) {
                break;
            }
        } else if is_open(whole) && whole.len() < MAX_BROKEN_BYTES && !mapping.is_plain {
            titles.push((number, line.into()));
            broken = Some(whole.into());
        } else {
            let yields =
                |above: &Dialect, to: &Dialect| above.is_prose() || to.header.likeness() > above.header.likeness();
            match as_header(line).filter(|below| header.as_ref().is_none_or(|above| yields(above, below))) {
                Some(below) => header = Some(below),
                None => titles.push((number, line.trim_end_matches(is_filler).into())),
            }
        }
    }
    for (line, row) in rows.iter().filter(|row| header.as_ref().is_some_and(|header| row.0 < header.line)) {
        lines.note(
            NoteKind::Decision,
            *line,
            format!("{} is above the header, and is skipped as a title", quoted(row)),
        );
    }
    let is_hash_column = |it: &Dialect| it.delimiter.is_some() && it.header.0[0].text.is_empty() && !mapping.is_plain;
    match commented {
        _ if header.is_some() || titles.is_empty() && rows.is_empty() => Ok(header),
        // The first name is `#`, so this is no comment.
        Some(dialect) if is_hash_column(&dialect) => Ok(Some(dialect)),
        _ => without_header(lines, &titles, rows.first(), commented, dimensions, mapping).map(Some),
    }
}

fn without_header(
    lines: &Lines,
    titles: &[Line],
    row: Option<&Line>,
    commented: Option<Dialect>,
    dimensions: usize,
    mapping: &Mapping,
) -> Result<Dialect> {
    let (names, last) = (SIDE_NAMES[..dimensions].join(","), mapping.last_number().filter(|_| commented.is_none()));
    for (line, title) in titles.iter().take_while(|title| row.is_none_or(|row| title.0 < row.0)) {
        // Anything but plain words could be a mistyped item, or a header in other words.
        if row.is_none() || last.is_none() && title.contains(|c: char| c.is_numeric() || ",;|\t".contains(c)) {
            let fault = format!("{} is neither a {dimensions}D item nor a header such as {names}", quoted(title));
            return Err(lines.fault(*line, fault + "; --column gives other names their roles"));
        }
        lines.note(NoteKind::Remark, *line, format!("{} is skipped as a title", quoted(title)));
    }
    let &(line, ref row) = row.expect("there is a row or a title, and a title alone is refused");
    let (skip, refusal) = (line - 1, |fault: String| lines.fault(line, fault));
    let named = |delimiter, header: Header| Dialect { header, delimiter, line, skip, width: 0 };
    if let Some(last) = last {
        let found = readings(row).find(|(_, cells)| cells.written >= last);
        let (delimiter, cells) = found
            .ok_or_else(|| refusal(format!("--column names column {last}, which {} does not have", quoted(row))))?;
        return Ok(named(
            delimiter,
            Header::new((1..=cells.written.min(MAX_COLUMNS)).map(|it| it.to_string()), mapping),
        ));
    }
    // A comment such as "# size" is no header unless it has a name for each cell.
    let fits = |dialect: &Dialect| {
        let mut own = readings(row).filter(|it| it.0 == dialect.delimiter && is_item(&it.1, dimensions, mapping));
        own.any(|(_, it)| {
            (it.len()..=if mapping.is_plain { it.len() } else { it.written }).contains(&dialect.header.len())
        })
    };
    if let Some(dialect) = commented.filter(fits) {
        return Ok(Dialect { skip, ..dialect });
    }
    let found =
        readings(row).find_map(|(delimiter, cells)| Some((delimiter, implied_names(&cells, dimensions, mapping)?)));
    let cure = format!("add one, such as id,{names},count, or use --column");
    let (delimiter, names) =
        found.ok_or_else(|| refusal(format!("{} is ambiguous without a header; {cure}", quoted(row))))?;
    if names.contains(&"count") {
        lines.note(
            NoteKind::Decision,
            line,
            format!("there is no header, so the columns are read as {}", names.join(",")),
        );
    }
    Ok(named(delimiter, Header::new(names.into_iter(), &Mapping::default())))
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
