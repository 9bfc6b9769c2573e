//! The user's own text, in messages and in CSV.

use crate::MAX_DIMENSIONS;
use crate::units::{Flaw, Length, Notation};

/// The CSV columns of the sides, and of the corner.
pub(crate) const SIDE_NAMES: [&str; MAX_DIMENSIONS] = ["width", "height", "depth", "duration"];
pub(crate) const POSITION_NAMES: [&str; MAX_DIMENSIONS] = ["x", "y", "z", "t"];
/// How much of the user's text a message repeats.
const QUOTED_CHARACTERS: usize = 60;
const LISTED_NAMES: usize = 12;

/// The user's text for a message: in quotes, short, and with nothing that a terminal would obey.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The first few of the user's names, for a message.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    let first: Vec<String> = names.iter().take(LISTED_NAMES).map(|name| quoted(name.as_ref())).collect();
    first.join(", ") + if names.len() > LISTED_NAMES { " and more" } else { "" }
}

/// Why `text` cannot be the number called `what`.
#[cold]
pub(crate) fn flawed(what: &str, text: &str, flaw: Flaw) -> String {
    if text.is_empty() { format!("{what} is missing") } else { format!("{what} {} {flaw}", quoted(text)) }
}

/// A number without a unit. The error calls it `what`.
#[inline]
pub(crate) fn length(what: &str, text: &str, notation: Notation) -> Result<Length, String> {
    Length::parse(text, notation).map_err(|flaw| flawed(what, text, flaw))
}

/// Whether CSV puts an apostrophe before this text, so that a spreadsheet does not run it. Apostrophes
/// that are there already do not count, so that taking one off always gives the text back.
fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// A cell without the apostrophe that [`write_cell`] may have given it.
pub(crate) fn unescaped(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| looks_like_formula(text)).unwrap_or(cell)
}

/// Appends a cell of CSV that stays text in a spreadsheet.
#[inline]
pub(crate) fn write_cell(text: &str, row: &mut Vec<u8>) {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return row.extend_from_slice(text.as_bytes());
    }
    let needs_quotes =
        text.contains([',', ';', '"', '\t', '\r', '\n']) || text.starts_with(['#', '/']) || text.trim() != text;
    let quote: &[u8] = if needs_quotes { b"\"" } else { b"" };
    row.extend_from_slice(quote);
    if looks_like_formula(text) {
        row.push(b'\'');
    }
    for byte in text.bytes() {
        if byte == b'"' {
            row.push(byte);
        }
        row.push(byte);
    }
    row.extend_from_slice(quote);
}
