//! A file or standard input.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::lines::{Lines, Origin, Reader};
use super::{json_items, workbook};
use crate::cli::output::{note, remark};
use crate::job::memory::read_rest;
use crate::job::text::{listed, quoted};
use crate::units::DecimalMark;

/// The most bytes in a list of items in JSON, and in a spreadsheet's file.
const MAX_JSON_BYTES: usize = 256 << 20;
const MAX_WORKBOOK_BYTES: usize = 64 << 20;
/// How a zip archive starts, which both kinds of spreadsheet are.
const ZIP: &[u8] = b"PK\x03\x04";

/// Input, and its name in messages.
pub(crate) struct Source {
    name: String,
    /// Gives the bytes; from their start again, if the source is repeatable.
    open: Box<dyn Fn() -> io::Result<Reader>>,
    is_repeatable: bool,
    /// Whether remarks on how the input is read are still to be made.
    remarks: bool,
    worksheet: Option<String>,
}

impl Source {
    /// `None` and `-` stand for standard input.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path: Option<&Path> = path.filter(|path| *path != Path::new("-"));
        let name: String = path.map_or("standard input".into(), |path| path.display().to_string());
        let mut file = path.map_or_else(standard_input, File::open).with_context(|| format!("cannot read {name}"))?;
        if file.is_terminal() {
            note(&format!("packing: reading {name}; end with Ctrl-D"));
        }
        let start = file.stream_position().ok().filter(|_| file.metadata().is_ok_and(|it| it.is_file()));
        let open = move || -> io::Result<Reader> {
            let mut copy = file.try_clone()?;
            start.map(|start| copy.seek(SeekFrom::Start(start))).transpose()?;
            Ok(Box::new(copy))
        };
        Ok(Self { name, open: Box::new(open), is_repeatable: start.is_some(), remarks: true, worksheet: None })
    }

    /// Bytes that stand in for a file or for a pipe.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn bytes(bytes: &[u8], is_repeatable: bool) -> Self {
        let bytes = bytes.to_vec();
        let open = move || -> io::Result<Reader> { Ok(Box::new(Cursor::new(bytes.clone()))) };
        Self { name: "bytes".into(), open: Box::new(open), is_repeatable, remarks: true, worksheet: None }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether it can be read twice, as a file can and a pipe cannot.
    pub(crate) fn is_repeatable(&self) -> bool {
        self.is_repeatable
    }

    /// Chooses the worksheet of a spreadsheet.
    pub(crate) fn worksheet(self, name: Option<&str>) -> Self {
        Self { worksheet: name.map(String::from), ..self }
    }

    /// The lines of a table, whether it is text, a worksheet or a list in JSON. `mark` is the one for decimals.
    pub(super) fn table(&mut self, mark: Option<DecimalMark>) -> Result<Lines> {
        let remarks = self.remarks;
        let mut lines = self.lines(mark)?;
        if lines.origin != Origin::Text || !lines.is_json()? {
            return Ok(lines);
        }
        let (table, unused) = json_items::to_table(&lines.into_text(MAX_JSON_BYTES)?, mark)
            .with_context(|| format!("{} is not a list of items in JSON", self.name))?;
        if remarks && !unused.is_empty() {
            remark(format!("{}: these fields are not used: {}", self.name, listed(&unused)));
        }
        Ok(Lines::new(&self.name, Origin::Json, Box::new(Cursor::new(table)), remarks))
    }

    /// The lines of a text, or of a worksheet.
    pub(super) fn lines(&mut self, mark: Option<DecimalMark>) -> Result<Lines> {
        let remarks = std::mem::take(&mut self.remarks);
        let context = || format!("cannot read {}", self.name);
        let (mut reader, mut head) = ((self.open)().with_context(context)?, Vec::new());
        // A slow pipe must not be waited for longer than it takes to tell.
        while head.len() < 2 || ZIP.starts_with(&head) && head != ZIP {
            if reader.by_ref().take(1).read_to_end(&mut head).with_context(context)? == 0 {
                break;
            }
        }
        if head != ZIP {
            ensure!(self.worksheet.is_none(), "{} is no spreadsheet, and has no worksheets", self.name);
            return Ok(Lines::new(&self.name, Origin::Text, without_utf16(head, reader), remarks));
        }
        read_rest(reader, &mut head, MAX_WORKBOOK_BYTES).with_context(context)?;
        let sheet = workbook::read(&head, self.worksheet.as_deref(), mark).with_context(context)?;
        if remarks && self.worksheet.is_none() && !sheet.others.is_empty() {
            let (name, others) = (quoted(&sheet.name), listed(&sheet.others));
            remark(format!(
                "{}: the worksheet {name} is read, and not {others}; --worksheet or --stock-worksheet chooses",
                self.name
            ));
        }
        Ok(Lines::new(&self.name, Origin::Worksheet, Box::new(Cursor::new(sheet.table)), remarks))
    }
}

#[cfg(unix)]
fn standard_input() -> io::Result<File> {
    std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn standard_input() -> io::Result<File> {
    std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned().map(File::from)
}

/// Turns UTF-16, with or without a byte-order mark, into UTF-8, and passes anything else on.
fn without_utf16(head: Vec<u8>, reader: Reader) -> Reader {
    let encoding = match head[..head.len().min(2)] {
        [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    let whole = Cursor::new(head).chain(reader);
    match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    }
}
