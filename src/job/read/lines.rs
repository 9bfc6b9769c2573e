//! Lines of text, in bounded memory, whatever their ends and encoding.

use std::fmt::Display;
use std::io::{ErrorKind, Read};

use anyhow::{Context, Result};
use encoding_rs::WINDOWS_1252;

use super::layout::Layout;
use super::notes::{Fault, NoteKind, Notes};
use crate::job::memory::{push_str, read_rest};

/// The most bytes in a line, or in a row that quotes spread over several.
pub(super) const MAX_LINE_BYTES: usize = 1 << 20;
/// The most bytes that may be read before [`Lines::rewind`].
const MAX_HELD_BYTES: usize = 4 << 20;
const READ_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) type Reader = Box<dyn Read + Send>;

/// What the lines stand for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Origin {
    #[default]
    Text,
    /// The rows of a worksheet, as CSV.
    Worksheet,
    /// The entries of a list in JSON, and rows in memory, as CSV below a header.
    Json,
    Rows,
}

#[derive(Default)]
pub(super) struct Lines {
    name: String,
    pub(super) origin: Origin,
    pub(super) notes: Notes,
    pub(super) layout: Layout,
    reader: Option<Reader>,
    buffer: Vec<u8>,
    /// Where the next line starts in the buffer, and where the bytes read so far end.
    start: usize,
    filled: usize,
    /// The buffer holds whole lines up to here.
    whole: usize,
    at_end: bool,
    /// Whether the buffer still holds everything from the first byte on.
    pub(super) holding: bool,
    /// What ended the current line, as far as it has arrived.
    ending: &'static str,
    guessed_encoding: bool,
    /// The current line, without its end.
    pub(super) text: String,
    /// Its number, from 1.
    pub(super) number: u64,
    /// What ended the line before it.
    pub(super) previous_ending: &'static str,
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// How many bytes come before a line's end or a zero. Eight at a time are passed while none is below 14.
#[inline]
fn line_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
    let passed = 8 * words.take_while(|word| word.wrapping_sub(14 * ONES) & !word & (128 * ONES) == 0).count();
    bytes[passed..].iter().position(|byte| is_line_end(byte) | (*byte == 0)).map_or(bytes.len(), |rest| passed + rest)
}

/// Reads as Windows-1252 the bytes that are not UTF-8. Numbers are ASCII, so only names can suffer.
fn decode(bytes: &[u8]) -> Result<String> {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        push_str(&mut text, chunk.valid())?;
        push_str(&mut text, &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0)?;
    }
    Ok(text)
}

impl Lines {
    pub(super) fn new(name: &str, origin: Origin, reader: Reader, notes: Notes) -> Self {
        Self { name: name.into(), origin, notes, reader: Some(reader), holding: true, ..Self::default() }
    }

    /// Whether the first line is a header, and each later row is one entry of a list.
    pub(super) fn is_list(&self) -> bool {
        matches!(self.origin, Origin::Json | Origin::Rows)
    }

