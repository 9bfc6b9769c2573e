//! The columns of a table that has no header.

use anyhow::Result;

use super::cells::Cells;
use super::dialect::{Content, Dialect, Line, MAX_COLUMNS, content, readings, sides_in};
use super::header::Header;
use super::lines::Lines;
use super::mapping::Mapping;
use super::vocabulary::truth;
use crate::job::text::{SIDE_NAMES, quoted};
use crate::units::{Flaw, Length, Notation, split_sides};

/// A table whose columns the flags give by their numbers, up to `last`.
pub(super) fn numbered(lines: &Lines, titles: &[Line], (line, row): &Line, last: usize) -> Result<Dialect> {
    let (delimiter, cells) = readings(row).find(|(_, cells)| cells.written() >= last).ok_or_else(|| {
        lines.fault(*line, format!("--column names column {last}, which {} does not have", quoted(row)))
    })?;
    for (line, title) in titles.iter().filter(|title| title.0 < *line) {
        lines.remark(*line, format!("{} is skipped as a title", quoted(title)));
    }
    let names: Vec<String> = (1..=cells.written().min(MAX_COLUMNS)).map(|number| number.to_string()).collect();
    Ok(Dialect {
        header: Header::new(names.iter().map(String::as_str), &Mapping::default()),
        delimiter,
        line: *line,
        skip: line - 1,
    })
}

pub(super) fn without_header(
    lines: &Lines,
    titles: &[Line],
    first_row: Option<&Line>,
    commented: Option<Dialect>,
    dimensions: usize,
) -> Result<Dialect> {
    let names = SIDE_NAMES[..dimensions].join(",");
    let mut skip: u64 = 0;
    for (line, title) in titles.iter().take_while(|title| first_row.is_none_or(|row| title.0 < row.0)) {
        // Anything but plain words could be a mistyped item, or a header in other words.
        let is_words = !title.contains(|c: char| c.is_numeric() || ",;|\t".contains(c));
        if !is_words || first_row.is_none() {
            let title = quoted(title);
            return Err(
                lines.fault(*line, format!("{title} is neither a {dimensions}D item nor a header such as {names}; --column gives other names their roles"))
            );
        }
        lines.remark(*line, format!("{} is skipped as a title", quoted(title)));
        skip = *line;
    }
    let (line, row) = first_row.expect("there is a row or a title, and a title alone is refused");
    // A comment such as "# size" is no header unless it has a name for each cell.
    let fits = |dialect: &Dialect| -> bool {
        readings(row).any(|(delimiter, cells)| {
            delimiter == dialect.delimiter
                && (cells.len()..=cells.written()).contains(&dialect.header.len())
                && sides_in(&cells, dimensions) >= dimensions
        })
    };
    if let Some(dialect) = commented.filter(fits) {
        return Ok(Dialect { skip: skip.max(dialect.skip), ..dialect });
    }
    let (delimiter, names) = readings(row)
        .find_map(|(delimiter, cells)| Some((delimiter, implied_names(&cells, dimensions)?)))
        .ok_or_else(|| {
            let row = quoted(row);
            lines.fault(
                *line,
                format!("{row} is ambiguous without a header; add one, such as id,{names},count, or use --column"),
            )
        })?;
    if names.contains(&"count") {
        lines.remark(*line, format!("there is no header, so the columns are read as {}", names.join(",")));
    }
    Ok(Dialect { header: Header::new(names.into_iter(), &Mapping::default()), delimiter, line: *line, skip })
}

/// The columns of a row that has no header, unless a number could be an id, a side or a count.
fn implied_names(cells: &Cells, dimensions: usize) -> Option<Vec<&'static str>> {
    // An id such as `8ft` or `16x16px` stays one, where the row can be read so.
    let is_bare =
        |cell: &str| split_sides(cell).all(|side| Length::parse(side, Notation::Usual) != Err(Flaw::NotANumber));
    let without_units = cells.iter().map(|cell| if is_bare(cell) { content(cell) } else { Content::Text });
    let has_units = cells.iter().nth(1).is_some_and(|cell| !is_bare(cell) && content(cell) != Content::Text);
    let with_units = || names_of(&cells.iter().map(content).collect::<Vec<Content>>(), cells, dimensions);
    let plain = || names_of(&without_units.collect::<Vec<Content>>(), cells, dimensions);
    if has_units { with_units().or_else(plain) } else { plain().or_else(with_units) }
}

fn names_of(contents: &[Content], cells: &Cells, dimensions: usize) -> Option<Vec<&'static str>> {
    let has_id = *contents.first()? == Content::Text;
    let mut names: Vec<&'static str> = if has_id { vec!["id"] } else { Vec::new() };
    match &contents[names.len()..] {
        [Content::Size, ..] => names.push("size"),
        rest if rest.starts_with(&vec![Content::Number; dimensions]) => names.extend(&SIDE_NAMES[..dimensions]),
        _ => return None,
    }
    if has_id && contents.get(names.len()) == Some(&Content::Number) {
        names.push("count");
    }
    if contents.get(names.len()) == Some(&Content::Text) {
        let is_truth = cells.get(names.len()).len() > 1 && truth(cells.get(names.len())).is_some();
        names.extend(if is_truth { Some("rotate") } else { (!has_id).then_some("id") });
    }
    (names.len() == contents.len()).then_some(names)
}
