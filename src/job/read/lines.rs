//! Lines of text, in bounded memory, whatever their ends and encoding.

use std::fmt::Display;
use std::io::{ErrorKind, Read};

use anyhow::{Context, Result, anyhow};
use encoding_rs::WINDOWS_1252;

use crate::cli::output::remark;
use crate::job::memory::{push_str, read_rest};

/// The most bytes in a line, or in a row that quotes spread over several.
pub(super) const MAX_LINE_BYTES: usize = 1 << 20;
/// The most bytes that may be read before [`Lines::rewind`].
const MAX_HELD_BYTES: usize = 4 << 20;
const READ_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) type Reader = Box<dyn Read + Send>;

/// What the lines stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Text,
    /// The rows of a worksheet, as CSV.
    Worksheet,
    /// The entries of a list in JSON, as CSV below a header.
    Json,
}

pub(super) struct Lines {
    name: String,
    pub(super) origin: Origin,
    reader: Reader,
    buffer: Vec<u8>,
    /// Where the next line starts in the buffer, and where the bytes read so far end.
    start: usize,
    filled: usize,
    /// The buffer holds whole lines up to here.
    whole: usize,
    at_end: bool,
    /// Whether the buffer still holds everything from the first byte on.
    holding: bool,
    /// What ended the current line, as far as it has arrived.
    ending: &'static str,
    remarks: bool,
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

/// Reads as Windows-1252 the bytes that are not UTF-8. Numbers are ASCII, so only ids can suffer.
fn decode(bytes: &[u8]) -> Result<String> {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        push_str(&mut text, chunk.valid())?;
        push_str(&mut text, &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0)?;
    }
    Ok(text)
}

impl Lines {
    pub(super) fn new(name: &str, origin: Origin, reader: Reader, remarks: bool) -> Self {
        Self {
            name: name.into(),
            origin,
            reader,
            buffer: Vec::new(),
            start: 0,
            filled: 0,
            whole: 0,
            at_end: false,
            holding: true,
            ending: "",
            remarks,
            guessed_encoding: false,
            text: String::new(),
            number: 0,
            previous_ending: "",
        }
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
        let length = rest.iter().position(|byte| is_line_end(byte) | (*byte == 0)).unwrap_or(rest.len());
        self.number += 1;
        self.previous_ending = self.ending;
        self.ending = match rest[length..] {
            [0, ..] => return Err(self.not_text(self.number)),
            _ if length > MAX_LINE_BYTES => return Err(self.too_long(self.number)),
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
        match str::from_utf8(line) {
            Ok(text) => self.text.push_str(text),
            Err(_) => {
                self.text = decode(line)?;
                if !std::mem::replace(&mut self.guessed_encoding, true) {
                    self.remark(
                        self.number,
                        "this is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if ids look wrong",
                    );
                }
            }
        }
        Ok(true)
    }

    /// Whether [`Self::advance`] can return without waiting for input.
    #[inline]
    pub(super) fn has_line_ready(&self) -> bool {
        self.start < self.whole || self.at_end
    }

    /// Goes back to before the first line. That works once.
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
        read_rest(&mut self.reader, &mut self.buffer, limit).with_context(|| format!("cannot read {}", self.name))?;
        if self.buffer.starts_with(BYTE_ORDER_MARK) {
            self.buffer.drain(..BYTE_ORDER_MARK.len());
        }
        String::from_utf8(self.buffer).or_else(|other| decode(other.as_bytes()))
    }

    fn fill(&mut self) -> Result<()> {
        if self.filled - self.start > MAX_LINE_BYTES {
            let is_binary = self.buffer[self.start..self.filled].contains(&0);
            return Err(if is_binary { self.not_text(self.number + 1) } else { self.too_long(self.number + 1) });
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
        let count: usize = match self.reader.read(room) {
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

    pub(super) fn too_long(&self, line: u64) -> anyhow::Error {
        self.fault(line, format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes"))
    }

    fn not_text(&self, line: u64) -> anyhow::Error {
        self.fault(line, "this is not text in UTF-8, UTF-16 or a code page; save a spreadsheet as CSV, .xlsx or .ods")
    }

    #[cold]
    pub(super) fn fault(&self, line: u64, message: impl Display) -> anyhow::Error {
        match (self.origin, line) {
            (Origin::Json, 0) => anyhow!("{}: {message}", self.name),
            _ => anyhow!("{} {line}: {message}", self.place()),
        }
    }

    /// What a message calls a line.
    pub(super) fn noun(&self) -> &'static str {
        match self.origin {
            Origin::Text => "line",
            Origin::Worksheet => "row",
            Origin::Json => "entry",
        }
    }

    /// What a message puts before a line's number.
    pub(super) fn place(&self) -> String {
        format!("{}, {}", self.name, self.noun())
    }

    /// Tells the user of a choice that the input left open.
    pub(super) fn remark(&self, line: u64, message: impl Display) {
        if self.remarks {
            remark(self.fault(line, message));
        }
    }
}