    /// Moves to the next line, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        while !self.has_line_ready() {
            self.fill()?;
        }
        let rest: &[u8] = &self.buffer[self.start..self.filled];
        if rest.is_empty() {
            return Ok(false);
        }
        let length = line_length(rest);
        self.number += 1;
        self.previous_ending = self.ending;
        self.ending = match rest[length..] {
            [0, ..] => return Err(self.refusal(self.number, true)),
            _ if length > MAX_LINE_BYTES => return Err(self.refusal(self.number, false)),
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            [_, ..] => "\n",
            [] => "",
        };
        self.start += length + self.ending.len();
        let line: &[u8] = &rest[..length];
        let line = line.strip_prefix(BYTE_ORDER_MARK).filter(|_| self.number == 1).unwrap_or(line);
        // Old Windows tools end a file with this mark.
        let line = line.strip_suffix(b"\x1a").filter(|_| self.ending.is_empty()).unwrap_or(line);
        self.text.clear();
        if let Ok(text) = str::from_utf8(line) {
            self.text.push_str(text);
        } else {
            self.text = decode(line)?;
            let text = "this is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if ids look wrong";
            (!std::mem::replace(&mut self.guessed_encoding, true))
                .then(|| self.note(NoteKind::Remark, self.number, text));
        }
        Ok(true)
    }

    /// Whether [`Self::advance`] can return without waiting for input.
    #[inline]
    pub(super) fn has_line_ready(&self) -> bool {
        self.start < self.whole || self.at_end
    }

    /// Goes back to before the first line, and stops holding what has been read.
    pub(super) fn rewind(&mut self) {
        debug_assert!(self.holding);
        (self.start, self.number, self.ending, self.holding) = (0, 0, "", false);
    }

    /// Whether the text starts as JSON does, and not as a table whose first cell is `[a]`. A line of any length may follow.
    pub(super) fn is_json(&mut self) -> Result<bool> {
        loop {
            let is_blank = |byte: &u8| byte.is_ascii_whitespace() || BYTE_ORDER_MARK.contains(byte);
            let held = &self.buffer[..self.filled];
            let start = &held[held.iter().position(|byte| !is_blank(byte)).unwrap_or(held.len())..];
            let mut marks = start.iter().filter(|byte| !is_blank(byte));
            let verdict = match (marks.next(), marks.next()) {
                (None | Some(b'[' | b'{'), None) => None,
                (Some(b'{'), Some(b'"' | b'}')) | (Some(b'['), Some(b'[' | b'{')) => Some(true),
                (Some(b'['), Some(b']')) => marks.next().map(|_| false),
                (Some(b'['), Some(b'"' | b'-' | b'0'..=b'9')) => {
                    marks.skip_while(|&&byte| byte != b']').nth(1).map(|_| false)
                }
                _ => Some(false),
            };
            match verdict {
                None if !self.at_end && self.filled < READ_BYTES => self.fill()?,
                _ => return Ok(verdict.unwrap_or(!start.is_empty())),
            }
        }
    }

    /// All of the text, for input that is not read by the line.
    pub(super) fn into_text(mut self, limit: usize) -> Result<String> {
        self.buffer.truncate(self.filled);
        let rest = self.reader.map_or(Ok(()), |reader| read_rest(reader, &mut self.buffer, limit));
        rest.with_context(|| format!("cannot read {}", self.name))?;
        if self.buffer.starts_with(BYTE_ORDER_MARK) {
            self.buffer.drain(..BYTE_ORDER_MARK.len());
        }
        String::from_utf8(self.buffer).or_else(|other| decode(other.as_bytes()))
    }

    fn fill(&mut self) -> Result<()> {
        if self.filled - self.start > MAX_LINE_BYTES {
            return Err(self.refusal(self.number + 1, self.buffer[self.start..self.filled].contains(&0)));
        }
        if self.holding && self.start > MAX_HELD_BYTES {
            return Err(self.fault(self.number, format!("no row starts within the limit of {MAX_HELD_BYTES} bytes")));
        }
        if !self.holding && self.start > 0 {
            self.buffer.copy_within(self.start..self.filled, 0);
            (self.start, self.filled, self.whole) = (0, self.filled - self.start, 0);
        }
        self.buffer.resize(self.buffer.len().max(self.filled + READ_BYTES), 0);
        let room: &mut [u8] = &mut self.buffer[self.filled..self.filled + READ_BYTES];
        let count: usize = match self.reader.as_mut().map_or(Ok(0), |reader| reader.read(room)) {
            Err(cause) if cause.kind() == ErrorKind::Interrupted => return Ok(()),
            read => read.with_context(|| format!("cannot read {}", self.name))?,
        };
        if let Some(last) = room[..count].iter().rposition(is_line_end) {
            self.whole = self.filled + last + 1;
        }
        // The two bytes of a line end can arrive apart.
        if self.ending == "\r" && self.start == self.filled && room[..count].starts_with(b"\n") {
            (self.start, self.ending) = (self.start + 1, "\r\n");
        }
        self.filled += count;
        self.at_end = count == 0;
        Ok(())
    }

    fn refusal(&self, line: u64, is_binary: bool) -> anyhow::Error {
        let binary = "this is not text in UTF-8, UTF-16 or a code page; save a spreadsheet as CSV, .xlsx or .ods";
        let long = format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes");
        self.fault(line, if is_binary { binary } else { &long })
    }

    #[cold]
    pub(super) fn fault(&self, line: u64, message: impl Display) -> anyhow::Error {
        let place = if line == 0 { self.name.clone() } else { format!("{} {line}", self.place()) };
        Fault { line, text: format!("{place}: {message}") }.into()
    }

    /// What a message puts before a line's number.
    pub(super) fn place(&self) -> String {
        match self.origin {
            Origin::Text => format!("{}, line", self.name),
            Origin::Worksheet | Origin::Rows => format!("{}, row", self.name),
            Origin::Json => format!("{}, entry", self.name),
        }
    }

    pub(super) fn note(&self, kind: NoteKind, line: u64, message: impl Display) {
        self.notes.add(kind, self.fault(line, message).to_string());
    }
}
