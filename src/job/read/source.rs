//! A file, standard input, or bytes or rows in memory.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::cells::push_row;
use super::lines::Reader;
use super::{Converter, Lines, Mapping, NoteKind, Notes, Origin, StockFile, json_items};
use crate::job::text::listed;
use crate::units::DecimalMark;

/// The most bytes in a list of items in JSON.
const MAX_JSON_BYTES: usize = 256 << 20;
/// How a zip archive starts, which both kinds of spreadsheet are.
const ZIP: &[u8] = b"PK\x03\x04";

type ReadStock = fn(&mut Source, Option<usize>, Option<DecimalMark>, Converter, Converter) -> Result<StockFile>;

/// Input, and its name in messages.
pub(crate) struct Source {
    name: String,
    /// Gives the bytes; from their start again, if the source is repeatable.
    open: Box<dyn Fn() -> io::Result<Reader> + Send>,
    origin: Origin,
    is_repeatable: bool,
    is_terminal: bool,
    /// Only the first reading makes notes.
    is_read: bool,
    notes: Notes,
    worksheet: Option<String>,
    /// The roles of its columns, if they come with it.
    pub(crate) mapping: Mapping,
    /// [`StockFile::read`]. Called through this, the reader of tables is left out of a program that makes no source.
    pub(crate) read_stock: ReadStock,
}

impl Source {
    /// `None` and `-` stand for standard input.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path: Option<&Path> = path.filter(|path| *path != Path::new("-"));
        let name: String = path.map_or("standard input".into(), |path| path.display().to_string());
        let mut file = path.map_or_else(standard_input, File::open).with_context(|| format!("cannot read {name}"))?;
        let start = file.stream_position().ok().filter(|_| file.metadata().is_ok_and(|it| it.is_file()));
        let is_terminal = file.is_terminal();
        let open = move || -> io::Result<Reader> {
            let mut copy = file.try_clone()?;
            start.map(|start| copy.seek(SeekFrom::Start(start))).transpose()?;
            Ok(Box::new(copy))
        };
        Ok(Self { open: Box::new(open), is_terminal, ..Self::bytes(&name, &[], start.is_some()) })
    }

    /// Bytes that stand in for a file, or for a pipe.
    pub(crate) fn bytes(name: &str, bytes: &[u8], is_repeatable: bool) -> Self {
        let bytes: Arc<[u8]> = bytes.into();
        let open = Box::new(move || -> io::Result<Reader> { Ok(Box::new(Cursor::new(bytes.clone()))) });
        let (is_terminal, is_read, notes, worksheet, mapping) = Default::default();
        Self {
            name: name.into(),
            open,
            origin: Origin::Text,
            is_repeatable,
            is_terminal,
            is_read,
            notes,
            worksheet,
            mapping,
            read_stock: StockFile::read,
        }
    }

    /// A table whose rows are numbered from 1. A number is written with a point, a truth value as `true` or `false`,
    /// and a blank is empty.
    pub(crate) fn rows(name: &str, header: &[String], rows: &[Vec<String>]) -> Result<Self> {
        let mut text = String::new();
        push_row(&mut text, header.iter().map(|name| name.replace(['\r', '\n'], " ")))?;
        rows.iter().try_for_each(|row| push_row(&mut text, row))?;
        Ok(Self { origin: Origin::Rows, ..Self::bytes(name, text.as_bytes(), true) })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn notes(&self) -> Notes {
        self.notes.clone()
    }

    /// Whether it can be read twice, as a file can and a pipe cannot.
    pub(crate) fn is_repeatable(&self) -> bool {
        self.is_repeatable
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Chooses the worksheet of a spreadsheet.
    pub(crate) fn worksheet(self, name: Option<&str>) -> Self {
        Self { worksheet: name.map(String::from), ..self }
    }

    /// The lines of a table, whether it is text, a worksheet or a list in JSON. `mark` is the one for decimals.
    pub(super) fn table(&mut self, mark: Option<DecimalMark>) -> Result<Lines> {
        let mut lines = self.lines(mark)?;
        if lines.origin != Origin::Text || !lines.is_json()? {
            return Ok(lines);
        }
        let notes = lines.notes.clone();
        let (table, unused) = json_items::to_table(&lines.into_text(MAX_JSON_BYTES)?, mark)
            .with_context(|| format!("{} is not a list of items in JSON", self.name))?;
        if !unused.is_empty() {
            notes.add(NoteKind::Remark, format!("{}: these fields are not used: {}", self.name, listed(&unused)));
        }
        Ok(Lines::new(&self.name, Origin::Json, Box::new(Cursor::new(table)), notes))
    }

    /// The lines of a text, or of a worksheet.
    pub(super) fn lines(&mut self, mark: Option<DecimalMark>) -> Result<Lines> {
        let notes = if std::mem::replace(&mut self.is_read, true) { Notes::default() } else { self.notes() };
        let context = || format!("cannot read {}", self.name);
        let (mut reader, mut head) = ((self.open)().with_context(context)?, Vec::new());
        // A slow pipe must not be waited for longer than it takes to tell.
        while (head.len() < 2 || ZIP.starts_with(&head) && head != ZIP)
            && reader.by_ref().take(1).read_to_end(&mut head).with_context(context)? > 0
        {}
        let encoding = match head[..head.len().min(2)] {
            [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let (is_workbook, mut whole): (bool, Reader) = (head == ZIP, Box::new(Cursor::new(head).chain(reader)));
        if is_workbook {
            return workbook(&self.name, whole, self.worksheet.as_deref(), mark, notes).with_context(context);
        }
        ensure!(self.worksheet.is_none(), "{} is no spreadsheet, and has no worksheets", self.name);
        if encoding.is_some() {
            whole = Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole));
        }
        Ok(Lines::new(&self.name, self.origin, whole, notes))
    }
}

#[cfg(feature = "spreadsheets")]
use super::workbook::read as workbook;

#[cfg(not(feature = "spreadsheets"))]
fn workbook(_: &str, _: Reader, _: Option<&str>, _: Option<DecimalMark>, _: Notes) -> Result<Lines> {
    anyhow::bail!("only the command reads spreadsheets; save it as CSV")
}

fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().map(File::from);
    #[cfg(windows)]
    return std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned().map(File::from);
    #[cfg(not(any(unix, windows)))]
    Err(io::ErrorKind::Unsupported.into())
}
