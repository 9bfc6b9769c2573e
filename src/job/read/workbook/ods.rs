//! The cells of an `.ods` file. The crate that reads `.xlsx` tells nothing here of merged cells, of the units that
//! cells show, or of whether a formula's result is empty or missing.

use std::io::{BufRead, BufReader};

use anyhow::{Context, Result, bail, ensure};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::super::values::{DATE, ERROR, UNCALCULATED};
use super::{Archive, Book, Sheet, check_text, number};
use crate::units::{DecimalMark, Unit};

/// The most cells in all tables together that are not empty. A few bytes can repeat one a billion times.
const MAX_CELLS: usize = 4_000_000;

pub(super) fn open(archive: &mut Archive, mark: Option<DecimalMark>) -> Result<Book<'static>> {
    let (mut xml, mut buffer) = (Reader::from_reader(BufReader::new(archive.by_name("content.xml")?)), Vec::new());
    xml.config_mut().expand_empty_elements = true;
    let (mut names, mut sheets, mut sheet) = (Vec::new(), Vec::new(), Sheet::default());
    let (mut style, mut hidden, mut is_scaled) = (String::new(), FxHashSet::default(), false);
    // The current row's cells, each with its column and the rows that it is merged with.
    let mut cells: Vec<(usize, String, usize)> = Vec::new();
    let (mut row, mut rows, mut column, mut count, mut bytes) = (0_usize, 1, 0_usize, 0_usize, 0_usize);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).context("it is damaged")? {
            Event::Start(tag) => match tag.name().0 {
                "style:style" => style = attribute(&tag, "style:name")?,
                "style:table-properties" if attribute(&tag, "table:display")? == "false" => {
                    _ = hidden.insert(style.clone())
                }
                "number:number" => is_scaled |= !attribute(&tag, "number:display-factor")?.is_empty(),
                "table:shapes" => _ = xml.read_to_end_into(tag.name(), &mut Vec::new())?,
                "table:table" => names
                    .push((attribute(&tag, "table:name")?, !hidden.contains(&attribute(&tag, "table:style-name")?))),
                "table:table-row" => (rows, column) = (repeats(&tag, "table:number-rows-repeated")?, 0),
                "table:table-cell" | "table:covered-table-cell" => {
                    let (text, start) = (cell(&tag, shown(&mut xml)?, is_scaled, mark)?, column);
                    column = column.saturating_add(repeats(&tag, "table:number-columns-repeated")?);
                    if !text.is_empty() {
                        let (copies, below) =
                            (rows.saturating_mul(column - start), repeats(&tag, "table:number-rows-spanned")? - 1);
                        (count, bytes) =
                            (count.saturating_add(copies), bytes.saturating_add(copies.saturating_mul(text.len())));
                        ensure!(count <= MAX_CELLS, "it has more cells than the limit of {MAX_CELLS}");
                        check_text(bytes)?;
                        cells.extend(
                            (start..column.min(start.saturating_add(1 << 15)))
                                .map(|column| (column, text.clone(), below)),
                        );
                    }
                }
                _ => {}
            },
            Event::End(tag) if tag.name().0 == "table:table-row" => {
                for row in (row..row.saturating_add(rows)).take_while(|_| !cells.is_empty()) {
                    cells.iter().try_for_each(|(column, text, below)| sheet.add(row, *column, text, *below))?;
                }
                (row, cells) = (row.saturating_add(rows), Vec::new());
            }
            Event::End(tag) if tag.name().0 == "table:table" => {
                sheets.push(std::mem::take(&mut sheet).finish()?);
                (row, bytes) = (0, bytes + sheets[sheets.len() - 1].row);
                check_text(bytes)?;
            }
            Event::Eof => break,
            _ => {}
        }
    }
    ensure!(names.len() == sheets.len(), "it is damaged: a table never ends");
    Ok((names, Box::new(move |index| Ok(std::mem::take(&mut sheets[index])))))
}

/// Empty if the tag has none.
fn attribute(tag: &BytesStart, name: &str) -> Result<String> {
    Ok(tag.try_get_attribute(name)?.map(|it| unescape(&it.value).map(String::from)).transpose()?.unwrap_or_default())
}

/// The number in an attribute, and at least 1.
fn repeats(tag: &BytesStart, name: &str) -> Result<usize> {
    Ok(tag.try_get_attribute(name)?.map(|it| it.value.parse::<usize>()).transpose()?.unwrap_or(1).max(1))
}

/// Reads to the end of a cell, and gives the text that it shows, if it has a paragraph.
fn shown(xml: &mut Reader<impl BufRead>) -> Result<Option<String>> {
    let (mut text, mut depth, mut buffer) = (None::<String>, 0, Vec::new());
    loop {
        buffer.clear();
        let more: String = match xml.read_event_into(&mut buffer)? {
            Event::Start(tag) if !tag.name().0.starts_with("text:") => {
                xml.read_to_end_into(tag.name(), &mut Vec::new())?;
                continue;
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.name().0 {
                    "text:p" | "text:line-break" => " ".into(),
                    "text:s" => " ".repeat(repeats(&tag, "text:c")?.min(100)),
                    name => if name == "text:tab" { "\t" } else { "" }.into(),
                }
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Text(part) if depth > 0 => part.xml10_content().into(),
            Event::GeneralRef(name) => unescape(&format!("&{};", name.xml10_content()))?.into(),
            Event::Eof => bail!("it is damaged: a cell never ends"),
            _ => continue,
        };
        text.get_or_insert_default().push_str(&more);
        check_text(text.as_ref().map_or(0, String::len))?;
    }
}

/// `is_scaled` says that some format divides its numbers, so that the unit shown may not be that of the value.
fn cell(tag: &BytesStart, shown: Option<String>, is_scaled: bool, mark: Option<DecimalMark>) -> Result<String> {
    let (is_shown, shown) = (shown.is_some(), shown.unwrap_or_default());
    let get = |name: &str| attribute(tag, name).map(|value| Some(value).filter(|value| !value.is_empty()));
    Ok(if [get("office:value-type")?, get("calcext:value-type")?].iter().flatten().any(|kind| kind == "error") {
        shown + ERROR
    } else if let Some(value) = get("office:value")? {
        let unit = shown.rsplit_once(|c: char| c.is_ascii_digit()).and_then(|parts| Unit::from_name(parts.1));
        number(value.parse().context("it is damaged")?, unit.filter(|_| !is_scaled), mark)
    } else if let Some(date) = get("office:date-value")?.or(get("office:time-value")?) {
        date + DATE
    } else if let Some(value) = get("office:boolean-value")?.map(|it| it.to_lowercase()).or(get("office:string-value")?)
    {
        value
    } else {
        let is_missing = !is_shown && get("office:value-type")?.is_none();
        get("table:formula")?.filter(|_| is_missing).map_or(shown, |formula| format!("={formula}{UNCALCULATED}"))
    })
}
