//! The size of an `.ods` file's tables. A few bytes can repeat a cell a billion times, and its reader stores each.

use std::io::BufRead;

use anyhow::{Result, ensure};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// The most cells in all tables together, each from its first row and column to the last that are not empty.
const MAX_CELLS: u64 = 4_000_000;
/// Where the reader stops repeating.
const MAX_ROWS: u64 = 1 << 20;

/// Refuses tables with too many cells, or with more than `max_bytes` of text in them.
pub(super) fn check_size(content: impl BufRead, max_bytes: u64) -> Result<()> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    // Of the tables that have ended, and of the current one.
    let (mut cells, mut bytes, mut height, mut width) = (0_u64, 0_u64, 0_u64, 0_u64);
    // The ends of the current row and cell, and how often each is repeated.
    let (mut row, mut column, mut rows, mut columns) = (0_u64, 0_u64, 1, 1);
    // How deep the reader is in a cell, in which the names of tables and rows mean nothing.
    let mut depth = 0_u64;
    loop {
        buffer.clear();
        let length = match reader.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(()),
            Event::Start(tag) if depth > 0 => {
                depth += 1;
                repeats(&tag, "text:c")?
            }
            Event::Start(tag) => match tag.name().0 {
                "table:table-row" => {
                    rows = repeats(&tag, "table:number-rows-repeated")?.min(MAX_ROWS);
                    (row, column) = (row.saturating_add(rows), 0);
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    columns = repeats(&tag, "table:number-columns-repeated")?;
                    (column, depth) = (column.saturating_add(columns), 1);
                    let is_content = |key: &str| key.contains("value") || key == "table:formula";
                    let attributes = tag.attributes().collect::<Result<Vec<_>, _>>()?;
                    attributes.iter().filter(|it| is_content(it.key.0)).map(|it| 1 + it.value.len() as u64).sum()
                }
                _ => 0,
            },
            Event::End(_) if depth > 0 => {
                depth -= 1;
                0
            }
            Event::End(tag) if tag.name().0 == "table:table" => {
                (cells, height, width, row) = (cells + height * width, 0, 0, 0);
                0
            }
            Event::Text(text) if depth > 0 => text.len() as u64,
            Event::GeneralRef(_) if depth > 0 => 4,
            _ => 0,
        };
        if length > 0 {
            (height, width) = (row.max(1), width.max(column));
            bytes = bytes.saturating_add(length.saturating_mul(rows.max(1)).saturating_mul(columns));
            ensure!(
                height.saturating_mul(width) <= MAX_CELLS - cells,
                "it has more cells than the limit of {MAX_CELLS}"
            );
            ensure!(bytes <= max_bytes, "as text, it is larger than the limit of {max_bytes} bytes");
        }
    }
}

/// The number in an attribute, and at least 1.
fn repeats(tag: &BytesStart, name: &str) -> Result<u64> {
    let number = tag.try_get_attribute(name)?.map(|attribute| attribute.value.parse::<u64>()).transpose()?;
    Ok(number.unwrap_or(1).max(1))
}
