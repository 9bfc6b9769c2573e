//! The cells of an `.ods` file. The crate that reads `.xlsx` tells nothing here of merged cells, of the units that
//! cells show, or of whether a formula's result is empty or missing.

use anyhow::{Context, Result, bail, ensure};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::{Book, DATE, ERROR, Sheet, UNCALCULATED, check_text, number};
use crate::units::{DecimalMark, Unit};

/// The most cells in all tables together that are not empty. A few bytes can repeat one a billion times.
const MAX_CELLS: usize = 4_000_000;

pub(super) fn open(content: &str, mark: Option<DecimalMark>) -> Result<Book<'static>> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    // Where a format divides its numbers, the unit shown may not be that of the value.
    let shows_units = !content.contains("number:display-factor=");
    let (mut names, mut sheets, mut style, mut hidden) = (Vec::new(), Vec::new(), String::new(), FxHashSet::default());
    // The current table, and its current row: the columns of each cell, its text, and how far it is merged.
    let (mut sheet, mut rows, mut cells, mut column) = (Sheet::default(), 0..0_usize, Vec::new(), 0_usize);
    let (mut count, mut bytes) = (0_usize, 0);
    loop {
        match xml.read_event().context("it is damaged")? {
            Event::Start(tag) => match tag.name().0 {
                "style:style" => style = attribute(&tag, "style:name")?,
                "style:table-properties" => {
                    hidden.extend((attribute(&tag, "table:display")? == "false").then(|| style.clone()));
                }
                "table:shapes" => _ = xml.read_to_end(tag.name())?,
                "table:table" => {
                    let is_visible = !hidden.contains(&attribute(&tag, "table:style-name")?);
                    names.push((attribute(&tag, "table:name")?, is_visible));
                }
                "table:table-row" => rows = rows.end..rows.end.saturating_add(repeats(&tag, "rows-repeated")?),
                "table:table-cell" | "table:covered-table-cell" => {
                    let columns = column..column.saturating_add(repeats(&tag, "columns-repeated")?);
                    let text = cell(&tag, shown(&mut xml)?, shows_units, mark)?;
                    column = columns.end;
                    if !text.trim().is_empty() {
                        count = count.saturating_add(rows.len().saturating_mul(columns.len()));
                        ensure!(count <= MAX_CELLS, "it has more cells than the limit of {MAX_CELLS}");
                        check_text(text.len().saturating_mul(rows.len() * columns.len()))?;
                        if attribute(&tag, "office:value")?.is_empty() {
                            sheet.note_text(&text);
                        }
                        let spans = [repeats(&tag, "rows-spanned")? - 1, repeats(&tag, "columns-spanned")? - 1];
                        cells.push((columns, text, spans));
                    }
                }
                _ => {}
            },
            Event::End(tag) if tag.name().0 == "table:table-row" => {
                for row in rows.clone().take_while(|_| !cells.is_empty()) {
                    for (columns, text, spans) in &cells {
                        columns.clone().try_for_each(|column| sheet.add(row, column, text, *spans))?;
                    }
                }
                (cells, column) = (Vec::new(), 0);
            }
            Event::End(tag) if tag.name().0 == "table:table" => {
                let whole = std::mem::take(&mut sheet).finish()?;
                (rows, bytes) = (0..0, bytes + whole.text.len());
                check_text(bytes).map(|()| sheets.push(whole))?;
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

/// The number of rows or columns that are repeated or spanned, and at least 1.
fn repeats(tag: &BytesStart, what: &str) -> Result<usize> {
    let found = tag.attributes().flatten().find(|it| it.key.0.strip_prefix("table:number-") == Some(what));
    Ok(found.map(|it| it.value.parse::<usize>()).transpose()?.unwrap_or(1).max(1))
}

/// Reads to the end of a cell, and gives the text that it shows, with a space before each paragraph.
fn shown(xml: &mut Reader<&[u8]>) -> Result<String> {
    let mut text = String::new();
    loop {
        match xml.read_event()? {
            Event::Start(tag) => match tag.name().0 {
                "text:p" | "text:line-break" => text.push(' '),
                "text:tab" => text.push('\t'),
                "text:s" => text += &" ".repeat(attribute(&tag, "text:c")?.parse().unwrap_or(1).min(16)),
                name if !name.starts_with("text:") => _ = xml.read_to_end(tag.name())?,
                _ => {}
            },
            Event::End(tag) if !tag.name().0.starts_with("text:") => return Ok(text),
            Event::Text(part) if !text.is_empty() => text += &part.xml10_content(),
            Event::GeneralRef(name) => text += &unescape(&format!("&{};", name.xml10_content()))?,
            Event::Eof => bail!("it is damaged: a cell never ends"),
            _ => {}
        }
    }
}

fn cell(tag: &BytesStart, shown: String, shows_units: bool, mark: Option<DecimalMark>) -> Result<String> {
    let get = |name: &str| attribute(tag, name).map(|value| Some(value).filter(|value| !value.is_empty()));
    let kinds = [get("office:value-type")?, get("calcext:value-type")?];
    Ok(if kinds.iter().flatten().any(|kind| kind == "error") {
        shown + ERROR
    } else if let Some(value) = get("office:value")? {
        let mut around = shown.split(|c: char| c.is_ascii_digit());
        let (prefix, suffix) = (around.next().unwrap_or_default(), around.next_back());
        let unit = suffix.and_then(|suffix| Unit::from_name(if suffix.is_empty() { prefix } else { suffix }));
        number(value.parse().context("it is damaged")?, unit.filter(|_| shows_units), mark)
    } else if let Some(date) = get("office:date-value")?.or(get("office:time-value")?) {
        date + DATE
    } else if let Some(formula) = get("table:formula")?.filter(|_| shown.is_empty() && kinds[0].is_none()) {
        format!("={formula}{UNCALCULATED}")
    } else {
        get("office:boolean-value")?.or(get("office:string-value")?).unwrap_or(shown)
    })
}
