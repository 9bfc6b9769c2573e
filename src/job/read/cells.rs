//! The cells of one row.
//!
//! CSV crates neither split at runs of spaces nor report a quote that is never closed, which would
//! swallow the rest of a file without a word.

use super::vocabulary::{folded, is};
use crate::job::memory::push_str;

/// What stands between cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Delimiter {
    Mark(u8),
    /// Any run of spaces and tabs.
    #[default]
    Blanks,
}

impl Delimiter {
    pub(super) const COMMA: Self = Self::Mark(b',');
    pub(super) const SEMICOLON: Self = Self::Mark(b';');
    /// Those that are less likely to stand inside a cell come first.
    pub(super) const ALL: [Self; 5] = [Self::Mark(b'\t'), Self::SEMICOLON, Self::COMMA, Self::Mark(b'|'), Self::Blanks];

    #[inline]
    fn matches(self, byte: u8) -> bool {
        match self {
            Self::Mark(mark) => byte == mark,
            Self::Blanks => matches!(byte, b' ' | b'\t'),
        }
    }
}

/// How a line ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Split {
    Complete,
    /// Inside quotes, so the cell goes on in the next line.
    Open,
    /// Text follows a closing quote.
    Malformed,
}

/// Cells without their quotes, and without the white space that is outside quotes.
#[derive(Default)]
pub(super) struct Cells {
    text: String,
    /// Where each cell starts and ends in the text.
    spans: Vec<(usize, usize)>,
    /// How many there were with the empty ones at the end.
    pub(super) written: usize,
}

impl Cells {
    pub(super) fn split(&mut self, line: &str, delimiter: Delimiter) -> Split {
        self.text.clear();
        if matches!(delimiter, Delimiter::Mark(mark) if self.split_plain(line, mark)) {
            return self.complete();
        }
        self.spans.clear();
        self.read(line, delimiter, false)
    }

    /// Splits a line in one pass and with one copy, unless it has quotes.
    #[inline]
    fn split_plain(&mut self, line: &str, mark: u8) -> bool {
        self.spans.clear();
        let (mut start, mut is_printable) = (0, true);
        for (at, byte) in line.bytes().enumerate() {
            if byte == mark {
                self.spans.push((start, at));
                start = at + 1;
            } else if !(b'#'..=b'~').contains(&byte) {
                if byte == b'"' {
                    return false;
                }
                is_printable = false;
            }
        }
        self.spans.push((start, line.len()));
        if !is_printable {
            for (start, end) in &mut self.spans {
                let cell = &line[*start..*end];
                if trim(cell).len() < cell.len() {
                    *start = *end - cell.trim_start().len();
                    *end = *start + trim(cell).len();
                }
            }
        }
        self.text.push_str(line);
        true
    }

    /// Goes on after [`Split::Open`].
    pub(super) fn resume(&mut self, line_end: &str, line: &str, delimiter: Delimiter) -> Split {
        self.text.push_str(line_end);
        self.read(line, delimiter, true)
    }

    fn read(&mut self, mut rest: &str, delimiter: Delimiter, mut in_quotes: bool) -> Split {
        loop {
            if delimiter == Delimiter::Blanks && !in_quotes {
                rest = rest.trim_start();
            }
            let length = rest.bytes().position(|byte| delimiter.matches(byte)).unwrap_or(rest.len());
            let cell = trim(&rest[..length]);
            if in_quotes || cell.starts_with('"') {
                let inside: &str = if in_quotes { rest } else { &rest.trim_start()[1..] };
                let Some(after) = self.read_quoted(inside) else { return Split::Open };
                let gap = after.bytes().position(|byte| delimiter.matches(byte)).unwrap_or(after.len());
                if !after[..gap].trim().is_empty() {
                    return Split::Malformed;
                }
                (rest, in_quotes) = (&after[gap..], false);
            } else {
                self.text.push_str(cell);
                rest = &rest[length..];
            }
            self.spans.push((self.spans.last().map_or(0, |span| span.1), self.text.len()));
            if rest.is_empty() {
                break;
            }
            rest = &rest[1..];
        }
        self.complete()
    }

    #[inline]
    fn complete(&mut self) -> Split {
        self.written = self.spans.len();
        // Spreadsheets pad rows with empty cells.
        while self.spans.last().is_some_and(|(start, end)| start == end) {
            self.spans.pop();
        }
        Split::Complete
    }

    /// Takes the text up to the closing quote, and returns what follows that.
    fn read_quoted<'a>(&mut self, mut rest: &'a str) -> Option<&'a str> {
        while let Some((text, after)) = rest.split_once('"') {
            self.text.push_str(text);
            let Some(after) = after.strip_prefix('"') else { return Some(after) };
            self.text.push('"');
            rest = after;
        }
        self.text.push_str(rest);
        None
    }

    /// How many cells there are, up to the last that is not empty.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    /// Cells past the end of the row are empty.
    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        self.spans.get(index).map_or("", |&(start, end)| &self.text[start..end])
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// `str::trim`, quick where there is nothing to do.
#[inline]
pub(super) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

/// Appends a row of CSV.
pub(super) fn push_row(text: &mut String, cells: impl IntoIterator<Item = impl AsRef<str>>) -> anyhow::Result<()> {
    for cell in cells {
        match cell.as_ref() {
            cell if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') => push_str(text, cell)?,
            cell => push_str(text, &format!("\"{}\"", cell.replace('"', "\"\"")))?,
        }
        push_str(text, ",")?;
    }
    push_str(text, "\n")
}

/// The text of a line that is a comment.
#[inline]
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = trim(line);
    match line.as_bytes() {
        [b'#', ..] => Some(&line[1..]).filter(|text| !is_spreadsheet_error(text)),
        [b'/', b'/', ..] => Some(&line[2..]),
        // The fence of a table that was pasted from Markdown.
        [b'`', b'`', b'`', ..] if line[3..].chars().all(char::is_alphabetic) => Some(""),
        _ => None,
    }
}

/// Whether the text after a `#` goes on as in `#DIV/0!` or `#N/A`. Such a row must not vanish.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let code = text.split([',', ';', '\t', '|', ' ']).next().unwrap_or(text);
    let is_shouted = code.chars().all(|c| c.is_uppercase() || "/0!?¡¿".contains(c));
    is_shouted && (code.len() > 3 && code.ends_with(['!', '?']) || is("error", &folded(code)))
}
